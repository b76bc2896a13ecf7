"""Every feasible flow method on one network, as rows of a table."""

from dataclasses import dataclass
from fractions import Fraction

from solver.algorithms import METHODS, Algorithm
from solver.algorithms.search import SearchEnded
from solver.amounts import Amount, reduced
from solver.certify import check_flow
from solver.errors import CannotStart
from solver.events import TreesChosen
from solver.network import Network, Vertex
from solver.solving import steps


@dataclass(frozen=True)
class MethodRow:
    """One method's run. With lower bounds, amounts are those of `network.shifted()`.

    The tree methods report their searches as one event, and the others arc by arc, so
    only the events after the search are counted. Measured fields are None if it cannot start.
    """

    method: Algorithm  # its title, time bound, capacity factor, and if it is a reconstruction
    capacity_needed: Amount  # k·B, enough on any strongly connected network with this B
    feasible: bool = False
    fault: str = ""  # why it could not start, or the first check that its flow fails
    largest_flow: Amount | None = None
    largest_over_b: Amount | None = None  # None too if B is 0
    routing_steps: int | None = None  # events after the search


def compare_methods(network: Network, root: Vertex | None = None) -> list[MethodRow]:
    shifted = network.shifted()
    return [_row(shifted, method, root) for method in METHODS.values()]


def _row(network: Network, method: Algorithm, root: Vertex | None) -> MethodRow:
    B = network.total_supply
    needed = reduced((method.capacity_factor or 0) * B)
    run = steps(network, method.name, root)
    count = 0
    try:
        while True:
            count = 0 if isinstance(next(run), TreesChosen | SearchEnded) else count + 1
    except CannotStart as obstacle:
        return MethodRow(method, needed, fault=str(obstacle))
    except StopIteration as stop:
        flow = stop.value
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
