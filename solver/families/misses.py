"""The smallest changes that take a network outside the theorem, one for each condition."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction

from solver.families.dice import Dice
from solver.feasible_flow import steps
from solver.model.network import Arc, Network
from solver.model.trace import finish


@dataclass(frozen=True)
class Miss:
    name: str  # the check of `solver.checks.theorem` that fails, and the only one
    description: str
    apply: Callable[[Network, Dice], Network]


def _narrowed(network: Network, dice: Dice) -> Network:
    """Take one unit of capacity from an arc that the paper's method loads most."""
    flow, arcs = finish(steps(network)).flow, list(network.arcs)
    most = max(flow)
    index = dice.pick([i for i, amount in enumerate(flow) if amount == most])
    capacity = network.total_supply - Fraction(1, network.denominator)
    arcs[index] = replace(arcs[index], capacity=capacity)
    lesson = f"{arcs[index]} has a capacity just below B. Is there still a feasible flow?"
    return replace(network, arcs=arcs, lesson=lesson)


def _cut_off(network: Network, dice: Dice) -> Network:
    """Turn round every entry, or every exit, of a nonroot vertex that has few."""
    inward = dice.roll() < 0.5
    ends = [arc.head if inward else arc.tail for arc in network.arcs]
    degree = Counter(v for v in ends if v != network.root)
    fewest = min(degree.values())
    lost = dice.pick([v for v, count in degree.items() if count == fewest])
    turned = (
        Arc(arc.head, arc.tail, arc.capacity) if end == lost else arc
        for arc, end in zip(network.arcs, ends, strict=True)
    )
    fault = "enters" if inward else "leaves"
    lesson = f"No arc {fault} {lost}, so the network is not strongly connected. Does that matter?"
    return replace(network, arcs=list(dict.fromkeys(turned)), lesson=lesson)


def _unbalanced(network: Network, dice: Dice) -> Network:
    """Add one unit to a demand, which leaves B as it is."""
    v = dice.pick([v for v, b in network.imports.items() if b < 0])
    imports = {**network.imports, v: network.imports[v] - Fraction(1, network.denominator)}
    lesson = "The demands come to a little more than the supplies, so no flow can balance."
    return replace(network, imports=imports, lesson=lesson)


MISSES = {
    miss.name: miss
    for miss in (
        Miss("capacity", "One arc has a capacity just below B.", _narrowed),
        Miss("connectivity", "The network is not strongly connected.", _cut_off),
        Miss("sum", "The imports do not sum to zero.", _unbalanced),
    )
}
