"""The sizes and arithmetic that the layout modules share, in pixels of the full-size drawing.

A layout must be the same on every machine and in a browser. So it uses only arithmetic that IEEE
754 defines to the last bit: no `hypot` or powers, `fsum` instead of `sum`, and rounded sines.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from solver.model.network import Point

BOX = (680.0, 440.0)  # the area that the centres of the vertices span


@dataclass(frozen=True, slots=True)
class Card:
    """The size of a vertex's card, and of the arcs between such cards."""

    width: float
    height: float
    pipe: float  # an arc's width
    reach: float  # the visible length that an arc needs for its pipe, arrowhead and numbers

    def overlap(self, a: Point, b: Point) -> bool:
        """Return whether vertices drawn at `a` and `b` touch, counting a badge above each."""
        return abs(a[0] - b[0]) < self.width + 10 and abs(a[1] - b[1]) < self.height * 1.5

    def visible_length(self, a: Point, b: Point) -> float:
        """Return the length of the arc from `a` to `b`, less the parts under its two vertices."""
        across, down = abs(a[0] - b[0]), abs(a[1] - b[1])
        return length(across, down) * (1 - 1 / max(across / self.width, down / self.height, 1))


def card_for(vertices: int) -> Card | None:
    """Return the size of a vertex's card in a network this large, or None if only dots fit."""
    if vertices <= 12:
        return Card(124, 58, 28, 95)
    return Card(88, 46, 14, 60) if vertices <= 30 else None


def length(x: float, y: float) -> float:
    return math.sqrt(x * x + y * y)


def direction(angle: float) -> Point:
    """Return the cosine and sine of an angle, rounded so that every machine agrees."""
    return round(math.cos(angle), 9), round(math.sin(angle), 9)


def span(values: Sequence[float]) -> float:
    return max(values) - min(values)


def scale_to_box(points: Sequence[Point]) -> list[Point]:
    """Scale points to fill the drawing area. If they all share an x or a y, centre them there."""
    xs, ys = zip(*points, strict=True)
    flat = 1e-6 * max(span(xs), span(ys))

    def scale(values: Sequence[float], side: float) -> list[float]:
        low, whole = min(values), span(values)
        return [side * (0.5 if whole <= flat else (value - low) / whole) for value in values]

    return list(zip(scale(xs, BOX[0]), scale(ys, BOX[1]), strict=True))
