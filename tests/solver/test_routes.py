"""Routes are walks that add up to the flow and to the imports."""

from dataclasses import replace

import pytest

import solver
from solver import Arc, Choices, Network
from tests.networks import random_network, ring

METHODS = ["haeupler-tarjan", "goldberg-rao"]


def stops(network, route):
    return [route.source, *(network.arcs[index].head for index in route.arcs)]


def check_routes(network, *how, **options):
    found = solver.routes(network, *how, **options)
    flow, imports = [0] * len(network.arcs), dict.fromkeys(network.imports, 0)
    for route in found:
        tails = [network.arcs[index].tail for index in route.arcs]
        assert route.amount > 0 and stops(network, route) == [*tails, route.sink]
        imports[route.source] += route.amount
        imports[route.sink] -= route.amount
        for index in route.arcs:
            flow[index] += route.amount
    assert flow == solver.solve(network, *how, **options).flow
    assert imports == network.imports
    return found


@pytest.mark.parametrize("method", METHODS)
def test_routes_add_up_with_fractions_parallel_arcs_and_any_trees(method):
    for seed in range(150):
        network, choices = random_network(seed), Choices(search="random", order="random", seed=seed)
        found = check_routes(network, method)
        assert sum(route.amount for route in found) == network.total_supply
        assert len(found) <= 2 * len(network.imports)
        check_routes(network, method, 1, choices=choices)
        check_routes(replace(network, choices=choices), method)


@pytest.mark.parametrize("method", METHODS)
def test_routes_add_up_with_lower_bounds_and_with_too_little_capacity(method):
    for seed in range(50):
        network = random_network(seed)
        arcs = [Arc(arc.tail, arc.head, 2, i % 3) for i, arc in enumerate(network.arcs)]
        check_routes(replace(network, arcs=arcs), method)


def test_the_opening_example_takes_units_first_in_first_out():
    network = solver.read("opening")
    assert [(r.amount, " ".join(stops(network, r))) for r in solver.routes(network)] == [
        (1, "Mine Town City Inn Hub City"),
        (1, "Mine Town City Inn Hub City Inn"),
        (2, "Mine Town"),
        (1, "Mine Town Well Port"),
        (4, "Mine Town Well Port"),
        (3, "Well Port Town City Inn Hub City"),
    ]


def test_two_trees_send_units_over_one_arc_twice_where_the_limit_holds_them_back():
    network = ring(r=-1, a=3, b=-2)
    limited, unlimited = ({r.sink: r.arcs for r in solver.routes(network, m)} for m in METHODS)
    assert limited == {"r": [1, 2], "b": [1]}
    assert unlimited == {"r": [1, 2], "b": [1, 2, 0, 1]}


def test_without_supply_there_are_no_routes():
    assert solver.routes(ring(a=0, b=0)) == solver.routes(Network({})) == []


def test_other_methods_and_networks_that_cannot_start_are_refused():
    for method in ("wheels", "no-cancelling"):
        with pytest.raises(solver.InputError, match=f"have routes, and not {method}"):
            solver.routes(ring(a=1, b=-1), method)
    for network in (ring(a=2, b=-1), Network({"a": 1, "b": -1})):
        with pytest.raises(solver.CannotStart):
            solver.routes(network)
