"""Turns lanes and label places into curves and boxes. `player/static/geometry.js` is its twin."""

import math
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from solver.model.network import Point
from viz_app.drawing.metrics import Size
from viz_app.storyboard.frames import SceneEdge
from viz_app.storyboard.theme import STYLE

PIECES = 16  # straight pieces in a bent arc
REACH = 260  # from a dot, of the furthest card that opens for it
NEIGHBOUR = 100  # the price of hiding a neighbour or an own arrowhead; any other dot costs 1
_SIDES = ((0, -1), (0, 1), (1, 0), (-1, 0), (1, -1), (-1, -1), (1, 1), (-1, 1))


class Box(NamedTuple):
    """A rectangle by its centre."""

    x: float
    y: float
    width: float
    height: float

    def contains(self, point: Point, margin: float = 0) -> bool:
        return (
            abs(point[0] - self.x) <= self.width / 2 + margin
            and abs(point[1] - self.y) <= self.height / 2 + margin
        )

    def overlap(self, other: "Box", margin: float = 0) -> float:
        """How deep the two boxes reach into each other; 0 if they are `margin` apart."""
        across = (self.width + other.width) / 2 + margin - abs(self.x - other.x)
        down = (self.height + other.height) / 2 + margin - abs(self.y - other.y)
        return max(0, min(across, down))


def box_round(points: Iterable[Point]) -> Box:
    (left, right), (top, bottom) = ((min(axis), max(axis)) for axis in zip(*points, strict=True))
    return Box((left + right) / 2, (top + bottom) / 2, right - left, bottom - top)


def arc_path(edge: SceneEdge, tail: Box, head: Box) -> list[Point]:
    """The part of an arc that shows between its two cards, as a polyline."""
    if edge.tail == edge.head:
        return _loop(tail, edge.shift)
    length = math.hypot(head.x - tail.x, head.y - tail.y) or 1
    nx, ny = (tail.y - head.y) / length, (head.x - tail.x) / length

    (x0, y0, *_), shift, bend = tail, edge.shift, edge.bend
    dx, dy = head.x - x0, head.y - y0

    def at(t: float) -> Point:
        off = shift + 4 * t * (1 - t) * bend
        return x0 + t * dx + nx * off, y0 + t * dy + ny * off

    def border(card: Box, inside: float, margin: float) -> float:
        outside, across, down = 1 - inside, card.width / 2 + margin, card.height / 2 + margin
        for _ in range(12):
            x, y = at(middle := (inside + outside) / 2)
            if abs(x - card.x) <= across and abs(y - card.y) <= down:
                inside = middle
            else:
                outside = middle
        return inside

    start, end = border(tail, 0, 0), border(head, 1, STYLE.tip_gap)
    if end <= start:  # the cards touch
        start, end = 0.45, 0.55
    pieces = PIECES if edge.bend else 1
    return [at(start + (end - start) * i / pieces) for i in range(pieces + 1)]


def _loop(card: Box, number: float) -> list[Point]:
    """Three quarters of a circle round the card's upper right corner."""
    radius = min(16, card.height * 0.6) + 7 * number
    x, y = card.x + card.width / 2, card.y - card.height / 2
    angles = [math.pi * (1 + 1.5 * i / PIECES) for i in range(PIECES + 1)]
    return [(x + radius * math.cos(a), y + radius * math.sin(a)) for a in angles]


def path_length(path: list[Point]) -> float:
    return sum(math.dist(p, q) for p, q in pairwise(path))


def along(path: list[Point], share: float) -> tuple[Point, Point]:
    """The point a share of the way along a path, and the unit normal to its right."""
    place = share * (len(path) - 1)
    i = min(int(place), len(path) - 2)
    (px, py), (qx, qy), t = path[i], path[i + 1], place - i
    length = math.hypot(qx - px, qy - py) or 1
    return (px + t * (qx - px), py + t * (qy - py)), ((py - qy) / length, (qx - px) / length)


