import json

import networkx as nx
import pytest

from solver import Choices, InputError, read, solve, steps
from solver.checks.certify import check_flow
from solver.checks.invariants import Observer
from solver.studies.counterexamples import Search, search
from tests.networks import DATA, at_capacity_b, is_feasible, random_network, ring

VARIANTS = json.loads((DATA / "variants.json").read_text("utf-8"))
BROKEN = [name for name, facts in VARIANTS.items() if facts["smallest"]["fails"]]
CORRECT = ["haeupler-tarjan", *(name for name in VARIANTS if name not in BROKEN)]


def observed_faults(network, name, **options):
    observer = Observer(network)
    return [fault for event in steps(network, name, **options) for fault in observer.observe(event)]


def smallest(name):
    return at_capacity_b(VARIANTS[name]["imports"], VARIANTS[name]["arcs"])


@pytest.mark.parametrize("name", VARIANTS)
@pytest.mark.parametrize("case", ["smallest", "opening"])
def test_each_variant_gives_its_worked_flow(name, case):
    network = smallest(name) if case == "smallest" else read("opening")
    facts, result = VARIANTS[name][case], solve(network, name)
    assert result.flow == facts["flow"]
    assert {fault.check for fault in result.violations} == set(facts["fails"])
    assert {fault.message for fault in result.violations if fault.check == "balance"} == {
        f"Vertex {v} has balance {left}, not 0." for v, left in facts["balances"].items()
    }
    assert bool(facts["fails"]) or not observed_faults(network, name)
    small = smallest(name)
    assert solve(small).flow == VARIANTS[name]["paper_flow"] != solve(small, name).flow


@pytest.mark.parametrize(
    ("name", "check", "words"),
    [
        ("goldberg-rao", "capacity", "Mine → Town carries 16, over its capacity of 12"),
        ("as-printed", "sign", "it may only grow"),
        ("parent-cap", "lemma-1", "more than its D"),
        ("parent-cap", "corollary-1", "pulls -2, so Corollary 1 fails"),
        ("no-cancelling", "corollary-1", "Town pulls 7, but its subtree still needs D − S = 4"),
        ("unscaled-cap", "stranded", "Well keeps"),
    ],
)
def test_every_check_of_the_observer_fails_on_some_variant(name, check, words):
    faults = observed_faults(read("opening"), name) + observed_faults(ring(Hub=-2, Well=2), name)
    assert any(fault.check == check and words in fault.message for fault in faults)


def test_the_checker_rejects_a_flow_of_the_wrong_length():
    assert [fault.check for fault in check_flow(ring(a=1, b=-1), [1])] == ["length"]


@pytest.mark.parametrize("name", CORRECT)
def test_a_correct_rule_has_no_violation_and_no_counterexample(name):
    for seed in range(100):
        choices = Choices(search="random", order="random", seed=seed)
        assert not observed_faults(random_network(seed), name, choices=choices)
        assert solve(random_network(seed), name, choices=choices).status == "feasible"
    assert search(name, tries=60) == Search(60, None)


@pytest.mark.parametrize("name", BROKEN)
def test_a_search_ends_with_a_small_network_that_meets_the_theorem_and_fails(name):
    for seed in range(0, 60, 12):
        outcome = search(name, seed)
        network = outcome.found
        assert outcome.tried == 1 or search(name, seed, outcome.tried - 1).found is None
        assert len(network.vertices) <= 5
        assert network.total_supply <= 2
        assert network.root == "Hub"
        assert nx.is_strongly_connected(network.to_networkx())
        assert is_feasible(network, solve(network, "haeupler-tarjan").flow)
        assert {arc.capacity for arc in network.arcs} == {network.total_supply}
        assert not is_feasible(network, solve(network, name).flow)


@pytest.mark.parametrize(("name", "tries"), [("magic", 5), ("as-printed", 0)])
def test_a_bad_search_is_refused(name, tries):
    with pytest.raises(InputError):
        search(name, tries=tries)
