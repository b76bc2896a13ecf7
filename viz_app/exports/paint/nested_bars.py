"""Lemma 1 as nested bars: one for each vertex of U, as tall as D(x) and filled with S(x)."""

from collections.abc import Iterator

from viz_app.exports.paint.sums import Sums
from viz_app.exports.paint.typeset import centred, clipped, runs_of
from viz_app.exports.shapes import Path, Pen, Rounded, Shape, corner_box, width_of
from viz_app.storyboard.frames import Cell
from viz_app.storyboard.text import outward, text
from viz_app.storyboard.theme import STYLE

_SIZE, _LINE = 18, 21


def nested_bars(sums: Sums, width: float, height: float) -> Iterator[Shape]:
    nested_bars = sums.scene.nested_bars
    across = nested_bars.cell_width * width
    looks: dict[tuple[str, str, float], list[list[tuple[float, float]]]] = {}

    def add(fill: str, pen: str, thickness: float, left: float, top: float, tall: float) -> None:
        corners = [
            (left, top),
            (left + across, top),
            (left + across, top + tall),
            (left, top + tall),
        ]
        looks.setdefault((fill, pen, thickness), []).append([*corners, corners[0]])

    rule = STYLE.cell_rule if across >= STYLE.narrowest_ruled_cell else 0
    for layer in ("room", "held", "limit"):
        for cell in nested_bars.cells:
            S, D = sums.held[cell.vertex], sums.demand[cell.vertex]
            left, top, tall = cell.x * width, cell.y * height, cell.height * height
            if layer == "room":
                known = sums.state.holdings[cell.vertex].shows
                add(
                    STYLE.cell_fill if known else "neutral-tint",
                    "out-wall" if known else "edge",
                    rule,
                    left,
                    top,
                    tall,
                )
            elif layer == "held" and S > 0:
                add(
                    "alert" if S > D else "in", "card", rule, left, top, tall * min(1, S / (D or 1))
                )
            elif layer == "limit" and 0 < D <= S:
                add("", "ink", STYLE.tight_rule, left, top, tall)
    for (fill, pen, thickness), outlines in looks.items():
        yield Path(outlines, fill, Pen(pen, thickness) if thickness else None)
    for cell in nested_bars.cells if across >= 24 else ():
        yield from _words(sums, cell, width, height)


def _words(sums: Sums, cell: Cell, width: float, height: float) -> Iterator[Shape]:
    """Its name, cut short if need be, and under that its numbers if they fit."""
    x, across, shows = (
        cell.vertex,
        sums.scene.nested_bars.cell_width * width,
        sums.state.holdings[cell.vertex].shows,
    )
    value = sums.value(x) if shows == "S" else text(outward(f"D {sums.spell(sums.demand[x])}"))
    S, D, tall = sums.held[x], sums.demand[x], cell.height * height
    name = clipped(runs_of(sums.scene.nodes[x].label, bold=True), _SIZE, across - 4)
    rows = [name] * bool(name and "…" not in name[0].words[:2])
    rows += [runs_of(value)] * bool(shows and width_of(runs_of(value), _SIZE) <= across - 4)
    rows = rows[: max(0, int((tall - 2) // _LINE))]
    filled = tall * min(1, S / (D or 1)) if S > 0 else 0
    clear = filled + 2 + len(rows) * _LINE <= tall  # the words keep off the filling if they can
    for i, runs in enumerate(rows):
        wide = width_of(runs, _SIZE) + 2
        left = cell.x * width + (across - wide) / 2
        top = cell.y * height + filled * clear + 2 + i * _LINE
        yield Rounded(corner_box(left, top, wide, _LINE - 1), 4, "card")
        yield centred(left + wide / 2, top + _LINE / 2, runs, _SIZE, 0.5)
