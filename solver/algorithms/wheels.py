"""Routing at capacity B through Knuth's wheels within wheels. A reconstruction.

A strongly connected network is a ring, or wheel, whose parts are single vertices or smaller
wheels. Every wheel and part is a range of the search order, and events name them so: listing
their vertices would take quadratic space on a two-way path, which nests n − 1 wheels.
"""

from collections.abc import Generator, Iterator
from dataclasses import dataclass
from itertools import accumulate, pairwise

from solver.algorithms.depth_first import ArcSkipped, Move, Search, SearchEnded, VertexVisited
from solver.model.amounts import Amount
from solver.model.events import Event, Run
from solver.model.network import Flow, Network, Vertex


@dataclass(frozen=True, slots=True)
class WheelFormed(Event):
    """An arc has closed a cycle of parts, which becomes a wheel."""

    wheel: int  # wheels are numbered from 0 as they form
    cuts: tuple[int, ...]  # part i is order[cuts[i] : cuts[i + 1]]
    rim: tuple[int, ...]  # rim[i] runs from part i to the next; the last one closed the cycle
    inner: tuple[int | None, ...]  # the wheel that each part is; None for a single vertex
    level: int  # 1 if every part is a single vertex, else 1 more than its highest part


@dataclass(frozen=True, slots=True)
class WheelOpened(Event):
    """The flow round a wheel's rim has been decided: rim[i] gets totals[i] − lowest."""

    wheel: int
    cuts: tuple[int, ...]
    nets: tuple[Amount, ...]  # the sum of the balances in each part
    totals: tuple[Amount, ...]  # P, the running sum of the nets
    lowest: Amount  # min P


@dataclass(frozen=True, slots=True)
class RimPushed(Event):
    """An arc of the rim has received its final flow."""

    arc: int
    increment: Amount
    tail_balance: Amount  # both balances are those after the push
    head_balance: Amount


@dataclass(frozen=True, slots=True)
class WheelSplit(Event):
    """Each part of the wheel now sums to zero, and is a problem of its own."""

    wheel: int
    cuts: tuple[int, ...]
    supplies: tuple[Amount, ...]  # the sum of the positive balances in each part: at most B


def wheels_flow(network: Network, root: Vertex) -> Run:
    """Find a feasible flow by splitting the network into nested cycles, called wheels.

    The network must be strongly connected, and its imports sum to zero. O(m + n log n) time.
    """
    search = Search(network, root)
    wheels = yield from find_wheels(search)
    yield SearchEnded(tuple(search.order))
    f: Flow = [0] * len(network.arcs)
    yield from route_wheels(network, search, wheels, f)
    return f


def find_wheels(search: Search) -> Generator[Event, None, list[WheelFormed]]:
    """Contract each cycle that a depth-first search closes, and return these cycles (wheels).

    Only neighbours in the search order ever merge, so a stack does the work of disjoint sets.
    """
    order, pre, tree = search.order, search.pre, search.tree
    starts = [0]  # where each block of the order begins
    wheels: list[WheelFormed] = []
    wheel_at: dict[int, int] = {}  # the wheel that a block is, by its start
    yield VertexVisited(order[0], 0, None)
    for move, v, a in search.moves():
        if move is Move.ENTER:
            starts.append(pre[v])
            yield VertexVisited(v, pre[v], a)
        elif move is Move.OTHER:
            target = pre[search.arcs[a].head]
            if target >= starts[-1]:  # both ends are in one block already
                yield ArcSkipped(a)
                continue
            merged = []
            while starts[-1] > target:
                merged.append(starts.pop())
            cuts = (starts[-1], *reversed(merged), len(order))
            rim = (*(tree[order[c]] for c in cuts[1:-1]), a)
            inner = tuple(wheel_at.get(c) for c in cuts[:-1])
            level = 1 + max((wheels[i].level for i in inner if i is not None), default=0)
            wheel_at[cuts[0]] = len(wheels)
            wheels.append(WheelFormed(len(wheels), cuts, rim, inner, level))
            yield wheels[-1]
    return wheels


def route_wheels(
    network: Network, search: Search, wheels: list[WheelFormed], f: Flow
) -> Iterator[Event]:
    """Route the flow round each wheel, which is a cycle of smaller strongly connected parts.

    Outer wheels come first. Each arc of a cycle gets the running total of the parts' balances,
    shifted so that the least is zero. A part's inflow is the others' supply, so it stays within B.
    """
    e = [network.imports[v] for v in search.order]  # balances
    s = [max(0, balance) for balance in e]  # their positive parts, for the events alone
    supply_of = {len(wheels) - 1: network.total_supply}
    for wheel in reversed(wheels):
        nets = _sum_parts(e, wheel.cuts, total=0)
        P = tuple(accumulate(nets))
        lowest = min(P)
        yield WheelOpened(wheel.wheel, wheel.cuts, nets, P, lowest)
        supply = supply_of.pop(wheel.wheel)
        for a, total in zip(wheel.rim, P, strict=True):
            v, w = search.pre[network.arcs[a].tail], search.pre[network.arcs[a].head]
            f[a] = total - lowest
            e[v] -= f[a]
            e[w] += f[a]
            supply -= s[v] + s[w]
            s[v], s[w] = max(0, e[v]), max(0, e[w])
            supply += s[v] + s[w]
            yield RimPushed(a, f[a], e[v], e[w])
        supplies = _sum_parts(s, wheel.cuts, total=supply)
        supply_of |= {i: x for i, x in zip(wheel.inner, supplies, strict=True) if i is not None}
        yield WheelSplit(wheel.wheel, wheel.cuts, supplies)


def _sum_parts(values: list[Amount], cuts: tuple[int, ...], total: Amount) -> tuple[Amount, ...]:
    """Sum the values between each pair of cuts, deriving the longest range's sum from `total`.

    A value is thus read only when its range is at most half the whole: log₂ n times at most.
    """
    sizes = [end - start for start, end in pairwise(cuts)]
    largest = sizes.index(max(sizes))
    sums = [0 if i == largest else sum(values[cuts[i] : cuts[i + 1]]) for i in range(len(sizes))]
    sums[largest] = total - sum(sums)
    return tuple(sums)
