from dataclasses import replace

import pytest

import solver
from solver.studies import timings


def test_each_size_is_timed_with_each_solver():
    rows = list(timings.measure_times([5, 12]))
    expected = [(name, n, 4 * n) for n in (5, 12) for name in timings.SOLVERS]
    assert [(row.solver, row.vertices, row.arcs) for row in rows] == expected
    assert all(row.seconds > 0 for row in rows)
    with pytest.raises(solver.InputError, match="from 2 to"):
        timings.measure_times([1])


def test_the_timed_problem_meets_the_theorem_and_a_wrong_answer_would_show():
    network = timings.random_problem(31)
    assert solver.solve(network).theorem.holds
    closed = replace(network, arcs=[replace(arc, capacity=0) for arc in network.arcs])
    assert not timings.by_maximum_flow(closed)() and not timings.by_the_paper(closed)()