def label_box(path: list[Point], edge: SceneEdge, pipe: float, size: Size) -> Box:
    """A label of this size, just clear of a pipe of this width."""
    (x, y), (nx, ny) = along(path, edge.label_at)
    reach = edge.label_side * (
        pipe / 2 + STYLE.label_gap + (abs(nx) * size[0] + abs(ny) * size[1]) / 2
    )
    return Box(x + nx * reach, y + ny * reach, *size)


class Track:
    """An arc as it is drawn. `bounds` holds its path."""

    def __init__(self, path: list[Point], width: float, bounds: Box) -> None:
        self.path, self.width, self.bounds = path, width, bounds

    @cached_property
    def _pieces(self) -> list[tuple[float, ...]]:
        """Each piece's middle, its run and rise, and half of the box round it."""
        return [
            ((px + qx) / 2, (py + qy) / 2, qx - px, qy - py, abs(qx - px) / 2, abs(qy - py) / 2)
            for (px, py), (qx, qy) in pairwise(self.path)
        ]

    def gap(self, box: Box, most: float = math.inf) -> float:
        """From a box to the arc's nearer wall, up to `most`. It is negative past that wall."""
        x, y, across, down = box.x, box.y, box.width / 2, box.height / 2
        least = most + self.width / 2
        for a, b, dx, dy, wide, tall in self._pieces:
            if (right := abs(x - a) - across - wide) < least and (
                below := abs(y - b) - down - tall
            ) < least:
                aside = abs((x - a) * dy - (y - b) * dx) - 2 * (across * tall + down * wide)
                beyond = math.hypot(max(right, 0), max(below, 0))
                least = min(least, max(beyond, aside / (math.hypot(dx, dy) or 1)))
        return least - self.width / 2


def lead(box: Box, own: Track, others: Iterable[Track], enough: float) -> float:
    """How much nearer a box is to its own arc than to any other, up to `enough`."""
    (x, y, width, height), near = box, max(0, own.gap(box))
    least = near + enough
    for other in others:
        (a, b, wide, tall), reach = other.bounds, 2 * least + other.width
        if 2 * abs(x - a) < width + wide + reach and 2 * abs(y - b) < height + tall + reach:
            least = other.gap(box, least)
    return least - near


def tie(box: Box, own: Track, others: Sequence[Track]) -> Point | None:
    """Where a line from a label meets its arc, if the label could be read as another arc's.

    The line must show, and it should not end at a crossing.
    """
    if lead(box, own, others, 2 * STYLE.label_lead) >= STYLE.label_lead:
        return None

    def cost(point: Point) -> float:
        alone = lead(Box(*point, 0, 0), own, others, STYLE.tie_room)
        return math.dist(point, box[:2]) - 9 * alone + 999 * box.contains(point, STYLE.tie_room)

    return min((along(own.path, share)[0] for share in STYLE.tie_places), key=cost)


def beside_card(card: Box, at: tuple[float, float], size: Size) -> Box:
    """A badge or tag above or below a card; at ±1 across, it is centred on a corner."""
    return Box(
        card.x + at[0] * card.width / 2, card.y + at[1] * ((card.height + size[1]) / 2 + 3), *size
    )


def callout(
    dot: Box, size: Size, near: list[tuple[Point, float]], frame: Box, taken: list[Box]
) -> Box:
    """Where a dot's card opens: inside the frame, close by, and over the cheapest of `near`."""
    width, height = size
    inside = frame._replace(width=frame.width - width, height=frame.height - height)
    least, best = math.inf, dot
    for away in STYLE.callout_distances:
        reach = (width + dot.width) / 2 + away, (height + dot.height) / 2 + away
        for across, down in _SIDES:
            box = Box(dot.x + across * reach[0], dot.y + down * reach[1], *size)
            cost = away / 12 + sum(price for point, price in near if box.contains(point, 9))
            if not inside.contains(box[:2]) or any(box.overlap(other) for other in taken):
                cost += 99 * NEIGHBOUR
            if cost < least:
                least, best = cost, box
    return best


def wall_at(bend: tuple[float, float, float, float], x: float) -> float:
    """The height of a ribbon's upper wall."""
    x0, y0, x1, y1 = bend
    t = min(1, max(0, (x - x0) / (x1 - x0)))
    return y0 + (y1 - y0) * t * t * (3 - 2 * t)
