from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import pytest

from solver import Arc, Choices, InputError, Network, solve
from solver.studies.thresholds import Thresholds, thresholds, with_capacity
from tests.networks import random_network, ring


def test_the_triangle_needs_twice_b_for_two_trees():
    assert thresholds(ring(hub=0, mine=1, town=-1)) == Thresholds(2, 1, 1, ("mine",))


def test_three_parallel_arcs_share_the_load_that_a_tree_puts_on_one():
    network = Network({"a": 1, "b": -1}, [Arc("a", "b")] * 3)
    assert thresholds(network) == Thresholds(1, 1, Fraction(1, 3), ("a",))


@pytest.mark.parametrize("seed", range(25))
def test_each_threshold_is_the_least_that_works(seed):
    network = random_network(seed, most_vertices=7)
    root, choices = network.vertices[-1], Choices(search="random", seed=seed)
    found = thresholds(replace(network, root=root, choices=choices))
    assert found.any_flow == max(
        Fraction(
            sum(network.imports[v] for v in cut),
            sum(arc.tail in cut and arc.head not in cut for arc in network.arcs),
        )
        for size in range(1, len(network.vertices))
        for cut in combinations(network.vertices, size)
    )
    for algorithm, least in (("goldberg-rao", found.two_trees), ("haeupler-tarjan", found.paper)):
        for capacity in (least, least * Fraction(999, 1000)):
            result = solve(with_capacity(network, capacity), algorithm, root, choices=choices)
            assert (result.status == "feasible") == (capacity == least)


def test_where_no_capacity_is_enough():
    assert thresholds(ring(a=2, b=-1)) == Thresholds(None, None, None, ("a", "b"))
    wrong_way = Network({"a": 1, "b": -1}, [Arc("b", "a")])
    assert thresholds(wrong_way) == Thresholds(None, None, None, ("a",))


def test_where_none_is_needed():
    assert thresholds(Network({})) == thresholds(ring(a=0, b=0)) == Thresholds(0, 0, 0, ())


def test_lower_bounds_count():
    network = Network({"a": 1, "b": -1}, [Arc("a", "b"), Arc("b", "a", lower=3)])
    assert thresholds(network) == Thresholds(4, 4, 4, ("a",))
    with pytest.raises(InputError, match="lower bound 3 of arc 1"):
        with_capacity(network, 2)
