"""Find each label a place where, at its largest, it covers no card, pipe or other label."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from solver.model.network import Point
from viz_app.drawing.geometry import Box, along, arc_path, beside_card, label_box, path_length
from viz_app.drawing.metrics import Size, label_size, pill_size
from viz_app.storyboard import Chip, Level, Route, Spot

Option = TypeVar("Option")
_Key = tuple[str | int, ...]
_Place = tuple[float, float, bool]  # a route's label_at, label_side and stacked
_CELL = 64
_APART = 14
_FURTHER = 1.55  # clears the cards, for a label that is wider than its arc is long
_COMPACT, _ADRIFT = 80, 1  # a label's width, and the price of a pixel more
_ALONG = (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8)
_ABOVE = ((0, -1), (-0.6, -1), (0.6, -1), (-1.1, -1), (1.1, -1))
_BELOW = tuple((x, 1) for x, _ in _ABOVE)
_TEXT, _TIP, _PIPE, _THIN = 10, 1.5, 1, 0.15  # what it costs to cover each, by the pixel of depth


@dataclass
class Needs:
    """Everything that a scene's labels will ever show."""

    chips: defaultdict[int, set[tuple[Chip, ...]]]
    badges: defaultdict[int, set[str]]
    tags: defaultdict[int, set[str]]
    bubbles: int  # how deep they nest
    pipes: set[int]  # arcs that are pipes while there are numbers to read


class _Room:
    """What stands where, in a grid of cells."""

    def __init__(self, frame: Box) -> None:
        self._frame = frame
        self._cells: defaultdict[tuple[int, int], dict[_Key, tuple[Box, float]]]
        self._cells = defaultdict(dict)
        self._boxes: dict[_Key, Box] = {}

    def put(self, key: _Key, box: Box, weight: float) -> None:
        self._boxes[key] = box
        for cell in self._cells_of(box):
            self._cells[cell][key] = box, weight

    def lift(self, key: _Key) -> None:
        if key in self._boxes:
            for cell in self._cells_of(self._boxes.pop(key)):
                del self._cells[cell][key]

    def cost(self, box: Box, own_arc: int | None) -> tuple[float, bool]:
        """How bad this place is, and whether text would be covered or cut off.

        A number close to another arc would be read as that arc's, so it keeps its distance.
        """
        near = {k: v for cell in self._cells_of(box) for k, v in self._cells[cell].items()}
        depths = [
            (
                box.overlap(
                    other,
                    2
                    if own_arc is None or key[:2] == ("arc", own_arc) or weight == _TEXT
                    else _APART,
                ),
                weight,
            )
            for key, (other, weight) in near.items()
        ]
        frame = self._frame
        outside = max(0, abs(box.x - frame.x) + (box.width - frame.width) / 2)
        outside += max(0, abs(box.y - frame.y) + (box.height - frame.height) / 2)
        clash = outside > 0 or any(depth > 2 and weight == _TEXT for depth, weight in depths)
        covered = sum(depth * weight for depth, weight in depths)
        return covered + _TEXT * outside + 999 * clash, clash

    @staticmethod
    def _cells_of(box: Box) -> Iterator[tuple[int, int]]:
        x, y, across, down = box.x, box.y, (box.width + _APART) / 2, (box.height + _APART) / 2
        for i in range(int((x - across) // _CELL), int((x + across) // _CELL) + 1):
            for j in range(int((y - down) // _CELL), int((y + down) // _CELL) + 1):
                yield i, j


def place_labels(
    spots: Sequence[Spot],
    routes: Sequence[Route],
    cards: Sequence[Box],
    needs: Needs,
    level: Level,
    frame: Box,
) -> tuple[list[Spot], list[Route]]:
    spots, routes = list(spots), list(routes)
    room = _Room(frame)
    for i, card in enumerate(cards):
        room.put(("card", i), card, _TEXT)
    paths = [arc_path(route, cards[route.tail], cards[route.head]) for route in routes]
    for i, path in enumerate(paths):
        count = max(1, int(path_length(path) / 10))
        width = routes[i].width * level.pipe if i in needs.pipes else 2
        weight = _PIPE if i in needs.pipes or i in needs.chips else _THIN
        for k in range(count + 1):
            point, normal = along(path, k / count)
            side = width * max(map(abs, normal))  # an upright square must shrink on a slant
            room.put(("arc", i, k), Box(*point, side, side), weight)
        room.put(("arc", i, "tip"), Box(*along(path, 1 - 0.5 / count)[0], 8, 8), _TIP)

    def settle(
        key: _Key,
        options: Iterable[tuple[Option, float]],
        box_of: Callable[[Option], Box],
        own_arc: int | None = None,
    ) -> tuple[Option, bool]:
        """Take the cheapest option, each having a price of its own. Says if it clashes."""
        room.lift(key)
        least = math.inf
        for option, price in options:
            if price < least:
                cost, clash = room.cost(box_of(option), own_arc)
                if cost + price < least:
                    least, best = cost + price, (option, clash)
        if not best[1]:
            room.put(key, box_of(best[0]), _TEXT)
        return best

    def pill(kind: str, i: int, words: set[str], places: Sequence[Point]) -> Point:
        size = max(pill_size(word, level) for word in words)
        options = ((at, 1.5 * k) for k, at in enumerate(places))
        return settle((kind, i), options, lambda at: beside_card(cards[i], at, size))[0]

    def label(i: int) -> Route:
        route, labels = routes[i], needs.chips[i]
        sizes = {}
        for stacked in (False, True) if any(len(chips) > 1 for chips in labels) else (False,):
            widths, heights = zip(*(label_size(c, level, stacked) for c in labels), strict=True)
            sizes[stacked] = max(widths), max(heights)

        def placed(place: _Place) -> Route:
            return Route(route.tail, route.head, route.width, route.shift, route.bend, *place)

        def box_of(place: _Place) -> Box:
            return label_box(paths[i], placed(place), route.width * level.pipe, sizes[place[2]])

        place, clash = settle(("label", i), _places(paths[i], sizes), box_of, i)
        return replace(placed(place), crowded=clash)

    for _ in range(2):  # the second round lets an early label make way for a late one
        for i, words in needs.badges.items():
            spots[i] = replace(spots[i], badge_at=pill("badge", i, words, _ABOVE + _BELOW))
        for i, words in needs.tags.items():
            spots[i] = replace(spots[i], tag_at=pill("tag", i, words, _BELOW + _ABOVE))
        for i in sorted(needs.chips, key=lambda i: (i not in needs.pipes, i)):
            routes[i] = label(i)
    return spots, routes


def _places(path: list[Point], sizes: dict[bool, Size]) -> Iterator[tuple[_Place, float]]:
    nx, ny = along(path, 0.5)[1]
    upper = 1 if nx - 2 * ny > 0 else -1  # above or to the right reads best
    for stacked, (width, _) in sizes.items():
        # Beside a slanting arc, a long label touches it with one corner, and seems another arc's.
        adrift = _ADRIFT * abs(nx * ny) * max(0, width - _COMPACT)
        for side in (upper, -upper, _FURTHER * upper, -_FURTHER * upper, 0):
            for at in _ALONG:
                price = 20 * abs(at - 0.5) + (side != upper) + 5 * stacked + 25 * (abs(side) > 1)
                yield (at, side, stacked), price + adrift
