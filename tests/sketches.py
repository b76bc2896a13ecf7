"""Find overlaps and crossings in a layout, independently of the code that made it."""

from itertools import combinations


def card_size(network):
    """Return a card's width and height, and a pipe's width."""
    return (124, 58, 28) if len(network.vertices) <= 12 else (88, 46, 14)


def links(network):
    return {frozenset((arc.tail, arc.head)) for arc in network.arcs if arc.tail != arc.head}


def overlapping_cards(network, places):
    width, height, _ = card_size(network)
    return [
        (v, w)
        for (v, (x, y)), (w, (a, b)) in combinations(places.items(), 2)
        if abs(x - a) < width and abs(y - b) < height
    ]


def struck_cards(network, places, margin=0):
    """Return the vertices whose cards some other vertices' arc passes through."""
    width, height, pipe = card_size(network)
    wide, tall = (width + pipe) / 2 + margin, (height + pipe) / 2 + margin
    struck = set()
    for v, w in links(network):
        (x, y), (a, b) = places[v], places[w]
        path = [(x + (a - x) * i / 30, y + (b - y) * i / 30) for i in range(31)]
        for u, (p, q) in places.items():
            if u not in (v, w) and any(abs(s - p) < wide and abs(t - q) < tall for s, t in path):
                struck.add(u)
    return struck


def crossings(network, places):
    def turn(p, q, r):
        return (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])

    lines = [[places[v] for v in link] for link in links(network)]
    return sum(
        turn(a, b, c) * turn(a, b, d) < 0 and turn(c, d, a) * turn(c, d, b) < 0
        for (a, b), (c, d) in combinations(lines, 2)
    )
