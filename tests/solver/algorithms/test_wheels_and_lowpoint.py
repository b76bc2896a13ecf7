import json
from collections import Counter
from fractions import Fraction
from itertools import islice, pairwise

import pytest

import solver
from solver import Arc, Network
from solver.algorithms import lowpoint, wheels
from solver.algorithms.depth_first import ArcSkipped, SearchEnded
from solver.model.trace import finish, record
from solver.studies.comparison import compare_methods
from tests.networks import (
    at_capacity_b,
    is_feasible,
    random_network,
    ring,
    tiny_networks,
    two_way_path,
)
from viz_app.cli import main

ENDS = ["ab", "bc", "cd", "db", "dc", "ce", "ef", "fe", "fa", "ag", "gh", "hd"]
both = pytest.mark.parametrize("method", ["wheels", "lowpoint"])


def worked(**imports):
    return at_capacity_b(dict.fromkeys("abcdefgh", 0) | imports, ENDS)


WORKED = worked(a=-1, e=-3, f=2, g=3, h=-1)


def only(trace, kind):
    return [event for event in trace.events if isinstance(event, kind)]


def supply(balances):
    return sum(b for b in balances if b > 0)


def test_the_worked_wheels():
    trace = record(solver.steps(WORKED, "wheels"))
    assert [
        (w.cuts, [ENDS[a] for a in w.rim], w.inner, w.level)
        for w in only(trace, wheels.WheelFormed)
    ] == [
        ((1, 2, 3, 4), ["bc", "cd", "db"], (None, None, None), 1),
        ((4, 5, 6), ["ef", "fe"], (None, None), 1),
        ((0, 1, 4, 6), ["ab", "ce", "fa"], (None, 0, 1), 2),
        ((0, 6, 7, 8), ["ag", "gh", "hd"], (2, None, None), 3),
    ]
    assert [(w.nets, w.totals, w.lowest) for w in only(trace, wheels.WheelOpened)] == [
        ((-2, 3, -1), (-2, 1, 0), -2),
        ((-1, 2, -1), (-1, 1, 0), -1),
        ((-1, 1), (-1, 0), -1),
        ((0, -2, 2), (0, -2, 0), -2),
    ]
    assert only(trace, ArcSkipped) == [ArcSkipped(ENDS.index("dc"))]
    assert trace.answer.flow == [0, 2, 0, 2, 0, 2, 0, 1, 1, 0, 3, 2]


def test_the_worked_lowpoints():
    trace = record(solver.steps(WORKED, "lowpoint"))
    exits = {e.vertex: e.lowpoint + ENDS[e.arc] for e in only(trace, lowpoint.LowpointLowered)}
    assert [exits[v] for v in "bcdefgh"] == ["abc", "ace", "bdb", "aef", "afa", "dgh", "dhd"]
    pulls = [(e.vertex, e.increment) for e in only(trace, lowpoint.DemandPulled)]
    assert pulls == [("h", 1), ("e", 3), ("c", 3), ("b", 1)]
    promises = [(e.vertex, e.amount, e.lowpoint) for e in only(trace, lowpoint.SupplyPromised)]
    assert promises == [("g", 2, "d"), ("f", 2, "a"), ("d", 2, "b")]
    assert [
        (ENDS[e.arc], e.increment, e.pulled, e.arrived)
        for e in only(trace, lowpoint.SupplyDelivered)
    ] == [("db", 2, 0, True), ("fa", 2, 0, True), ("gh", 2, 1, False), ("hd", 2, 0, True)]
    assert trace.answer.flow == [1, 3, 0, 2, 0, 3, 0, 0, 2, 0, 3, 2]


@both
def test_the_tight_variant_needs_all_of_b(method):
    flow = solver.solve(worked(a=-2, b=2, e=-1, g=1), method).flow
    assert flow == [0, 3, 0, 1, 0, 3, 2, 0, 2, 0, 1, 1]


def test_all_tiny_strongly_connected_digraphs():
    shapes = set()
    # Each 4-vertex digraph has 55 choices of imports, so it gets a different twelfth of them.
    for network in islice(tiny_networks(), 0, None, 12):
        for route in (wheels.wheels_flow, lowpoint.lowpoint_flow):
            assert is_feasible(network, finish(route(network, 0)).flow), network
        shapes.add(tuple((arc.tail, arc.head) for arc in network.arcs))
    assert len(shapes - {((0, 1), (1, 0))}) == 1 + 18 + 1606
    for method in ("wheels", "lowpoint"):
        assert solver.solve(ring(a=-2, b=2), method).flow == [0, 2]


