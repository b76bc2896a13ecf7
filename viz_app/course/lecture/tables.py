"""How wide a table's columns are. Both painters are told, so they break its cells alike."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from viz_app.exports.paint.typeset import runs_of, words_of
from viz_app.exports.shapes import width_of
from viz_app.storyboard.frames import Block
from viz_app.storyboard.theme import PROSE

_SLACK = 1.02  # for a browser that has other fonts


def with_columns(blocks: Sequence[Block], room: float) -> list[Block]:
    """`room` is in ems. A table whose longest words need more is left too wide."""
    groups: list[list[Block]] = []
    for block in blocks:
        groups += [] if block.kind == "row" and groups else [[]]
        groups[-1].append(block)
    return [b for group in groups for b in (_table(group, room) if group[0].entries else group)]


def _table(rows: Sequence[Block], room: float) -> Iterator[Block]:
    """Each column has room for its longest word. They share the rest by how much they want."""
    least, most = zip(*(_needs(rows, k) for k in range(len(rows[0].entries))), strict=True)
    spare = room - rows[0].indent * PROSE.indent - sum(least)
    share = max(0, min(1, spare / (sum(most) - sum(least) or 1)))
    widths = [round(a + share * (b - a), 3) for a, b in zip(least, most, strict=True)]
    for row in rows:
        cells = zip(row.entries, widths, strict=True)
        yield replace(row, entries=tuple(cell._replace(width=width) for cell, width in cells))


def _needs(rows: Sequence[Block], column: int) -> tuple[float, float]:
    """A column's width with a word to a line, and with a cell to a line."""
    cells = [runs_of(row.entries[column].text, bold=row.kind == "head") for row in rows]
    longest = max(width_of(word, 1) for cell in cells for word in words_of(cell))
    whole, pad = max(width_of(cell, 1) for cell in cells), 2 * PROSE.cell_pad[0]
    return _SLACK * longest + pad, _SLACK * whole + pad
