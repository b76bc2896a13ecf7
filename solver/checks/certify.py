"""Check a flow or a cut directly against the definitions."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from solver.model.amounts import Amount, reduced
from solver.model.network import Network, Vertex, columns
from solver.model.trace import Answer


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
    """Return every way in which `flow` is not feasible: length, sign, capacity or balance."""
    return list(flow_violations(network, flow))


def flow_violations(network: Network, flow: Sequence[Amount]) -> Iterator[Violation]:
    """Yield a flow's violations one at a time, for callers that need only the first."""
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
    """How much flow must leave a set of vertices, and how much can."""

    must_leave: Amount  # the set's imports, plus the lower bounds of the arcs into it
    can_leave: Amount | None  # the capacity of the arcs out of it; None is unlimited
    arcs_leaving: tuple[int, ...]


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


def check_feasibility(network: Network, answer: Answer) -> Iterator[Violation]:
    """Check a claimed feasible flow, or a cut that claims there is none, and yield any faults."""
    if answer.cut is None:
        yield from flow_violations(network, answer.flow)
        return
    totals = measure_cut(network, answer.cut)
    if totals.can_leave is None or totals.must_leave <= totals.can_leave:
        must, can = network.spell(totals.must_leave), network.spell(totals.can_leave)
        yield Violation("cut", f"The cut proves nothing: {must} must leave it, and {can} can.")


def flow_value(network: Network, flow: Sequence[Amount]) -> Amount:
    """Return the net flow out of the source."""
    source = network.vertices.index(network.source)
    signs = ((tail == source) - (head == source) for tail, head in columns(network).ends())
    return reduced(sum(sign * amount for sign, amount in zip(signs, flow, strict=False) if sign))


def check_maximum(network: Network, answer: Answer) -> Iterator[Violation]:
    """Check a claimed maximum flow against its cut of equal capacity, and yield any faults."""
    source, sink, cut = network.source, network.sink, answer.cut or ()
    value = flow_value(network, answer.flow)
    imports = {**dict.fromkeys(network.imports, 0), source: value, sink: -value}
    yield from flow_violations(Network(imports, network.arcs), answer.flow)
    if source not in cut or sink in cut:
        yield Violation("cut", "The cut does not part the source from the sink.")
    elif (capacity := measure_cut(network, cut).can_leave) != value:
        message = f"The cut's capacity is {network.spell(capacity)}, not {network.spell(value)}."
        yield Violation("cut", message)
