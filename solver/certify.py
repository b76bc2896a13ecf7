"""Checks of a flow or a cut, straight from the definitions. No algorithm's code is used here."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from solver.amounts import Amount
from solver.network import Network, Vertex


@dataclass(frozen=True, slots=True)
class Violation:
    """A check that failed, and the vertices or arcs where it did."""

    check: str
    message: str
    vertices: tuple[Vertex, ...] = ()
    arcs: tuple[int, ...] = ()

    def __str__(self) -> str:
        return self.message


def check_flow(network: Network, flow: Sequence[Amount]) -> list[Violation]:
    """Every way in which `flow` is not feasible: its length, a sign, a capacity or a balance."""
    return list(flow_violations(network, flow))


def flow_violations(network: Network, flow: Sequence[Amount]) -> Iterator[Violation]:
    """The same one at a time, for a caller that needs only the first."""
    if len(flow) != len(network.arcs):
        yield Violation("length", f"There are {len(flow)} flows for {len(network.arcs)} arcs.")
        return
    spell = network.spell
    balance = dict(network.imports)
    for index, (arc, amount) in enumerate(zip(network.arcs, flow, strict=True)):
        if amount < arc.lower:
            bound = f"its lower bound {spell(arc.lower)}" if arc.lower else "0"
            message = f"Arc {index} ({arc}) carries {spell(amount)}, below {bound}."
            yield Violation("sign", message, arcs=(index,))
        if amount:
            if arc.capacity is not None and amount > arc.capacity:
                bound = f"its capacity {spell(arc.capacity)}"
                message = f"Arc {index} ({arc}) carries {spell(amount)}, above {bound}."
                yield Violation("capacity", message, arcs=(index,))
            balance[arc.tail] -= amount
            balance[arc.head] += amount
    for v, left in balance.items():
        if left:
            yield Violation("balance", f"Vertex {v} has balance {spell(left)}, not 0.", (v,))


@dataclass(frozen=True, slots=True)
class CutTotals:
    """The two numbers of a vertex set."""

    must_leave: Amount  # its imports, plus the lower bounds of the arcs into it
    can_leave: Amount | None  # the capacity of the arcs out of it; None is unlimited
    arcs_leaving: tuple[int, ...]

    @property
    def proves_infeasible(self) -> bool:
        return self.can_leave is not None and self.must_leave > self.can_leave


def measure_cut(network: Network, vertices: Collection[Vertex]) -> CutTotals:
    inside = set(vertices)
    must_leave = sum(network.imports[v] for v in inside)
    can_leave: Amount | None = 0
    leaving = []
    for index, arc in enumerate(network.arcs):
        if arc.tail in inside and arc.head not in inside:
            leaving.append(index)
            unlimited = can_leave is None or arc.capacity is None
            can_leave = None if unlimited else (can_leave or 0) + (arc.capacity or 0)
        elif arc.head in inside and arc.tail not in inside:
            must_leave += arc.lower
    return CutTotals(must_leave, can_leave, tuple(leaving))
