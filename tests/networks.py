"""Networks for tests, and a feasibility check that is independent of the package's own."""

import json
import random
from fractions import Fraction
from itertools import combinations, permutations, product
from pathlib import Path

import networkx as nx

from solver import Arc, Network

DATA = Path(__file__).parent / "data"
WORKED = json.loads((DATA / "worked_examples.json").read_text("utf-8"))


def is_feasible(network, flow, factor=1):
    """Return whether the flow balances and fits its bounds, with capacities times `factor`."""
    balance = dict(network.imports)
    for arc, amount in zip(network.arcs, flow, strict=True):
        if amount < arc.lower or (arc.capacity is not None and amount > factor * arc.capacity):
            return False
        balance[arc.tail] -= amount
        balance[arc.head] += amount
    return not any(balance.values())


def at_capacity_b(imports, ends):
    total = sum(b for b in imports.values() if b > 0)
    return Network(imports, [Arc(v, w, total) for v, w in ends])


def ring(**imports):
    names = list(imports)
    return at_capacity_b(imports, zip(names, names[1:] + names[:1], strict=True))


def two_way_path(n):
    imports = dict.fromkeys(range(n), 0) | {n - 1: 3, n // 2: -2, 1: -1}
    return at_capacity_b(imports, [e for v in range(n - 1) for e in ((v, v + 1), (v + 1, v))])


def tiny_networks(most_supply=2):
    """Yield all strongly connected simple digraphs on 1 to 4 vertices, with all small imports."""
    amounts = range(-most_supply, most_supply + 1)
    for n in range(1, 5):
        all_imports = [
            dict(enumerate(b))
            for b in product(amounts, repeat=n)
            if sum(b) == 0 and sum(map(abs, b)) <= 2 * most_supply
        ]
        pairs = list(permutations(range(n), 2))
        for ends in (e for m in range(len(pairs) + 1) for e in combinations(pairs, m)):
            graph = nx.DiGraph(ends)
            graph.add_nodes_from(range(n))
            if nx.is_strongly_connected(graph):
                arcs = [[Arc(v, w, total) for v, w in ends] for total in range(most_supply + 1)]
                yield from (Network(b, arcs[sum(map(abs, b.values())) // 2]) for b in all_imports)


def random_network(seed, most_vertices=14):
    """Return a strongly connected network at capacity B, with loops, parallel arcs or fractions."""
    rng = random.Random(seed)
    n = rng.randint(2, most_vertices)
    cycle = rng.sample(range(n), n)
    ends = list(zip(cycle, cycle[1:] + cycle[:1], strict=True))
    ends += [(rng.randrange(n), rng.randrange(n)) for _ in range(rng.randint(0, n))]
    ends += rng.choices(ends, k=2)
    rng.shuffle(ends)
    denominators = [1, 2, 3, 7] if seed % 3 == 0 else [1]
    imports = {
        v: Fraction(rng.randint(-9, 9), rng.choice(denominators)) * (rng.random() < 0.7)
        for v in range(n)
    }
    imports[rng.randrange(n)] -= sum(imports.values())
    return at_capacity_b(imports, ends)
