"""The solvers for large networks give the same answers as those for small ones."""

import random
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import pytest

import solver
from solver import Arc, Choices, Network, feasible_flow
from solver.algorithms import entries
from solver.large import array_solver, library_flow
from solver.model.network import columns
from tests.networks import DATA, is_feasible, random_network, ring


def flawed_network(seed):
    """Return a random network that may have missing or narrow arcs, lower bounds or a wrong sum."""
    rng, shape = random.Random(seed), random_network(seed)
    imports = {f"v{v}": b for v, b in shape.imports.items()}
    imports["v0"] += seed % 11 == 0
    arcs = [
        Arc(
            f"v{arc.tail}",
            f"v{arc.head}",
            rng.choice([arc.capacity + 1] * 8 + [None, 1]),
            Fraction(1, 2) if seed % 5 == 0 and rng.random() < 0.3 else 0,
        )
        for arc in shape.arcs
        if seed % 2 or rng.random() < 0.8
    ]
    return Network(imports, arcs, root=rng.choice(list(imports)))


@pytest.mark.parametrize("algorithm", [None, "haeupler-tarjan"])
def test_the_array_solver_gives_the_generators_whole_result(algorithm, monkeypatch):
    networks = [flawed_network(seed) for seed in range(200)]
    expected = [solver.solve(network, algorithm) for network in networks]
    monkeypatch.setattr(feasible_flow, "LARGE", 0)
    monkeypatch.setattr(entries, "search_trees", None)  # The generator must not be used.
    for network, wanted in zip(networks, expected, strict=True):
        result = solver.solve(network, algorithm)
        assert repr(result) == repr(wanted)  # which also tells 2 from Fraction(2) and np.int64(2)
        assert result.status != "feasible" or is_feasible(network, result.flow)
    assert {r.status for r in expected} == {"feasible", "failed" if algorithm else "infeasible"}


@pytest.mark.parametrize(
    ("amount", "options"),
    [
        (2**63, {}),
        (Fraction(2**63, 3), {}),
        (1, {"algorithm": "goldberg-rao"}),
        (1, {"choices": Choices(search="depth-first")}),
    ],
)
def test_what_the_arrays_cannot_do_is_left_to_the_generator(amount, options, monkeypatch):
    monkeypatch.setattr(feasible_flow, "LARGE", 0)
    monkeypatch.setattr(array_solver, "search_in_arrays", None)
    assert solver.solve(ring(a=amount, b=0, c=-amount), **options).flow == [amount, amount, 0]


def test_a_table_of_arcs_stands_in_for_their_tuple():
    network = flawed_network(5)
    table = columns(network)
    assert [table[i] for i in range(-len(table), len(table))] == [*network.arcs] * 2
    assert table[1:3] == network.arcs[1:3] and table == network.arcs and table != network.arcs[1:]
    assert replace(network, arcs=table) == network
    backward = dict(reversed(network.imports.items()))
    assert solver.solve(Network(backward, table)) == solver.solve(Network(backward, network.arcs))
    with pytest.raises(solver.InputError, match="is not a vertex"):
        Network({"v0": 0}, table)


def test_the_public_interface_gives_tuples():
    network = solver.read(DATA / "cases" / "lower_bound.min")
    assert type(network.arcs) is type(network.shifted().arcs) is tuple


@pytest.mark.parametrize("small", [0, 10**9], ids=["SciPy", "NetworkX"])
def test_the_maximum_flow_value_is_that_of_networkx(small, monkeypatch):
    monkeypatch.setattr(library_flow, "SMALL", small)
    values = []
    for seed in range(80):
        rng, shape = random.Random(seed), random_network(seed, 8)
        graph, arcs = nx.DiGraph(), []
        graph.add_nodes_from(shape.vertices)
        for v, w in dict.fromkeys((arc.tail, arc.head) for arc in shape.arcs):
            sixths = rng.choice([None, rng.randint(0, 30)])
            graph.add_edge(v, w, **({} if sixths is None else {"capacity": sixths}))
            arcs += [Arc(v, w, None if sixths is None else Fraction(sixths, 12))] * 2
        try:
            values.append(Fraction(nx.maximum_flow_value(graph, 0, 1), 6))
        except nx.NetworkXUnbounded:
            values.append(None)
        value = library_flow.maximum_flow_value(Network(shape.imports, arcs), 0, 1)
        assert value == values[-1], seed
    assert None in values and any(values)
