"""Where to draw an added source and sink, with every other vertex where it was."""

from collections.abc import Sequence
from dataclasses import replace

from solver import Network
from solver.model.network import Point
from viz_app.drawing.arrange import positions_of
from viz_app.drawing.spacing import BOX, length, stretched

_AWAY = 0.27  # of the drawing's width or height
_ACROSS = (0.5, 0.25, 0.75, 0, 1)
_PLACES = [
    *((x * BOX[0], y * BOX[1]) for x in (-_AWAY, 1 + _AWAY) for y in _ACROSS),
    *((x * BOX[0], y * BOX[1]) for y in (-_AWAY, 1 + _AWAY) for x in _ACROSS),
]
_CLEAR = 55  # between an arc and a card's centre
_MAX_JUDGED = 30  # vertices; among dots, nothing is struck


def placed(extended: Network, network: Network) -> Network:
    """Each goes to the place round the edge whose arcs pass the fewest cards, and are shortest."""
    places = dict(zip(network.vertices, stretched(positions_of(network)), strict=True))
    cards = list(places.values()) if len(places) <= _MAX_JUDGED else []
    for end, sign in ((extended.source, 1), (extended.sink, -1)):
        others = [places[v] for v, b in network.imports.items() if sign * b > 0]
        free = [
            p for p in _PLACES if all(length(p[0] - x, p[1] - y) > 110 for x, y in places.values())
        ]
        costs = [sum(_cost(place, other, cards) for other in others) for place in free]
        places[end] = free[costs.index(min(costs))]
    return replace(extended, positions=places)


def _cost(a: Point, b: Point, cards: Sequence[Point]) -> int:
    dx, dy = b[0] - a[0], b[1] - a[1]
    far = length(dx, dy)
    struck = sum(
        0 < (x - a[0]) * dx + (y - a[1]) * dy < far * (far - 1)
        and abs((x - a[0]) * dy - (y - a[1]) * dx) < _CLEAR * far
        for x, y in cards
    )
    return 400 * struck + round(far)
