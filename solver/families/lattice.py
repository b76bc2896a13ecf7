"""The lattice that generated networks are drawn on. Its links never cross or pass a point."""

from dataclasses import dataclass
from math import isqrt

from solver.families.seeded_random import SeededRandom

WIDTH, HEIGHT = 680, 440
Ends = tuple[int, int]


@dataclass(frozen=True)
class Shape:
    """A strongly connected graph with integer vertices and no imports. The first is the root."""

    positions: dict[int, tuple[int, int]]
    arcs: list[Ends]
    planar: bool = True  # whether `positions` is a drawing with no crossings, or meaningless

    @property
    def root(self) -> int:
        return next(iter(self.positions))


class Lattice:
    """A grid of at least `cells` points, numbered by rows, with one diagonal in each square."""

    def __init__(self, cells: int, rng: SeededRandom) -> None:
        # A small network's vertices are drawn as wide cards, so it gets fewer columns.
        self.columns = columns = isqrt(cells - 1 if cells <= 30 else 3 * cells // 2) + 1
        self.rows = -(-cells // columns)
        self.size = size = columns * self.rows
        self.straight = [(v, v + 1) for v in range(size) if (v + 1) % columns]
        self.straight += [(v, v + columns) for v in range(size - columns)]
        self.diagonal = [
            (v, v + columns + 1) if rng.random() < 0.5 else (v + 1, v + columns)
            for v in range(size - columns)
            if (v + 1) % columns
        ]

    def neighbours(self, links: list[Ends]) -> list[list[int]]:
        found: list[list[int]] = [[] for _ in range(self.size)]
        for v, w in links:
            found[v].append(w)
            found[w].append(v)
        return found

    def shape(self, root: int, arcs: list[Ends]) -> Shape:
        """Lay out a graph on the lattice, with its root first and its other vertices by rows."""
        across, down = max(WIDTH // (self.columns - 1), 20), max(HEIGHT // (self.rows - 1), 20)
        cells = [root, *sorted({tail for tail, _ in arcs})]
        positions = {v: (v % self.columns * across, v // self.columns * down) for v in cells}
        return Shape(positions, arcs)


def unused_links(links: list[Ends], arcs: list[Ends]) -> list[Ends]:
    """Return the lattice edges that join two of the graph's vertices but have no arc yet."""
    vertices, used = {tail for tail, _ in arcs}, set(arcs)
    return [
        (v, w)
        for v, w in links
        if v in vertices and w in vertices and (v, w) not in used and (w, v) not in used
    ]


def prefix(links: list[Ends], density: float) -> list[Ends]:
    """Return the first `density` fraction of a list of edges, so a denser graph only adds arcs."""
    return links[: int(density * len(links) + 0.5)]


def two_way_grid(n: int, density: float, rng: SeededRandom) -> Shape:
    """Return a grid graph of n vertices, with two-way arcs on all sides and on some diagonals."""
    lattice = Lattice(n, rng)
    root = rng.below(n)
    links = [link for link in lattice.straight if link[1] < n]
    links += prefix(rng.shuffled([link for link in lattice.diagonal if link[1] < n]), density)
    return lattice.shape(root, [arc for v, w in links for arc in ((v, w), (w, v))])
