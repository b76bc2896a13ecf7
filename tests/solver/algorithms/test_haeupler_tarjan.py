import dataclasses
import inspect
from fractions import Fraction

import pytest

import solver
from solver.checks.invariants import Observer
from solver.model.trace import record
from tests.networks import WORKED, is_feasible, random_network, ring, tiny_networks, two_way_path

RUNS = [name for name, facts in WORKED.items() if facts["flow"]]


def exact(table):
    return {name: Fraction(value) for name, value in table.items()}


def only(events, kind):
    return [event for event in events if isinstance(event, kind)]


@pytest.mark.parametrize("name", RUNS)
def test_every_number_of_a_worked_example(name):
    network, facts = solver.read(name), WORKED[name]
    trace = record(solver.steps(network))
    trees = trace.events[0]
    for tree, key in ((trees.in_tree, "T"), (trees.out_tree, "U")):
        assert [facts["arcs"][i] for i in sorted(tree.arcs)] == facts[key]
    summed, sent, pulled = (
        only(trace.events, kind)
        for kind in (solver.DemandSummed, solver.SupplyMoved, solver.DemandMoved)
    )
    assert [e.vertex for e in sent] == facts["order_T"]
    assert [e.vertex for e in summed] == [e.vertex for e in pulled] == facts["order_U"]
    assert all(e.subtree_demand == Fraction(facts["D"][e.vertex]) for e in summed + sent)
    assert {e.vertex: e.increment for e in sent} == exact(facts["x"])
    assert {e.vertex: e.held for e in sent if e.held} == exact(facts["held"])
    assert dict(only(trace.events, solver.NetDemandsSet)[0].net_demands) == exact(
        facts["d_initial"]
    )
    assert {e.vertex: e.net_demand for e in pulled} == exact(facts["d_when_processed"])
    assert trace.answer.flow == [Fraction(f) for f in facts["flow"]]
    assert solver.solve(network, "goldberg-rao").flow == list(map(Fraction, facts["two_tree_flow"]))


@pytest.mark.parametrize("name", RUNS)
def test_the_observer_finds_the_worked_values_of_s(name):
    network, facts = solver.read(name), WORKED[name]
    observer = Observer(network)
    for event in solver.steps(network):
        assert {violation.check for violation in observer.observe(event)} <= {"capacity"}
        if isinstance(event, solver.SupplyMoved):
            assert observer.subtree_held == exact(facts["S_after"][event.vertex])
    assert {x for x in observer.out_tree.vertices if observer.is_tight(x)} == set(facts["tight"])


def test_supply_waits_when_both_trees_need_the_same_arc():
    network = ring(r=-1, a=3, b=-2)
    assert solver.SupplyMoved("a", "b", 1, 2, 3, 1, 2) in list(solver.steps(network))
    assert solver.solve(network).flow == [0, 3, 1]
    assert solver.solve(network, "goldberg-rao").flow == [2, 5, 3]


def test_steps_are_lazy_and_events_frozen():
    run = solver.steps(ring(r=1, a=0))  # unbalanced, which only running it finds
    assert inspect.isgenerator(run)
    with pytest.raises(solver.CannotStart, match="sum to 1"):
        next(run)
    event = only(solver.steps(ring(r=-1, a=1)), solver.SupplyMoved)[0]
    with pytest.raises(dataclasses.FrozenInstanceError):
        event.increment = 2


def test_all_tiny_strongly_connected_digraphs():
    shapes = set()
    for k, network in enumerate(tiny_networks()):
        if len(network.imports) == 4 and k % 7:  # each digraph gets another seventh of the imports
            continue
        result = solver.solve(network, "haeupler-tarjan")
        assert result.theorem.holds and is_feasible(network, result.flow), network
        shapes.add(tuple((arc.tail, arc.head) for arc in network.arcs))
    assert len(shapes) == 1 + 1 + 18 + 1606  # OEIS A003030


@pytest.mark.parametrize("search", ["breadth-first", "depth-first", "random"])
def test_any_root_and_trees_keep_the_invariants_and_order_changes_nothing(search):
    for seed in range(150):
        network = random_network(seed)
        root = seed % len(network.vertices)
        flows = []
        for order, first in (("reverse-search", ()), ("postorder", ()), ("random", (1, 0))):
            choices = solver.Choices(search=search, order=order, seed=seed, first=first)
            trace = record(solver.steps(network, root=root, choices=choices))
            observer = Observer(network)
            assert not [v for event in trace.events for v in observer.observe(event)], seed
            flows.append(trace.answer.flow)
        assert is_feasible(network, flows[0]) and flows[0] == flows[1] == flows[2]
        assert is_feasible(network, solver.solve(network, "goldberg-rao", root).flow, factor=2)


def test_picked_arcs_join_the_tree_or_are_named():
    network = solver.read("11_tie_break")
    assert solver.solve(network).flow[2:4] == [0, 6]  # by way of Gate
    trees = next(solver.steps(network, choices=solver.Choices(in_arcs=(2,))))
    assert trees.in_tree.arcs == {2, 5}
    with pytest.raises(solver.CannotStart, match="Hub → Town"):
        next(solver.steps(network, choices=solver.Choices(in_arcs=(0,))))


def test_a_path_of_100_000_vertices_needs_no_recursion():
    network = two_way_path(100_000)
    assert is_feasible(network, solver.solve(network, "haeupler-tarjan").flow)
