"""The Playground's headline, which says what is notable about this network's flow."""

from typing import NamedTuple

from solver import Network, Result, solve
from solver.algorithms import PAPER, TWO_TREES
from solver.checks.invariants import lemma_sums
from solver.model.events import SupplyMoved
from solver.model.network import Amounts, Flow
from solver.model.trace import Trace
from viz_app.stories.frame_parts import aside
from viz_app.stories.terms import explained
from viz_app.storyboard.frames import Line
from viz_app.storyboard.text import Numbers, Text, alert, inward, strong, text, vertex_name


class Notable(NamedTuple):
    headline: Text = ()
    arc: int | None = None  # the arc that the headline says would overflow
    remarks: tuple[Line, ...] = ()  # for the panel


NOTHING_NOTABLE = Notable()


def held_amounts(trace: Trace) -> Amounts:
    return {e.vertex: e.held for e in trace.events if isinstance(e, SupplyMoved) and e.held}


def notable(network: Network, result: Result, trace: Trace) -> Notable:
    """Say what is notable in a flow, unless it is missing, zero or infeasible."""
    flow, held = result.flow, held_amounts(trace)
    if not flow or not any(flow) or result.violations:
        return NOTHING_NOTABLE
    number = Numbers(network, flow)
    limited = result.algorithm == PAPER and not network.has_lower_bounds
    two_trees = solve(network, TWO_TREES) if limited else None
    if not two_trees or (loads := two_trees.flow) is None:
        return Notable(_describe_fullest(network, flow))
    if not held:
        return Notable(text("No vertex holds supply back. ", _describe_fullest(network, flow)))
    sums = lemma_sums(network, trace.events)
    tight = [vertex_name(x) for x, (S, D) in sums.items() if S == D][-1:]
    remarks = tuple(aside(f"The subtree of {x} is tight: it holds all it needs.") for x in tight)
    if not two_trees.violations:
        first, *more = held
        who = text(f"{len(held):,} vertices hold ") if more else text(vertex_name(first), " holds ")
        holding = text(who, inward(number(sum(held.values()))), " back")
        fits = explained(", although here the flow would also fit without the limit.")
        return Notable(text(holding, fits), None, remarks)
    worst = max((fault.arcs[0] for fault in two_trees.violations), key=loads.__getitem__)
    load, capacity = loads[worst], network.arcs[worst].capacity
    over = "twice" if capacity and load == 2 * capacity else "over"
    excess = text(alert(number(load)), f", {over} its capacity of {number(capacity)}.")
    return Notable(
        text(explained("Without the limit, one arc would carry "), excess), worst, remarks
    )


def _describe_fullest(network: Network, flow: Flow) -> Text:
    index, number = flow.index(max(flow)), Numbers(network, flow)
    arc = network.arcs[index]
    capacity = "" if arc.capacity is None else f", and its capacity is {number(arc.capacity)}"
    return text(f"The fullest arc, {arc}, carries ", strong(number(flow[index])), f"{capacity}.")
