"""Read capacity matrices: the row is the tail, the column the head, and 0 or nothing is no arc."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, islice

from solver.formats.draft import Draft
from solver.formats.model import NeedsOption
from solver.formats.numbers import Uncomputed, looks_numeric
from solver.formats.spreadsheet import unguard_cell
from solver.formats.tables.rows import ARROW, SAMPLE, Row, without_padding
from solver.formats.unrecognised import Unrecognised
from solver.model import fields
from solver.model.errors import InputError
from solver.model.phrases import counted, listed, quoted

# Matches zero in any spelling, an empty cell and a lone dash.
_NO_ARC = re.compile(r"[+\-−]?0*+[.,]?0*+(?:(?<=[0.])[eE][+-]?\d++)?")


def counts_empty_rows(first_rows: Sequence[Row]) -> bool:
    """Return whether a file's empty rows are vertices: its matrix has no names, and blank cells."""
    _, rows = _after_preamble(first_rows)
    if not all(all_numbers(cells) for _, cells in rows):
        return False
    return any("" in without_padding(cells) for _, cells in rows) and not is_named(rows)


def fits(first_rows: Sequence[Row]) -> bool:
    """Return whether a file's first rows look like a capacity matrix. Raise if it is ambiguous."""
    size, rows = _after_preamble(first_rows)
    if not rows or any(ARROW.fullmatch(cell) for cell in rows[0][1][1:2]):
        return False
    if is_named(rows):
        return True
    width = len(rows[0][1]) - (len(rows[0][1]) > len(rows) and not rows[0][1][-1])
    if not all(all_numbers(cells) for _, cells in rows):
        return False
    if width == len(rows) and (width == 3 or (width == 2 and size is None)):
        doubt = f"{width} rows of {width} numbers could be a capacity matrix or a list of arcs."
        raise NeedsOption.one_of(doubt, "format", ("matrix", "edgelist"))
    return width == len(rows) > 1 or (width > 3 and width == size) or width > 5


def all_numbers(cells: Sequence[str]) -> bool:
    return all(
        looks_numeric(cell) or not is_arc(cell) or type(cell) is Uncomputed for cell in cells
    )


def is_arc(cell: str) -> bool:
    return cell != "0" and not _NO_ARC.fullmatch(cell)


def _after_preamble(rows: Sequence[Row]) -> tuple[int | None, Sequence[Row]]:
    """Skip any title and size above a matrix. Return the size, or None, and the remaining rows."""
    size = None
    while len(rows) > 1 and len(cells := without_padding(rows[0][1])) == 1:
        if looks_numeric(cells[0]):
            if size is not None or len(rows[0][1]) > 1 or not re.fullmatch(r"\d{1,9}", cells[0]):
                break
            size = int(cells[0])
        rows = rows[1:]
    return size, rows


