"""Draw Lemma 1 as nested bars, as web/paint/nested-bars.js does."""

from collections.abc import Iterator

from solver.model.network import Point
from viz_app.exports.paint.sums import Sums
from viz_app.exports.paint.typeset import runs_of, text_at, truncate
from viz_app.exports.shapes import Path, Pen, Rounded, Shape, corner_box, width_of
from viz_app.storyboard.frames import Cell
from viz_app.storyboard.theme import STYLE

_SIZE, _LINE = 18, 21


def nested_bars(sums: Sums, width: float, height: float) -> Iterator[Shape]:
    """Draw a bar for each vertex x of U, as tall as D(x) and filled with S(x)."""
    cells, across = sums.scene.nested_bars.cells, sums.scene.nested_bars.cell_width * width
    looks: dict[tuple[str, str, float], list[list[Point]]] = {}  # one path for each style

    def add(cell: Cell, fill: str, pen: str, thickness: float, share: float = 1) -> None:
        left, top = cell.x * width, cell.y * height
        right, bottom = left + across, top + cell.height * height * share
        outline = [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]
        looks.setdefault((fill, pen, thickness), []).append(outline)

    rule = STYLE.cell_rule if across >= STYLE.narrowest_ruled_cell else 0
    amounts = [(cell, sums.held[cell.vertex], sums.demand[cell.vertex]) for cell in cells]
    for cell in cells:
        add(cell, STYLE.cell_fill, "out-wall", rule)
    for cell, S, D in amounts:
        if S > 0:
            add(cell, "alert" if S > D else "held", "card", rule, min(1, S / (D or 1)))
    for cell, S, D in amounts:
        if 0 < D <= S:
            add(cell, "", "ink", STYLE.tight_rule)
    for (fill, pen, thickness), outlines in looks.items():
        yield Path(outlines, fill, Pen(pen, thickness) if thickness else None)
    for cell in cells if across >= 24 else ():
        yield from _cell_text(sums, cell, width, height)


def _cell_text(sums: Sums, cell: Cell, width: float, height: float) -> Iterator[Shape]:
    """Label a bar of Lemma 1's chart with its vertex's name, cut to fit, and amounts that fit."""
    x, across = cell.vertex, sums.scene.nested_bars.cell_width * width
    value = sums.value(x)
    S, D, tall = sums.held[x], sums.demand[x], cell.height * height
    name = truncate(runs_of(sums.scene.nodes[x].label, bold=True), _SIZE, across - 4)
    rows = [name] * bool(name and "…" not in name[0].words[:2])
    rows += [runs_of(value)] * (width_of(runs_of(value), _SIZE) <= across - 4)
    rows = rows[: max(0, int((tall - 2) // _LINE))]
    filled = tall * min(1, S / (D or 1)) if S > 0 else 0
    clear = filled + 2 + len(rows) * _LINE <= tall  # put the text below the fill if it fits
    for i, runs in enumerate(rows):
        wide = width_of(runs, _SIZE) + 2
        left = cell.x * width + (across - wide) / 2
        top = cell.y * height + filled * clear + 2 + i * _LINE
        yield Rounded(corner_box(left, top, wide, _LINE - 1), 4, "card")
        yield text_at(left + wide / 2, top + _LINE / 2, runs, _SIZE, 0.5)
