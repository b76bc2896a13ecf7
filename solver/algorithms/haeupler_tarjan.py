"""Haeupler and Tarjan's Steps 1′–3′, in the paper's own letters.

b is the import, B the total supply (the paper's 1), f the flow, T the in-tree and U the out-tree.
The paper prints min{0, b(v)} and min{0, −b(v)} for a vertex's supply and demand; it means max.
"""

from collections.abc import Iterator

from solver.amounts import Amount
from solver.events import (
    DemandMoved,
    DemandSummed,
    Event,
    NetDemandsSet,
    Run,
    SuppliesSet,
    SupplyMoved,
    TreesChosen,
)
from solver.network import Amounts, Flow, Network
from solver.trees import Tree


def feasible_flow(network: Network, T: Tree, U: Tree) -> Run:
    """Yield an event for each processed vertex, and return a flow of at most B on every arc.

    The imports must sum to zero. Takes O(n + m) time.
    """
    B = network.total_supply
    f: Flow = [0] * len(network.arcs)
    s, demand = supplies(network), demands(network)
    D = dict(demand)
    yield TreesChosen(T, U)
    yield from sum_demands(U, D)
    yield from move_supplies(T, s, D, B, f)
    yield from move_demands(U, demand, s, f)
    return f


def supplies(network: Network) -> Amounts:
    """max{0, b(v)}"""
    return {v: b if b > 0 else 0 for v, b in network.imports.items()}


def demands(network: Network) -> Amounts:
    """max{0, −b(v)}"""
    return {v: -b if b < 0 else 0 for v, b in network.imports.items()}


def sum_demands(U: Tree, D: Amounts) -> Iterator[Event]:
    """Step 1′. D(v) starts as v's own demand, and ends as that of all its descendants in U."""
    for v, u, arc in U.leaf_to_root:
        D[u] += D[v]
        yield DemandSummed(v, u, arc, D[v])


def move_supplies(T: Tree, s: Amounts, D: Amounts, B: Amount, f: Flow) -> Iterator[Event]:
    """Step 2′. Move supplies toward the root, leaving room for the D(v) that Step 3′ may add."""
    yield SuppliesSet(tuple(s.items()))
    for v, w, arc in T.leaf_to_root:
        x = min(s[v], B - D[v])
        f[arc] += x
        s[w] += x
        s[v] -= x
        yield SupplyMoved(v, w, arc, D[v], s[v] + x, x, s[v])


def move_demands(U: Tree, demand: Amounts, s: Amounts, f: Flow) -> Iterator[Event]:
    """Step 3′. Move demands toward the root, cancelling the supplies that were held back.

    d(w) may start negative, but not be so when w is processed: that is Corollary 1.
    """
    d = {v: demand[v] - s[v] for v in s}
    yield NetDemandsSet(tuple(d.items()))
    for w, v, arc in U.leaf_to_root:
        f[arc] += d[w]
        d[v] += d[w]
        yield DemandMoved(w, v, arc, d[w], d[w])
