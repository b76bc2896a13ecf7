"""Each possible challenge is solved at par and no lower, and no impossible one is solved."""

from dataclasses import replace
from itertools import islice, product

import pytest

from solver import Arc, CannotStart, Choices, Network, solve
from solver.studies.challenges import CHALLENGES, evaluate_challenge
from tests.networks import at_capacity_b, is_feasible, random_network, ring, tiny_networks

BEST = CHALLENGES["best-trees"]
SOLUTIONS = {
    "twice": ring(r=0, a=1, b=-1),
    "two-holds": ring(r=0, a=1, b=1, c=-2),
    "all-tight": at_capacity_b(
        {"r": 0, "a": -1, "b": 2, "c": -1}, ["ra", "rb", "ar", "ac", "bc", "ca"]
    ),
    "own-demand": ring(r=0, a=2, b=-1, c=-1),
    "break-lemma": ring(r=-1, a=2, b=-1),
}
IMPOSSIBLE = "burst", "two-branches", "order"


def with_all_trees(network):
    """Yield the network with every choice of root, and of each vertex's parent in T and in U."""
    for root in network.vertices:
        picks = [
            [i for i, arc in enumerate(network.arcs) if getattr(arc, end) == v]
            for end in ("tail", "head")
            for v in network.vertices
            if v != root
        ]
        for arcs in product(*picks):
            half = len(arcs) // 2
            choices = Choices(in_arcs=arcs[:half], out_arcs=arcs[half:])
            chosen = replace(network, root=root, choices=choices)
            try:
                solve(chosen)
            except CannotStart:  # the parents form a cycle
                continue
            yield chosen


@pytest.fixture(scope="module")
def smaller():
    """Return the networks of up to three vertices, with every choice of trees."""
    small = []
    for network in tiny_networks(most_supply=3):
        if len(network.imports) > 3:
            return small
        small += [one for one in with_all_trees(network) if one.root == 0]
    return None


def test_there_are_nine_and_no_start_meets_its_goal():
    assert CHALLENGES.keys() == {*SOLUTIONS, *IMPOSSIBLE, "best-trees"}
    for challenge in CHALLENGES.values():
        now = evaluate_challenge(challenge, challenge.start)
        assert not now.unmet and not now.solved
        assert (challenge.par is None) == (challenge.name in IMPOSSIBLE)
        true_reasons = [reason for reason in challenge.reasons if not reason.objection]
        assert (len(challenge.reasons), len(true_reasons)) == ((0, 0) if challenge.par else (3, 1))


@pytest.mark.parametrize("name", SOLUTIONS)
def test_par_is_reached_and_nothing_smaller_does(name, smaller):
    challenge = CHALLENGES[name]
    assert evaluate_challenge(challenge, SOLUTIONS[name]).solved
    assert len(SOLUTIONS[name].imports) == challenge.par
    below = [network for network in smaller if len(network.imports) < challenge.par]
    assert below and not any(evaluate_challenge(challenge, network).solved for network in below)


def test_the_best_trees_par_is_the_least_peak_of_all():
    networks = list(with_all_trees(BEST.start))
    peaks = [max(solve(network).flow) for network in networks]
    assert min(peaks) == BEST.par < max(solve(BEST.start).flow)
    assert [evaluate_challenge(BEST, n).solved for n in networks] == [
        peak == BEST.par for peak in peaks
    ]
    assert "only the root and the trees" in evaluate_challenge(BEST, ring(r=0, a=1, b=-1)).unmet


def test_no_network_meets_an_impossible_goal(smaller):
    nearest = dict.fromkeys(IMPOSSIBLE, 0)
    networks = [*smaller[::7], *islice(tiny_networks(), 0, None, 270)]
    for seed, network in enumerate([*networks, *map(random_network, range(100))]):
        shuffled = replace(network, choices=replace(network.choices, order="random", seed=seed))
        for name in IMPOSSIBLE:
            now = evaluate_challenge(CHALLENGES[name], shuffled)
            assert not now.solved
            nearest[name] = max(nearest[name], now.gauge.value / now.gauge.mark if now.gauge else 0)
    assert nearest == {"burst": 1, "two-branches": 0.5, "order": 0}


def test_the_impossible_gauges_can_be_met_by_a_wrong_rule():
    def solved(name, rule, network):
        return evaluate_challenge(
            replace(CHALLENGES[name], method=f"sent = {rule}"), network
        ).solved

    loops = at_capacity_b(
        {"r": 0, "a": 1, "b": -1, "c": 1, "d": -1}, ["ra", "ab", "br", "rc", "cd", "dr"]
    )
    assert solved("two-branches", "0", loops)
    assert not solved("two-branches", "0", SOLUTIONS["twice"])
    assert solved("burst", "s", SOLUTIONS["twice"]) and solved("order", "s", SOLUTIONS["twice"])


@pytest.mark.parametrize(
    ("network", "lacks"),
    [
        (Network({"a": 2, "b": -2}, [Arc("a", "b", 1), Arc("b", "a", 2)]), "capacity below B"),
        (Network({"a": 2, "b": -2}, [Arc("a", "b", 2)]), "Not strongly connected"),
        (ring(a=2, b=-1), "sum to 1"),
        (ring(a=0, b=0), "No vertex has a supply"),
        (Network({}), "No vertex has a supply"),
        (Network({"a": 0, "b": 0}, [Arc("a", "b", 2, 1), Arc("b", "a", 0)]), "lower bound"),
    ],
)
def test_a_network_outside_the_theorem_gets_the_unmet_condition(network, lacks):
    now = evaluate_challenge(CHALLENGES["burst"], network)
    assert not now.solved and lacks in now.unmet


def test_a_larger_capacity_counts_as_b():
    network = SOLUTIONS["own-demand"]
    roomy = replace(network, arcs=[replace(arc, capacity=None) for arc in network.arcs])
    now = evaluate_challenge(CHALLENGES["own-demand"], roomy)
    assert now.solved and not is_feasible(network, now.outcome.flow)
