"""Find the least capacity, the same on every arc, at which each method's flow is feasible."""

from dataclasses import dataclass, replace
from fractions import Fraction

from solver.algorithms import PAPER, TWO_TREES
from solver.checks.certify import measure_cut
from solver.checks.theorem import check_balance
from solver.feasible_flow import steps
from solver.large.library_flow import decide
from solver.model.amounts import Amount, reduced
from solver.model.errors import CannotStart
from solver.model.network import Network, Vertex
from solver.model.trace import finish


@dataclass(frozen=True, slots=True)
class Thresholds:
    """The least uniform capacity at which each flow fits; None where no capacity is enough."""

    two_trees: Amount | None
    paper: Amount | None
    any_flow: Amount | None
    cut: tuple[Vertex, ...]  # the set that rules out less than `any_flow`, where a set does


def with_capacity(network: Network, capacity: Amount) -> Network:
    """Return the network with this capacity on every arc. Raise if it is below a lower bound."""
    return replace(network, arcs=[replace(arc, capacity=capacity) for arc in network.arcs])


def thresholds(network: Network) -> Thresholds:
    """Return the least capacity, the same on all arcs, that each method's flow needs."""

    def peak(algorithm: str) -> Amount | None:  # neither method ever looks at a capacity
        try:
            return max(finish(steps(network, algorithm)).flow, default=0)
        except CannotStart:
            return None

    return Thresholds(peak(TWO_TREES), peak(PAPER), *_least_feasible(network))


def _least_feasible(network: Network) -> tuple[Amount | None, tuple[Vertex, ...]]:
    """Return the least uniform capacity that makes a network feasible, and a cut as proof.

    Newton's method raises the capacity to what the worst cut needs, until no cut is left. Each
    round's cut has fewer arcs than the last, so there are at most m maximum flows.
    """
    if check_balance(network):
        return None, network.vertices
    capacity = max((arc.lower for arc in network.arcs), default=0)
    witness: tuple[Vertex, ...] = ()
    while cut := decide(with_capacity(network, capacity).shifted()).cut:
        totals = measure_cut(network, cut)
        if not totals.arcs_leaving:
            return None, cut
        capacity, witness = reduced(Fraction(totals.must_leave, len(totals.arcs_leaving))), cut
    return capacity, witness
