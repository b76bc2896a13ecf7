"""A first sketch of a graph, in which distance on the page follows distance in the graph."""

from __future__ import annotations

import math
from itertools import pairwise

import networkx as nx
import numpy as np

from viz_app.drawing.spacing import BOX, Points


def relaxed(graph: nx.Graph[int]) -> Points:
    """The best of several layouts after stress majorization, upright; an edge is about 1 long.

    This lowers Kamada and Kawai's energy, in a fraction of the time of NetworkX's optimizer.
    """
    joined, n = _joined(graph), len(graph)
    hops = np.zeros((n, n))
    for v, lengths in nx.all_pairs_shortest_path_length(joined):
        hops[v, list(lengths)] = list(lengths.values())
    pull = np.divide(1, hops, out=np.zeros_like(hops), where=hops > 0)
    # The constant makes the Laplacian invertible, and changes nothing for centred points.
    inverse = np.linalg.inv(np.diag((pull**2).sum(axis=1)) - pull**2 + 1 / n)
    # Vertices with the same neighbours start at one point, and would never part.
    jitter = np.random.RandomState(0).uniform(-1e-3, 1e-3, (n, 2))

    def settled(start: Points) -> Points:
        points = start + jitter
        for _ in range(60):
            force = pull / _distances(points)
            points = inverse @ (force.sum(axis=1)[:, None] * points - force @ points)
        return points

    sketches = [_scaled_classically(hops)]
    if n <= 150:
        starts = nx.spectral_layout(joined), nx.circular_layout(joined), nx.bfs_layout(joined, 0)
        sketches += [np.array([start[v] for v in range(n)]) for start in starts]
    best = min(map(settled, sketches), key=lambda p: (((_distances(p) - hops) * pull) ** 2).sum())
    return _upright(best, joined)


def folded(points: Points) -> Points:
    """A long thin sketch cut into bands that run back and forth; any other as it is."""
    x, y = (points - points.min(axis=0)).T
    # A thin sketch is often a little bowed, which is not thickness.
    y = y - np.polyval(np.polyfit(x, y, 2), x) if np.ptp(x) > 8 else y
    length, thickness = np.ptp(x) + 1, np.ptp(y) + 1
    bands = round(math.sqrt(length / thickness * BOX[1] / BOX[0]))
    if bands < 2 or length < 5 * thickness:
        return points
    band, along = np.divmod(x + 0.5, length / bands)
    back = band % 2 == 1
    return np.column_stack(
        [np.where(back, length / bands - along, along), band * thickness + np.where(back, -y, y)]
    )


def pushed_apart(points: Points) -> Points:
    """The points moved, within the box, until none is much closer to another than it need be."""
    room = 0.62 * math.sqrt(BOX[0] * BOX[1] / len(points))
    for _ in range(60):
        apart = _distances(points)
        force = np.maximum(room / apart - 1, 0)
        np.fill_diagonal(force, 0)
        if force.max() < 0.05:
            break
        points = np.clip(
            points + 0.45 * (force.sum(axis=1)[:, None] * points - force @ points), 0, BOX
        )
    return points


def _joined(graph: nx.Graph[int]) -> nx.Graph[int]:
    """The graph with its components strung together, so that every distance is finite."""
    joined = graph.copy()
    parts = [sorted(part) for part in nx.connected_components(graph)]
    joined.add_edges_from((before[-1], after[0]) for before, after in pairwise(parts))
    return joined


def _distances(points: Points) -> Points:
    x, y = points.T
    distances: Points = np.sqrt((x[:, None] - x) ** 2 + (y[:, None] - y) ** 2 + 1e-12)
    return distances


def _scaled_classically(hops: Points) -> Points:
    squares = hops**2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean()
    values, vectors = np.linalg.eigh(-centred / 2)
    points: Points = vectors[:, -2:] * np.sqrt(np.abs(values[-2:]))
    return points


def _upright(points: Points, graph: nx.Graph[int]) -> Points:
    """Turned so that a grid's edges follow the axes, and any other graph lies on its long side."""
    z = points @ (1, 1j)
    edges = np.array([z[v] - z[w] for v, w in graph.edges])
    squareness = np.exp(4j * np.angle(edges)).mean()
    turn = np.angle(squareness) / 4 if abs(squareness) > 0.6 else np.angle((z**2).sum()) / 2
    z = z * np.exp(-1j * turn)
    wide = np.ptp(z.real) >= np.ptp(z.imag)
    return np.column_stack([z.real, z.imag] if wide else [z.imag, z.real])
