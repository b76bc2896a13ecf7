"""Where to put the vertices of a network that has no positions of its own."""

from __future__ import annotations

from functools import lru_cache

import networkx as nx
import numpy as np

from solver.model.network import Network, Point, Vertex, columns
from viz_app.drawing.annealing import anneal_layout, place_ring
from viz_app.drawing.spacing import BOX, Points, card_for, stretched
from viz_app.drawing.stress import folded, pushed_apart, relaxed


def layout(network: Network) -> dict[Vertex, Point]:
    """Vertex centres in a 680 × 440 box, the same on every run, with supplies toward the left.

    Time and memory are quadratic, so this is for networks small enough to draw.
    """
    if len(network.vertices) < 2:
        return dict.fromkeys(network.vertices, (BOX[0] / 2, BOX[1] / 2))
    vertices = network.vertices
    points = _facing_right(_unmirrored(len(vertices), tuple(columns(network).ends())), network)
    return {
        v: (round(x, 1), round(y, 1)) for v, (x, y) in zip(vertices, points.tolist(), strict=True)
    }


@lru_cache(maxsize=32)
def _unmirrored(count: int, ends: tuple[tuple[int, int], ...]) -> Points:
    graph: nx.Graph[int] = nx.empty_graph(count)  # ints: set order is then repeatable
    graph.add_edges_from((v, w) for v, w in ends if v != w)
    return stretched(_arranged(graph))


def _arranged(graph: nx.Graph[int]) -> Points:
    if len(graph) == 2:
        return np.array([[0.0, 0.0], [1.0, 0.0]])
    card = card_for(len(graph))
    is_ring = all(len(graph[v]) == 2 for v in graph) and nx.is_connected(graph)
    if is_ring and (ring := place_ring(list(nx.dfs_preorder_nodes(graph)), card)) is not None:
        return ring
    sketch = stretched(folded(relaxed(graph)))
    return anneal_layout(graph, sketch, card) if card else pushed_apart(sketch)


def _facing_right(points: Points, network: Network) -> Points:
    """Mirrored so that flow tends rightward and downward; failing that, so does input order."""
    sides = [
        (b < 0) - (b > 0) + (v == network.sink) - (v == network.source)
        for v, b in network.imports.items()
    ]
    lean = np.array(sides) + np.linspace(0, 0.01, len(sides))
    return np.where((lean - lean.mean()) @ points < 0, BOX - points, points)
