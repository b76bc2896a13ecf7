"""Turns lanes and label places into curves and boxes. `player/static/geometry.js` is its twin."""

import math
from itertools import pairwise
from typing import NamedTuple

from solver.model.network import Point
from viz_app.drawing.metrics import Size
from viz_app.storyboard import Route
from viz_app.theme import STYLE

PIECES = 16  # straight pieces in a bent arc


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


def arc_path(route: Route, tail: Box, head: Box) -> list[Point]:
    """The part of an arc that shows between its two cards, as a polyline."""
    if route.tail == route.head:
        return _loop(tail, route.shift)
    length = math.hypot(head.x - tail.x, head.y - tail.y) or 1
    nx, ny = (tail.y - head.y) / length, (head.x - tail.x) / length

    def at(t: float) -> Point:
        off = route.shift + 4 * t * (1 - t) * route.bend
        return tail.x + t * (head.x - tail.x) + nx * off, tail.y + t * (head.y - tail.y) + ny * off

    def border(card: Box, inside: float, margin: float) -> float:
        outside = 1 - inside
        for _ in range(12):
            middle = (inside + outside) / 2
            inside, outside = (
                (middle, outside) if card.contains(at(middle), margin) else (inside, middle)
            )
        return inside

    start, end = border(tail, 0, 0), border(head, 1, STYLE.tip_gap)
    if end <= start:  # the cards touch
        start, end = 0.45, 0.55
    pieces = PIECES if route.bend else 1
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


def label_box(path: list[Point], route: Route, pipe: float, size: Size) -> Box:
    """A label of this size, just clear of a pipe of this width."""
    (x, y), (nx, ny) = along(path, route.label_at)
    reach = route.label_side * (
        pipe / 2 + STYLE.label_gap + (abs(nx) * size[0] + abs(ny) * size[1]) / 2
    )
    return Box(x + nx * reach, y + ny * reach, *size)


def beside_card(card: Box, at: tuple[float, float], size: Size) -> Box:
    """A badge or tag above or below a card; at ±1 across, it is centred on a corner."""
    return Box(
        card.x + at[0] * card.width / 2, card.y + at[1] * ((card.height + size[1]) / 2 + 3), *size
    )


def callout(dot: Box, size: Size, avoid: list[Point], frame: Box) -> Box:
    """Where a dot's card opens: beside the dot, inside the frame, and clear of `avoid`."""
    width, height = size
    inside = frame._replace(width=frame.width - width, height=frame.height - height)
    reach = (width + dot.width + 6) / 2, (height + dot.height + 6) / 2
    sides = ((0, -1), (0, 1), (1, 0), (-1, 0))
    return min(
        (Box(dot.x + across * reach[0], dot.y + down * reach[1], *size) for across, down in sides),
        key=lambda box: (
            not inside.contains((box.x, box.y)),
            sum(box.contains(point, 12) for point in avoid),
        ),
    )
