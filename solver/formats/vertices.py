"""Which of a draft's fields are the imports and positions, and their values."""

import math
import re
from dataclasses import dataclass, field

from solver.formats import fields
from solver.formats.draft import Column, Draft
from solver.formats.model import SIGNS, NeedsOption
from solver.formats.numbers import Numbers
from solver.model.amounts import Amount, reduced
from solver.model.errors import InputError
from solver.model.network import Point
from solver.model.phrases import listed, quoted

_PAIR = re.compile(r"[\[(]?\s*([^\s,;]+)[\s,;]+([^\s,;!)\]]+)")


@dataclass
class Imports:
    """The imports by row of the vertex records, and where they came from."""

    values: list[Amount] = field(default_factory=list)
    field_name: str = ""
    sign: str | None = None


def read_imports(draft: Draft, numbers: Numbers) -> Imports:
    records, asked = draft.vertices, draft.options.sign
    supplies, demands = records.among(fields.SUPPLY), records.among(fields.DEMAND)
    if len(supplies) > 1 and records.columns.get("b") in supplies:
        supplies.remove(records.columns["b"])  # beside a clearer name, it is the colour blue
    elif "b" in records.columns and {"r", "g"} <= set(records.unused):
        supplies = [column for column in supplies if column is not records.columns["b"]]
    columns = supplies + demands or records.among(fields.UNSIGNED)
    _note_ignored(draft, columns)
    if not columns:
        if asked:
            draft.note("The file has no imports, so the sign changes nothing.")
        return Imports([0] * len(records))

    name = listed([column.name for column in columns])
    if supplies and demands:
        own: str | None = "supply"
        gives, takes = _amounts(draft, supplies, numbers), _amounts(draft, demands, numbers)
        mirrored = all(b == -d for b, d in zip(gives, takes, strict=True))
        if mirrored and "import" in records.columns:  # as `Network.to_networkx` writes them
            values, name = gives, supplies[0].name
        else:
            values = [reduced(b - d) for b, d in zip(gives, takes, strict=True)]
            name = f"{supplies[0].name} minus {demands[0].name}"
            draft.note(f"Each import is {name}.")
    else:
        own = "supply" if supplies else "demand" if demands else None
        values = _amounts(draft, columns, numbers)

    sign = asked or own
    if sign is None:
        raise NeedsOption(
            f"{quoted(name)} does not say whether a positive number is a supply or a demand. "
            "Add --sign supply or --sign demand.",
            "sign",
            SIGNS,
        )
    if own and sign != own:
        draft.note(f"As asked, a positive number in {quoted(name)} is a {sign}, not a {own}.")
    elif sign == "demand":
        draft.note(f"A positive number in {quoted(name)} is a demand, so it was negated.")
    return Imports([-b for b in values] if sign == "demand" else values, name, sign)


def _amounts(draft: Draft, columns: list[Column], numbers: Numbers) -> list[Amount]:
    """One amount for each vertex, from columns that must not disagree."""
    if len(columns) == 1 and (wholes := columns[0].wholes(len(draft.vertices))):
        return list(wholes)
    values: list[Amount] = []
    for name, row in draft.declared.items():
        try:
            given = {numbers.amount(text) for column in columns if (text := column[row])}
            if len(given) > 1:
                raise InputError(f"differs between {listed([c.name for c in columns])}. Keep one.")
        except InputError as error:
            vertex = quoted(draft.labels.get(name) or name)
            message = f"{draft.vertices.at(row)}The import of vertex {vertex} {error}"
            raise InputError(message) from None
        values.append(given.pop() if given else 0)
    return values


def _note_ignored(draft: Draft, taken: list[Column]) -> None:
    """Name the numbers that a reader of the file might expect to count."""
    records = draft.vertices
    names = [c.name for c in records.among(fields.IMPORT) if not any(c is t for t in taken)]
    names += [name for name, numeric in records.unused.items() if numeric and name]
    if names:
        draft.note(f"Numbers on vertices are ignored: {listed([quoted(n) for n in names])}.")


def read_positions(draft: Draft) -> tuple[list[Point], str]:
    """A position for every row and the fields they came from, or none at all."""
    records = draft.vertices
    for names in (("x", "y"), ("posx", "posy"), ("pos",)):
        columns = records.among(names)
        if len(columns) < len(names):
            continue
        points = []
        for row in range(len(records)):
            point = _point([column[row] for column in columns])
            if point is None:
                draft.note("Not every vertex has a position, so the positions are not used.")
                break
            points.append((point[0], 0.0 - point[1]) if draft.y_grows_upward else point)
        else:
            return points, listed([column.name for column in columns])
    return [], ""


def _point(texts: list[str]) -> Point | None:
    if len(texts) == 1 and (pair := _PAIR.match(texts[0].strip()[:200])):
        texts = [pair[1], pair[2]]
    try:
        x, y = (float(text.replace(",", ".").replace("−", "-")) for text in texts)
    except ValueError:
        return None
    return (x, y) if math.isfinite(x) and math.isfinite(y) else None


def read_roles(draft: Draft) -> dict[str, str]:
    """The root, source and sink, where a `role` field gives each to exactly one vertex."""
    holders: dict[str, list[str]] = {"root": [], "source": [], "sink": []}
    for column in draft.vertices.among(["role"]):
        for name, row in draft.declared.items():
            for role in holders.keys() & column[row].lower().split():
                holders[role].append(name)
    return {role: names[0] for role, names in holders.items() if len(names) == 1}
