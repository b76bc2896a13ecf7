"""Checks of a flow or a cut, straight from the definitions. No algorithm's code is used here."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from solver.amounts import Amount
from solver.network import Network, Vertex, columns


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
    spell, table = network.spell, columns(network)
    balance = list(network.imports.values())
    rows = zip(flow, table.lowers, table.capacities, table.tails, table.heads, strict=True)
    for index, (amount, lower, capacity, tail, head) in enumerate(rows):
        if amount < lower:
            bound = f"its lower bound {spell(lower)}" if lower else "0"
            message = f"Arc {index} ({table[index]}) carries {spell(amount)}, below {bound}."
            yield Violation("sign", message, arcs=(index,))
        if amount:
            if capacity is not None and amount > capacity:
                bound = f"its capacity {spell(capacity)}"
                message = f"Arc {index} ({table[index]}) carries {spell(amount)}, above {bound}."
                yield Violation("capacity", message, arcs=(index,))
            balance[tail] -= amount
            balance[head] += amount
    for v, left in zip(network.vertices, balance, strict=True):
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
    members, table = set(vertices), columns(network)
    inside = bytes(v in members for v in network.vertices)
    must_leave = sum(network.imports[v] for v in members)
    can_leave: Amount | None = 0
    leaving = []
    for index, (tail, head) in enumerate(table.ends()):
        if inside[tail] and not inside[head]:
            leaving.append(index)
            capacity = table.capacities[index]
            can_leave = None if can_leave is None or capacity is None else can_leave + capacity
        elif inside[head] and not inside[tail]:
            must_leave += table.lowers[index]
    return CutTotals(must_leave, can_leave, tuple(leaving))
