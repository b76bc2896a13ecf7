"""Runs in which some vertices send a chosen amount in Step 2′."""

import random
from fractions import Fraction

import networkx as nx
import pytest

import solver
from solver import InputError, SupplyMoved
from solver.algorithms import FEASIBLE_FLOW
from solver.studies.by_hand import Turn, play_turns
from solver.studies.what_if import possible_amounts, turns
from tests.networks import is_feasible, random_network, two_way_path

OPENING = solver.read("opening")


def by_definition(network, choose):
    """Compute the flow from subtree sums, by recursion. `choose(v, s, limit)` gives v's amount."""
    trees = next(solver.steps(network))
    T, U = (nx.DiGraph() for _ in "TU")
    for graph, tree in ((T, trees.in_tree), (U, trees.out_tree)):
        graph.add_nodes_from(network.vertices)
        graph.add_edges_from((w, v, {"arc": arc}) for v, w, arc in tree.leaf_to_root)
    b, flow, held = network.imports, [0] * len(network.arcs), {}
    below = {v: {v} | nx.descendants(U, v) for v in b}
    D = {v: sum(max(0, -b[x]) for x in below[v]) for v in b}

    def gather(w):
        s = max(0, b[w])
        for v in T[w]:
            has = gather(v)
            sent = choose(v, has, network.total_supply - D[v])
            flow[T[w][v]["arc"]], held[v], s = sent, has - sent, s + sent
        return s

    gather(trees.in_tree.root)
    for _, w, arc in U.edges(data="arc"):
        flow[arc] += D[w] - sum(held.get(x, 0) for x in below[w])
    return flow


def random_choices(seed, usual=min):
    network, rng, send = random_network(seed), random.Random(seed), {}

    def choose(v, s, limit):
        if rng.random() < 0.4:
            send[v] = s * Fraction(rng.randint(0, 4), 4)
        return send.get(v, usual(s, limit))

    return network, by_definition(network, choose), send


@pytest.mark.parametrize(("rule", "usual"), [(None, min), ("s / 2", lambda s, _: Fraction(s, 2))])
def test_chosen_amounts_give_the_flow_of_the_definition_and_an_honest_verdict(rule, usual):
    statuses = set()
    for seed in range(300):
        network, flow, send = random_choices(seed, usual)
        result = solver.solve(network, rule=rule, send=send)
        assert result.flow == flow
        assert result.status == ("feasible" if is_feasible(network, flow) else "failed")
        statuses.add(result.status)
    assert statuses == {"feasible", "failed"}


def test_a_run_whose_amounts_are_all_marked_safe_is_feasible():
    proved = 0
    for seed in range(600):
        network, flow, send = random_choices(seed)
        found = list(turns(network, FEASIBLE_FLOW.find(None), [*solver.steps(network, send=send)]))
        unsafe = [turn.move.vertex for turn in found if not turn.here.allows(turn.move.increment)]
        assert {turn.after_unsafe for turn in found} <= {None, *unsafe[:1]}
        if not unsafe:
            assert is_feasible(network, flow)
            proved += any(turn.usual != turn.move.increment for turn in found)
    assert proved > 5


def test_mine_may_send_all_nine_unless_town_sends_everything_too():
    usual, changed = solver.solve(OPENING), solver.solve(OPENING, send={"Mine": 9})
    events = solver.steps(OPENING, send={"Mine": 9})
    assert {e.vertex: e.held for e in events if isinstance(e, SupplyMoved) and e.held} == {
        "Town": 7
    }
    assert (changed.status, changed.flow) == ("feasible", usual.flow)
    both = solver.solve(OPENING, send={"Mine": 9, "Town": 12})
    assert (both.status, both.algorithm, max(both.flow)) == ("failed", "haeupler-tarjan", 16)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"send": {"Mine": 10}}, "It has 9 at its turn"),
        ({"send": {"Mine": -1}}, "from 0 to 9"),
        ({"send": {"Mine": 0, "Town": 4}}, "Town cannot send 4. It has 3"),
        ({"send": {"Hub": 0}}, "because it is the root"),
        ({"send": {"Mines": 1}}, "is not a vertex"),
        ({"send": {"Mine": "lots"}}, "not a number"),
        ({"send": {"Mine": 1}, "algorithm": "wheels"}, "cannot go with wheels"),
        ({"send": [("Mine", 1)]}, "maps each vertex"),
    ],
)
def test_an_impossible_amount_is_refused_before_any_event(arguments, message):
    with pytest.raises(InputError, match=message):
        solver.solve(OPENING, **arguments)
    with pytest.raises(InputError, match=message):
        next(solver.steps(OPENING, **arguments))


def test_a_vertex_outside_the_in_tree_has_no_turn():
    network = solver.Network(
        {"r": -1, "a": 1, "b": 0}, [solver.Arc(*e) for e in ("ar", "rb", "br")]
    )
    with pytest.raises(InputError, match="not in the in-tree"):
        solver.solve(network, send={"b": 0})


def test_the_array_solver_does_not_ignore_an_amount(monkeypatch):
    monkeypatch.setattr("solver.feasible_flow.LARGE", 5)
    assert solver.solve(two_way_path(8), send={7: 0}).status == "failed"


def test_only_the_amounts_that_have_become_impossible_are_dropped():
    send = {"Mine": 0, "Town": 4, "City": 1, "Hub": 1, "Gone": 1}
    assert possible_amounts(OPENING, None, send) == {"Mine": 0, "City": 1}


def test_working_by_hand_with_the_same_amounts_gives_the_same_flow():
    for seed in range(100):
        network, flow, send = random_choices(seed)
        trees = next(solver.steps(network))
        T, U = trees.in_tree, trees.out_tree
        sums, sends = [Turn(v, None) for v in U.parent], [Turn(v, send.get(v)) for v in T.parent]
        attempt, _ = play_turns(network, T, U, sums + sends + sums, stop=False)
        assert attempt.observer.flow == flow
