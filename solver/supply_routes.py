"""Split the flow of the paper's method, or of the two-tree method, into the routes of its supply.

Neither method says which unit is which, so each vertex takes supply and demand first in, first out.
"""

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from solver.algorithms import FEASIBLE_FLOW, PAPER, TWO_TREES
from solver.feasible_flow import steps
from solver.model.amounts import Amount, reduced
from solver.model.choices import Choices
from solver.model.errors import InputError
from solver.model.events import DemandMoved, Event, SupplyMoved, TreesChosen
from solver.model.network import Network, Vertex
from solver.model.trees import Tree

METHODS_WITH_ROUTES = PAPER, TWO_TREES

Queue = deque[tuple[Vertex, Amount]]  # amounts of supply or demand, each with where it began


@dataclass(frozen=True)
class Route:
    """An amount of supply, and the arcs that it travels along. An arc may occur twice."""

    source: Vertex
    sink: Vertex
    amount: Amount
    arcs: list[int]


class Parcel(NamedTuple):
    """Supply that goes along T from `source` to `meeting`, and from there along U to `sink`."""

    source: Vertex
    meeting: Vertex
    sink: Vertex
    amount: Amount


def routes(
    network: Network,
    algorithm: str = PAPER,
    root: Vertex | None = None,
    *,
    choices: Choices | None = None,
) -> list[Route]:
    """Return routes that add up to the algorithm's flow, whether or not that fits the capacities.

    A lower bound is sent in advance, as a route of one arc. Raises `CannotStart` as `steps` does.
    """
    if FEASIBLE_FLOW.find(algorithm).name not in METHODS_WITH_ROUTES:
        raise InputError(f"Only {PAPER} and {TWO_TREES} have routes, and not {algorithm}.")
    events = list(steps(network, algorithm, root, choices=choices))
    bounded = ((index, arc) for index, arc in enumerate(network.arcs) if arc.lower)
    found = [Route(arc.tail, arc.head, arc.lower, [index]) for index, arc in bounded]
    if events and isinstance(trees := events[0], TreesChosen):
        T, U = _links(trees.in_tree), _links(trees.out_tree)
        for source, meeting, sink, amount in parcels(network.shifted(), trees.in_tree, events):
            up, down = list(_climb(T, source, meeting)), list(_climb(U, sink, meeting))
            found.append(Route(source, sink, amount, up + down[::-1]))
    return found


def parcels(network: Network, T: Tree, events: Iterable[Event]) -> list[Parcel]:
    """Match a run's supplies with its demands. The number of parcels is linear in n.

    They are listed by source, and each source's in the order in which they left it.
    """
    supply: dict[Vertex, Queue] = defaultdict(deque)
    demand: dict[Vertex, Queue] = defaultdict(deque)
    for v, b in network.imports.items():
        if b:
            (supply if b > 0 else demand)[v].append((v, max(b, -b)))
    found: list[Parcel] = []
    for event in events:
        if isinstance(event, SupplyMoved):
            sent = supply[event.vertex]
            supply[event.vertex] = _take_last(sent, event.held)
            supply[event.parent] += sent
        elif isinstance(event, DemandMoved):
            w = event.vertex
            found += _meet(w, supply[w], demand[w])
            demand[event.parent] += demand.pop(w)
    found += _meet(T.root, supply[T.root], demand[T.root])
    place, depth = {v: i for i, v in enumerate(network.imports)}, T.depths()
    return sorted(found, key=lambda parcel: (place[parcel.source], depth[parcel.meeting]))


def _take_last(queue: Queue, wanted: Amount) -> Queue:
    """Remove an amount from the back of a queue, and return it as a queue in the same order."""
    taken: Queue = deque()
    while wanted:
        origin, amount = queue.pop()
        if amount > wanted:
            queue.append((origin, amount - wanted))
        taken.appendleft((origin, min(amount, wanted)))
        wanted -= taken[0][1]
    return taken


def _meet(vertex: Vertex, supply: Queue, demand: Queue) -> Iterator[Parcel]:
    """Cancel the supply and the demand at a vertex from the front, until one of them runs out."""
    while supply and demand:
        (source, offered), (sink, needed) = supply.popleft(), demand.popleft()
        yield Parcel(source, vertex, sink, reduced(min(offered, needed)))
        if offered > needed:
            supply.appendleft((source, offered - needed))
        elif needed > offered:
            demand.appendleft((sink, needed - offered))


def _links(tree: Tree) -> dict[Vertex, tuple[Vertex, int]]:
    return {v: (parent, arc) for v, parent, arc in tree.leaf_to_root}


def _climb(links: dict[Vertex, tuple[Vertex, int]], v: Vertex, ancestor: Vertex) -> Iterator[int]:
    """Yield the arcs of a tree between a vertex and one of its ancestors, from the vertex up."""
    while v != ancestor:
        v, arc = links[v]
        yield arc
