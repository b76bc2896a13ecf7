"""The shapes that the export painter produces, and that the SVG, PDF and TikZ writers read.

Lengths are pixels, and y grows downward. A colour is a role in the theme, such as "in-wall", or a
tint of one: "in-wall!22" is 22% of that colour on white. Nothing is transparent.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from solver.model.network import Point
from viz_app.drawing.geometry import Box
from viz_app.exports.fonts import CODE_WIDTH, measure
from viz_app.storyboard import theme
from viz_app.storyboard.text import Face, Maths

PALETTE = theme.PRINT


class Pen(NamedTuple):
    color: str
    width: float
    dash: tuple[float, float] | None = None
    round_ends: bool = False


class Path(NamedTuple):
    """Polylines to stroke, or polygons to fill."""

    lines: Sequence[Sequence[Point]]
    fill: str = ""
    pen: Pen | None = None


class Rounded(NamedTuple):
    """A rectangle with rounded corners."""

    box: Box
    radius: float
    fill: str = ""
    pen: Pen | None = None


class TextRun(NamedTuple):
    """A piece of text in one style, which has been through `fonts.printable`."""

    words: str
    color: str = "ink"
    bold: bool = False
    face: Face = ""
    formula: Maths | None = None  # a PDF draws it in place of the words


class Words(NamedTuple):
    """A line of text on the baseline y. `anchor` is the fraction of its width that is left of x."""

    x: float
    y: float
    runs: Sequence[TextRun]
    size: float
    anchor: float = 0
    squeeze: float = 1  # the horizontal scale, which is below 1 if the text must fit a card

    @property
    def width(self) -> float:
        return self.squeeze * width_of(self.runs, self.size)


@dataclass(frozen=True, eq=False)
class Layer:
    """Shapes moved by (x, y). A PDF stores a `shared` layer once, however many pages show it."""

    name: str
    shapes: Sequence[Shape]
    x: float = 0
    y: float = 0
    shared: bool = False


class Photo(NamedTuple):
    """An image in a lecture. Only a PDF shows it."""

    box: Box
    address: str


Shape = Path | Rounded | Words | Layer | Photo


class Picture(NamedTuple):
    """A whole slide, page or figure."""

    width: float
    height: float
    shapes: Sequence[Shape]
    caption: str  # alternative text, for screen readers
    chapter: str = ""


def width_of(runs: Sequence[TextRun], size: float) -> float:
    return size * sum(map(_ems, runs))


def _ems(run: TextRun) -> float:
    if run.formula:
        return run.formula.width
    return CODE_WIDTH * len(run.words) if run.face == "code" else measure(run.words, run.bold)


def corner_box(left: float, top: float, width: float, height: float) -> Box:
    return Box(left + width / 2, top + height / 2, width, height)


def pad_box(box: Box, margin: float) -> Box:
    return Box(box.x, box.y, box.width + 2 * margin, box.height + 2 * margin)


def rule(left: float, right: float, y: float, color: str = "rule") -> Path:
    return Path([[(left, y), (right, y)]], pen=Pen(color, 1))


def fade(shapes: Sequence[Shape], percent: int) -> list[Shape]:
    """Return the shapes with their colours faded to `percent` of full strength."""

    def paler(color: str) -> str:
        return color and f"{color}!{percent}"

    result: list[Shape] = []
    for shape in shapes:
        if isinstance(shape, Words):
            runs = [run._replace(color=paler(run.color)) for run in shape.runs]
            result.append(shape._replace(runs=runs))
        elif isinstance(shape, Path | Rounded):
            pen = shape.pen and shape.pen._replace(color=paler(shape.pen.color))
            result.append(shape._replace(fill=paler(shape.fill), pen=pen))
    return result


@cache
def hex_of(color: str) -> str:
    """Convert a colour such as "in-wall!22" to the form #rrggbb."""
    role, *percents = color.split("!")
    share = math.prod(int(percent) / 100 for percent in percents)
    parts = bytes.fromhex(PALETTE[role][1:])
    return "#" + bytes(round(255 - share * (255 - part)) for part in parts).hex()


def short(value: float, places: int = 2) -> str:
    """Round a number and format it without trailing zeros."""
    return f"{round(value, places) + 0.0:.10g}"
