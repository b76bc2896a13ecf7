"""Read a transportation tableau: costs from plants to markets, with supplies and demands."""

from collections.abc import Iterable, Sequence, Set
from itertools import chain, islice

from solver.formats.draft import Draft
from solver.formats.numbers import looks_numeric
from solver.formats.tables.columns import BOTH, SEARCHED, parse_header
from solver.formats.tables.rows import Row, Rows, without_padding
from solver.model import fields
from solver.model.errors import InputError
from solver.model.phrases import quoted

_SUPPLIES = (
    "supply supplies capacity capacities available availability production produced produces "
    "productioncapacity output stock inventory offer"
)
_DEMANDS = "demand demands requirement requirements required need needs needed orders consumption"
_MARGINS = dict.fromkeys(_SUPPLIES.split(), "supply") | dict.fromkeys(_DEMANDS.split(), "demand")
_NO_ROUTE = ("", "-", "–", "—", "m", "x", "n/a", "inf", "∞")


def _margin_kind(cell: str) -> str | None:
    """Return "supply" or "demand" if the cell is a heading with that meaning, or else None."""
    return _MARGINS.get(fields.normalise(cell).removeprefix("total"))


def find_header(sample: Sequence[Row]) -> int | None:
    """Find the line that may head a transportation tableau: one that ends in Supply or Demand."""
    for line, cells in sample[:SEARCHED]:
        filled, header = list(filter(None, cells)), parse_header(cells)
        if header and header.arcs:
            return None
        if len(filled) > 1 and _margin_kind(filled[-1]) and not any(map(_margin_kind, filled[:-1])):
            return line
    return None


def fits(rows: Iterable[Row], start: int) -> bool:
    """Return whether a table has a last column Supply and a row Demand, or the reverse."""
    wanted = None
    for line, cells in rows:
        if line == start:
            wanted = "demand" if _margin_kind(without_padding(cells)[-1]) == "supply" else "supply"
        elif wanted and _margin_kind(next(filter(None, cells))) == wanted:
            return any(map(str.isdigit, "".join(cells))) or len(cells) > 2
    return False


def read_rows(all_rows: Rows, start: int, draft: Draft) -> Set[str]:
    draft.local_numbers = draft.ids_are_names = True
    rows = ((line, without_padding(cells)) for line, cells in all_rows() if line >= start)
    (_, header), first = next(rows), list(islice(rows, 2))
    if header[0] and len(first[0][1]) == len(header) + 1:  # a typed header may have no corner cell
        header = ["", *header]
    left = min(next(i for i, cell in enumerate(cells) if cell) for _, cells in first)
    named = [i for i in range(left + 1, len(header)) if header[i]]
    columns, side = [header[i] for i in named[:-1]], _margin_kind(header[-1]) or ""
    apart = _numbers_both_sides(first[0][1], left, dict(zip(columns, named, strict=False)))
    if apart:
        columns = [f"column {column}" for column in columns]
        draft.note(
            "The rows and columns share numbers, so they are called row 1, column 1 and so on."
        )
    body = chain(first, rows)
    for line, cells in body:
        cells += [""] * (len(header) - len(cells))
        name, values = cells[left], [cells[i] for i in named]
        place = draft.arcs.place.format(line)
        if not (name and columns) or sum(map(bool, cells[left + 1 :])) > sum(map(bool, values)):
            raise InputError(f"{place}: Each row and each column of a tableau needs a name.")
        if (foot := _margin_kind(name)) and foot != side:
            for column, value in zip(columns, values, strict=False):
                draft.vertex(column, [(foot, value)], line)
            break
        name = f"row {name}" if apart else name
        if name in columns:
            raise InputError(
                f"{place}: {quoted(name)} is both a row and a column of the tableau. Rename one, "
                "or write a table of arcs with a header such as 'source,target,capacity'."
            )
        draft.vertex(name, [(side, values[-1])], line)
        for column, cell in zip(columns, values, strict=False):
            if _is_route(cell, column, place):
                tail, head = (name, column) if side == "supply" else (column, name)
                draft.arc(tail, head, [("cost", cell)], line)
    for line, cells in body:
        if any(map(looks_numeric, cells)):
            draft.note(f"{draft.arcs.place.format(line)} and any below it are not in the tableau.")
            break
    draft.note(
        "The table is a transportation tableau. Each filled cell is an arc from a supply to a "
        "demand, and its number is a cost."
    )
    return BOTH


def _numbers_both_sides(cells: list[str], left: int, places: dict[str, int]) -> bool:
    """Return whether a tableau's row k and column k are two vertices: their cost is not zero."""
    if cells[left] not in places or not all(map(str.isdigit, places)):
        return False
    return any(digit in "123456789" for digit in "".join(cells[places[cells[left]] :][:1]))


def _is_route(cell: str, column: str, place: str) -> bool:
    if cell.lower() in _NO_ROUTE:
        return False
    if any(map(str.isdigit, cell)):
        return True
    raise InputError(
        f"{place}: {quoted(cell)} under {quoted(column)} is not a cost. Leave the cell empty if "
        "there is no route."
    )
