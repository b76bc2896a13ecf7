"""The lattice that generated networks are drawn on. Its links never cross or pass a point."""

from dataclasses import dataclass
from math import isqrt

from solver.families.dice import Dice

WIDTH, HEIGHT = 680, 440
Ends = tuple[int, int]


@dataclass(frozen=True)
class Shape:
    """A strongly connected graph on whole numbers, whose first vertex is the root."""

    places: dict[int, tuple[int, int]]
    arcs: list[Ends]
    plane: bool = True  # if not, the places mean nothing

    @property
    def root(self) -> int:
        return next(iter(self.places))


class Lattice:
    """At least `cells` points, numbered in reading order, with one diagonal in each square."""

    def __init__(self, cells: int, dice: Dice) -> None:
        # A small network's vertices are wide cards, which want wide columns.
        self.columns = columns = isqrt(cells - 1 if cells <= 30 else 3 * cells // 2) + 1
        self.rows = -(-cells // columns)
        size = columns * self.rows
        self.straight = [(v, v + 1) for v in range(size) if (v + 1) % columns]
        self.straight += [(v, v + columns) for v in range(size - columns)]
        self.diagonal = [
            (v, v + columns + 1) if dice.roll() < 0.5 else (v + 1, v + columns)
            for v in range(size - columns)
            if (v + 1) % columns
        ]

    def __len__(self) -> int:
        return self.columns * self.rows

    def neighbours(self, links: list[Ends]) -> list[list[int]]:
        found: list[list[int]] = [[] for _ in range(len(self))]
        for v, w in links:
            found[v].append(w)
            found[w].append(v)
        return found

    def shape(self, root: int, arcs: list[Ends]) -> Shape:
        """The arcs with their ends' places: the root, then the others in reading order."""
        across, down = max(WIDTH // (self.columns - 1), 20), max(HEIGHT // (self.rows - 1), 20)
        cells = [root, *sorted({tail for tail, _ in arcs})]
        places = {v: (v % self.columns * across, v // self.columns * down) for v in cells}
        return Shape(places, arcs)


def unused(links: list[Ends], arcs: list[Ends]) -> list[Ends]:
    """The links that join two vertices of a strongly connected graph, and are not yet its arcs."""
    vertices, used = {tail for tail, _ in arcs}, set(arcs)
    return [
        (v, w)
        for v, w in links
        if v in vertices and w in vertices and (v, w) not in used and (w, v) not in used
    ]


def share(links: list[Ends], density: float) -> list[Ends]:
    """The first links, so that raising the density only ever adds some."""
    return links[: int(density * len(links) + 0.5)]


def two_way_grid(n: int, density: float, dice: Dice) -> Shape:
    """The lattice's first n points, with both arcs on each straight link and on some diagonals."""
    lattice = Lattice(n, dice)
    root = dice.below(n)
    links = [link for link in lattice.straight if link[1] < n]
    links += share(dice.shuffled([link for link in lattice.diagonal if link[1] < n]), density)
    return lattice.shape(root, [arc for v, w in links for arc in ((v, w), (w, v))])
