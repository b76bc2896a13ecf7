from fractions import Fraction

import pytest

from solver import Choices, InputError, solve, steps
from solver.checks.invariants import Observer
from solver.families import FAMILIES, Recipe, generate
from solver.studies.experiments import experiment


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("choices", [Choices(), Choices(search="depth-first")])
def test_a_row_describes_the_network_that_its_recipe_reopens(family, choices):
    for row in experiment(Recipe(family, 6, 40, fractions=True), 15, 30, choices):
        network = generate(row.recipe)
        B, events = network.total_supply, list(steps(network, choices=choices))
        observer, tightest = Observer(network), 0
        for event in events:
            observer.observe(event)
            S, D = observer.subtree_held, observer.subtree_demand
            tightest = max([tightest, *(Fraction(S[x], D[x]) for x in observer.out_tree.parent)])
        assert row.tightness == tightest
        assert row.held * B == B - observer.supply[network.root]
        assert row.peak * B == max(observer.flow) <= B
        assert row.two_tree_peak * B == max(solve(network, "goldberg-rao", choices=choices).flow)
        assert row.feasible
        assert row.size == len(network.vertices) + len(network.arcs)
        assert row.work == len(events) + 2 * len(network.arcs)


def test_seeds_count_up_and_sizes_span_the_range():
    rows = list(experiment(Recipe("ring", 10, 5), 4, most_vertices=40))
    assert [(row.seed, row.vertices) for row in rows] == [(5, 10), (6, 20), (7, 30), (8, 40)]
    cells = rows[1].cells()
    assert (cells["family"], cells["seed"], cells["peak"]) == ("ring", 6, float(rows[1].peak))


def test_networks_that_miss_the_theorem_are_measured_as_far_as_they_run():
    def rows(miss):
        return list(experiment(Recipe("sparse", 12, 0, miss=miss), 40))

    assert {(row.peak, row.feasible) for row in rows("sum")} == {(None, False)}
    assert all(row.feasible == (row.peak < 1) for row in rows("capacity"))
    cut_off = rows("connectivity")
    assert {row.peak is None for row in cut_off} == {True, False}
    assert all(row.arcs_scanned <= 2 * row.arcs for row in cut_off)


@pytest.mark.parametrize(("count", "most"), [(0, None), (10_001, None), (5, 8), (5, 100_001)])
def test_bad_counts_are_refused_before_the_first_row(count, most):
    with pytest.raises(InputError, match="must be a whole number from"):
        experiment(Recipe("ring", 9, 0), count, most)
