"""Draw a network as a small SVG picture, with its vertices on a ring."""

import html
import math

from solver import Network
from viz_app.storyboard.theme import FONT, LIGHT

MAX_VERTICES, MAX_ARCS = 12, 30
WIDTH, HEIGHT, RADIUS = 260, 150, 11
_LANE = 3.5  # each arc is shifted this far to its right, clear of the opposite arc


def thumbnail(network: Network) -> str | None:
    """Return the network as an SVG image, or None if it is too large to read at this size."""
    if len(network.imports) > MAX_VERTICES or len(network.arcs) > MAX_ARCS:
        return None
    places = {}
    rx, ry = (size / 2 - RADIUS - 6 for size in (WIDTH, HEIGHT))
    for i, v in enumerate(network.vertices):
        angle = math.tau * i / len(network.imports)
        places[v] = complex(WIDTH / 2 - rx * math.cos(angle), HEIGHT / 2 - ry * math.sin(angle))
    arcs = [(places[a.tail], places[a.head], network.spell(a.capacity)) for a in network.arcs]
    shapes = [_arrow(start, end) for start, end, _ in arcs]
    shapes += (_capacity(*arc) for arc in arcs)
    for v, place in places.items():
        b = network.imports[v] or (v == network.source) - (v == network.sink)
        fill = LIGHT["in-fill" if b > 0 else "out-fill" if b < 0 else "card"]
        shapes.append(_circle(place, RADIUS, fill))
        shapes.append(_text(place, str(v)[:3]))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" '
        f'font-family="{html.escape(FONT)}" font-size="11" text-anchor="middle">'
        f'<rect width="100%" height="100%" rx="6" fill="{LIGHT["page"]}"/>{"".join(shapes)}</svg>'
    )


def _arrow(start: complex, end: complex) -> str:
    if start == end:
        return _circle(start + RADIUS, 6, "none")
    ahead = (end - start) / abs(end - start)
    tail, tip = start + ahead * _LANE * 1j, end + ahead * (_LANE * 1j - RADIUS)
    path = (tail, tip, tip - ahead * (7 + 3j), tip - ahead * (7 - 3j), tip)
    points = " ".join(f"{p.real:.1f},{p.imag:.1f}" for p in path)
    return f'<polyline stroke="{LIGHT["edge"]}" points="{points}" fill="{LIGHT["edge"]}"/>'


def _capacity(start: complex, end: complex, capacity: str) -> str:
    place = start + (end - start) * 0.42 if start != end else start + 2 * RADIUS
    return _circle(place, 7, LIGHT["page"], stroke="none") + _text(place, capacity[:6])


def _circle(centre: complex, radius: int, fill: str, stroke: str = LIGHT["edge"]) -> str:
    x, y = centre.real, centre.imag
    return f'<circle stroke="{stroke}" cx="{x:.1f}" cy="{y:.1f}" r="{radius}" fill="{fill}"/>'


def _text(place: complex, words: str) -> str:
    x, y = place.real, place.imag + 4
    return f'<text x="{x:.1f}" y="{y:.1f}" fill="{LIGHT["ink"]}">{html.escape(words)}</text>'
