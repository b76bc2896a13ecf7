"""Find each label a place by its own arc where, at its largest, it covers nothing else."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from operator import le

from solver.model.network import Point
from viz_app.drawing.geometry import (
    Box,
    Track,
    along,
    arc_path,
    beside_card,
    box_round,
    label_box,
    lead,
    path_length,
)
from viz_app.drawing.metrics import Size, label_size, pill_size
from viz_app.drawing.occupancy import PIPE, TEXT, THIN, TIP, Room
from viz_app.storyboard.frames import Level, SceneEdge, SceneNode
from viz_app.storyboard.theme import STYLE

_Place = tuple[float, float, bool]  # a route's label_at, label_side and stacked
_FURTHER = 1.55  # clears the cards, for a label that is wider than its arc is long
_COMPACT, _ADRIFT = 80, 1  # a label's width, and the price of a pixel more
_CLEAR, _DOUBT = 20, 3  # the lead over other arcs that a label wants, and the price of a pixel less
_TIED = 30  # the price of a place that the painters must tie to its arc, or give up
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
    bubbles: int  # how deep they nested_bars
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
    nodes: Sequence[SceneNode],
    edges: Sequence[SceneEdge],
    cards: Sequence[Box],
    needs: Needs,
    level: Level,
    frame: Box,
) -> tuple[list[SceneNode], list[SceneEdge]]:
    nodes, edges = list(nodes), list(edges)
    room, chips, tracks = Room(frame), dict(needs.chips), []
    for i, card in enumerate(cards):
        room.put(("card", i), card, TEXT)
    for i, edge in enumerate(edges):
        path = arc_path(edge, cards[edge.tail], cards[edge.head])
        count = max(1, int(path_length(path) / 10))
        width = edge.width * level.pipe if i in needs.pipes else 2
        tracks.append(Track(path, width, box_round(path)))
        weight = PIPE if i in needs.pipes or i in chips else THIN
        for k in range(count + 1):
            point, normal = along(path, k / count)
            side = width * max(map(abs, normal))  # an upright square must shrink on a slant
            room.put(("arc", i, k), Box(*point, side, side), weight)
        room.put(("arc", i, "tip"), Box(*along(path, 1 - 0.5 / count)[0], 8, 8), TIP)

    def pill(kind: str, i: int, width: float, places: Sequence[Point]) -> Point:
        room.lift((kind, i))
        least, size = math.inf, pill_size(width, level)
        for k, at in enumerate(places):
            if 1.5 * k < least:
                box = beside_card(cards[i], at, size)
                if (cost := 1.5 * k + room.cost(box, least)[0]) < least:
                    least, best = cost, (at, box)
        room.put((kind, i), best[1], TEXT)
        return best[0]

    order = sorted(chips, key=lambda i: (i not in needs.pipes, i))
    labels = {i: _Label(i, edges[i], tracks, chips[i], level) for i in order}
    # The second round lets an early label make way for a late one. A tag has many good places,
    # so it waits for that round.
    for tags in ((), needs.tags):
        for i, width in needs.badges:
            nodes[i] = replace(nodes[i], badge_at=pill("badge", i, width, _ABOVE + _BELOW))
        for i, width in tags:
            nodes[i] = replace(nodes[i], tag_at=pill("tag", i, width, _BELOW + _ABOVE))
        for i, label in labels.items():
            edges[i] = label.settle(room)
    return nodes, edges


class _Label:
    """One arc's label, with the price of each place that it could have.

    Beside a slanting arc, a short label does not lie inside a long one, so both need room.
    """

    def __init__(
        self, arc: int, edge: SceneEdge, tracks: list[Track], rows: frozenset[Widths], level: Level
    ) -> None:
        self.arc, self.edge, self.pipe = arc, edge, edge.width * level.pipe
        self.own, self.shortest = tracks[arc], pill_size(0, level)
        self.sizes: dict[bool, Size] = {}
        for stacked in (False, True) if any(len(row) > 1 for row in rows) else (False,):
            widths, heights = zip(*(label_size(row, level, stacked) for row in rows), strict=True)
            self.sizes[stacked] = max(widths), max(heights)
        reach = self.sizes[False][0] + level.pipe + _CLEAR
        self.others = [
            t for t in tracks if t is not self.own and t.bounds.overlap(self.own.bounds, reach)
        ]
        self.prices = dict(_places(self.own.path, self.sizes))
        self.judged: set[_Place] = set()  # the places whose prices include the doubt

    def settle(self, room: Room) -> SceneEdge:
        """Take the cheapest place. The label is crowded if even that one covers text."""
        keys, least = (("label", self.arc), ("short label", self.arc)), math.inf
        for key in keys:
            room.lift(key)
        edge, path = self.edge, self.own.path
        for place in sorted(self.prices, key=self.prices.__getitem__):
            if self.prices[place] >= least:
                break
            placed = SceneEdge(edge.tail, edge.head, edge.width, edge.shift, edge.bend, *place)
            long = label_box(path, placed, self.pipe, self.sizes[placed.stacked])
            cost, clash = room.cost(long, least - self.prices[place])
            if cost + self.prices[place] >= least:
                continue
            short = label_box(path, placed, self.pipe, self.shortest)
            if place not in self.judged:
                self.judged.add(place)
                self.prices[place] += self._doubt(long, short, placed.label_side == 0)
            cost += self.prices[place]
            if cost < least and (cost := cost + _TIED * room.covers_text(short)) < least:
                least, best = cost, (placed, long, short, clash)
        placed, long, short, clash = best
        if clash:
            return replace(placed, crowded=True)
        room.put(keys[0], long, TEXT)
        room.put(keys[1], short, TEXT / 2)
        return placed

    def _doubt(self, long: Box, short: Box, on_arc: bool) -> float:
        """The price of standing near another arc. A label on its own arc may hide its tie."""
        ahead = min(lead(box, self.own, self.others, _CLEAR) for box in (long, short))
        tied = _TIED * (4 if on_arc else 1) if ahead < STYLE.label_lead else 0
        return _DOUBT * (_CLEAR - ahead) + tied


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
