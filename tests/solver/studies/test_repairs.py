"""Each repair meets its condition, judged from the definitions."""

import random
from itertools import combinations, permutations

import networkx as nx

from solver import Arc, Network, solve
from solver.studies.repairs import repairs


def any_network(seed):
    rng = random.Random(seed)
    n = rng.randint(1, 9)
    imports = {v: rng.randint(-3, 3) for v in range(n)}
    imports[0] -= sum(imports.values()) * (seed % 2)
    bounds, m = [(2, 0), (5, 0), (None, 0), (4, seed % 3)], rng.randint(0, 2 * n)
    arcs = [Arc(rng.randrange(n), rng.randrange(n), *rng.choice(bounds)) for _ in range(m)]
    return Network(imports, arcs, positions={v: (v, 1.0) for v in imports})


def unmet(network):
    shifted = network.shifted()
    capacities = [arc.capacity for arc in shifted.arcs if arc.capacity is not None]
    met = {
        "sum": sum(network.imports.values()) == 0,
        "connectivity": nx.is_strongly_connected(network.to_networkx()),
        "capacity": all(capacity >= shifted.total_supply for capacity in capacities),
    }
    return {condition for condition, holds in met.items() if not holds}


def test_each_repair_meets_its_condition_and_one_meets_them_all():
    fixes = {"Balance": "sum", "Add": "connectivity", "Raise": "capacity", "Scale": "capacity"}
    offered = set()
    for seed in range(300):
        network = any_network(seed)
        found = {repair.label.split()[0]: repair.network for repair in repairs(network)}
        offered |= set(found)
        assert {fixes[word] for word in found if word in fixes} == unmet(network)
        for word, repaired in found.items():
            assert fixes.get(word) not in unmet(repaired)
            assert repaired.positions == network.positions
            assert all(str(a) == str(b) for a, b in zip(network.arcs, repaired.arcs, strict=False))
        assert not found or any(solve(n).theorem.holds and not unmet(n) for n in found.values())
    assert offered == {*fixes, "Meet"}


def test_no_fewer_arcs_connect_the_network():
    # Each component that no arc enters needs one, and so does each that no arc leaves.
    for seed in range(400):
        rng = random.Random(seed)
        n = rng.randint(2, 14)
        order = rng.sample(range(n), n)
        ends = [pair for pair in combinations(order, 2) if rng.random() < 0.2]
        network = Network(dict.fromkeys(range(n), 0), [Arc(v, w) for v, w in ends])
        (repair,) = repairs(network)
        needed = n - min(len({v for v, _ in ends}), len({w for _, w in ends}))
        assert len(repair.network.arcs) - len(ends) == needed
        assert nx.is_strongly_connected(repair.network.to_networkx())


def test_a_network_under_the_theorem_needs_no_repair():
    triangle = Network({"a": 1, "b": -1, "c": 0}, [Arc(*p, 1) for p in permutations("abc", 2)])
    assert repairs(triangle) == repairs(Network({})) == []
