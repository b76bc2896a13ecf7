"""Augmenting paths, shortest first (Edmonds and Karp), for a maximum flow and for a feasible one.

The residual network has an arc wherever flow can be added, and an opposite one wherever flow can
be undone. There are O(nm) augmentations, and each takes a search of O(m).
"""

from collections.abc import Generator
from dataclasses import dataclass
from itertools import count

from solver.model.amounts import Amount
from solver.model.arcs import ResidualArc
from solver.model.events import CutFound, Event, Run
from solver.model.network import Arc, Flow, Network, Vertex

Neighbour = tuple[Vertex, ResidualArc]  # a neighbour, and the residual arc between the two vertices


@dataclass(frozen=True, slots=True)
class TerminalsAdded(Event):
    """The supplies and demands have become the capacities of new arcs, after the network's own."""

    extended: Network

    def _trace_values(self) -> dict[str, object]:
        source, sink, arcs = self.extended.source, self.extended.sink, self.extended.arcs
        added = [(a.tail, a.head, a.capacity) for a in arcs if source == a.tail or sink == a.head]
        return {"source": source, "sink": sink, "added": added}


@dataclass(frozen=True, slots=True)
class Searched(Event):
    """A breadth-first search from the source has met the sink, or run out of arcs."""

    tree: tuple[ResidualArc, ...]  # the arc by which the search reached each vertex, in order
    path: tuple[ResidualArc, ...]  # the path to the sink; empty if there is none
    looked_at: int  # how many residual arcs the search tried, including full ones

    def arcs_examined(self) -> int:
        return self.looked_at


@dataclass(frozen=True, slots=True)
class BottleneckFound(Event):
    """The least residual capacity on the path has been found."""

    amount: Amount


@dataclass(frozen=True, slots=True)
class Augmented(Event):
    """The bottleneck has been added on the path's forward arcs, and undone on its backward ones."""

    path: tuple[ResidualArc, ...]
    amount: Amount
    value: Amount  # the value of the flow after this augmentation

    def arcs_examined(self) -> int:
        return len(self.path)


def maximum_by_paths(network: Network) -> Run:
    """Find a maximum flow by augmenting paths. The last event yielded holds a minimum cut."""
    f: Flow = [0] * len(network.arcs)
    yield from augment(network, f, goal=None)
    return f


def feasible_by_paths(network: Network) -> Run:
    """Find a feasible flow as a maximum flow from an added source to an added sink.

    If the flow cannot fill the arcs added for the supplies and demands, the last event is a cut.
    """
    extended = with_source_and_sink(network)
    yield TerminalsAdded(extended)
    f: Flow = [0] * len(extended.arcs)
    yield from augment(extended, f, goal=network.total_supply)
    return f[: len(network.arcs)]


def augment(network: Network, f: Flow, goal: Amount | None) -> Generator[Event, None, None]:
    """Augment the flow `f` along shortest paths until its value is `goal` or no path is left."""
    G = Residual(network, f)
    value: Amount = 0
    while value != goal:
        found = G.shortest_path()
        yield found
        if not found.path:
            yield CutFound(G.reached(found, goal is None))
            return
        x = G.least_room(found.path)
        yield BottleneckFound(x)
        for arc, backward in found.path:
            f[arc] += -x if backward else x
        value += x
        yield Augmented(found.path, x, value)


def with_source_and_sink(network: Network) -> Network:
    source, sink = (
        next(name for k in count() if (name := word + "′" * k) not in network.imports)
        for word in ("source", "sink")
    )
    added = [
        Arc(source, v, b) if b > 0 else Arc(v, sink, -b) for v, b in network.imports.items() if b
    ]
    vertices = dict.fromkeys([*network.vertices, source, sink], 0)
    return Network(vertices, [*network.arcs, *added], source=source, sink=sink)


class Residual:
    """The residual network of the flow `f`. Each vertex's residual arcs are in input order."""

    def __init__(self, network: Network, f: Flow) -> None:
        self.network, self.f = network, f
        self.capacities = [arc.capacity for arc in network.arcs]
        self.neighbours: dict[Vertex, list[Neighbour]] = {v: [] for v in network.vertices}
        for index, arc in enumerate(network.arcs):
            if arc.tail != arc.head:
                self.neighbours[arc.tail].append((arc.head, ResidualArc(index, False)))
                self.neighbours[arc.head].append((arc.tail, ResidualArc(index, True)))

    def room(self, a: ResidualArc) -> Amount | None:
        """Return an arc's residual capacity, or None if it is unlimited."""
        capacity, flow = self.capacities[a.arc], self.f[a.arc]
        return flow if a.backward else None if capacity is None else capacity - flow

    def least_room(self, path: tuple[ResidualArc, ...]) -> Amount:
        return min(room for room in map(self.room, path) if room is not None)

    def head(self, a: ResidualArc) -> Vertex:
        arc = self.network.arcs[a.arc]
        return arc.tail if a.backward else arc.head

    def shortest_path(self) -> Searched:
        source, sink = self.network.source, self.network.sink
        came_from: dict[Vertex, Neighbour] = {}
        queue, looked_at = [source], 0
        for v in queue:
            for w, a in self.neighbours[v]:
                looked_at += 1
                if w not in came_from and w != source and self.room(a) != 0:
                    came_from[w] = v, a
                    queue.append(w)
                    if w == sink:
                        break
            if sink in came_from:
                break
        path, v = [], sink
        while v in came_from:
            v, a = came_from[v]
            path.append(a)
        return Searched(tuple(a for _, a in came_from.values()), tuple(reversed(path)), looked_at)

    def reached(self, search: Searched, with_source: bool) -> tuple[Vertex, ...]:
        """Return the vertices that a search reached, in input order, with or without the source."""
        found = {*map(self.head, search.tree), *[self.network.source] * with_source}
        return tuple(v for v in self.network.vertices if v in found)
