"""Near misses: small changes that each make a network fail one condition of the theorem."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction

from solver.families.seeded_random import SeededRandom
from solver.feasible_flow import steps
from solver.model.network import Arc, Network
from solver.model.trace import finish


@dataclass(frozen=True)
class NearMiss:
    name: str  # the one check of `solver.checks.theorem` that fails
    description: str
    apply: Callable[[Network, SeededRandom], Network]


def _lower_capacity(network: Network, rng: SeededRandom) -> Network:
    """Lower to just below B the capacity of an arc on which the paper's method puts most flow."""
    flow, arcs = finish(steps(network)).flow, list(network.arcs)
    most = max(flow)
    index = rng.pick([i for i, amount in enumerate(flow) if amount == most])
    capacity = network.total_supply - Fraction(1, network.denominator)
    arcs[index] = replace(arcs[index], capacity=capacity)
    lesson = f"{arcs[index]} has a capacity just below B. Is there still a feasible flow?"
    return replace(network, arcs=arcs, lesson=lesson)


def _disconnect(network: Network, rng: SeededRandom) -> Network:
    """Break strong connectivity by reversing the in-arcs or out-arcs of a least-degree nonroot."""
    inward = rng.random() < 0.5
    ends = [arc.head if inward else arc.tail for arc in network.arcs]
    degree = Counter(v for v in ends if v != network.root)
    fewest = min(degree.values())
    lost = rng.pick([v for v, count in degree.items() if count == fewest])
    turned = (
        Arc(arc.head, arc.tail, arc.capacity) if end == lost else arc
        for arc, end in zip(network.arcs, ends, strict=True)
    )
    fault = "enters" if inward else "leaves"
    lesson = f"No arc {fault} {lost}, so the network is not strongly connected. Does that matter?"
    return replace(network, arcs=list(dict.fromkeys(turned)), lesson=lesson)


def _raise_demand(network: Network, rng: SeededRandom) -> Network:
    """Raise one demand by a unit, so that the imports do not sum to zero. B stays the same."""
    v = rng.pick([v for v, b in network.imports.items() if b < 0])
    imports = {**network.imports, v: network.imports[v] - Fraction(1, network.denominator)}
    lesson = "The demands come to a little more than the supplies, so no flow can balance."
    return replace(network, imports=imports, lesson=lesson)


MISSES = {
    miss.name: miss
    for miss in (
        NearMiss("capacity", "One arc has a capacity just below B.", _lower_capacity),
        NearMiss("connectivity", "The network is not strongly connected.", _disconnect),
        NearMiss("sum", "The imports do not sum to zero.", _raise_demand),
    )
}
