"""Place a small graph's cards on a lattice, so that arcs are long enough and clear of the cards."""

from __future__ import annotations

import math
import random
from collections.abc import Iterator
from itertools import combinations

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from viz_app.drawing.spacing import BOX, Card, Points, stretched

# What each fault costs. An arc also costs its squared length, where 1 is a typical neighbour's.
STRUCK_CARD = 14.0
CROSSING = 5.0
TOO_SHORT = 8.0  # for an arc that does not show at all
EFFORT = 90_000  # arcs that the whole search may price, which bounds its time


def anneal_layout(graph: nx.Graph[int], sketch: Points, card: Card) -> Points:
    """Start from the sketch on each lattice that fits, anneal, and keep the cheapest placement."""
    rng, n = random.Random(0), len(graph)
    lattices = [_Lattice(sites, graph, card) for sites in _candidates(n, card)]
    moves = min(60 * n * n, EFFORT * n // (4 * graph.number_of_edges() + 2 * n))
    starts = [lattice.nearest(sketch) for lattice in lattices]
    # A full grid is best left alone: annealing can find a sheared one with slightly shorter arcs.
    for lattice, start in zip(lattices, starts, strict=True):
        if len(lattice.sites) == n and lattice.is_a_grid(start):
            return lattice.sites[start]
    trials = [
        (*lattice.anneal(start, moves // len(lattices), 0.5, rng), lattice)
        for lattice, start in zip(lattices, starts, strict=True)
    ]
    trials.sort(key=lambda trial: trial[0])
    trials += [
        (*lattice.anneal(start, moves, 2.5, rng), lattice) for _, start, lattice in trials[:2]
    ]
    _, placement, lattice = min(trials, key=lambda trial: trial[0])
    return lattice.sites[placement]


def place_ring(cycle: list[int], card: Card | None) -> Points | None:
    """The cycle on an ellipse, or else on the box's edge; None if its cards fit on neither."""
    n = len(cycle)
    if card is None:
        # Past 120 dots the ellipse is too short, so it is pleated.
        pleats = np.abs(np.arange(n) * (n // 10) / n % 1 - 0.5)[:, None] * 0.6 * (n > 120)
        return ((_ellipse(n) / BOX - 0.5) * (1 - pleats))[np.argsort(cycle)]

    def shortest(sites: Points) -> float:
        return float(card.showing(sites, np.roll(sites, 1, axis=0)).min())

    shapes = [_ellipse(n), *(_border(n, across) for across in range(1, n // 2))]
    sites = shapes[0] if shortest(shapes[0]) >= 0.8 * card.reach else max(shapes, key=shortest)
    return sites[np.argsort(cycle)] if shortest(sites) >= 0.65 * card.reach else None


def _ellipse(count: int) -> Points:
    """Points round an ellipse, further apart where it runs across, as cards are wide."""
    angle = np.linspace(0, 2 * math.pi, 2001)
    walked = np.cumsum(np.hypot(1.1 * np.cos(angle), np.sin(angle)))
    chosen = np.interp((np.arange(count) + 0.5) / count * walked[-1], walked, angle)
    return stretched(np.column_stack([np.sin(chosen), np.cos(chosen)]))


def _border(count: int, across: int) -> Points:
    """Points round the box's edge, one at each corner, with `across` steps along the top."""
    left = (count - 2 * across) // 2
    corners = [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]
    steps = (across, count - 2 * across - left, across, left)
    sides = [np.linspace(corners[i], corners[i + 1], steps[i], endpoint=False) for i in range(4)]
    return np.concatenate(sides) * BOX


def _candidates(n: int, card: Card) -> Iterator[Points]:
    """Sets of at least n sites, no two of which overlap: square, staggered and round."""
    candidates = [_ellipse(n), np.vstack([_ellipse(n - 1), np.divide(BOX, 2)])]
    for columns in range(2, 8):
        for rows in range(max(2, columns - 2), columns + 2):
            square = [(x, y) for y in range(rows) for x in range(columns)]
            staggered = [(x + y % 2 / 2, y) for x, y in square if x + y % 2 < columns]
            candidates += [stretched(np.array(sites, float)) for sites in (square, staggered)]
    for sites in candidates:
        if n <= len(sites) <= 1.5 * n + 6 and card.overlap(sites[:, None], sites).sum() == len(
            sites
        ):
            yield sites


def _bits(table: NDArray[np.bool_]) -> list[int]:
    """Each row as a whole number, whose bit i is the row's entry i."""
    return [int.from_bytes(row, "little") for row in np.packbits(table, axis=1, bitorder="little")]


class _Lattice:
    """A set of sites, with what a line between any two would cost, strike and cross."""

    def __init__(self, sites: Points, graph: nx.Graph[int], card: Card) -> None:
        self.sites = sites
        self.neighbours = [list(graph[v]) for v in range(len(graph))]
        pairs = np.array(list(combinations(range(len(sites)), 2)))
        lines = np.arange(len(pairs))
        a, b = sites[pairs[:, 0]], sites[pairs[:, 1]]
        number = np.zeros((len(sites), len(sites)), int)
        number[pairs[:, 0], pairs[:, 1]] = number[pairs[:, 1], pairs[:, 0]] = lines
        self.line: list[list[int]] = number.tolist()

        typical = np.divide(BOX, math.sqrt(len(graph)) - 0.7)
        shortfall = np.maximum(1 - card.showing(a, b) / card.reach, 0)
        stride = np.hypot(*((a - b) / typical).T)
        slanted = (np.abs(a - b) > 1).all(axis=1)
        cost = np.maximum(stride, 0.9) ** 2 + TOO_SHORT * shortfall + 0.7 * slanted
        self.cost: list[float] = cost.tolist()

        struck = card.struck(a[:, None], b[:, None], sites, margin=3)
        struck[lines, pairs[:, 0]] = struck[lines, pairs[:, 1]] = False
        self.sites_struck, self.lines_striking = _bits(struck), _bits(struck.T)
        # Two lines cross when each has the other's ends on opposite sides.
        along, to = (b - a)[:, None], sites - a[:, None]
        side = np.sign(np.round(along[..., 0] * to[..., 1] - along[..., 1] * to[..., 0]))
        parts = side.astype(np.int8)[:, pairs[:, 0]] * side.astype(np.int8)[:, pairs[:, 1]] < 0
        self.lines_crossed = _bits(parts & parts.T)

    def nearest(self, sketch: Points) -> list[int]:
        """A site for each vertex, near its place in the sketch; the outermost choose first."""
        distance = np.hypot(*(sketch - self.sites[:, None]).T)
        placement = [0] * len(sketch)
        for v in np.argsort(-np.hypot(*(sketch / BOX - 0.5).T), kind="stable"):
            placement[v] = int(distance[v].argmin())
            distance[:, placement[v]] = math.inf
        return placement

    def is_a_grid(self, placement: list[int]) -> bool:
        """Whether every arc runs along an axis, and passes no other site."""
        return all(
            np.abs(self.sites[placement[v]] - self.sites[placement[w]]).min() <= 1
            and not self.sites_struck[self.line[placement[v]][placement[w]]]
            for v, others in enumerate(self.neighbours)
            for w in others
        )

    def anneal(
        self, start: list[int], moves: int, heat: float, rng: random.Random
    ) -> tuple[float, list[int]]:
        """Try moving a vertex, or swapping two, so many times; return the cheapest placement."""
        placement, n = list(start), len(start)
        occupant = {place: v for v, place in enumerate(placement)}
        total, taken, drawn = self._price(placement, list(range(n)), 0, 0)
        best = total, list(placement)
        order = np.argsort(np.hypot(*((self.sites - self.sites[:, None]) / BOX).T), kind="stable")
        nearby = order[:, 1:].tolist()
        for move in range(moves):
            v = int(rng.random() * n)
            here = placement[v]
            adjacent = self.neighbours[v] or [v]
            beside = placement[adjacent[int(rng.random() * len(adjacent))]]
            there = nearby[beside][int(rng.random() ** 3 * len(nearby[beside]))]
            if there == here:
                continue
            movers = [v, occupant[there]] if there in occupant else [v]
            saved, others_taken, others_drawn = self._price(placement, movers, taken, drawn)
            placement[movers[-1]], placement[v] = here, there
            spent, *after = self._price(placement, movers, others_taken, others_drawn)
            if spent - saved < -heat * (1 - move / moves) * math.log(1 - rng.random()):
                total, (taken, drawn) = total + spent - saved, after
                del occupant[here]
                occupant.update((placement[u], u) for u in movers)
                if total < best[0] - 1e-6:
                    best = total, list(placement)
            else:
                placement[movers[-1]], placement[v] = there, here
        return best

    def _price(
        self, placement: list[int], movers: list[int], taken: int, drawn: int
    ) -> tuple[float, int, int]:
        """Put the movers and their arcs into the drawing, or take them out if they are in it.

        Returns what they cost, and the new bit sets of sites taken and lines drawn.
        """
        cost, strikes, crossings = 0.0, 0, 0
        for i, v in enumerate(movers):
            here = placement[v]
            taken ^= 1 << here
            strikes += (self.lines_striking[here] & drawn).bit_count()
            lines, done = self.line[here], movers[:i]
            for w in self.neighbours[v]:
                if w not in done:
                    line = lines[placement[w]]
                    drawn ^= 1 << line
                    cost += self.cost[line]
                    strikes += (self.sites_struck[line] & taken).bit_count()
                    crossings += (self.lines_crossed[line] & drawn).bit_count()
        return cost + STRUCK_CARD * strikes + CROSSING * crossings, taken, drawn
