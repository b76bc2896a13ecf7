"""Recognise a table that has a header, in the rows of a text file or of a sheet."""

from collections.abc import Callable, Sequence, Set
from functools import partial
from typing import NamedTuple

from solver.formats.draft import Draft
from solver.formats.tables import columns, margins, tableau
from solver.formats.tables.rows import Row, Rows


class HeadedTable(NamedTuple):
    kind: str  # "arcs", "tableau", "matrix" (one with imports) or "vertices"
    read: Callable[[Draft], Set[str]]  # reads it, and returns which of arcs and vertices it held
    header: tuple[int, columns.Header] | None = None  # the line number and the header


def find(sample: Sequence[Row], rows: Rows, bare_vertices: bool = False) -> HeadedTable | None:
    """Find an arc table, vertex table, transportation tableau or matrix by its header row.

    With `bare_vertices`, a vertex table needs only a column of names.
    """
    start = columns.find_header(sample, bare_vertices)
    if not (start and start[1].arcs):
        if (line := tableau.find_header(sample)) and tableau.fits(rows(), line):
            return HeadedTable("tableau", partial(tableau.read_rows, rows, line))
        if position := margins.find(sample):
            return HeadedTable("matrix", partial(margins.read_rows, rows, position))
    if not start or (not start[1].arcs and _follows_arcs(sample, start[0])):
        return None
    kind = "arcs" if start[1].arcs else "vertices"
    return HeadedTable(kind, lambda draft: columns.read_tables(rows(), start, draft), start)


def _follows_arcs(sample: Sequence[Row], line: int) -> bool:
    """Return whether the rows above a vertex table are arcs with no header, and not a title."""
    above = [list(filter(None, cells)) for number, cells in sample if number < line]
    named = {cells[0] for number, cells in sample if number > line}
    return bool(above) and all(cells[1:] for cells in above) and any(named & {*c} for c in above)
