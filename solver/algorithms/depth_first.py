"""The depth-first search that `wheels` and `lowpoint` share, and the events that report it."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto

from solver.model.events import Event
from solver.model.network import Network, Vertex


@dataclass(frozen=True, slots=True)
class VertexVisited(Event):
    """The search has reached a vertex. In the trace, no other line has a `vertex` key."""

    vertex: Vertex
    number: int  # pre(v), its place in the search order, from 0
    arc: int | None  # the tree arc into it; None at the root


@dataclass(frozen=True, slots=True)
class ArcSkipped(Event):
    """The search has met an arc that it has no use for. The arc will carry no flow."""

    arc: int


@dataclass(frozen=True, slots=True)
class SearchEnded(Event):
    """The search has numbered every vertex, and routing begins."""

    order: tuple[Vertex, ...]


class Move(Enum):
    ENTER = auto()  # the vertex is new, and the arc led to it
    OTHER = auto()  # the arc leads from the vertex to one seen before
    LEAVE = auto()  # the vertex is finished, and the search backs up along its tree arc


class Search:
    """A depth-first search that takes out-arcs in input order. Reading `moves` fills its fields."""

    def __init__(self, network: Network, root: Vertex) -> None:
        self.arcs = network.arcs
        self.order = [root]
        self.pre = {root: 0}  # each vertex's index in `order`
        self.tree: dict[Vertex, int] = {}  # the arc into each vertex but the root

    def moves(self) -> Iterator[tuple[Move, Vertex, int]]:
        """Search depth first, and yield each move with its vertex and arc, in O(n + m) time.

        No move enters or leaves the root.
        """
        exits: dict[Vertex, list[int]] = {}
        for a, arc in enumerate(self.arcs):
            exits.setdefault(arc.tail, []).append(a)
        stack = [(self.order[0], iter(exits.get(self.order[0], ())))]
        while stack:
            v, untried = stack[-1]
            for a in untried:
                w = self.arcs[a].head
                if w in self.pre:
                    yield Move.OTHER, v, a
                else:
                    self.pre[w], self.tree[w] = len(self.order), a
                    self.order.append(w)
                    stack.append((w, iter(exits.get(w, ()))))
                    yield Move.ENTER, w, a
                    break
            else:
                stack.pop()
                if stack:
                    yield Move.LEAVE, v, self.tree[v]
