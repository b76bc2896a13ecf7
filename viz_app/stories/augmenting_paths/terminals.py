"""Choose where to draw an added source and sink, without moving any other vertex."""

from collections.abc import Sequence
from dataclasses import replace

from solver import Network
from solver.model.network import Point
from viz_app.drawing.arrange import positions_of
from viz_app.drawing.spacing import BOX, length, scale_to_box

_MARGIN = 0.27  # the terminals' distance from the drawing, as a fraction of its size
_ACROSS = (0.5, 0.25, 0.75, 0, 1)
_PLACES = [
    *((x * BOX[0], y * BOX[1]) for x in (-_MARGIN, 1 + _MARGIN) for y in _ACROSS),
    *((x * BOX[0], y * BOX[1]) for y in (-_MARGIN, 1 + _MARGIN) for x in _ACROSS),
]
_CLEARANCE = 55  # an arc that comes closer to a card's centre crosses the card
_MAX_CARDS = 30  # with more vertices, they are drawn as dots and crossings are ignored


def place_terminals(extended: Network, network: Network) -> Network:
    """Place the added source and sink on the border, for short arcs that cross few vertices."""
    places = dict(zip(network.vertices, scale_to_box(positions_of(network)), strict=True))
    cards = list(places.values()) if len(places) <= _MAX_CARDS else []
    for end, sign in ((extended.source, 1), (extended.sink, -1)):
        others = [places[v] for v, b in network.imports.items() if sign * b > 0]
        free = [
            p for p in _PLACES if all(length(p[0] - x, p[1] - y) > 110 for x, y in places.values())
        ]
        places[end] = min(free, key=lambda place: sum(_cost(place, to, cards) for to in others))
    return replace(extended, positions=places)


def _cost(a: Point, b: Point, cards: Sequence[Point]) -> int:
    dx, dy = b[0] - a[0], b[1] - a[1]
    far = length(dx, dy)
    crossed = sum(
        0 < (x - a[0]) * dx + (y - a[1]) * dy < far * (far - 1)
        and abs((x - a[0]) * dy - (y - a[1]) * dx) < _CLEARANCE * far
        for x, y in cards
    )
    return 400 * crossed + round(far)
