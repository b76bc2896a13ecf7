"""Goldberg and Rao's Steps 1–3, which Haeupler and Tarjan's paper sets out to improve."""

from collections.abc import Iterator

from solver.algorithms.haeupler_tarjan import Imports
from solver.model.events import (
    DemandMoved,
    Event,
    NetDemandsSet,
    Run,
    SuppliesSet,
    SupplyMoved,
    TreesChosen,
)
from solver.model.network import Flow, Network
from solver.model.trees import Tree


def two_tree_flow(network: Network, T: Tree, U: Tree) -> Run:
    """Send all supply along T to the root, then along U to the demands. An arc may get 2B."""
    b = network.imports
    f: Flow = [0] * len(network.arcs)
    yield TreesChosen(T, U)
    yield from send_all(T, b, f)
    yield from pull_all(U, b, f)
    return f


def send_all(T: Tree, b: Imports, f: Flow) -> Iterator[Event]:
    """Run Step 2: send all supply along T to the root. With no limit, events give D as 0."""
    s = {v: max(0, b[v]) for v in b}
    yield SuppliesSet(tuple(s.items()))
    for v, w, arc in T.leaf_to_root:
        sent = s[v]
        f[arc] += sent
        s[w] += sent
        yield SupplyMoved(v, w, arc, 0, sent, sent, 0)


def pull_all(U: Tree, b: Imports, f: Flow) -> Iterator[Event]:
    """Run Step 3: meet every demand along U from the root, which holds all the supply."""
    d = {v: max(0, -b[v]) for v in b}
    d[U.root] -= sum(d.values())
    yield NetDemandsSet(tuple(d.items()))
    for w, v, arc in U.leaf_to_root:
        f[arc] += d[w]
        d[v] += d[w]
        yield DemandMoved(w, v, arc, d[w], d[w])
