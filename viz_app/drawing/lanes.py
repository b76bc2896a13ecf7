"""Offset and bend arcs, so that parallel and opposite arcs stay apart and none crosses a card."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from solver import Network
from solver.model.network import columns
from viz_app.drawing import geometry
from viz_app.drawing.geometry import Box, along, arc_path, bounding_box, path_length
from viz_app.storyboard.frames import Scene, SceneEdge

NARROWEST = 0.45  # the minimum width of a pipe, as a fraction of the widest
BENDS = (0, 30, -30, 48, -48, 66, -66, 90, -90)


def straight_edges(network: Network) -> tuple[SceneEdge, ...]:
    """Return a straight line to draw for each arc, with a width proportional to its capacity."""
    finite = [arc.capacity for arc in network.arcs if arc.capacity is not None]
    widest = max(finite, default=0) or 1
    top = 1 if len(finite) == len(network.arcs) else 0.85  # unlimited arcs must look the widest
    widths = [
        1 if arc.capacity is None else round(max(NARROWEST, top * float(arc.capacity / widest)), 2)
        for arc in network.arcs
    ]
    table = columns(network)
    return tuple(map(SceneEdge, table.tails, table.heads, widths))


def assign_lanes(scene: Scene) -> Scene:
    """Shift, bend and narrow the drawn arcs to keep them clear of each other and of vertices."""
    edges, level = list(scene.edges), scene.level
    cards, frame = geometry.card_boxes(scene), geometry.frame_of(scene)
    bundles: defaultdict[tuple[int, int], list[int]] = defaultdict(list)
    for index, edge in enumerate(edges):
        bundles[min(edge.tail, edge.head), max(edge.tail, edge.head)].append(index)
    # Two pipes must fit side by side on a card. All pipes shrink, so that widths stay comparable.
    scale = 0.7 if any(len(b) > 1 and v != w for (v, w), b in bundles.items()) else 1
    spacing = scale * level.pipe * 1.5 + 2
    for (v, w), bundle in bundles.items():
        half = (len(bundle) - 1) / 2
        detour = 0.0
        if v != w and level.name != "dots":
            detour = _choose_bend(SceneEdge(v, w), cards, half * spacing + level.pipe / 2, frame)
        end_spacing = min(spacing, 0.32 * level.card_height / half) if half else 0
        for place, index in enumerate(sorted(bundle, key=lambda i: edges[i].tail == v)):
            way = 1 if edges[index].tail == v else -1
            shift = way * (place - half) * end_spacing
            bend = way * ((place - half) * (spacing - end_spacing) + detour)
            arc, lane = edges[index], (place, 0) if v == w else (round(shift, 1), round(bend, 1))
            edges[index] = SceneEdge(arc.tail, arc.head, round(arc.width * scale, 2), *lane)
    return replace(scene, edges=tuple(edges))


def _choose_bend(edge: SceneEdge, cards: Sequence[Box], clearance: float, frame: Box) -> float:
    """Return the smallest bend that keeps an arc off other vertices, or else hits them least."""
    tail, head = cards[edge.tail], cards[edge.head]
    span = bounding_box([tail[:2], head[:2]])
    near = [
        card
        for i, card in enumerate(cards)
        if i not in (edge.tail, edge.head) and card.overlap(span, max(BENDS) + clearance)
    ]
    costs = []
    for bend in BENDS:
        path = arc_path(replace(edge, bend=bend), tail, head)
        count = max(2, int(path_length(path) / 14))
        points = [along(path, i / count)[0] for i in range(count + 1)]
        around = bounding_box(points)
        passed = [card for card in near if card.overlap(around, clearance + 3)]
        cost = sum(card.contains(point, clearance + 2) for card in passed for point in points)
        cost += sum(not frame.contains(point, -clearance) for point in points)
        if not cost:
            return bend
        costs.append(cost)
    return BENDS[costs.index(min(costs))]