def names_match(rows: Sequence[Row]) -> bool:
    """Return whether a matrix's row names, in its first column, are among its column headings."""
    names = [cells[0] for _, cells in rows[1:]]
    return (
        len(set(names)) == len(names) >= min(len(without_padding(rows[0][1])) - 1, SAMPLE // 3)
        and len(names) > 1
        and set(names) <= set(rows[0][1])
        and all(all_numbers(cells[1:]) for _, cells in rows[1:])
    )


def is_named(rows: Sequence[Row]) -> bool:
    """Return whether the rows are a matrix with vertex names along its top and left side."""
    header = without_padding(rows[0][1])
    if len(rows) < 2 or not header or not all(all_numbers(cells[1:]) for _, cells in rows[1:]):
        return False
    if not all_numbers(header[1:]):  # column names, unless they are an unknown table's
        return not header[0] or any(cells[0] in header for _, cells in rows[1:])
    if len(header) > 2 and [cells[0] for _, cells in rows[1:]] == header:  # no corner cell
        return all(len(cells) == len(header) + 1 for _, cells in rows[1:])
    if header[0]:  # the names are numbers, so only the corner can tell
        return not looks_numeric(header[0]) and len(header) > 3 and names_match(rows)
    return names_match(rows) and all(header[1:])


def read_rows(all_rows: Iterator[Row], draft: Draft, start: int = 0) -> None:
    """Read a capacity matrix. If it does not name its vertices, number them from `start`."""
    draft.local_numbers = draft.ids_are_names = True
    size, first = _after_preamble(list(islice(all_rows, SAMPLE)))
    if not first:
        raise InputError("The matrix has no rows.")
    rows: Iterator[Row] = chain(first, all_rows)
    named = is_named(first) or not all_numbers(first[0][1])
    line, cells = first[0]
    if named:
        note_corner(cells[0], draft)
        headings = _column_names(first)
        names = headings[:-1] if len(headings) > 1 and fields.is_total(headings[-1]) else headings
        rows = _without_totals(islice(rows, 1, None), names, names != headings, draft)
    else:
        width = len(cells) - (len(cells) > len(first) and not cells[-1] and len(first) < SAMPLE)
        width = width if size is None else min(size, len(cells))
        names = [str(number) for number in range(start, start + width)]
        draft.note(f"The matrix names no vertices, so they are numbered from {start}.")
    if not names:
        raise InputError("The matrix has no columns.")
    short = [c for _, c in first[1:] if len(c) <= len(names) and not fields.is_total(c[0])]
    if len(short) > 1 if named else _is_ragged([cells for _, cells in first], size):
        raise Unrecognised(line, cells, " The rows differ in length.", draft.arcs.place)
    if not named and size is None and len(first) < min(len(names), SAMPLE - 1):
        fact = " There are fewer rows than columns, so this is not a square matrix."
        raise Unrecognised(line, cells, fact, draft.arcs.place)
    if size not in (None, len(names)):
        raise InputError(f"The first line says {size} vertices, but the matrix has {len(names)}.")
    draft.declare_all(names, line)
    read_body(rows, names, draft, named)


def _is_ragged(rows: Sequence[list[str]], size: int | None) -> bool:
    """Return whether the rows' lengths vary too much for a square matrix with a single typo."""
    if len({len(cells) for cells in rows}) == 1:
        return False
    size = size or (len(rows) if len(rows) < SAMPLE - 1 else len(rows[0]))
    odd = [cells for cells in rows if len(cells) < size or any(cells[size:])]
    loops = (cells[i] for i, cells in enumerate(rows) if len(cells) == size > i)
    return len(odd) > 1 or (bool(odd) and any(map(is_arc, loops)))


def note_corner(corner: str, draft: Draft) -> None:
    if re.fullmatch(r"to\W+from\W*", corner, re.I):
        draft.note(
            f"The corner says {quoted(corner)}, but each arc was read as from its row to its "
            "column. If they run the other way, transpose the matrix."
        )


def _column_names(first: Sequence[Row]) -> list[str]:
    header = without_padding(first[0][1])
    widest = max((len(without_padding(cells)) for _, cells in first[1:]), default=0)
    has_corner = not header[0] or (
        widest <= len(header) and all(cells[0] != header[0] for _, cells in first[1:])
    )
    return [unguard_cell(name) for name in header[has_corner:]]


def _without_totals(
    rows: Iterator[Row], names: list[str], has_column: bool, draft: Draft
) -> Iterator[Row]:
    """Yield a matrix's rows without a row of totals or, if `has_column`, the column Total."""
    for line, cells in rows:
        is_total = fields.is_total(cells[0]) and cells[0] not in names
        if is_total or has_column:
            draft.note("The matrix's totals are skipped.")
        if not is_total:
            yield line, cells[: len(names) + 1] + cells[len(names) + 2 :] if has_column else cells


def read_body(rows: Iterator[Row], names: list[str], draft: Draft, named: bool) -> None:
    """Add an arc for each nonzero matrix entry. If `named`, each row starts with its tail."""
    unread = dict.fromkeys(names)
    for index, (line, cells) in enumerate(rows):
        place = draft.arcs.place.format(line)
        tail = unguard_cell(cells.pop(0)) if named else str(int(names[0]) + index)
        if not named and (tail not in unread or len(without_padding(cells)) > len(names)):
            fact = f" It does not fit a square matrix of {counted(len(names), 'column')}."
            raise Unrecognised(line, cells, fact, draft.arcs.place)
        if tail not in unread:
            raise InputError(
                f"{place}: The row {quoted(tail)} has no column of its own. A capacity matrix has "
                f"the same vertices as rows and as columns ({listed(names)}); a table of costs "
                "from plants to markets is not one. A transportation tableau needs a last column "
                "Supply and a last row Demand, or the reverse. The last column here is "
                f"{quoted(names[-1])}."
            )
        del unread[tail]
        if len(cells) < len(names) or any(cells[len(names) :]):
            raise InputError(
                f"{place}: The row has {counted(len(cells), 'value')}, but the matrix has "
                f"{counted(len(names), 'column')}."
            )
        for head, cell in zip(names, cells, strict=False):
            if is_arc(cell):
                if head == tail:
                    draft.note("The matrix has entries on its diagonal, which are self-loops.")
                draft.arc(tail, head, [("capacity", cell)], line)
    if unread:
        raise InputError(f"The matrix has no row for {listed(unread)}. It must be square.")
