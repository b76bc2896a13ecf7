"""The room that a layout must leave, in the pixels of the full-size picture.

A layout must come out the same on every machine and in a browser. So it uses only arithmetic that
IEEE 754 fixes to the last bit: no `hypot` or powers, `fsum` for `sum`, and sines that are rounded.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from solver.model.network import Point

BOX = (680.0, 440.0)  # what the centres span


@dataclass(frozen=True, slots=True)
class Card:
    """A vertex's box, and what an arc between two of them needs."""

    width: float
    height: float
    pipe: float  # an arc's width
    reach: float  # the length of arc that shows a pipe, its arrowhead and its numbers

    def overlap(self, a: Point, b: Point) -> bool:
        """Whether cards at `a` and `b` touch, counting the note that sits above each."""
        return abs(a[0] - b[0]) < self.width + 10 and abs(a[1] - b[1]) < self.height * 1.5

    def showing(self, a: Point, b: Point) -> float:
        """How much of the arc from `a` to `b` lies outside both cards."""
        across, down = abs(a[0] - b[0]), abs(a[1] - b[1])
        return length(across, down) * (1 - 1 / max(across / self.width, down / self.height, 1))


def card_for(vertices: int) -> Card | None:
    """The card for a network of this size; None where vertices are dots."""
    if vertices <= 12:
        return Card(124, 58, 28, 95)
    return Card(88, 46, 14, 60) if vertices <= 30 else None


def length(x: float, y: float) -> float:
    return math.sqrt(x * x + y * y)


def direction(angle: float) -> Point:
    return round(math.cos(angle), 9), round(math.sin(angle), 9)


def span(values: Sequence[float]) -> float:
    return max(values) - min(values)


def stretched(points: Sequence[Point]) -> list[Point]:
    """The points scaled to fill the box; centred along an axis on which they do not differ."""
    xs, ys = zip(*points, strict=True)
    flat = 1e-6 * max(span(xs), span(ys))

    def filling(values: Sequence[float], side: float) -> list[float]:
        low, whole = min(values), span(values)
        return [side * (0.5 if whole <= flat else (value - low) / whole) for value in values]

    return list(zip(filling(xs, BOX[0]), filling(ys, BOX[1]), strict=True))
