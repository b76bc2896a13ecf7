import json
from dataclasses import replace

import networkx as nx
import pytest

from solver import Arc, Choices, InputError, Network, SupplyMoved, read, solve, steps
from solver.certify import check_flow
from solver.counterexamples import Search, first_violation, search
from solver.invariants import Observer
from tests.networks import DATA, at_capacity_b, is_feasible, random_network, ring

VARIANTS = json.loads((DATA / "variants.json").read_text("utf-8"))
BROKEN = [name for name, facts in VARIANTS.items() if facts["smallest"]["fails"]]
CORRECT = ["haeupler-tarjan", *(name for name in VARIANTS if name not in BROKEN)]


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
    assert (first_violation(network, name) is None) == (not facts["fails"])
    assert (
        solve(smallest(name)).flow
        == VARIANTS[name]["paper_flow"]
        != solve(smallest(name), name).flow
    )


@pytest.mark.parametrize(
    ("name", "check", "words"),
    [
        ("goldberg-rao", "capacity", "Mine → Town carries 16, above its capacity 12"),
        ("as-printed", "sign", "it may only grow"),
        ("parent-cap", "lemma-1", "is above D"),
        ("parent-cap", "corollary-1", "d = -2 is negative"),
        ("no-cancelling", "corollary-1", "at Town: d = 7, but D − S = 4"),
        ("unscaled-cap", "stranded", "Well keeps"),
    ],
)
def test_every_check_of_the_observer_fails_on_some_variant(name, check, words):
    faults = []
    for network in read("opening"), ring(Hub=-2, Well=2):
        observer = Observer(network)
        faults += [fault for event in steps(network, name) for fault in observer.see(event)]
    assert any(fault.check == check and words in fault.message for fault in faults)


def test_the_checker_rejects_a_flow_of_the_wrong_length():
    assert [fault.check for fault in check_flow(ring(a=1, b=-1), [1])] == ["length"]


def test_the_first_violation_names_its_event():
    network = smallest("parent-cap")
    failure = first_violation(network, "parent-cap")
    assert failure.violation.check == "stranded"
    assert list(steps(network, "parent-cap"))[failure.event] == SupplyMoved(
        "Mine", "Hub", 1, 1, 1, 0, 1
    )


def test_faults_outside_the_run_have_no_event():
    late = first_violation(smallest("as-printed"), "as-printed")
    assert (late.violation.check, late.event) == ("balance", None)
    early = first_violation(Network({"a": 1, "b": -1}, [Arc("b", "a")]), "haeupler-tarjan")
    assert (early.violation.check, early.event) == ("start", None)


def test_the_root_and_lower_bounds_are_respected():
    triangle = smallest("goldberg-rao")
    assert first_violation(triangle, "goldberg-rao", root="Mine") is None
    bounded = replace(triangle, arcs=[Arc(a.tail, a.head, 6, lower=5) for a in triangle.arcs])
    assert first_violation(bounded, "haeupler-tarjan") is None
    assert first_violation(bounded, "goldberg-rao").violation.arcs == (1,)


@pytest.mark.parametrize("name", CORRECT)
def test_a_correct_rule_is_never_blamed(name):
    for seed in range(100):
        choices = Choices(search="random", order="random", seed=seed)
        assert first_violation(random_network(seed), name, choices=choices) is None
    told = []
    assert search(name, tries=60, progress=told.append) == Search(60, None)
    assert told == list(range(1, 61))


@pytest.mark.parametrize("name", BROKEN)
def test_a_search_ends_with_a_small_network_that_meets_the_theorem_and_fails(name):
    for seed in range(0, 60, 12):
        told = []
        outcome = search(name, seed, progress=told.append)
        network = outcome.found.network
        assert outcome.tried == len(told) == outcome.found.origin.seed - seed + 1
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
