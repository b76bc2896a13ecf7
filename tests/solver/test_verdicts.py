import random
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import solver
from solver import Arc, Network
from solver.model.components import strong_components
from tests.networks import WORKED, is_feasible, random_network, ring


@pytest.mark.parametrize(
    ("name", "condition"),
    [("08_capacity_too_small", "capacity"), ("09_not_strongly_connected", "connectivity")],
)
def test_an_infeasible_example_gives_its_cut(name, condition):
    result = solver.solve(solver.read(name))
    assert (result.status, result.algorithm, result.flow) == ("infeasible", "maximum-flow", None)
    assert result.cut == WORKED[name]["cut"]["side"]
    assert [unmet.check for unmet in result.theorem.unmet] == [condition]
    assert solver.solve(solver.read(name), "haeupler-tarjan").status == "failed"


def test_components_come_in_the_direction_of_the_arcs():
    assert strong_components(solver.read("09_not_strongly_connected")) == [
        ["Hub", "Town", "Port"],
        ["Mine", "Well", "Dam"],
    ]


def test_unequal_totals_are_infeasible_and_start_nothing():
    network = ring(a=5, b=-4)
    assert solver.solve(network).cut == ["a", "b"]
    failed = solver.solve(network, "goldberg-rao")
    assert (failed.status, failed.flow) == ("failed", None)
    assert "supply is 5 and the total demand is 4" in str(failed.violations[0])


def test_the_papers_method_still_runs_outside_the_theorem():
    result = solver.solve(Network({"a": 2, "b": -2}, [Arc("a", "b"), Arc("a", "b", 0)]))
    assert (result.algorithm, result.flow) == ("haeupler-tarjan", [2, 0])
    assert [unmet.check for unmet in result.theorem.unmet] == ["connectivity", "capacity"]


def networkx_finds_a_flow(network):
    graph, scale = nx.MultiDiGraph(), 2 * 42
    graph.add_nodes_from((v, {"demand": int(-b * scale)}) for v, b in network.imports.items())
    for arc in network.arcs:
        graph.nodes[arc.tail]["demand"] += arc.lower * scale
        graph.nodes[arc.head]["demand"] -= arc.lower * scale
        room = {} if arc.capacity is None else {"capacity": int((arc.capacity - arc.lower) * scale)}
        graph.add_edge(arc.tail, arc.head, **room)
    try:
        nx.network_simplex(graph)
    except nx.NetworkXUnfeasible:
        return False
    return True


def test_every_verdict_agrees_with_networkx_and_carries_its_proof():
    seen = set()
    for seed in range(400):
        rng, network = random.Random(seed), random_network(seed, 7)
        arcs = [
            Arc(a.tail, a.head, rng.choice([None, 1 + a.capacity, Fraction(9, 2)]), seed % 2 * low)
            for a in network.arcs
            for low in [rng.randint(0, 1)]
            if rng.random() < 0.9
        ]
        network = replace(network, arcs=arcs)
        result = solver.solve(network)
        seen.add((result.status, result.algorithm))
        assert (result.status == "feasible") == networkx_finds_a_flow(network), seed
        if result.cut is None:
            assert is_feasible(network, result.flow)
        else:
            cut = set(result.cut)
            must = sum(network.imports[v] for v in cut)
            must += sum(a.lower for a in arcs if a.head in cut and a.tail not in cut)
            assert must > sum(a.capacity for a in arcs if a.tail in cut and a.head not in cut)
    assert len(seen) == 3


def test_networkx_round_trip_keeps_the_arc_order():
    network = solver.read("11_tie_break")
    assert Network.from_networkx(network.to_networkx()) == network


def test_networkx_demands_floats_and_odd_vertices():
    graph = nx.Graph()
    graph.add_nodes_from([((0, 1), {"demand": -0.1}), (0, {"demand": np.float64(0.1)})])
    graph.add_edge((0, 1), 0, capacity=float("inf"))
    network = Network.from_networkx(graph)
    assert network.imports == {(0, 1): Fraction(1, 10), 0: Fraction(-1, 10)}
    assert network.arcs == (Arc((0, 1), 0), Arc(0, (0, 1)))
    assert solver.solve(network, root=0).root == 0


@pytest.mark.parametrize(
    ("imports", "arc", "words"),
    [
        ({"a": 0}, Arc("a", "z"), "Arc 0 .* 'z'"),
        ({"a": 0}, Arc("a", "a", -1), "arc 0 .* negative"),
        ({"a": 0}, Arc("a", "a", 1, 2), "above its capacity"),
        ({"a": float("nan")}, Arc("a", "a"), "vertex a .* not a number"),
        ({"a": True}, Arc("a", "a"), "vertex a .* not a number"),
        ({"a": "1/0"}, Arc("a", "a"), "divides by zero"),
        ({"a": "1e999999999"}, Arc("a", "a"), "1,000 digits"),
        ({"a": Fraction(1, 3**2000)}, Arc("a", "a", Fraction(1, 2**3000)), "common denominator"),
    ],
)
def test_a_bad_network_is_refused_with_the_place_of_the_fault(imports, arc, words):
    with pytest.raises(solver.InputError, match=words):
        Network(imports, [arc])


def test_amounts_are_formatted_as_decimals_only_if_the_networks_are():
    assert ring(a=0.3, b=-0.3).spell(Fraction(-1, 20)) == "-0.05"
    assert solver.read("06_fractions").spell(Fraction(1, 2)) == "1/2"
