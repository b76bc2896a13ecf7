"""The room that a layout must leave, in the pixels of the full-size picture."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.float64]  # the last axis is x, y

BOX = (680.0, 440.0)  # what the centres span


@dataclass(frozen=True, slots=True)
class Card:
    """A vertex's box, and what an arc between two of them needs."""

    width: float
    height: float
    pipe: float  # an arc's width
    reach: float  # the length of arc that shows a pipe, its arrowhead and its numbers

    def overlap(self, a: Points, b: Points) -> NDArray[np.bool_]:
        """Whether cards at `a` and `b` touch, counting the note that sits above each."""
        touching = np.abs(a - b) < (self.width + 10, self.height * 1.5)
        return touching[..., 0] & touching[..., 1]

    def showing(self, a: Points, b: Points) -> Points:
        """How much of the arc from `a` to `b` lies outside both cards."""
        across, down = np.abs(a - b)[..., 0], np.abs(a - b)[..., 1]
        cards = np.maximum(np.maximum(across / self.width, down / self.height), 1)
        length: Points = np.hypot(across, down) * (1 - 1 / cards)
        return length

    def struck(self, a: Points, b: Points, centre: Points, margin: float) -> NDArray[np.bool_]:
        """Whether the pipe from `a` to `b` comes within `margin` of the card at `centre`."""
        wide, tall = ((side + self.pipe) / 2 + margin for side in (self.width, self.height))
        half, offset = (b - a) / 2, centre - (a + b) / 2
        dx, dy, x, y = half[..., 0], half[..., 1], offset[..., 0], offset[..., 1]
        return (
            (np.abs(x) < wide + np.abs(dx))
            & (np.abs(y) < tall + np.abs(dy))
            & (np.abs(dx * y - dy * x) < wide * np.abs(dy) + tall * np.abs(dx))
        )


def card_for(vertices: int) -> Card | None:
    """The card for a network of this size; None where vertices are dots."""
    if vertices <= 12:
        return Card(124, 58, 28, 95)
    return Card(88, 46, 14, 60) if vertices <= 30 else None


def stretched(points: Points) -> Points:
    """The points scaled to fill the box; centred along an axis on which they do not differ."""
    low, span = points.min(axis=0), np.ptp(points, axis=0)
    flat = span <= 1e-6 * span.max()
    return np.where(flat, 0.5, (points - low) / np.where(flat, 1, span)) * BOX
