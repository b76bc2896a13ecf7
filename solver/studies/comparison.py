"""Run every feasible flow method on one network, and return the rows of a comparison table."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from solver.algorithms import METHODS
from solver.algorithms.depth_first import SearchEnded
from solver.algorithms.entries import Algorithm
from solver.checks.certify import check_flow
from solver.feasible_flow import steps
from solver.model.amounts import Amount, reduced
from solver.model.errors import CannotStart
from solver.model.events import Event, TreesChosen
from solver.model.network import Network
from solver.model.trace import finish


@dataclass(frozen=True)
class MethodRow:
    """The measurements of one method's run, in the amounts of `network.shifted()`.

    The tree methods report their searches as one event, and the others arc by arc, so
    only the events after the search are counted. Measured fields are None if it cannot start.
    """

    method: Algorithm
    capacity_needed: Amount  # k·B, enough on any strongly connected network with this B
    feasible: bool = False
    fault: str = ""  # why it could not start, or the first check that its flow fails
    largest_flow: Amount | None = None
    largest_over_b: Amount | None = None  # the largest flow divided by B; also None if B is 0
    routing_steps: int | None = None  # events after the search


def compare_methods(network: Network) -> Iterator[MethodRow]:
    """Run each feasible flow method on the network in turn, and yield its measurements."""
    shifted = network.shifted()
    return (_row(shifted, method) for method in METHODS.values())


def _row(network: Network, method: Algorithm) -> MethodRow:
    B = network.total_supply
    needed = reduced((method.capacity_factor or 0) * B)
    count = 0

    def watch(event: Event) -> None:
        nonlocal count
        count = 0 if isinstance(event, TreesChosen | SearchEnded) else count + 1

    try:
        flow, cut = finish(steps(network, method.name), watch)
    except CannotStart as error:
        return MethodRow(method, needed, fault=str(error))
    if cut is not None:
        return MethodRow(method, needed, fault="It ends with a cut.", routing_steps=count)
    violations, largest = check_flow(network, flow), max(flow, default=0)
    return MethodRow(
        method,
        needed,
        feasible=not violations,
        fault=str(violations[0]) if violations else "",
        largest_flow=largest,
        largest_over_b=reduced(Fraction(largest, B)) if B else None,
        routing_steps=count,
    )
