"""Routing at capacity B from one depth-first search, in the style of Erlebach and Hagerup.

A reconstruction: their own steps may differ. A vertex's lowpoint is the earliest vertex that one
arc can reach from its subtree. Its exit path follows exit arcs down the tree and over that arc.
"""

from collections.abc import Generator, Iterator
from dataclasses import dataclass
from typing import ClassVar

from solver.algorithms.depth_first import ArcSkipped, Move, Search, SearchEnded, VertexVisited
from solver.model.amounts import Amount
from solver.model.events import Event, Run
from solver.model.network import Amounts, Flow, Network, Vertex


@dataclass(frozen=True, slots=True)
class _AtVertex(Event):
    # The trace keeps the key `vertex` for the one line on which the search reaches it.
    trace_keys: ClassVar[dict[str, str]] = {"vertex": "at"}

    vertex: Vertex


@dataclass(frozen=True, slots=True)
class LowpointLowered(_AtVertex):
    """The vertex has a new exit arc, which leads to an earlier lowpoint."""

    arc: int
    lowpoint: Vertex
    low: int  # the lowpoint's number in the search order


@dataclass(frozen=True, slots=True)
class DemandPulled(_AtVertex):
    """The vertex had a negative balance, which flow on its tree arc has cleared."""

    parent: Vertex
    arc: int
    increment: Amount
    parent_balance: Amount  # after the pull


@dataclass(frozen=True, slots=True)
class SupplyPromised(_AtVertex):
    """The vertex had a positive balance, which it has promised to deliver to its lowpoint."""

    lowpoint: Vertex
    arc: int  # the first arc of the exit path
    amount: Amount
    lowpoint_balance: Amount  # after the promise


@dataclass(frozen=True, slots=True)
class AlreadyBalanced(_AtVertex):
    """The vertex has a balance of zero, so there is nothing to move."""


@dataclass(frozen=True, slots=True)
class SupplyDelivered(_AtVertex):
    """All that was promised across the vertex's exit arc has become flow."""

    arc: int
    increment: Amount
    pulled: Amount  # what the arc carried already; the two together are at most B
    arrived: bool  # whether it reached the lowpoint; if not, the arc's head must pass it on


def lowpoint_flow(network: Network, root: Vertex) -> Run:
    """Find a feasible flow from the lowpoints of one depth-first search, in O(n + m) time.

    The network must be strongly connected, and its imports must sum to zero.
    """
    search = Search(network, root)
    low, exit_arc = yield from find_lowpoints(search)
    yield SearchEnded(tuple(search.order))
    f: Flow = [0] * len(network.arcs)
    owed: Amounts = dict.fromkeys(search.order, 0)
    yield from settle(search, low, exit_arc, dict(network.imports), owed, f)
    yield from deliver(search, exit_arc, owed, f)
    return f


def find_lowpoints(
    search: Search,
) -> Generator[Event, None, tuple[dict[Vertex, int], dict[Vertex, int]]]:
    """Search depth first, and return each vertex's lowpoint number and its first arc toward it."""
    order, pre = search.order, search.pre
    low = {order[0]: 0}
    exit_arc: dict[Vertex, int] = {}
    yield VertexVisited(order[0], 0, None)
    for move, v, a in search.moves():
        if move is Move.ENTER:
            low[v] = pre[v]
            yield VertexVisited(v, pre[v], a)
        elif move is Move.OTHER:
            w = search.arcs[a].head
            if pre[w] < low[v]:
                low[v], exit_arc[v] = pre[w], a
                yield LowpointLowered(v, a, w, low[v])
            else:
                yield ArcSkipped(a)
        else:
            parent = search.arcs[a].tail
            if low[v] < low[parent]:
                low[parent], exit_arc[parent] = low[v], a
                yield LowpointLowered(parent, a, order[low[v]], low[v])
    return low, exit_arc


def settle(
    search: Search,
    low: dict[Vertex, int],
    exit_arc: dict[Vertex, int],
    e: Amounts,
    owed: Amounts,
    f: Flow,
) -> Iterator[Event]:
    """Clear each vertex's balance: pull a deficit from its parent, or owe a surplus to its
    lowpoint. The order is reverse preorder, not postorder, as a lowpoint need not be an ancestor.
    """
    for v in reversed(search.order[1:]):
        x, e[v] = e[v], 0
        if x < 0:
            a = search.tree[v]
            parent = search.arcs[a].tail
            f[a] -= x
            e[parent] += x
            yield DemandPulled(v, parent, a, -x, e[parent])
        elif x > 0:
            lowpoint = search.order[low[v]]
            owed[v] = x
            e[lowpoint] += x
            yield SupplyPromised(v, lowpoint, exit_arc[v], x, e[lowpoint])
        else:
            yield AlreadyBalanced(v)


def deliver(search: Search, exit_arc: dict[Vertex, int], owed: Amounts, f: Flow) -> Iterator[Event]:
    """Send the supply that each vertex owes to its lowpoint, in one sweep for all the paths."""
    for v in search.order[1:]:
        if owed[v] > 0:
            a = exit_arc[v]
            w = search.arcs[a].head
            x, owed[v] = owed[v], 0
            f[a] += x
            arrived = search.tree.get(w) != a
            if not arrived:
                owed[w] += x
            yield SupplyDelivered(v, a, x, f[a] - x, arrived)
