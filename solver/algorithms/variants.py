"""Variants of Steps 1′–3′, each with one rule replaced. Most of them are wrong on purpose.

A variant repeats each Step that it changes, because the Python tab shows the function that yields
an event. The lines marked `# swapped` differ from the paper's.
"""

from collections.abc import Callable, Iterator

from solver.algorithms.haeupler_tarjan import (
    Imports,
    Step,
    move_demands,
    move_supplies,
    sum_demands,
)
from solver.model.amounts import Amount
from solver.model.events import (
    DemandMoved,
    Event,
    NetDemandsSet,
    Run,
    SuppliesSet,
    SupplyMoved,
    TreesChosen,
)
from solver.model.network import Amounts, Flow, Network
from solver.model.trees import Link, Tree


def supplies(b: Imports) -> Step:
    s = {v: max(0, b[v]) for v in b}
    yield SuppliesSet(tuple(s.items()))
    return s


def send(link: Link, sent: Amount, kept_free: Amount, s: Amounts, f: Flow) -> SupplyMoved:
    """Move supply from a vertex to its parent in T. Its limit was B − `kept_free`."""
    v, w, arc = link
    f[arc] += sent
    s[w] += sent
    s[v] -= sent
    return SupplyMoved(v, w, arc, kept_free, s[v] + sent, sent, s[v])


def pull(link: Link, d: Amounts, f: Flow) -> DemandMoved:
    """Move one vertex's net demand to its parent in Step 3′, and return the event."""
    w, v, arc = link
    f[arc] += d[w]
    d[v] += d[w]
    return DemandMoved(w, v, arc, d[w], d[w])


def papers_supplies(T: Tree, U: Tree, b: Imports, D: Amounts, B: Amount, f: Flow) -> Step:
    return move_supplies(T, b, D, B, f)


def supplies_as_printed(T: Tree, U: Tree, b: Imports, D: Amounts, B: Amount, f: Flow) -> Step:
    s = {v: min(0, b[v]) for v in b}  # swapped
    yield SuppliesSet(tuple(s.items()))
    for v, w, arc in T.leaf_to_root:
        sent = min(s[v], B - D[v])
        yield send((v, w, arc), sent, D[v], s, f)
    return s


def demands_as_printed(U: Tree, b: Imports, s: Amounts, f: Flow) -> Iterator[Event]:
    d = {}
    for v in b:
        d[v] = min(0, -b[v]) - s[v]  # swapped
    yield NetDemandsSet(tuple(d.items()))
    for w, v, arc in U.leaf_to_root:
        yield pull((w, v, arc), d, f)


def own_demand_cap(T: Tree, U: Tree, b: Imports, D: Amounts, B: Amount, f: Flow) -> Step:
    s = yield from supplies(b)
    for v, w, arc in T.leaf_to_root:
        own = max(0, -b[v])
        sent = min(s[v], B - own)  # swapped
        yield send((v, w, arc), sent, own, s, f)
    return s


def no_cancelling(U: Tree, b: Imports, s: Amounts, f: Flow) -> Iterator[Event]:
    d = {}
    for v in b:
        d[v] = max(0, -b[v])  # swapped
    yield NetDemandsSet(tuple(d.items()))
    for w, v, arc in U.leaf_to_root:
        yield pull((w, v, arc), d, f)


def supplies_root_first(T: Tree, U: Tree, b: Imports, D: Amounts, B: Amount, f: Flow) -> Step:
    s = yield from supplies(b)
    order = T.leaf_to_root[::-1]  # swapped
    for v, w, arc in order:
        sent = min(s[v], B - D[v])
        yield send((v, w, arc), sent, D[v], s, f)
    return s


def demands_root_first(U: Tree, b: Imports, s: Amounts, f: Flow) -> Iterator[Event]:
    d = {}
    for v in b:
        d[v] = max(0, -b[v]) - s[v]
    yield NetDemandsSet(tuple(d.items()))
    order = U.leaf_to_root[::-1]  # swapped
    for w, v, arc in order:
        yield pull((w, v, arc), d, f)


def parent_cap(T: Tree, U: Tree, b: Imports, D: Amounts, B: Amount, f: Flow) -> Step:
    s = yield from supplies(b)
    for v, w, arc in T.leaf_to_root:
        sent = min(s[v], B - D[w])  # swapped
        yield send((v, w, arc), sent, D[w], s, f)
    return s


def unscaled_cap(T: Tree, U: Tree, b: Imports, D: Amounts, B: Amount, f: Flow) -> Step:
    s = yield from supplies(b)
    for v, w, arc in T.leaf_to_root:
        sent = min(s[v], 1 - D[v])  # swapped
        yield send((v, w, arc), sent, D[v], s, f)
    return s


def shared_arc_cap(T: Tree, U: Tree, b: Imports, D: Amounts, B: Amount, f: Flow) -> Step:
    """Run Step 2′, limiting only arcs in both trees. That is safe: Step 3′ adds at most D(w)."""
    s = yield from supplies(b)
    for v, w, arc in T.leaf_to_root:
        room = D[w] if arc in U.arcs else 0
        sent = min(s[v], B - room)  # swapped
        yield send((v, w, arc), sent, room, s, f)
    return s


def descendants_cap(T: Tree, U: Tree, b: Imports, D: Amounts, B: Amount, f: Flow) -> Step:
    """Run Step 2′ with v's own demand left out of D(v). This is safe: that flow stops at v."""
    s = yield from supplies(b)
    for v, w, arc in T.leaf_to_root:
        below = D[v] - max(0, -b[v])
        sent = min(s[v], B - below)  # swapped
        yield send((v, w, arc), sent, below, s, f)
    return s


def _variant(
    step_2: Callable[[Tree, Tree, Imports, Amounts, Amount, Flow], Step] = papers_supplies,
    step_3: Callable[[Tree, Imports, Amounts, Flow], Iterator[Event]] = move_demands,
) -> Callable[[Network, Tree, Tree], Run]:
    def variant_flow(network: Network, T: Tree, U: Tree) -> Run:
        b = network.imports
        B = network.total_supply
        f: Flow = [0] * len(network.arcs)
        yield TreesChosen(T, U)
        D = yield from sum_demands(U, b)
        s = yield from step_2(T, U, b, D, B, f)
        yield from step_3(U, b, s, f)
        return f

    return variant_flow


as_printed_flow = _variant(supplies_as_printed, demands_as_printed)
own_demand_flow = _variant(own_demand_cap)
no_cancelling_flow = _variant(step_3=no_cancelling)
root_first_flow = _variant(supplies_root_first, demands_root_first)
parent_cap_flow = _variant(parent_cap)
unscaled_cap_flow = _variant(unscaled_cap)
shared_arc_flow = _variant(shared_arc_cap)
descendants_flow = _variant(descendants_cap)
