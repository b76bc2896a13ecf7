"""Place arc labels, badges and tags so that, even at their largest, they cover nothing else."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from operator import le

from solver.model.network import Point
from viz_app.drawing import geometry
from viz_app.drawing.geometry import Box, Track, along, label_box
from viz_app.drawing.metrics import Size, ems, label_size, pill_size
from viz_app.drawing.occupancy import PIPE, TEXT, THIN, TIP, Occupancy
from viz_app.storyboard.frames import Chip, Level, Scene, SceneEdge
from viz_app.storyboard.theme import STYLE

_Place = tuple[float, float, bool]  # the label_at, label_side and stacked of a SceneEdge
_FURTHER = 1.55  # a label_side that clears the cards, for a label longer than its arc
_COMPACT, _WIDTH_COST = 80, 1  # beside a slanting arc, each pixel of width over _COMPACT has a cost
_CLEAR_LEAD = 20  # a label should be this many pixels nearer its own arc than any other
_AMBIGUITY_COST = 3  # the cost of each pixel by which it falls short of that
_TIE_COST = 30  # the cost of a place where the painters must add a tie line or move the label
_ALONG = (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8)
_ABOVE = ((0, -1), (-0.6, -1), (0.6, -1), (-1.1, -1), (1.1, -1))
_BELOW = tuple((x, 1) for x, _ in _ABOVE)

Widths = tuple[float, ...]  # the width of each chip in a label, in ems


@dataclass(frozen=True)
class LabelSizes:
    """The largest size that each label of a scene reaches, in ems, by arc or by vertex.

    All digits have the same width, so two runs often have equal sizes and share a cached scene.
    """

    chips: tuple[tuple[int, frozenset[Widths]], ...]
    badges: tuple[tuple[int, float], ...]
    tags: tuple[tuple[int, float], ...]
    bubbles: int  # how deeply the groups' bubbles are nested
    pipes: frozenset[int]  # the arcs that are drawn as pipes while labels are showing


def maximal_labels(labels: Iterable[Sequence[Chip]]) -> frozenset[Widths]:
    """Return the label sizes, without those that fit inside another one."""
    rows = {tuple(sorted((ems(chip.words) for chip in label), reverse=True)) for label in labels}

    def fits_inside(row: Widths, other: Widths) -> bool:
        return other != row and len(other) >= len(row) and all(map(le, row, other))

    return frozenset(row for row in rows if not any(fits_inside(row, other) for other in rows))


def place_labels(scene: Scene, needs: LabelSizes) -> Scene:
    """Return the scene with a place chosen for each badge, tag and arc label."""
    nodes, edges = list(scene.nodes), list(scene.edges)
    cards, level = geometry.card_boxes(scene), scene.level
    occupied, chips, tracks = Occupancy(geometry.frame_of(scene)), dict(needs.chips), []
    for i, card in enumerate(cards):
        occupied.add(("card", i), card, TEXT)
    for i, edge in enumerate(edges):
        path = geometry.arc_path(edge, cards[edge.tail], cards[edge.head])
        count = max(1, int(geometry.path_length(path) / 10))
        width = edge.width * level.pipe if i in needs.pipes else 2
        tracks.append(Track(path, width, geometry.bounding_box(path)))
        weight = PIPE if i in needs.pipes or i in chips else THIN
        for k in range(count + 1):
            point, normal = along(path, k / count)
            side = width * max(map(abs, normal))  # an upright square must shrink on a slant
            occupied.add(("arc", i, k), Box(*point, side, side), weight)
        occupied.add(("arc", i, "tip"), Box(*along(path, 1 - 0.5 / count)[0], 8, 8), TIP)

    def place_pill(kind: str, i: int, width: float, places: Sequence[Point]) -> Point:
        occupied.discard((kind, i))
        least, size = math.inf, pill_size(width, level)
        for k, at in enumerate(places):
            if 1.5 * k < least:
                box = geometry.beside_card(cards[i], at, size)
                if (cost := 1.5 * k + occupied.cost(box, least)[0]) < least:
                    least, best = cost, (at, box)
        occupied.add((kind, i), best[1], TEXT)
        return best[0]

    order = sorted(chips, key=lambda i: (i not in needs.pipes, i))
    labels = {i: _Label(i, edges[i], tracks, chips[i], level) for i in order}
    # The second round lets an early label make way for a late one. A tag has many good places,
    # so it waits for that round.
    for tags in ((), needs.tags):
        for i, width in needs.badges:
            nodes[i] = replace(nodes[i], badge_at=place_pill("badge", i, width, _ABOVE + _BELOW))
        for i, width in tags:
            nodes[i] = replace(nodes[i], tag_at=place_pill("tag", i, width, _BELOW + _ABOVE))
        for i, label in labels.items():
            edges[i] = label.choose_place(occupied)
    return replace(scene, nodes=tuple(nodes), edges=tuple(edges))


class _Label:
    """One arc's label, with the cost of each place that it could take.

    Beside a slanting arc, a short label does not lie inside the box of a long one, so both need
    room.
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
        reach = self.sizes[False][0] + level.pipe + _CLEAR_LEAD
        self.others = [
            t for t in tracks if t is not self.own and t.bounds.overlap(self.own.bounds, reach)
        ]
        self.costs = dict(_candidates(self.own.path, self.sizes))
        self.checked: set[_Place] = set()  # the places whose cost includes _ambiguity_cost

    def choose_place(self, occupied: Occupancy) -> SceneEdge:
        """Move an arc's label to its best position. Mark the arc as crowded if that covers text."""
        keys, least = (("label", self.arc), ("short label", self.arc)), math.inf
        for key in keys:
            occupied.discard(key)
        edge, path = self.edge, self.own.path
        for place in sorted(self.costs, key=self.costs.__getitem__):
            if self.costs[place] >= least:
                break
            placed = SceneEdge(edge.tail, edge.head, edge.width, edge.shift, edge.bend, *place)
            long = label_box(path, placed, self.pipe, self.sizes[placed.stacked])
            cost, clash = occupied.cost(long, least - self.costs[place])
            if cost + self.costs[place] >= least:
                continue
            short = label_box(path, placed, self.pipe, self.shortest)
            if place not in self.checked:
                self.checked.add(place)
                self.costs[place] += self._ambiguity_cost(long, short, placed.label_side == 0)
            cost += self.costs[place]
            if cost < least and (cost := cost + _TIE_COST * occupied.covers_text(short)) < least:
                least, best = cost, (placed, long, short, clash)
        placed, long, short, clash = best
        if clash:
            return replace(placed, crowded=True)
        occupied.add(keys[0], long, TEXT)
        occupied.add(keys[1], short, TEXT / 2)
        return placed

    def _ambiguity_cost(self, long: Box, short: Box, on_arc: bool) -> float:
        """Return the penalty for putting an arc's label where it could be read as another arc's.

        It is higher on the arc itself, where the label may hide the line that ties it to the arc.
        """
        ahead = min(geometry.lead(box, self.own, self.others, _CLEAR_LEAD) for box in (long, short))
        tied = _TIE_COST * (4 if on_arc else 1) if ahead < STYLE.label_lead else 0
        return _AMBIGUITY_COST * (_CLEAR_LEAD - ahead) + tied


def _candidates(path: list[Point], sizes: dict[bool, Size]) -> Iterator[tuple[_Place, float]]:
    """Yield each candidate position for an arc's label, with a cost that ignores overlaps."""
    nx, ny = along(path, 0.5)[1]
    upper = 1 if nx - 2 * ny > 0 else -1  # above or to the right reads best
    for stacked, (width, _) in sizes.items():
        # A long label touches a slanting arc only at a corner, so it can seem to be another arc's.
        width_cost = _WIDTH_COST * abs(nx * ny) * max(0, width - _COMPACT)
        for side in (upper, -upper, _FURTHER * upper, -_FURTHER * upper, 0):
            for at in _ALONG:
                cost = 20 * abs(at - 0.5) + (side != upper) + 5 * stacked + 25 * (abs(side) > 1)
                yield (at, side, stacked), cost + width_cost
