"""Grow a strongly connected graph on the lattice, by adding paths (ears) to a cycle."""

from itertools import pairwise
from typing import Literal

from solver.families.lattice import Ends, Lattice, Shape, prefix, unused_links
from solver.families.seeded_random import SeededRandom

# "arc": some arc is its tail's only exit and its head's only entry, so it is in every T and U.
# "root": the root has one entry, so all of T hangs from one vertex.
Bottleneck = Literal["arc", "root"] | None


def ears(n: int, density: float, rng: SeededRandom, bottleneck: Bottleneck = None) -> Shape:
    """Grow a random strongly connected planar graph of n vertices on a lattice, in linear time.

    It grows by ears: paths that leave the graph and return. One always exists, because the lattice
    is made of triangles, so some unused point has two neighbours in the graph.
    """
    # A lattice that n points would fill allows few outlines, so small ones may get a larger one.
    lattice = Lattice(n + (n in (6, 9, 16) and rng.random() < 0.5), rng)
    root = rng.below(lattice.size)
    growth = _Growth(lattice, root, rng, slant=0.3 if n <= 12 else 0.06)
    cycle = growth.find_ear(n - 1)
    if bottleneck == "arc":
        growth.no_exit, growth.no_entry = rng.pick(list(pairwise(cycle[1:-1])))
    elif bottleneck == "root":
        growth.no_entry = root
    growth.add(cycle)
    while len(growth.vertices) < n:
        growth.add(growth.orient(growth.find_ear(n - len(growth.vertices))))

    arcs = growth.arcs
    spare = rng.shuffled(unused_links(lattice.straight, arcs))
    spare += rng.shuffled(unused_links(lattice.diagonal, arcs))
    arcs += [arc for link in prefix(spare, density) for arc in pairwise(growth.orient([*link]))]
    return lattice.shape(root, arcs)


class _Growth:
    """A graph being grown. Diagonals crowd the labels, so they have only the chance `slant`."""

    def __init__(self, lattice: Lattice, root: int, rng: SeededRandom, slant: float) -> None:
        self.rng, self.slant = rng, slant
        self.straight = lattice.neighbours(lattice.straight)
        self.diagonal = lattice.neighbours(lattice.diagonal)
        self.vertices: set[int] = set()
        self.arcs: list[Ends] = []
        self.no_exit = self.no_entry = -1  # the vertices that may gain no exit, or no entry
        self.starts: list[Ends] = []  # straight links from a vertex to a point that was free
        self.fallbacks: list[Ends] = []  # links to try, with diagonals, if `starts` runs out
        self._add_vertex(root)

    def find_ear(self, most: int) -> list[int]:
        """Return a path that leaves the graph and rejoins it, via at most `most` new vertices."""
        while True:
            is_fallback = not self.starts
            start = self.rng.take(self.fallbacks if is_fallback else self.starts)
            if start[1] not in self.vertices:
                length = min(most, self.rng.between(2, 4))
                if ear := self._complete_ear([*start], length, 1 if is_fallback else self.slant):
                    return ear
                if not is_fallback:
                    self.fallbacks.append(start)

    def orient(self, path: list[int]) -> list[int]:
        """Direct a new path at random, but never so that it bypasses the graph's bottleneck."""
        ways = (path, path[::-1])
        return self.rng.pick([p for p in ways if p[0] != self.no_exit and p[-1] != self.no_entry])

    def add(self, ear: list[int]) -> None:
        self.arcs += pairwise(ear)
        for v in ear[1:-1]:
            self._add_vertex(v)

    def _add_vertex(self, v: int) -> None:
        self.vertices.add(v)
        self.starts += [(v, w) for w in self.straight[v] if w not in self.vertices]
        self.fallbacks += [(v, w) for w in self.diagonal[v] if w not in self.vertices]

    def _complete_ear(self, path: list[int], length: int, slant: float) -> list[int] | None:
        """Extend a path until it rejoins the graph, within `length` new vertices, or give None."""
        options = self.straight[path[-1]]
        if self.rng.random() < slant:
            options = options + self.diagonal[path[-1]]
        if len(path) <= length:
            free = [w for w in options if w not in self.vertices and w not in path]
            while free:
                if ear := self._complete_ear([*path, self.rng.take(free)], length, slant):
                    return ear
        may_return = len(path) > 2 and path[0] not in (self.no_exit, self.no_entry)
        ends = [w for w in options if w in self.vertices and (may_return or w != path[0])]
        return [*path, self.rng.pick(ends)] if ends else None
