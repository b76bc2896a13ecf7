"""Shapes built on one cycle through every vertex, with random arcs or chords that do not cross."""

from collections.abc import Iterator
from functools import cache
from itertools import combinations, pairwise

from solver.families.lattice import HEIGHT, WIDTH, Ends, Lattice, Shape, prefix, unused_links
from solver.families.seeded_random import SeededRandom

MAX_ON_BORDER = 16  # More vertices than this leave no room for arcs round the drawing's edge.


def digraph(n: int, density: float, rng: SeededRandom) -> Shape:
    """Return a random directed cycle of n vertices, with up to 2n more arcs between any pairs."""
    cycle = rng.shuffled(range(n))
    arcs = dict.fromkeys(zip(cycle, [*cycle[1:], cycle[0]], strict=True))
    while len(arcs) < n + int(2 * n * density + 0.5):
        if (v := rng.below(n)) != (w := rng.below(n)):
            arcs[v, w] = None
    return Shape(dict.fromkeys(range(n), (0, 0)), list(arcs), planar=False)


def ring(n: int, density: float, rng: SeededRandom) -> Shape:
    shape, chords = _border_ring(n, rng) if n <= MAX_ON_BORDER else _comb_ring(n, rng)
    arcs = shape.arcs if rng.random() < 0.5 else [(w, v) for v, w in shape.arcs]
    arcs += [(v, w) if rng.random() < 0.5 else (w, v) for v, w in prefix(chords, density)]
    return Shape(shape.positions, arcs)


def _border_ring(n: int, rng: SeededRandom) -> tuple[Shape, list[Ends]]:
    points, root = _border(n), rng.below(n)
    chords: list[Ends] = []
    for v, w in rng.shuffled(_clear_chords(n)):
        # Chords that share an end meet at too sharp an angle for their labels.
        if not any(v <= a <= w <= b or a <= v <= b <= w or v == a or w == b for a, b in chords):
            chords.append((v, w))
    cycle = [(root + i) % n for i in range(n + 1)]
    return Shape({v: points[v] for v in cycle}, list(pairwise(cycle))), chords


def _border(n: int) -> list[tuple[int, int]]:
    """Return n points clockwise round the drawing's edge, including one at each corner."""
    across = (n + 3) // 4
    left = (n - 2 * across) // 2
    right = n - 2 * across - left
    return [
        *((WIDTH * i // across, 0) for i in range(across)),
        *((WIDTH, HEIGHT * i // right) for i in range(right)),
        *((WIDTH * i // across, HEIGHT) for i in range(across, 0, -1)),
        *((0, HEIGHT * i // left) for i in range(left, 0, -1)),
    ]


@cache
def _clear_chords(n: int) -> tuple[Ends, ...]:
    """Return the chords of an n-vertex ring that can be drawn clear of other vertices' labels."""
    points = _border(n)
    wide, tall = (100, 65) if n <= 12 else (75, 50)

    def is_clear(v: int, w: int) -> bool:
        (x, y), dx, dy = points[v], points[w][0] - points[v][0], points[w][1] - points[v][1]
        return all(
            abs(dx * (b - y) - dy * (a - x)) >= wide * abs(dy) + tall * abs(dx)
            for u, (a, b) in enumerate(points)
            if u not in (v, w)
        )

    least = 2 if n <= 10 else 3  # A chord can cut a corner only if the sides are long.
    pairs = combinations(range(n), 2)
    return tuple((v, w) for v, w in pairs if least <= w - v <= n - least and is_clear(v, w))


def _comb_ring(n: int, rng: SeededRandom) -> tuple[Shape, list[Ends]]:
    """Return a cycle of n vertices drawn as a comb on the lattice, and its possible chords."""
    lattice = Lattice(n, rng)
    below = lattice.columns
    after = {0: 1, 1: below + 1, below + 1: below, below: 0}
    for v, w, step in _extensions(lattice.columns, lattice.rows):
        path = [v, *[v + step, w + step][: n - len(after)], w]
        after.update(pairwise(path if after[v] == w else path[::-1]))
        if len(after) == n:
            break
    arcs = list(after.items())
    shape = lattice.shape(rng.pick(arcs)[0], arcs)
    return shape, rng.shuffled(unused_links(lattice.straight, arcs))


def _extensions(columns: int, rows: int) -> Iterator[tuple[int, int, int]]:
    """Yield the steps that grow a comb-shaped cycle: an edge, and the offset to two new points."""
    for v in range(1, columns - 1):  # the back of the comb
        yield v, v + columns, 1
    for row in range(1, rows - 1):  # its teeth
        for v in range(row * columns, (row + 1) * columns - 1, 2):
            yield v, v + 1, columns
        # An odd column joins the last tooth two points at a time; the corner may be left alone.
        if columns % 2 and (row % 2 == 0 or row == rows - 2):
            v = (row + 1) * columns - 2
            yield v + columns, v, 1
