"""Find each label a place where, at its largest, it covers no card, pipe or other label."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from operator import le
from typing import TypeVar

from solver.model.network import Point
from viz_app.drawing.geometry import Box, along, arc_path, beside_card, label_box, path_length
from viz_app.drawing.metrics import Size, label_size, pill_size
from viz_app.drawing.room import PIPE, TEXT, THIN, TIP, Name, Room
from viz_app.storyboard import Level, Route, Spot

Option = TypeVar("Option")
_Place = tuple[float, float, bool]  # a route's label_at, label_side and stacked
_FURTHER = 1.55  # clears the cards, for a label that is wider than its arc is long
_COMPACT, _ADRIFT = 80, 1  # a label's width, and the price of a pixel more
_ALONG = (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8)
_ABOVE = ((0, -1), (-0.6, -1), (0.6, -1), (-1.1, -1), (1.1, -1))
_BELOW = tuple((x, 1) for x, _ in _ABOVE)


Widths = tuple[float, ...]  # of a label's chips, in ems


@dataclass(frozen=True)
class Needs:
    """The room for all that a scene's labels will ever show, by arc or by vertex.

    Digits are all as wide, so two runs often need the same, and are then placed once.
    """

    chips: tuple[tuple[int, frozenset[Widths]], ...]
    badges: tuple[tuple[int, float], ...]
    tags: tuple[tuple[int, float], ...]
    bubbles: int  # how deep they nest
    pipes: frozenset[int]  # arcs that are pipes while there are numbers to read


def largest(labels: set[Widths]) -> frozenset[Widths]:
    """Less each label that fits inside another."""
    rows = {tuple(sorted(widths, reverse=True)) for widths in labels}
    return frozenset(
        row
        for row in rows
        if not any(
            other != row and len(other) >= len(row) and all(map(le, row, other)) for other in rows
        )
    )


def place_labels(
    spots: Sequence[Spot],
    routes: Sequence[Route],
    cards: Sequence[Box],
    needs: Needs,
    level: Level,
    frame: Box,
) -> tuple[list[Spot], list[Route]]:
    spots, routes = list(spots), list(routes)
    room, chips = Room(frame), dict(needs.chips)
    for i, card in enumerate(cards):
        room.put(("card", i), card, TEXT)
    paths = [arc_path(route, cards[route.tail], cards[route.head]) for route in routes]
    for i, path in enumerate(paths):
        count = max(1, int(path_length(path) / 10))
        width = routes[i].width * level.pipe if i in needs.pipes else 2
        weight = PIPE if i in needs.pipes or i in chips else THIN
        for k in range(count + 1):
            point, normal = along(path, k / count)
            side = width * max(map(abs, normal))  # an upright square must shrink on a slant
            room.put(("arc", i, k), Box(*point, side, side), weight)
        room.put(("arc", i, "tip"), Box(*along(path, 1 - 0.5 / count)[0], 8, 8), TIP)

    def settle(
        key: Name,
        options: Iterable[tuple[Option, float]],
        box_of: Callable[[Option], Box],
        own_arc: int | None = None,
    ) -> tuple[Option, bool]:
        """Take the cheapest option, each having a price of its own. Says if it clashes."""
        room.lift(key)
        least = math.inf
        for option, price in options:
            if price < least:
                cost, clash = room.cost(box_of(option), own_arc, least - price)
                if cost + price < least:
                    least, best = cost + price, (option, clash)
        if not best[1]:
            room.put(key, box_of(best[0]), TEXT)
        return best

    def pill(kind: str, i: int, width: float, places: Sequence[Point]) -> Point:
        size = pill_size(width, level)
        options = ((at, 1.5 * k) for k, at in enumerate(places))
        return settle((kind, i), options, lambda at: beside_card(cards[i], at, size))[0]

    def label(i: int) -> Route:
        route, labels = routes[i], chips[i]
        sizes = {}
        for stacked in (False, True) if any(len(row) > 1 for row in labels) else (False,):
            widths, heights = zip(*(label_size(c, level, stacked) for c in labels), strict=True)
            sizes[stacked] = max(widths), max(heights)

        def placed(place: _Place) -> Route:
            return Route(route.tail, route.head, route.width, route.shift, route.bend, *place)

        def box_of(place: _Place) -> Box:
            return label_box(paths[i], placed(place), route.width * level.pipe, sizes[place[2]])

        place, clash = settle(("label", i), _places(paths[i], sizes), box_of, i)
        return replace(placed(place), crowded=clash)

    for _ in range(2):  # the second round lets an early label make way for a late one
        for i, width in needs.badges:
            spots[i] = replace(spots[i], badge_at=pill("badge", i, width, _ABOVE + _BELOW))
        for i, width in needs.tags:
            spots[i] = replace(spots[i], tag_at=pill("tag", i, width, _BELOW + _ABOVE))
        for i in sorted(chips, key=lambda i: (i not in needs.pipes, i)):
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
