"""Find the imports, positions and roles among the vertex fields of a draft."""

import math
import re
from dataclasses import dataclass

from solver.formats.draft import Column, Draft, Records
from solver.formats.model import SIGNS, NeedsOption
from solver.formats.numbers import NumberReader
from solver.model import fields
from solver.model.amounts import Amount, reduced
from solver.model.errors import InputError
from solver.model.network import Point
from solver.model.phrases import listed, quoted

_PAIR = re.compile(r"[\[(]?\s*([^\s,;]+)[\s,;]+([^\s,;!)\]]+)")


@dataclass
class Imports:
    """The import of each declared vertex, with the name and sign of the field that gave it."""

    values: list[Amount]
    field_name: str = ""
    sign: str | None = None


def read_imports(draft: Draft, numbers: NumberReader) -> Imports:
    supplies = _supply_columns(draft.vertices)
    demands = draft.vertices.filled_columns(fields.DEMAND)
    columns = supplies + demands or _unsigned_columns(draft.vertices)
    _note_ignored(draft, columns)
    if supplies and demands:
        return _apply_sign(draft, _difference(draft, supplies, demands, numbers))
    if columns:
        own = "supply" if supplies else "demand" if demands else None
        values = _amounts(draft, columns, numbers)
        # A Solver sheet for a maximum flow has 0 at each vertex but the source and the sink.
        if own or any(values) or all(columns[0][row] for row in range(len(values))):
            return _apply_sign(draft, Imports(values, listed([c.name for c in columns]), own))
    if draft.options.sign:
        draft.note("The file has no imports, so the sign changes nothing.")
    return Imports([0] * len(draft.vertices))


def _supply_columns(records: Records) -> list[Column]:
    """Return the file's supply columns. `b` is a last resort, and not if it is RGB's blue."""
    clear = records.filled_columns(name for name in fields.SUPPLY if name != "b")
    return clear if clear or {"r", "g"} <= set(records.unused) else records.filled_columns(["b"])


def _unsigned_columns(records: Records) -> list[Column]:
    """Return the columns of imports whose headings do not say if positive means supply or demand.

    `netflow` is a last resort: beside another such column, it is Excel Solver's result, not input.
    """
    stated = records.filled_columns(name for name in fields.UNSIGNED if name != "netflow")
    return stated or records.filled_columns(["netflow"])


def _difference(
    draft: Draft, supplies: list[Column], demands: list[Column], numbers: NumberReader
) -> Imports:
    gives, takes = _amounts(draft, supplies, numbers), _amounts(draft, demands, numbers)
    mirrored = all(b == -d for b, d in zip(gives, takes, strict=True))
    if mirrored and "import" in draft.vertices.columns:  # as `Network.to_networkx` writes them
        return Imports(gives, supplies[0].name, "supply")
    name = f"{supplies[0].name} minus {demands[0].name}"
    draft.note(f"Each import is {name}.")
    return Imports([reduced(b - d) for b, d in zip(gives, takes, strict=True)], name, "supply")


def _apply_sign(draft: Draft, written: Imports) -> Imports:
    """Make supplies positive, negating the imports if the user or the field name says 'demand'."""
    own, name = written.sign, quoted(written.field_name)
    sign = draft.options.sign or own
    if sign is None:
        problem = f"{name} does not say whether a positive number is a supply or a demand."
        raise NeedsOption.one_of(problem, "sign", SIGNS)
    if own and sign != own:
        draft.note(f"As asked, a positive number in {name} is a {sign}, not a {own}.")
    elif sign == "demand":
        draft.note(f"A positive number in {name} is a demand, so it was negated.")
    values = [-b for b in written.values] if sign == "demand" else written.values
    return Imports(values, written.field_name, sign)


def _amounts(draft: Draft, columns: list[Column], numbers: NumberReader) -> list[Amount]:
    """Parse each vertex's import from the given columns. Raise if two columns disagree."""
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
    """Tell the user which numeric vertex fields in the file were not used as imports."""
    records = draft.vertices
    columns = records.filled_columns(fields.IMPORT)
    names = [c.name for c in columns if not any(c is t for t in taken)]
    names += [name for name, numeric in records.unused.items() if numeric and name]
    if names:
        draft.note(f"Numbers on vertices are ignored: {listed([quoted(n) for n in names])}.")


def read_positions(draft: Draft) -> tuple[list[Point], str]:
    """Return the vertices' coordinates and the fields they came from, or none if any lack them."""
    records = draft.vertices
    for names in fields.COORDINATES:
        columns = records.filled_columns(names)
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
    """Return the vertices that a `role` field marks as root, source and sink, each if unique."""
    holders: dict[str, list[str]] = {"root": [], "source": [], "sink": []}
    for column in draft.vertices.filled_columns(["role"]):
        for name, row in draft.declared.items():
            for role in holders.keys() & column[row].lower().split():
                holders[role].append(name)
    return {role: names[0] for role, names in holders.items() if len(names) == 1}
