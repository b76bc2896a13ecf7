"""Recognise a table that has a header, in the rows of a text file or of a sheet."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from solver.formats.draft import Draft
from solver.formats.tables import columns, margins, tableau
from solver.formats.tables.rows import Row, Rows

BOTH = frozenset({"arcs", "vertices"})


class HeadedTable(NamedTuple):
    kind: str  # "arcs", "tableau", "matrix" (one with imports) or "vertices"
    holds: frozenset[str]  # "arcs", "vertices" or both, as far as its header says
    read: Callable[[Draft], frozenset[str]]  # reads it, and returns what it really held
    header: tuple[int, columns.Header] | None = None  # the line number and the header


def find(sample: Sequence[Row], rows: Rows, bare_vertices: bool = False) -> HeadedTable | None:
    """Find a table with a header in the rows. With `bare_vertices`, a column of names is enough."""
    start = columns.find_header(sample, bare_vertices)

    def whole(kind: str, read: Callable[[Draft], None]) -> HeadedTable:
        def both(draft: Draft) -> frozenset[str]:
            read(draft)
            return BOTH

        return HeadedTable(kind, BOTH, both)

    if not (start and start[1].arcs):
        if (line := tableau.find_header(sample)) and tableau.fits(rows(), line):
            return whole("tableau", lambda draft: tableau.read_rows(rows(), line, draft))
        if frame := margins.find(sample):
            return whole("matrix", lambda draft: margins.read_rows(rows, frame, draft))
    if not start or (not start[1].arcs and _follows_arcs(sample, start[0])):
        return None
    return HeadedTable(
        "arcs" if start[1].arcs else "vertices",
        frozenset(start[1].kinds),
        lambda draft: frozenset(columns.read_tables(rows(), start, draft)),
        start,
    )


def _follows_arcs(sample: Sequence[Row], line: int) -> bool:
    """Return whether the rows above a vertex table are arcs with no header, and not a title."""
    above = [list(filter(None, cells)) for number, cells in sample if number < line]
    named = {cells[0] for number, cells in sample if number > line}
    return bool(above) and all(cells[1:] for cells in above) and any(named & {*c} for c in above)
