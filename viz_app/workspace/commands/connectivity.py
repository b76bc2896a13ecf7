"""Add or remove a vertex in a challenge, so that the network stays strongly connected."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import product

from solver import Arc, Network
from solver.model.network import Point, Vertex
from solver.model.trees import search_trees

Arcs = Sequence[tuple[int | None, Arc]]  # Each arc has its old index, or None if it is new.


def insert_vertex(network: Network, new: Vertex, place: Point) -> Arcs:
    """Return the arcs after inserting a new vertex into the arc that needs the shortest detour."""
    arcs = list(enumerate(network.arcs))

    def detour(index: int) -> float:
        tail, head = (network.positions[v] for v in (arcs[index][1].tail, arcs[index][1].head))
        return math.dist(tail, place) + math.dist(place, head) - math.dist(tail, head)

    if arcs:
        _, arc = arcs.pop(min(range(len(arcs)), key=detour))
        return [*arcs, (None, replace(arc, head=new)), (None, replace(arc, tail=new))]
    pairs = [pair for v in network.vertices[:1] for pair in ((v, new), (new, v))]
    return [(None, Arc(tail, head)) for tail, head in pairs]


def bypass_vertex(network: Network, gone: Vertex) -> Arcs:
    """Return the arcs after deleting a vertex, with new ones that replace the paths through it."""
    imports = {v: b for v, b in network.imports.items() if v != gone}
    arcs: list[tuple[int | None, Arc]]
    arcs = [(i, a) for i, a in enumerate(network.arcs) if gone not in (a.tail, a.head)]
    tails = [arc.tail for arc in network.arcs if arc.head == gone != arc.tail]
    heads = [arc.head for arc in network.arcs if arc.tail == gone != arc.head]
    for tail, head in product(tails, heads):
        if head not in search_trees(Network(imports, [arc for _, arc in arcs]), tail)[1]:
            arcs.append((None, Arc(tail, head)))
    return arcs
