"""Goldberg and Rao's Steps 1–3, which Haeupler and Tarjan's paper sets out to improve."""

from solver.algorithms.haeupler_tarjan import demands, move_demands, move_supplies, supplies
from solver.events import Run, TreesChosen
from solver.network import Amounts, Flow, Network
from solver.trees import Tree


def two_tree_flow(network: Network, T: Tree, U: Tree) -> Run:
    """Send all supply to the root, then all demand from it. An arc in both trees may get 2B.

    These are Steps 2′ and 3′ with no room kept: D is 0, so x = s(v) and only the root holds any.
    """
    f: Flow = [0] * len(network.arcs)
    s = supplies(network)
    no_room: Amounts = dict.fromkeys(s, 0)
    yield TreesChosen(T, U)
    yield from move_supplies(T, s, no_room, network.total_supply, f)
    yield from move_demands(U, demands(network), s, f)
    return f
