"""Compute the curves of arcs and the boxes of labels. web/paint/geometry.js does the same."""

import math
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from solver.model.network import Point
from viz_app.drawing.metrics import Size, card_size
from viz_app.storyboard.frames import Scene, SceneEdge
from viz_app.storyboard.theme import STYLE

PIECES = 16  # the number of straight segments in a curved arc
REACH = 260  # the furthest from a dot that its card can open
NEIGHBOUR = 100  # the cost of covering a neighbour or an arrowhead; any other dot costs 1
_SIDES = ((0, -1), (0, 1), (1, 0), (-1, 0), (1, -1), (-1, -1), (1, 1), (-1, 1))


class Box(NamedTuple):
    """A rectangle, given by its centre and its size."""

    x: float
    y: float
    width: float
    height: float

    @property
    def top_left(self) -> Point:
        return self.x - self.width / 2, self.y - self.height / 2

    def contains(self, point: Point, margin: float = 0) -> bool:
        return (
            abs(point[0] - self.x) <= self.width / 2 + margin
            and abs(point[1] - self.y) <= self.height / 2 + margin
        )

    def overlap(self, other: "Box", margin: float = 0) -> float:
        """Return the depth of the overlap of two boxes, or 0 if they are `margin` or more apart."""
        across = (self.width + other.width) / 2 + margin - abs(self.x - other.x)
        down = (self.height + other.height) / 2 + margin - abs(self.y - other.y)
        return max(0, min(across, down))


def bounding_box(points: Iterable[Point]) -> Box:
    (left, right), (top, bottom) = ((min(axis), max(axis)) for axis in zip(*points, strict=True))
    return Box((left + right) / 2, (top + bottom) / 2, right - left, bottom - top)


def frame_of(scene: Scene) -> Box:
    return Box(scene.width / 2, scene.height / 2, scene.width, scene.height)


def card_boxes(scene: Scene) -> list[Box]:
    return [Box(node.x, node.y, *card_size(node, scene.level)) for node in scene.nodes]


def arc_path(edge: SceneEdge, tail: Box, head: Box) -> list[Point]:
    """Return an arc's visible part, between the boxes of its tail and head, as a polyline."""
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
    """Return a self-loop's path: three quarters of a circle round its vertex's top right corner."""
    radius = min(16, card.height * 0.6) + 7 * number
    x, y = card.x + card.width / 2, card.y - card.height / 2
    angles = [math.pi * (1 + 1.5 * i / PIECES) for i in range(PIECES + 1)]
    return [(x + radius * math.cos(a), y + radius * math.sin(a)) for a in angles]


def path_length(path: list[Point]) -> float:
    return sum(math.dist(p, q) for p, q in pairwise(path))


def along(path: list[Point], share: float) -> tuple[Point, Point]:
    """Return the point at a fraction of the way along a path, and the unit normal to its right."""
    place = share * (len(path) - 1)
    i = min(int(place), len(path) - 2)
    (px, py), (qx, qy), t = path[i], path[i + 1], place - i
    length = math.hypot(qx - px, qy - py) or 1
    return (px + t * (qx - px), py + t * (qy - py)), ((py - qy) / length, (qx - px) / length)


def label_box(path: list[Point], edge: SceneEdge, pipe: float, size: Size) -> Box:
    """Return the box of an arc's label, just clear of the arc, whose width is `pipe`."""
    (x, y), (nx, ny) = along(path, edge.label_at)
    half = (abs(nx) * size[0] + abs(ny) * size[1]) / 2
    reach = edge.label_side * (pipe / 2 + STYLE.label_gap + half)
    return Box(x + nx * reach, y + ny * reach, *size)


class Track:
    """An arc's drawn path, width and bounding box, for measuring distances to it."""

    def __init__(self, path: list[Point], width: float, bounds: Box) -> None:
        self.path, self.width, self.bounds = path, width, bounds

    @cached_property
    def _pieces(self) -> list[tuple[float, ...]]:
        """The midpoint, dx, dy, half width and half height of each segment of the drawn arc."""
        return [
            ((px + qx) / 2, (py + qy) / 2, qx - px, qy - py, abs(qx - px) / 2, abs(qy - py) / 2)
            for (px, py), (qx, qy) in pairwise(self.path)
        ]

    def gap(self, box: Box, most: float = math.inf) -> float:
        """Return a box's distance from the arc's outline, capped at `most`; negative on overlap."""
        x, y, across, down = box.x, box.y, box.width / 2, box.height / 2
        least = most + self.width / 2
        for a, b, dx, dy, wide, tall in self._pieces:
            right = abs(x - a) - across - wide
            if right < least and (below := abs(y - b) - down - tall) < least:
                aside = abs((x - a) * dy - (y - b) * dx) - 2 * (across * tall + down * wide)
                beyond = math.hypot(max(right, 0), max(below, 0))
                least = min(least, max(beyond, aside / (math.hypot(dx, dy) or 1)))
        return least - self.width / 2


def lead(box: Box, own: Track, others: Iterable[Track], enough: float) -> float:
    """Return how much nearer a label is to its own arc than to any other, capped at `enough`."""
    (x, y, width, height), near = box, max(0, own.gap(box))
    least = near + enough
    for other in others:
        (a, b, wide, tall), reach = other.bounds, 2 * least + other.width
        if 2 * abs(x - a) < width + wide + reach and 2 * abs(y - b) < height + tall + reach:
            least = other.gap(box, least)
    return least - near


def tie(box: Box, own: Track, others: Sequence[Track]) -> Point | None:
    """Return the point on an arc at which a line from its label should end, or None for no line.

    A label needs a line if it could be read as another arc's. The point is chosen so that the line
    is visible and does not end at a crossing.
    """
    if lead(box, own, others, 2 * STYLE.label_lead) >= STYLE.label_lead:
        return None

    def cost(point: Point) -> float:
        alone = lead(Box(*point, 0, 0), own, others, STYLE.tie_room)
        return math.dist(point, box[:2]) - 9 * alone + 999 * box.contains(point, STYLE.tie_room)

    return min((along(own.path, share)[0] for share in STYLE.tie_places), key=cost)


def beside_card(card: Box, at: tuple[float, float], size: Size) -> Box:
    """Return the box of a label above or below a vertex's card. At x = ±1 it is over a corner."""
    rise = (card.height + size[1]) / 2 + 3
    return Box(card.x + at[0] * card.width / 2, card.y + at[1] * rise, *size)


def callout(
    dot: Box, size: Size, near: list[tuple[Point, float]], frame: Box, taken: list[Box]
) -> Box:
    """Place the pop-up card of a vertex drawn as a dot, inside `frame` and clear of `taken`.

    `near` lists the points that it should not cover, each with the cost of covering it.
    """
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
    """Return the y at x of the upper edge of a tree arc's band, which is level outside its bend."""
    x0, y0, x1, y1 = bend
    t = min(1, max(0, (x - x0) / (x1 - x0)))
    return y0 + (y1 - y0) * t * t * (3 - 2 * t)
