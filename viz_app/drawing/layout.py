"""Compute positions for the vertices of a network that has none of its own."""

import math
from functools import lru_cache

import networkx as nx

from solver.model.network import Network, Point, Vertex, columns
from viz_app.drawing.annealing import anneal_layout
from viz_app.drawing.sites import ring_sites
from viz_app.drawing.spacing import BOX, card_for, scale_to_box
from viz_app.drawing.stress import fold_if_thin, push_apart, stress_layout


def layout(network: Network) -> dict[Vertex, Point]:
    """Return the centre of each vertex in a 680 × 440 box, with the supplies toward the left.

    The result is the same on every machine. The network must be small enough to draw.
    """
    if len(network.vertices) < 2:
        return dict.fromkeys(network.vertices, (BOX[0] / 2, BOX[1] / 2))
    vertices = network.vertices
    edges = dict.fromkeys((min(v, w), max(v, w)) for v, w in columns(network).ends() if v != w)
    points = _mirror_along_flow(scale_to_box(_place_vertices(len(vertices), tuple(edges))), network)
    return {v: (round(x, 1), round(y, 1)) for v, (x, y) in zip(vertices, points, strict=True)}


@lru_cache(maxsize=32)
def _place_vertices(count: int, edges: tuple[tuple[int, int], ...]) -> list[Point]:
    """Lay out a cycle as a ring, a small graph on a lattice, and a large one by minimum stress."""
    if count == 2:
        return [(0, 0), (1, 0)]
    graph: nx.Graph[int] = nx.empty_graph(count)  # integer nodes make set order repeatable
    graph.add_edges_from(edges)
    card = card_for(count)
    is_ring = all(len(graph[v]) == 2 for v in graph) and nx.is_connected(graph)
    if is_ring and (sites := ring_sites(count, card)):
        return [site for _, site in sorted(zip(nx.dfs_preorder_nodes(graph), sites, strict=True))]
    sketch = scale_to_box(fold_if_thin(stress_layout(graph)))
    return anneal_layout(graph, sketch, card) if card else push_apart(sketch)


def _mirror_along_flow(points: list[Point], network: Network) -> list[Point]:
    """Mirror the layout so that the flow, or else the vertex order, runs rightward and downward."""
    lean = [
        (b < 0) - (b > 0) + (v == network.sink) - (v == network.source) + i / len(points) / 100
        for i, (v, b) in enumerate(network.imports.items())
    ]
    mean = math.fsum(lean) / len(lean)
    flip_x, flip_y = (
        math.fsum((own - mean) * place for own, place in zip(lean, axis, strict=True)) < 0
        for axis in zip(*points, strict=True)
    )
    return [(BOX[0] - x if flip_x else x, BOX[1] - y if flip_y else y) for x, y in points]
