"""Compute a rough layout in which distance on the page follows distance in the graph."""

from __future__ import annotations

import math
import random
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import pairwise
from operator import mul

import networkx as nx

from solver.model.network import Point
from viz_app.drawing.spacing import BOX, direction, length, span

PIVOTS = 30  # how many vertices' distances are used for the starting positions
MAX_ROUNDS = 40
MAX_TRIES = 3
EFFORT = 1_300_000  # how many pairs of vertices may be visited, which bounds the time
FIRST_STEP, LAST_STEP = 100, 0.02

Pair = tuple[int, int, int]  # two vertices, and their distance in the graph


def stress_layout(graph: nx.Graph[int]) -> list[Point]:
    """Lay out a graph a few times, and return the layout of least stress. An edge is about 1 long.

    This is Zheng, Pawley and Goodman's stochastic descent, from Brandes and Pich's pivot scaling.
    """
    connected, n, rng = graph.copy(), len(graph), random.Random(0)
    # Join the components, so that all distances are finite.
    parts = nx.connected_components(graph)
    connected.add_edges_from((max(before), min(after)) for before, after in pairwise(parts))
    distances = dict(nx.all_pairs_shortest_path_length(connected))
    hops = [[distances[v][w] for w in range(n)] for v in range(n)]
    pairs = [(v, w, hops[v][w]) for v in range(n) for w in range(v)]
    start, rounds = _pivot_scaling(hops, rng), min(MAX_ROUNDS, EFFORT // len(pairs))
    tries = [_reduce_stress(start, pairs, rounds, rng) for _ in range(MAX_TRIES if n <= 60 else 1)]
    best = min(tries, key=lambda points: _stress(points, pairs)) if tries[1:] else tries[0]
    return _rotate_upright(best, connected)


def fold_if_thin(points: list[Point]) -> list[Point]:
    """Fold a long, thin layout into bands that run back and forth. Return any other unchanged."""
    left = min(x for x, _ in points)
    xs, ys = [x - left for x, _ in points], [y for _, y in points]
    # A thin layout is often slightly curved. Remove the curve before measuring its thickness.
    basis = [[1.0] * len(xs)]
    if span(xs) > 8:  # extend it to an orthogonal basis for the quadratic polynomials
        basis.append(_subtract_mean(xs))
        basis.append(_project_out([x * x for x in xs], basis))
    ys = _project_out(ys, basis)
    long, thick = span(xs) + 1, span(ys) + 1
    bands = round(math.sqrt(long / thick * BOX[1] / BOX[0]))
    if bands < 2 or long < 5 * thick:
        return points

    def place(x: float, y: float) -> Point:
        band, along = divmod(x + 0.5, long / bands)
        return (long / bands - along, band * thick - y) if band % 2 else (along, band * thick + y)

    return list(map(place, xs, ys))


def push_apart(points: list[Point]) -> list[Point]:
    """Push apart the points that are too close together, keeping them inside the box."""
    room = 0.62 * math.sqrt(BOX[0] * BOX[1] / len(points))
    for _ in range(60):
        xs, ys, strongest = [x for x, _ in points], [y for _, y in points], 0.0
        across = sorted((x, y, v) for v, (x, y) in enumerate(points))
        for i, (x, y, v) in enumerate(across):
            for a, b, w in across[i + 1 : bisect_right(across, (x + room,))]:
                if -room < b - y < room:
                    dx, dy = (a - x, b - y) if (a, b) != (x, y) else direction(v + w)
                    force = 0.45 * max(room / length(dx, dy) - 1, 0)
                    xs[v], ys[v] = xs[v] - force * dx, ys[v] - force * dy
                    xs[w], ys[w] = xs[w] + force * dx, ys[w] + force * dy
                    strongest = max(strongest, force)
        if strongest < 0.02:
            break
        points = [
            (min(max(x, 0), BOX[0]), min(max(y, 0), BOX[1])) for x, y in zip(xs, ys, strict=True)
        ]
    return points


def _reduce_stress(
    start: list[Point], pairs: list[Pair], rounds: int, rng: random.Random
) -> list[Point]:
    """Adjust the layout so that distances approach those in the graph, more gently each round."""
    # Vertices with the same neighbours start at one point, and need noise to separate.
    xs, ys = ([value + rng.random() / 500 for value in axis] for axis in zip(*start, strict=True))
    pairs, furthest = sorted(pairs, key=lambda _: rng.random()), max(d for _, _, d in pairs)
    step = float(min(furthest * furthest, FIRST_STEP))
    shrinking = round((LAST_STEP / step) ** (1 / (rounds - 1)), 6)
    for _ in range(rounds):
        shares = [min(step / (d * d or 1), 1) / 2 for d in range(furthest + 1)]
        for v, w, d in pairs:
            dx, dy = xs[v] - xs[w], ys[v] - ys[w]
            pull = shares[d] * (1 - d / math.sqrt(dx * dx + dy * dy + 1e-12))
            dx, dy = pull * dx, pull * dy
            xs[v] -= dx
            ys[v] -= dy
            xs[w] += dx
            ys[w] += dy
        step *= shrinking
        pairs.reverse()
    return list(zip(xs, ys, strict=True))


def _stress(points: list[Point], pairs: list[Pair]) -> float:
    strains = (
        length(points[v][0] - points[w][0], points[v][1] - points[w][1]) / d - 1
        for v, w, d in pairs
    )
    return math.fsum(strain * strain for strain in strains)


def _pivot_scaling(hops: list[list[int]], rng: random.Random) -> list[Point]:
    """Return starting positions by pivot multidimensional scaling of the distances `hops`.

    Power iteration finds the two main axes of the doubly centred squared distances.
    """
    squares, nearest = [], [len(hops)] * len(hops)
    for _ in range(min(PIVOTS, len(hops))):  # each pivot is the furthest from earlier ones
        row = hops[nearest.index(max(nearest))]
        squares.append(_subtract_mean([d * d for d in row]))
        nearest = list(map(min, nearest, row))
    columns = [_subtract_mean(column) for column in zip(*squares, strict=True)]
    rows = list(zip(*columns, strict=True))
    gram = [[_dot(a, b) for b in rows] for a in rows]
    axes: list[list[float]] = []
    for _ in range(2):
        axis = [rng.random() - 0.5 for _ in rows]
        for _ in range(40):
            axis = _project_out(_project_out([_dot(row, axis) for row in gram], axes), axes)
            size = math.sqrt(_dot(axis, axis)) or 1
            axis = [value / size for value in axis]
        axes.append(axis)
    xs, ys = ([_dot(column, axis) for column in columns] for axis in axes)
    scale = max(map(max, hops)) / (span(xs) or 1)
    return [(x * scale, y * scale) for x, y in zip(xs, ys, strict=True)]


def _rotate_upright(points: list[Point], graph: nx.Graph[int]) -> list[Point]:
    """Rotate a layout so that a grid's edges follow the axes, and any other graph lies flat."""
    xs, ys = map(_subtract_mean, zip(*points, strict=True))
    angles = [math.atan2(ys[v] - ys[w], xs[v] - xs[w]) for v, w in graph.edges]
    a, b = map(_mean, zip(*(direction(4 * angle) for angle in angles), strict=True))
    long_side = math.atan2(2 * _dot(xs, ys), _dot(xs, xs) - _dot(ys, ys)) / 2
    cos, sin = direction(math.atan2(b, a) / 4 if length(a, b) > 0.6 else long_side)
    turned = [(x * cos + y * sin, y * cos - x * sin) for x, y in zip(xs, ys, strict=True)]
    wide, tall = map(span, zip(*turned, strict=True))
    return turned if wide >= tall else [(y, x) for x, y in turned]


def _project_out(values: list[float], orthogonal: Iterable[list[float]]) -> list[float]:
    """Subtract from a vector its projection on each of some orthogonal vectors."""
    for axis in orthogonal:
        share = _dot(values, axis) / (_dot(axis, axis) or 1)
        values = [value - share * part for value, part in zip(values, axis, strict=True)]
    return values


def _dot(a: Sequence[float], b: Sequence[float]) -> float:
    return math.fsum(map(mul, a, b))


def _mean(values: Sequence[float]) -> float:
    return math.fsum(values) / len(values)


def _subtract_mean(values: Sequence[float]) -> list[float]:
    mean = _mean(values)
    return [value - mean for value in values]
