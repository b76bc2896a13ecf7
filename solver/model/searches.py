"""Searches over vertices numbered from 0. Each returns the arcs by which it found new vertices.

Packed arrays keep a large search within the processor's cache, where lists and sets would not.
"""

from array import array
from collections.abc import Iterable, Sequence
from random import Random


class Adjacency:
    """Linked adjacency lists in input order. A search crosses arc a from `near[a]` to `far[a]`."""

    def __init__(
        self, size: int, near: Sequence[int], far: Sequence[int], excluded: Iterable[int] = ()
    ) -> None:
        self.far = far
        self.first = first = array("i", [-1]) * size
        self.next_arc = next_arc = array("i", [-1]) * len(near)
        arcs: Iterable[int] = range(len(near) - 1, -1, -1)
        if left_out := set(excluded):
            arcs = [a for a in arcs if a not in left_out]
        for a in arcs:
            v = near[a]
            next_arc[a] = first[v]
            first[v] = a

    def arcs_from(self, v: int) -> list[int]:
        arcs, a = [], self.first[v]
        while a >= 0:
            arcs.append(a)
            a = self.next_arc[a]
        return arcs


def breadth_first(adjacency: Adjacency, root: int, _: Random) -> list[int]:
    first, next_arc, far = adjacency.first, adjacency.next_arc, adjacency.far
    seen, queue, arcs = bytearray(len(first)), [root], []
    seen[root] = True
    for v in queue:
        a = first[v]
        while a >= 0:
            if not seen[w := far[a]]:
                seen[w] = True
                queue.append(w)
                arcs.append(a)
            a = next_arc[a]
    return arcs


def depth_first(adjacency: Adjacency, root: int, _: Random) -> list[int]:
    seen, stack, arcs = {root}, adjacency.arcs_from(root)[::-1], []
    while stack:
        a = stack.pop()
        if (w := adjacency.far[a]) not in seen:
            seen.add(w)
            arcs.append(a)
            stack.extend(reversed(adjacency.arcs_from(w)))
    return arcs


def random_search(adjacency: Adjacency, root: int, rng: Random) -> list[int]:
    seen, frontier, arcs = {root}, adjacency.arcs_from(root), []
    while frontier:
        # Only `random()` is promised to give the same numbers in every Python version.
        i = int(rng.random() * len(frontier))
        frontier[i], frontier[-1] = frontier[-1], frontier[i]
        a = frontier.pop()
        if (w := adjacency.far[a]) not in seen:
            seen.add(w)
            arcs.append(a)
            frontier.extend(adjacency.arcs_from(w))
    return arcs
