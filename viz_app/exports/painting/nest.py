"""Lemma 1 as nested bars: one for each vertex of U, as tall as D(x) and filled with S(x)."""

from collections.abc import Iterator

from viz_app.drawing.metrics import ems
from viz_app.exports.painting.sums import Sums
from viz_app.exports.painting.typeset import centred, runs_of
from viz_app.exports.shapes import Path, Pen, Rounded, Shape, corner_box
from viz_app.storyboard import Cell
from viz_app.text import Text, outward, plain, strong, text
from viz_app.theme import STYLE

_LINE = 21


def nested_bars(sums: Sums, width: float, height: float) -> Iterator[Shape]:
    nest = sums.scene.nest
    across = nest.cell_width * width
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
        for cell in nest.cells:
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
    for cell in nest.cells if across >= 24 else ():
        yield from _words(sums, cell, width, height)


def _words(sums: Sums, cell: Cell, width: float, height: float) -> Iterator[Shape]:
    """Its name, and under that its numbers, as far as they fit."""
    x, across, shows = (
        cell.vertex,
        sums.scene.nest.cell_width * width,
        sums.state.holdings[cell.vertex].shows,
    )
    value = sums.value(x) if shows == "S" else text(outward(f"D {sums.spell(sums.demand[x])}"))
    rows: list[Text] = [text(strong(sums.scene.spots[x].label)), *([value] if shows else [])]
    S, D, tall = sums.held[x], sums.demand[x], cell.height * height
    filled = tall * (S / D) if 0 < S < D else 0  # the words would hide a thin filling
    down = filled if filled < 2 * _LINE and filled + 2 + len(rows) * _LINE <= tall else 0
    for i, words in enumerate(rows[: int((cell.height * height - 2) // _LINE)]):
        wide = 18 * ems(plain(words)) + 4
        if wide > across - 3:
            break
        left, top = cell.x * width + (across - wide) / 2, cell.y * height + down + 2 + i * _LINE
        yield Rounded(corner_box(left, top, wide, _LINE - 1), 4, "card")
        yield centred(left + wide / 2, top + _LINE / 2, runs_of(words), 18, 0.5)
