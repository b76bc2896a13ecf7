"""The residual network in integers, with conversions back to the network's names and units."""

from array import array
from collections.abc import Iterable
from fractions import Fraction

from solver.checks.certify import measure_cut
from solver.checks.preconditions import unlimited_reach
from solver.model.amounts import Amount, common_denominator, reduced, unscale
from solver.model.arcs import ArcTable, ResidualArc
from solver.model.network import Flow, Network, Vertex, columns


class Residual:
    """A residual network with numbered vertices. Arc i becomes 2i forward and 2i + 1 backward.

    So `a ^ 1` is the opposite of a. `r[a]` is the residual capacity, or room, of a times `scale`.
    """

    def __init__(self, network: Network, k: int) -> None:
        self.network = network
        names = network.vertices
        self.n, self.s, self.t = len(names), names.index(network.source), names.index(network.sink)
        self.tail = [v for ends in columns(network).ends() for v in ends]
        self.head = [self.tail[a ^ 1] for a in range(len(self.tail))]
        self.arcs = [a for a, v in enumerate(self.tail) if v != self.head[a]]  # no self-loops
        self.into: list[list[int]] = [[] for _ in names]
        for a in self.arcs:
            self.into[self.head[a]].append(a)
        self._names = [ResidualArc(a // 2, a % 2 == 1) for a in range(len(self.tail))]

        self.scale = common_denominator(arc.capacity or 0 for arc in network.arcs)
        # F starts as the capacity out of the set that the source reaches by unlimited arcs.
        self.first_bound = self.whole(measure_cut(network, unlimited_reach(network)).can_leave or 0)
        # No arc ever carries more than k·F, and (k + 1)·F is always wide. So this much room
        # behaves exactly as an unlimited capacity does, and no event shows it.
        plenty = (2 * k + 1) * max(1, self.first_bound)
        self._unlimited = {2 * i for i, arc in enumerate(network.arcs) if arc.capacity is None}
        self.r = [0] * len(self.tail)
        self.r[::2] = [
            plenty if arc.capacity is None else self.whole(arc.capacity) for arc in network.arcs
        ]

    def push(self, a: int, y: int) -> None:
        self.r[a] -= y
        self.r[a ^ 1] += y

    def whole(self, amount: Amount) -> int:
        return int(amount * self.scale)

    def amount(self, whole: int) -> Amount:
        return whole if self.scale == 1 else reduced(Fraction(whole, self.scale))

    def flow(self) -> Flow:
        return unscale(self.r[1::2], self.scale)

    def vertices(self, numbers: Iterable[int]) -> tuple[Vertex, ...]:
        return tuple(map(self.network.vertices.__getitem__, numbers))

    def named(self, arcs: Iterable[int]) -> tuple[ResidualArc, ...]:
        return tuple(map(self._names.__getitem__, arcs))

    def part(self, members: list[int], arcs: list[int], b: list[int]) -> Network:
        """Return part of the residual graph as a network with imports b, rooted at `members[0]`."""
        name, places = self.network.vertices, self.network.positions
        vertices, place = self.vertices(members), {v: i for i, v in enumerate(members)}
        rooms: list[Amount | None] = [self.r[a] for a in arcs]
        if self.scale > 1 or self._unlimited:
            rooms = [None if a in self._unlimited else self.amount(self.r[a]) for a in arcs]
        tails, heads = (array("i", [place[end[a]] for a in arcs]) for end in (self.tail, self.head))
        return Network(
            {name[v]: self.amount(b[v]) for v in members},
            ArcTable(vertices, tails, heads, rooms, [0] * len(arcs)),
            root=vertices[0],
            positions={v: places[v] for v in vertices if v in places} if places else {},
        )
