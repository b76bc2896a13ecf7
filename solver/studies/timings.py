"""Time the paper's method against NetworkX's general methods on this machine."""

import random
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import networkx as nx

from solver.algorithms import PAPER
from solver.feasible_flow import solve
from solver.model.errors import InputError
from solver.model.network import Arc, Network

SIZES = (125, 250, 500, 1_000, 2_000, 4_000)
LARGEST_SIZE = 20_000
LEAST_SECONDS = 0.05  # a quicker call is repeated, because some CPU clocks tick every 16 ms

Call = Callable[[], bool]  # solves one problem, and says whether it found a feasible flow


def by_the_paper(network: Network) -> Call:
    return lambda: solve(network, PAPER).status == "feasible"


def by_maximum_flow(network: Network) -> Call:
    """Return a function to time, which solves the network by NetworkX's maximum flow.

    The vertices must be 0 to n − 1, and every capacity B.
    """
    source, sink = len(network.imports), len(network.imports) + 1
    graph: nx.DiGraph[object] = nx.DiGraph()  # At capacity B, one of any parallel arcs is enough.
    graph.add_nodes_from([source, sink])
    graph.add_edges_from((arc.tail, arc.head, {"capacity": arc.capacity}) for arc in network.arcs)
    for v, b in network.imports.items():
        if b:
            graph.add_edge(*((source, v) if b > 0 else (v, sink)), capacity=abs(b))
    return lambda: bool(nx.maximum_flow(graph, source, sink)[0] == network.total_supply)


def by_network_simplex(network: Network) -> Call:
    graph = network.to_networkx()
    return lambda: bool(nx.network_simplex(graph))  # it raises if there is no flow


SOLVERS = {
    "Haeupler–Tarjan, with its check": by_the_paper,
    "NetworkX maximum flow": by_maximum_flow,
    "NetworkX network simplex": by_network_simplex,
}


@dataclass(frozen=True, slots=True)
class Timing:
    """CPU seconds for one solve, without the time to build its input."""

    solver: str
    vertices: int
    arcs: int
    seconds: float


def measure_times(sizes: Sequence[int] = SIZES, seed: int = 0) -> Iterator[Timing]:
    """Time each solver on a random network of each size, and yield each timing when it is done."""
    if not all(2 <= n <= LARGEST_SIZE for n in sizes):
        raise InputError(f"Each size must be from 2 to {LARGEST_SIZE:,} vertices.")
    return (timing for n in sizes for timing in _measure(random_problem(n, seed)))


def random_problem(n: int, seed: int = 0) -> Network:
    """Return a ring with 3n more random arcs, all of capacity B, and imports from −9 to 9."""
    rng = random.Random(seed)
    ends = [(v, (v + 1) % n) for v in range(n)]
    ends += [(rng.randrange(n), rng.randrange(n)) for _ in range(3 * n)]
    half = [rng.randint(-9, 9) for _ in range(n // 2)]
    imports = rng.sample(half + [-b for b in half] + [0] * (n % 2), n)
    total = sum(map(abs, half))
    return Network(dict(enumerate(imports)), [Arc(v, w, total) for v, w in ends])


def _measure(network: Network) -> Iterator[Timing]:
    for name, prepare in SOLVERS.items():
        call, calls = prepare(network), 0
        start = time.thread_time()  # other users' work in the same server does not count
        while (spent := time.thread_time() - start) < LEAST_SECONDS:
            if not call():
                raise AssertionError(f"{name} found no flow where the theorem promises one.")
            calls += 1
        yield Timing(name, len(network.imports), len(network.arcs), spent / calls)
