"""Each checker accepts an answer that is exactly at its limit, and rejects one just past it."""

from dataclasses import replace
from fractions import Fraction

import pytest

from solver import Arc, DemandMoved, Network, steps
from solver.checks.certify import check_feasibility, check_flow, check_maximum
from solver.checks.invariants import Observer
from solver.checks.theorem import check_balance
from solver.model.trace import Answer
from tests.networks import ring

TINY = Fraction(1, 1000)


def failing(violations):
    return {violation.check for violation in violations}


@pytest.mark.parametrize(
    ("flow", "checks"),
    [
        ([2, 1], set()),
        ([3, 2], set()),
        ([2 - TINY, 1 - TINY], {"sign"}),
        ([3 + TINY, 2 + TINY], {"capacity"}),
        ([2 + TINY, 1], {"balance"}),
        ([2], {"length"}),
        ([2, 1, 0], {"length"}),
    ],
)
def test_each_check_of_a_flow_fails_alone(flow, checks):
    network = Network({"a": 1, "b": -1}, [Arc("a", "b", 3), Arc("b", "a", lower=1)])
    assert failing(check_flow(network, flow)) == checks


@pytest.mark.parametrize(
    ("flow", "checks"),
    [
        ([0, 1, 0], set()),
        ([-1, 0, -1], {"sign"}),
        ([1, 2, 1], {"capacity"}),
        ([0, 0, 0], {"balance"}),
        ([0, 1], {"length"}),
    ],
)
def test_each_check_fails_alone_with_no_lower_bounds(flow, checks):
    assert failing(check_flow(ring(r=0, a=1, b=-1), flow)) == checks


@pytest.mark.parametrize(("capacity", "proves"), [(3 - TINY, True), (3, False), (None, False)])
def test_a_cut_that_is_exactly_full_proves_nothing(capacity, proves):
    network = Network({"a": 2, "b": -2}, [Arc("a", "b", capacity), Arc("b", "a", lower=1)])
    assert failing(check_feasibility(network, Answer([], ("a",)))) == (set() if proves else {"cut"})


@pytest.mark.parametrize(
    ("flow", "cut", "checks"),
    [
        ([2, 2, 0], "sa", set()),
        ([2 - TINY, 2 - TINY, 0], "sa", {"cut"}),
        ([2, 2, 0], "s", {"cut"}),
        ([3, 2, 0], "s", {"balance"}),
        ([0, 0, 0], "sat", {"cut"}),
        ([0, 0, 0], "", {"cut"}),
        ([2, 2, 1], "sa", {"cut"}),
    ],
)
def test_a_flow_is_a_maximum_only_beside_a_full_cut_between_its_ends(flow, cut, checks):
    arcs = [Arc("s", "a", 3), Arc("a", "t", 2), Arc("t", "s", 1)]
    network = Network(dict.fromkeys("sat", 0), arcs, source="s", sink="t")
    assert failing(check_maximum(network, Answer(flow, tuple(cut)))) == checks


@pytest.mark.parametrize("excess", [-TINY, 0, TINY])
def test_the_totals_must_be_equal(excess):
    assert (check_balance(ring(a=1 + excess, b=-1)) is None) == (excess == 0)


# On the cycle r → a → b → r with B = 3, both trees have (a, b), and D(a) = D(b) = 2.
CYCLE = ring(r=-1, a=3, b=-2)
*START, A_SENDS, B_SENDS, DEMANDS, B_PULLS, A_PULLS = steps(CYCLE)
STEP_2 = [A_SENDS, B_SENDS, DEMANDS]


def by(event, amount):
    changes = {"net_demand": amount} if isinstance(event, DemandMoved) else {}
    return replace(event, increment=amount, **changes)


@pytest.mark.parametrize(
    ("events", "checks"),
    [
        ([by(A_SENDS, 1)], set()),
        ([by(A_SENDS, 1 - TINY)], {"lemma-1"}),
        ([by(A_SENDS, 3)], set()),
        ([by(A_SENDS, 3 + TINY)], {"capacity"}),
        ([by(A_SENDS, -TINY)], {"sign", "lemma-1"}),
        ([by(B_SENDS, 0), A_SENDS], {"lemma-1"}),  # what reaches b too late is held there
        ([*STEP_2, by(B_PULLS, 2)], set()),
        ([*STEP_2, by(B_PULLS, 2 - TINY)], {"corollary-1"}),
        ([*STEP_2, by(B_PULLS, 2 + TINY)], {"corollary-1", "capacity"}),
        ([A_SENDS, by(B_SENDS, 1 - TINY), DEMANDS, by(A_PULLS, -TINY)], {"corollary-1", "sign"}),
    ],
)
def test_the_observer_reports_the_violations_of_the_last_event(events, checks):
    observer = Observer(CYCLE)
    assert failing([observer.observe(event) for event in (*START, *events)][-1]) == checks
