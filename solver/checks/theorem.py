"""Check whether a network meets the three conditions of the paper's theorem."""

from dataclasses import dataclass

from solver.checks.certify import Violation
from solver.model.network import Network, columns
from solver.model.phrases import counted, listed
from solver.model.trees import Unreachable


@dataclass(frozen=True, slots=True)
class Theorem:
    """The conditions that a network fails: at most one each of sum, connectivity and capacity."""

    unmet: tuple[Violation, ...]

    @property
    def holds(self) -> bool:
        return not self.unmet


def check_theorem(network: Network, unreachable: Unreachable) -> Theorem:
    """Check a network with no lower bounds for zero sum, strong connectivity and capacity B."""
    found = (check_balance(network), check_connectivity(unreachable), _check_capacities(network))
    return Theorem(tuple(violation for violation in found if violation))


def check_balance(network: Network) -> Violation | None:
    supply, demand = network.total_supply, network.total_demand
    if supply == demand:
        return None
    return Violation(
        "sum",
        f"The imports sum to {network.spell(supply - demand)}, not 0: the total supply is "
        f"{network.spell(supply)} and the total demand is {network.spell(demand)}.",
    )


def check_connectivity(unreachable: Unreachable) -> Violation | None:
    for lost, fault in (
        (unreachable.cannot_reach, "{0} cannot reach {1}"),
        (unreachable.out_of_reach, "{1} cannot reach {0}"),
    ):
        if lost:
            message = fault.format(listed(lost), unreachable.root)
            return Violation("connectivity", f"Not strongly connected: {message}.", vertices=lost)
    return None


def _check_capacities(network: Network) -> Violation | None:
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
