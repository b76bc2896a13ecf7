"""Whether a network meets the paper's three conditions, and where it does not."""

from dataclasses import dataclass

from solver.checks.certify import Violation
from solver.model.network import Network, columns
from solver.model.phrases import counted, listed
from solver.model.trees import Stranded


@dataclass(frozen=True, slots=True)
class Theorem:
    """`unmet` has at most one entry each for "sum", "connectivity" and "capacity"."""

    unmet: tuple[Violation, ...]

    @property
    def holds(self) -> bool:
        return not self.unmet


def check_theorem(network: Network, stranded: Stranded) -> Theorem:
    """Judge a network with no lower bounds, given what the searches from its root missed."""
    found = (unbalanced(network), disconnected(stranded), _narrow(network))
    return Theorem(tuple(violation for violation in found if violation))


def unbalanced(network: Network) -> Violation | None:
    supply, demand = network.total_supply, network.total_demand
    if supply == demand:
        return None
    return Violation(
        "sum",
        f"The imports sum to {network.spell(supply - demand)}, not 0: the total supply is "
        f"{network.spell(supply)} and the total demand is {network.spell(demand)}.",
    )


def disconnected(stranded: Stranded) -> Violation | None:
    for lost, fault in (
        (stranded.cannot_reach, "{0} cannot reach {1}"),
        (stranded.out_of_reach, "{1} cannot reach {0}"),
    ):
        if lost:
            message = fault.format(listed(lost), stranded.root)
            return Violation("connectivity", f"Not strongly connected: {message}.", vertices=lost)
    return None


def _narrow(network: Network) -> Violation | None:
    total = network.total_supply
    narrow = tuple(
        index
        for index, capacity in enumerate(columns(network).capacities)
        if capacity is not None and capacity < total
    )
    if not narrow:
        return None
    named = [f"{network.arcs[i]} ({network.spell(network.arcs[i].capacity)})" for i in narrow[:3]]
    if len(narrow) > 3:
        named.append(f"{len(narrow) - 3:,} more")
    return Violation(
        "capacity",
        f"{counted(len(narrow), 'arc has', 'arcs have')} capacity below "
        f"B = {network.spell(total)}: {listed(named)}.",
        arcs=narrow,
    )
