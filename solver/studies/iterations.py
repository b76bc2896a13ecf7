"""Compare the iterations of maximum flow with a router that needs B and one that needs 2B."""

import random
import statistics
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from solver.algorithms import PAPER, TWO_TREES
from solver.algorithms.goldberg_rao.phases import portions
from solver.maxflow import maximum_flow
from solver.model.errors import InputError
from solver.model.network import Arc, Network
from solver.model.phrases import listed, quoted

SIZES = (8, 16, 32, 64, 128)
TRIALS = 6

# For each router's k, the most iterations in a phase, over Λ. It would be 2k + 3 if Δ were not
# rounded up. The proof needs at most four arcs between any two vertices, or Λ² ≥ m.
PHASE_BOUND = {1: Fraction(27, 5), 2: Fraction(38, 5)}

CAPACITIES: dict[str, Callable[[float], int]] = {
    "uniform": lambda chance: 1 + int(100 * chance),  # 1 to 100
    "log-uniform": lambda chance: int(10_000**chance),  # 1 to 10,000
}


@dataclass(frozen=True, slots=True)
class IterationCounts:
    """Mean iteration counts over the random networks of one size, each solved with both routers."""

    vertices: int
    arcs: int
    trials: int
    with_b: float  # iterations with the paper's router
    with_2b: float  # iterations with the two-tree router
    bound_b: float
    bound_2b: float
    b_fewer: int  # on how many networks the B router took fewer iterations
    b_more: int


def measure_iterations(
    sizes: Sequence[int] = SIZES, trials: int = TRIALS, seed: int = 0, capacities: str = "uniform"
) -> Iterator[IterationCounts]:
    """Yield, for each network size, Goldberg–Rao's mean iterations with routing at B and at 2B."""
    if capacities not in CAPACITIES:
        raise InputError(f"Unknown capacities {quoted(capacities)}. Choose {listed(CAPACITIES)}.")
    if trials < 1 or any(n < 5 for n in sizes):
        raise InputError("The experiment needs at least 1 trial, and at least 5 vertices a size.")
    return (_measure(n, trials, seed, capacities) for n in sizes)


def _measure(n: int, trials: int, seed: int, capacities: str) -> IterationCounts:
    rng = random.Random(f"{seed} {n}")
    networks = [_random_network(n, rng, CAPACITIES[capacities]) for _ in range(trials)]
    with_b, with_2b = (
        [maximum_flow(network, router=router).iterations for network in networks]
        for router in (PAPER, TWO_TREES)
    )
    savings = [two - one for one, two in zip(with_b, with_2b, strict=True)]
    return IterationCounts(
        vertices=n,
        arcs=len(networks[0].arcs),
        trials=trials,
        with_b=statistics.fmean(with_b),
        with_2b=statistics.fmean(with_2b),
        bound_b=statistics.fmean(_iteration_bound(network, 1) for network in networks),
        bound_2b=statistics.fmean(_iteration_bound(network, 2) for network in networks),
        b_fewer=sum(saving > 0 for saving in savings),
        b_more=sum(saving < 0 for saving in savings),
    )


def _random_network(n: int, rng: random.Random, capacity: Callable[[float], int]) -> Network:
    """Return a maximum flow problem: a source-to-sink path plus 3n distinct random arcs."""
    ends = dict.fromkeys((v, v + 1) for v in range(n - 1))
    while len(ends) < 4 * n - 1:
        v, w = int(rng.random() * n), int(rng.random() * n)
        if v != w:
            ends[v, w] = None
    arcs = [Arc(v, w, capacity(rng.random())) for v, w in ends]
    return Network(dict.fromkeys(range(n), 0), arcs, source=0, sink=n - 1)


def _iteration_bound(network: Network, k: int) -> int:
    """Return the worst-case number of iterations of Goldberg and Rao's maximum flow method.

    Each phase halves an upper bound on the remaining flow, so there is one phase for each bit.
    """
    first = int(sum(arc.capacity or 0 for arc in network.arcs if arc.tail == network.source))
    Lambda = portions(len(network.imports), len(network.arcs))
    return first.bit_length() * int(PHASE_BOUND[k] * Lambda)
