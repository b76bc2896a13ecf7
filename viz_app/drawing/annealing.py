"""Lay out a small graph by simulated annealing on a lattice, keeping arcs clear of the cards."""

from __future__ import annotations

import math
import random
from itertools import combinations

import networkx as nx

from solver.model.network import Point
from viz_app.drawing.sites import Sites, collisions, lattices
from viz_app.drawing.spacing import BOX, Card, length

# The penalty for each defect. An arc also costs its squared length, which is 1 for a typical arc.
CARD_HIT = 14.0
CROSSING = 5.0
TOO_SHORT = 8.0  # the full penalty is for an arc that is completely hidden
EFFORT = 90_000  # how many arcs the whole search may evaluate, which bounds its time


def anneal_layout(graph: nx.Graph[int], sketch: list[Point], card: Card) -> list[Point]:
    """Improve a rough layout by annealing on several lattices. Return the best vertex positions."""
    rng, n = random.Random(0), len(graph)
    tried = [_Lattice(sites, graph, card) for sites in lattices(n, card)]
    moves = min(60 * n * n, EFFORT * n // (4 * graph.number_of_edges() + 2 * n))
    starts = [lattice.snap(sketch) for lattice in tried]
    # A full grid is best left alone: annealing can find a sheared one with slightly shorter arcs.
    for lattice, start in zip(tried, starts, strict=True):
        if len(lattice.sites) == n and lattice.is_a_grid(start):
            return [lattice.sites[site] for site in start]
    trials = [
        (*lattice.anneal(start, moves // len(tried), 0.5, rng), lattice)
        for lattice, start in zip(tried, starts, strict=True)
    ]
    trials.sort(key=lambda trial: trial[0])
    for _, start, lattice in trials[:2]:
        trials.append((*lattice.anneal(start, moves, 2.5, rng), lattice))
    _, placement, lattice = min(trials, key=lambda trial: trial[0])
    return [lattice.sites[site] for site in placement]


class _Lattice:
    """The sites that cards may take, with the cost and the collisions of each line between two."""

    def __init__(self, sites: Sites, graph: nx.Graph[int], card: Card) -> None:
        self.sites = sites
        self.neighbours = [list(graph[v]) for v in range(len(graph))]
        self.line, self.sites_hit, self.lines_hitting, self.lines_crossed = collisions(sites, card)
        per_side = math.sqrt(len(graph)) - 0.7

        def cost(a: Point, b: Point) -> float:
            across, down = abs(a[0] - b[0]), abs(a[1] - b[1])
            stride = max(per_side * length(across / BOX[0], down / BOX[1]), 0.9)
            shortfall = max(1 - card.visible_length(a, b) / card.reach, 0)
            return stride * stride + TOO_SHORT * shortfall + 0.7 * (min(across, down) > 1)

        self.cost = [cost(a, b) for a, b in combinations(sites, 2)]

    def _by_distance(self, point: Point, unit: Point = (1, 1)) -> list[int]:
        """Return the indexes of the lattice's points, nearest to the given point first."""
        far = [length((x - point[0]) / unit[0], (y - point[1]) / unit[1]) for x, y in self.sites]
        return sorted(range(len(far)), key=far.__getitem__)

    def snap(self, sketch: list[Point]) -> list[int]:
        """Move each vertex of a rough layout to the nearest free lattice point, outermost first."""
        outward = [-length(x / BOX[0] - 0.5, y / BOX[1] - 0.5) for x, y in sketch]
        placement = [-1] * len(sketch)
        for v in sorted(range(len(sketch)), key=outward.__getitem__):
            placement[v] = next(s for s in self._by_distance(sketch[v]) if s not in placement)
        return placement

    def is_a_grid(self, placement: list[int]) -> bool:
        """Return whether every arc is horizontal or vertical and meets no third lattice point."""
        places = [self.sites[site] for site in placement]
        return all(
            min(abs(places[v][0] - places[w][0]), abs(places[v][1] - places[w][1])) <= 1
            and not self.sites_hit[self.line[placement[v]][placement[w]]]
            for v, others in enumerate(self.neighbours)
            for w in others
        )

    def anneal(
        self, start: list[int], moves: int, temperature: float, rng: random.Random
    ) -> tuple[float, list[int]]:
        """Move and swap vertices at random. Return the best layout's cost and its positions."""
        placement, n = list(start), len(start)
        occupant = {place: v for v, place in enumerate(placement)}
        total, taken, drawn = self._toggle(placement, list(range(n)), 0, 0)
        best = total, list(placement)
        nearby = [self._by_distance(site, BOX)[1:] for site in self.sites]
        for move in range(moves):
            v = int(rng.random() * n)
            here = placement[v]
            adjacent = self.neighbours[v] or [v]
            beside = placement[adjacent[int(rng.random() * len(adjacent))]]
            there = nearby[beside][int(rng.random() ** 3 * len(nearby[beside]))]
            if there == here:
                continue
            movers = [v, occupant[there]] if there in occupant else [v]
            saved, others_taken, others_drawn = self._toggle(placement, movers, taken, drawn)
            placement[movers[-1]], placement[v] = here, there
            spent, *after = self._toggle(placement, movers, others_taken, others_drawn)
            if spent - saved < -temperature * (1 - move / moves) * math.log(1 - rng.random()):
                total, (taken, drawn) = total + spent - saved, after
                del occupant[here]
                occupant.update((placement[u], u) for u in movers)
                if total < best[0] - 1e-6:
                    best = total, list(placement)
            else:
                placement[movers[-1]], placement[v] = there, here
        return best

    def _toggle(
        self, placement: list[int], movers: list[int], taken: int, drawn: int
    ) -> tuple[float, int, int]:
        """Add the vertices `movers` and their arcs to the layout, or remove them if present.

        Return their cost, and the new bit sets of occupied lattice points and drawn lines.
        """
        cost, hits, crossings = 0.0, 0, 0
        for i, v in enumerate(movers):
            here = placement[v]
            taken ^= 1 << here
            hits += (self.lines_hitting[here] & drawn).bit_count()
            lines, done = self.line[here], movers[:i]
            for w in self.neighbours[v]:
                if w not in done:
                    line = lines[placement[w]]
                    drawn ^= 1 << line
                    cost += self.cost[line]
                    hits += (self.sites_hit[line] & taken).bit_count()
                    crossings += (self.lines_crossed[line] & drawn).bit_count()
        return cost + CARD_HIT * hits + CROSSING * crossings, taken, drawn
