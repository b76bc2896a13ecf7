"""Searches over vertices numbered from 0. Each returns the arcs by which it found new vertices.

Packed arrays keep a large search within the processor's cache, where lists and sets would not.
"""

from array import array
from collections.abc import Iterable, Sequence
from random import Random


class Exits:
    """Arc a leads from `near[a]` to `far[a]`. Each vertex's arcs are chained in input order."""

    def __init__(
        self, size: int, near: Sequence[int], far: Sequence[int], barred: Iterable[int] = ()
    ) -> None:
        self.far = far
        self.first = first = array("i", [-1]) * size
        self.after = after = array("i", [-1]) * len(near)
        arcs: Iterable[int] = range(len(near) - 1, -1, -1)
        if left_out := set(barred):
            arcs = [a for a in arcs if a not in left_out]
        for a in arcs:
            v = near[a]
            after[a] = first[v]
            first[v] = a

    def of(self, v: int) -> list[int]:
        arcs, a = [], self.first[v]
        while a >= 0:
            arcs.append(a)
            a = self.after[a]
        return arcs


def breadth_first(exits: Exits, root: int, _: Random) -> list[int]:
    first, after, far = exits.first, exits.after, exits.far
    seen, queue, arcs = bytearray(len(first)), [root], []
    seen[root] = True
    for v in queue:
        a = first[v]
        while a >= 0:
            if not seen[w := far[a]]:
                seen[w] = True
                queue.append(w)
                arcs.append(a)
            a = after[a]
    return arcs


def depth_first(exits: Exits, root: int, _: Random) -> list[int]:
    seen, stack, arcs = {root}, exits.of(root)[::-1], []
    while stack:
        a = stack.pop()
        if (w := exits.far[a]) not in seen:
            seen.add(w)
            arcs.append(a)
            stack.extend(reversed(exits.of(w)))
    return arcs


def at_random(exits: Exits, root: int, rng: Random) -> list[int]:
    seen, frontier, arcs = {root}, exits.of(root), []
    while frontier:
        # Only `random()` is promised to give the same numbers in every Python version.
        i = int(rng.random() * len(frontier))
        frontier[i], frontier[-1] = frontier[-1], frontier[i]
        a = frontier.pop()
        if (w := exits.far[a]) not in seen:
            seen.add(w)
            arcs.append(a)
            frontier.extend(exits.of(w))
    return arcs