def test_every_wheel_keeps_its_supply_within_b():
    for seed in range(300):
        network = random_network(seed, 20)
        trace = record(solver.steps(network, "wheels", root=seed % len(network.vertices)))
        order, e = only(trace, SearchEnded)[0].order, dict(network.imports)
        for event in trace.events:
            cuts = getattr(event, "cuts", ())
            parts = [[e[v] for v in order[start:end]] for start, end in pairwise(cuts)]
            match event:
                case wheels.WheelFormed():
                    for i, a in enumerate(event.rim):
                        j = (i + 1) % len(parts)
                        assert network.arcs[a].tail in order[cuts[i] : cuts[i + 1]]
                        assert network.arcs[a].head in order[cuts[j] : cuts[j + 1]]
                case wheels.WheelOpened():
                    assert list(event.nets) == [sum(part) for part in parts]
                case wheels.RimPushed():
                    arc = network.arcs[event.arc]
                    e[arc.tail] -= event.increment
                    e[arc.head] += event.increment
                    assert (event.tail_balance, event.head_balance) == (e[arc.tail], e[arc.head])
                    assert event.increment == trace.answer.flow[event.arc]
                case wheels.WheelSplit():
                    assert not any(sum(part) for part in parts)
                    assert list(event.supplies) == [supply(part) for part in parts]
                    assert max(event.supplies) <= network.total_supply
        assert is_feasible(network, trace.answer.flow), seed
        assert not any(trace.answer.flow[skipped.arc] for skipped in only(trace, ArcSkipped))


def test_pulls_and_promises_together_stay_within_b():
    for seed in range(300):
        network = random_network(seed, 20)
        trace = record(solver.steps(network, "lowpoint", root=seed % len(network.vertices)))
        exits = {e.vertex: e.arc for e in only(trace, lowpoint.LowpointLowered)}
        g, e = [0] * len(network.arcs), dict(network.imports)
        for event in only(trace, (lowpoint.DemandPulled, lowpoint.SupplyPromised)):
            before, path = supply(e.values()), [event.arc]
            if isinstance(event, lowpoint.DemandPulled):
                amount, other, balance = event.increment, event.parent, event.parent_balance
            else:
                amount, other, balance = event.amount, event.lowpoint, event.lowpoint_balance
                while (v := network.arcs[path[-1]].head) != other:
                    path.append(exits[v])
            for a in path:
                g[a] += amount
                e[network.arcs[a].tail] -= amount
                e[network.arcs[a].head] += amount
            assert (e[event.vertex], e[other]) == (0, balance)
            assert supply(e.values()) <= before
        assert g == trace.answer.flow and is_feasible(network, g), seed
        assert not any(g[skipped.arc] for skipped in only(trace, ArcSkipped))


def test_a_two_way_path_of_100_000_vertices():
    network = two_way_path(100_000)
    for route in (wheels.wheels_flow, lowpoint.lowpoint_flow):
        assert is_feasible(network, finish(route(network, 0)).flow)


@both
@pytest.mark.parametrize(
    ("ends", "words"), [("ac", "c cannot reach a"), ("ca", "a cannot reach c")]
)
def test_no_start_without_strong_connectivity_even_where_trees_exist(method, ends, words):
    network = at_capacity_b({"a": 1, "b": -1, "c": 0}, ["ab", "ba", ends])
    with pytest.raises(solver.CannotStart, match=words):
        next(solver.steps(network, method))
    result = solver.solve(network, method)
    assert (result.status, result.violations[0].vertices) == ("failed", ("c",))


@both
def test_one_vertex_and_lower_bounds(method):
    assert solver.solve(Network({"a": 0}, [Arc("a", "a")]), method).flow == [0]
    network = Network({"a": 1, "b": -1}, [Arc("a", "b"), Arc("b", "a", lower=2)])
    assert solver.solve(network, method).flow == [3, 2]


@both
def test_the_trace_names_each_vertex_once_and_no_step(method, capsys):
    assert main(["trace", "06_fractions", "--algorithm", method]) == 0
    lines = [json.loads(line) for line in capsys.readouterr().out.splitlines()]
    named = Counter(line["vertex"] for line in lines if "vertex" in line)
    assert named == Counter(solver.read("06_fractions").vertices)
    assert not any("step" in line for line in lines)


def test_the_comparison_shows_two_trees_overflowing():
    rows = list(compare_methods(ring(r=-1, a=3, b=-2)))
    assert [
        (r.method.name, r.capacity_needed, r.largest_over_b, r.feasible, r.routing_steps)
        for r in rows
    ] == [
        ("haeupler-tarjan", 3, 1, True, 8),
        ("goldberg-rao", 6, Fraction(5, 3), False, 6),
        ("wheels", 3, 1, True, 5),
        ("lowpoint", 3, 1, True, 4),
        ("augmenting-paths", 3, 1, True, 7),
    ]
    assert "carries 5" in rows[1].fault


def test_the_comparison_where_nothing_moves_or_starts():
    assert {(r.largest_flow, r.largest_over_b) for r in compare_methods(ring(a=0))} == {(0, None)}
    rows = list(compare_methods(at_capacity_b({"a": 1, "b": -1}, ["ab"])))
    assert [row.feasible for row in rows] == [True, True, False, False, True]
    assert rows[2].routing_steps is None and "Not strongly connected" in rows[2].fault
