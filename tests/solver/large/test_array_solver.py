import subprocess
import sys

import numpy as np
import pytest

import solver
from solver.large import array_solver
from tests.networks import at_capacity_b, is_feasible, random_network, two_way_path

TOP = 2**63 - 1


def arrays(network):
    imports = [int(b * network.denominator) for b in network.imports.values()]
    return [a.tail for a in network.arcs], [a.head for a in network.arcs], imports


@pytest.mark.parametrize("wide_level", [0, 10**9], ids=["by level", "one by one"])
def test_the_flow_matches_the_generator_on_every_arc(wide_level, monkeypatch):
    monkeypatch.setattr(array_solver, "WIDE_LEVEL", wide_level)
    statuses = set()
    for seed in range(250):
        tails, heads, imports = arrays(random_network(seed, 40))
        if seed % 2:  # This usually breaks strong connectivity.
            tails, heads, imports = tails[1:], [len(imports), *heads[2:]], [*imports, 0]
        network = at_capacity_b(dict(enumerate(imports)), zip(tails, heads, strict=True))
        root = seed % len(imports)
        expected = solver.solve(network, "haeupler-tarjan", root)
        statuses.add(expected.status)
        if expected.flow is None:
            with pytest.raises(solver.CannotStart) as refusal:
                solver.solve_arrays(tails, heads, imports, root)
            assert str(refusal.value) == str(expected.violations[0])
        else:
            flow = solver.solve_arrays(tails, heads, imports, root).tolist()
            assert flow == expected.flow and is_feasible(network, flow), seed
    assert statuses == {"feasible", "failed"}


def test_a_deep_tree():
    network = two_way_path(5_000)
    assert solver.solve_arrays(*arrays(network)).tolist() == solver.solve(network).flow


@pytest.mark.parametrize("kind", [np.int8, np.uint8, np.int32, np.uint64, ">i8"])
def test_any_integer_type_works_and_the_input_is_untouched(kind):
    tails, heads = np.array([[0, 1], [1, 2], [2, 0], [2, 3]], kind).T
    imports = np.array([-128, 127, 127, -126], np.int8)
    tails.flags.writeable = heads.flags.writeable = imports.flags.writeable = False
    flow = solver.solve_arrays(tails, heads, imports, np.int64(0))
    assert (flow.tolist(), flow.dtype) == ([0, 127, 128, 126], np.int64)


def test_the_largest_supply_that_fits_and_the_smallest_networks():
    assert solver.solve_arrays([0, 1, 2], [1, 2, 0], [-1, TOP, 1 - TOP]).tolist() == [0, TOP, 1]
    assert solver.solve_arrays([], [], []).tolist() == []
    assert solver.solve_arrays([0], [0], [0]).tolist() == [0]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"tails": [0]}, "1 tails for 2 heads"),
        ({"tails": [0, -1]}, r"tails\[1\] is -1"),
        ({"heads": [2**32 + 1, 0]}, r"heads\[0\] is 4294967297"),
        ({"heads": [[1, 0]]}, "one dimension, not 2"),
        ({"heads": [[1], 0]}, "uneven rows"),
        ({"imports": [1.0, -1.0]}, "not float64"),
        ({"imports": [True, False]}, "not bool"),
        ({"imports": np.ma.array([1, -1], mask=[0, 1])}, "masked"),
        ({"imports": [10**30, -(10**30)]}, "at most 64 bits"),
        ({"imports": np.array([2**64 - 1, 1], np.uint64)}, "overflow"),
        ({"imports": [-(2**63), TOP, 1]}, "overflow"),
        ({"imports": [TOP, TOP, -TOP, -TOP]}, "total supply 18446744073709551614 would overflow"),
        ({"imports": [TOP, TOP, 2]}, "sum to 18446744073709551616"),
        ({"root": 2}, "root '2' is not a vertex"),
        ({"root": 0.0}, "root '0.0' is not a vertex"),
    ],
)
def test_bad_arrays_are_refused_with_the_place_of_the_fault(change, words):
    with pytest.raises(solver.InputError, match=words):
        solver.solve_arrays(**{"tails": [0, 1], "heads": [1, 0], "imports": [1, -1]} | change)


@pytest.mark.parametrize(
    ("supply", "flow", "fault"),
    [
        (2, [2, 0, 0, 0], None),
        (2, [2, 1, -1, 0], "Arc 2 carries -1, outside 0 to 2."),
        (2, [3, 0, 0, 1], "Arc 0 carries 3, outside 0 to 2."),
        (2, [1, 0, 0, 0], "Vertex 0 has balance 1, not 0."),
        (TOP - 1, [TOP - 1] * 3 + [0], f"Vertex 0 has balance {4 - 2**64}, not 0."),
    ],
)
def test_the_certificate_names_a_tampered_flow(supply, flow, fault):
    given = [0, 0, 0, 1], [1, 1, 1, 0], [supply, -supply], flow
    assert array_solver.check_arrays(*map(np.array, given)) == fault


def test_importing_the_solver_leaves_numpy_unloaded():
    script = "import sys; from solver import solve_arrays; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
