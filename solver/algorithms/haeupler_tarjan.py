"""Haeupler and Tarjan's Steps 1′–3′, in the paper's own letters.

b is the import, B the total supply (the paper's 1), f the flow, T the in-tree and U the out-tree.
The paper prints min{0, b(v)} and min{0, −b(v)} for a vertex's supply and demand; it means max.
Its amount x is `sent` here, because Lemma 1 has a vertex x.

These functions are projected, so their lines are short. A line marked `# new` is one that the
paper sets in boldface, as its change to the two-tree method.
"""

from collections.abc import Generator, Iterator, Mapping

from solver.model.amounts import Amount
from solver.model.events import (
    DemandMoved,
    DemandSummed,
    Event,
    NetDemandsSet,
    Run,
    SuppliesSet,
    SupplyMoved,
    TreesChosen,
)
from solver.model.network import Amounts, Flow, Network, Vertex
from solver.model.trees import Tree

Imports = Mapping[Vertex, Amount]
Step = Generator[Event, None, Amounts]  # it returns a value for each vertex


def feasible_flow(network: Network, T: Tree, U: Tree) -> Run:
    """Yield an event for each processed vertex, and return a flow of at most B on every arc.

    The imports must sum to zero. Takes O(n + m) time.
    """
    b = network.imports
    B = network.total_supply
    f: Flow = [0] * len(network.arcs)
    yield TreesChosen(T, U)
    D = yield from sum_demands(U, b)  # new
    s = yield from move_supplies(T, b, D, B, f)
    yield from move_demands(U, b, s, f)
    return f


def sum_demands(U: Tree, b: Imports) -> Step:
    """Step 1′. D(v) starts as v's own demand, and ends as that of all its descendants in U."""
    D = {v: max(0, -b[v]) for v in b}  # new
    for v, u, arc in U.leaf_to_root:
        D[u] += D[v]  # new
        yield DemandSummed(v, u, arc, D[v])
    return D


def move_supplies(T: Tree, b: Imports, D: Amounts, B: Amount, f: Flow) -> Step:
    """Step 2′. Move supplies toward the root, leaving room for the D(v) that Step 3′ may add."""
    s = {v: max(0, b[v]) for v in b}
    yield SuppliesSet(tuple(s.items()))
    for v, w, arc in T.leaf_to_root:
        sent = min(s[v], B - D[v])  # new
        f[arc] += sent
        s[w] += sent
        s[v] -= sent  # new
        yield SupplyMoved(v, w, arc, D[v], s[v] + sent, sent, s[v])
    return s


def move_demands(U: Tree, b: Imports, s: Amounts, f: Flow) -> Iterator[Event]:
    """Step 3′. Move demands toward the root, cancelling the supplies that were held back.

    d(w) may start negative, but not be so when w is processed: that is Corollary 1.
    """
    d = {}
    for v in b:
        d[v] = max(0, -b[v]) - s[v]  # new
    yield NetDemandsSet(tuple(d.items()))
    for w, v, arc in U.leaf_to_root:
        f[arc] += d[w]
        d[v] += d[w]
        yield DemandMoved(w, v, arc, d[w], d[w])
