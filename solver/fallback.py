"""Decide feasibility by a general maximum flow, where the paper's method gives no answer."""

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction

import networkx as nx

from solver.amounts import reduced
from solver.network import Flow, Network, Vertex


@dataclass(frozen=True, slots=True)
class Decision:
    """A feasible flow, or a set of vertices whose imports exceed the capacity out of it."""

    flow: Flow | None = None
    cut: tuple[Vertex, ...] | None = None


def decide(network: Network) -> Decision:
    """Route the supplies of a balanced network with no lower bounds from one added source."""
    scale = network.denominator  # NetworkX is exact on whole numbers only
    total = int(network.total_supply * scale)
    number = {v: i for i, v in enumerate(network.vertices)}
    source, sink = len(number), len(number) + 1
    ends = [(number[arc.tail], number[arc.head]) for arc in network.arcs]
    # No minimum cut can afford total + 1, so it stands for an unlimited capacity.
    room = [total + 1 if a.capacity is None else int(a.capacity * scale) for a in network.arcs]

    merged: Counter[tuple[int, int]] = Counter()
    for pair, capacity in zip(ends, room, strict=True):
        merged[pair] += capacity
    for v, b in network.imports.items():
        if b:
            merged[(source, number[v]) if b > 0 else (number[v], sink)] = int(max(b, -b) * scale)
    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.add_nodes_from(range(sink + 1))
    graph.add_weighted_edges_from(((v, w, c) for (v, w), c in merged.items()), weight="capacity")
    value, sent = nx.maximum_flow(graph, source, sink)

    if value < total:
        residual: nx.DiGraph[int] = nx.DiGraph()
        residual.add_node(source)
        residual.add_edges_from((v, w) for (v, w), c in merged.items() if sent[v][w] < c)
        residual.add_edges_from((w, v) for v, w in merged if sent[v][w] > 0)
        stuck = nx.descendants(residual, source)
        return Decision(cut=tuple(v for v, i in number.items() if i in stuck))
    flow: Flow = []
    for (v, w), capacity in zip(ends, room, strict=True):  # parallel arcs fill in input order
        share = min(capacity, sent[v][w])
        sent[v][w] -= share
        flow.append(reduced(Fraction(share, scale)))
    return Decision(flow=flow)
