import random

import pytest

import solver
from solver import Arc, Network
from solver.large import library_flow, scipy_flow
from tests.networks import is_feasible, random_network


@pytest.mark.parametrize("unit", [1, 2**31 + 5, 10**40 + 1])
@pytest.mark.parametrize("few_vertices", [0, 10**9], ids=["swept", "not swept"])
def test_scipy_and_networkx_give_the_same_verdict_and_cut(unit, few_vertices, monkeypatch):
    monkeypatch.setattr(scipy_flow, "FEW_VERTICES", few_vertices)
    verdicts = set()
    for seed in range(40):
        rng, shape = random.Random(seed), random_network(seed)
        most = int(2 * shape.total_supply * unit)
        capacities = (rng.choice([None, rng.randint(0, most), unit - 1]) for _ in shape.arcs)
        arcs = [Arc(a.tail, a.head, c) for a, c in zip(shape.arcs, capacities, strict=True)]
        network = Network({v: b * unit for v, b in shape.imports.items()}, arcs)
        monkeypatch.setattr(library_flow, "SMALL", 10**9)
        expected = library_flow.decide(network)
        monkeypatch.setattr(library_flow, "SMALL", 0)
        decision = library_flow.decide(network)
        assert decision.cut == expected.cut, seed
        assert decision.cut or is_feasible(network, decision.flow), seed
        verdicts.add(decision.cut is None)
    assert verdicts == {True, False}


@pytest.mark.parametrize("short", [0, 1])
def test_a_long_one_way_path_that_is_just_wide_enough_or_not(short):
    half = 5_000
    imports = {v: 1 if v < half else -1 for v in range(2 * half)}
    network = Network(imports, [Arc(v, v + 1, half - short) for v in range(2 * half - 1)])
    result = solver.solve(network)
    assert result.algorithm == "maximum-flow"
    assert result.cut == list(range(half)) if short else is_feasible(network, result.flow)


def test_a_large_network_with_no_arcs():
    network = Network({v: (-1) ** v for v in range(3_000)})
    assert solver.solve(network).cut == list(range(0, 3_000, 2))
