"""Strongly connected graphs grown on the lattice: a cycle, then paths between old vertices."""

from itertools import pairwise
from typing import Literal

from solver.families.dice import Dice
from solver.families.lattice import Ends, Lattice, Shape, share, unused

# "arc": some arc is its tail's only exit and its head's only entry, so it is in every T and U.
# "root": the root has one entry, so all of T hangs from one vertex.
Bottleneck = Literal["arc", "root"] | None


def ears(n: int, density: float, dice: Dice, bottleneck: Bottleneck = None) -> Shape:
    """Exactly n vertices, in linear time.

    Growth never sticks: the lattice is made of triangles, so while a point is free, some free
    point has two old neighbours, and is an ear by itself.
    """
    # A lattice that n points would fill allows few outlines, so small ones may get a larger one.
    lattice = Lattice(n + (n in (6, 9, 16) and dice.roll() < 0.5), dice)
    root = dice.below(len(lattice))
    growth = _Growth(lattice, root, dice, slant=0.3 if n <= 12 else 0.06)
    cycle = growth.find_ear(n - 1)
    if bottleneck == "arc":
        growth.no_exit, growth.no_entry = dice.pick(list(pairwise(cycle[1:-1])))
    elif bottleneck == "root":
        growth.no_entry = root
    growth.add(cycle)
    while len(growth.old) < n:
        growth.add(growth.directed(growth.find_ear(n - len(growth.old))))

    arcs = growth.arcs
    spare = dice.shuffled(unused(lattice.straight, arcs))
    spare += dice.shuffled(unused(lattice.diagonal, arcs))
    arcs += [arc for link in share(spare, density) for arc in pairwise(growth.directed([*link]))]
    return lattice.shape(root, arcs)


class _Growth:
    """The graph so far. `slant` is how often a diagonal is offered, as they crowd the labels."""

    def __init__(self, lattice: Lattice, root: int, dice: Dice, slant: float) -> None:
        self.dice, self.slant = dice, slant
        self.straight = lattice.neighbours(lattice.straight)
        self.diagonal = lattice.neighbours(lattice.diagonal)
        self.old: set[int] = set()
        self.arcs: list[Ends] = []
        self.no_exit = self.no_entry = -1  # vertices that may gain no such arc
        self.starts: list[Ends] = []  # straight links from an old vertex to a point that was free
        self.last_resorts: list[Ends] = []  # links to try, with every diagonal, when those fail
        self._settle(root)

    def find_ear(self, most: int) -> list[int]:
        """A path from an old vertex to an old vertex, through at most `most` free points."""
        while True:
            desperate = not self.starts
            start = self.dice.take(self.last_resorts if desperate else self.starts)
            if start[1] not in self.old:
                length = min(most, self.dice.between(2, 4))
                if ear := self._extended([*start], length, 1 if desperate else self.slant):
                    return ear
                if not desperate:
                    self.last_resorts.append(start)

    def directed(self, path: list[int]) -> list[int]:
        """The path in either direction that keeps the bottleneck."""
        ways = (path, path[::-1])
        return self.dice.pick([p for p in ways if p[0] != self.no_exit and p[-1] != self.no_entry])

    def add(self, ear: list[int]) -> None:
        self.arcs += pairwise(ear)
        for v in ear[1:-1]:
            self._settle(v)

    def _settle(self, v: int) -> None:
        self.old.add(v)
        self.starts += [(v, w) for w in self.straight[v] if w not in self.old]
        self.last_resorts += [(v, w) for w in self.diagonal[v] if w not in self.old]

    def _extended(self, path: list[int], length: int, slant: float) -> list[int] | None:
        """Search depth first, at most `length` points deep, for a way to close the path."""
        options = self.straight[path[-1]]
        if self.dice.roll() < slant:
            options = options + self.diagonal[path[-1]]
        if len(path) <= length:
            free = [w for w in options if w not in self.old and w not in path]
            while free:
                if ear := self._extended([*path, self.dice.take(free)], length, slant):
                    return ear
        may_return = len(path) > 2 and path[0] not in (self.no_exit, self.no_entry)
        ends = [w for w in options if w in self.old and (may_return or w != path[0])]
        return [*path, self.dice.pick(ends)] if ends else None
