"""The Playground's headline, which says what is notable about this network's flow."""

from solver import Network, Result, solve
from solver.algorithms import PAPER, TWO_TREES
from solver.checks.invariants import lemma_sums
from solver.model.events import SupplyMoved
from solver.model.network import Amounts, Flow
from solver.model.phrases import counted, listed
from solver.model.trace import Trace
from viz_app.storyboard.text import Numbers, Text, alert, inward, strong, text, vertex_name

_MAX_NAMED = 2  # if more vertices hold supply, they are counted and not named


def held_amounts(trace: Trace) -> Amounts:
    return {e.vertex: e.held for e in trace.events if isinstance(e, SupplyMoved) and e.held}


def notable(network: Network, result: Result, trace: Trace) -> Text:
    """Return a headline on what is notable in a flow, unless it is missing, zero or infeasible."""
    flow, held = result.flow, held_amounts(trace)
    if not flow or not any(flow) or result.violations:
        return ()
    number = Numbers(network, flow)
    capped = result.algorithm == PAPER and not network.has_lower_bounds
    two_trees = solve(network, TWO_TREES) if capped else None
    if not two_trees or (uncapped := two_trees.flow) is None:
        return _describe_fullest(network, flow)
    if not held:
        return text("The cap held nothing back. ", _describe_fullest(network, flow))
    places = listed(held) if len(held) <= _MAX_NAMED else counted(len(held), "vertex", "vertices")
    holding = text("held back ", inward(number(sum(held.values()))), f" at {places}")
    worst, B = uncapped.index(max(uncapped)), network.total_supply
    arc, load = network.arcs[worst], number(uncapped[worst])
    sums = lemma_sums(network, trace.events)
    tight = [x for x, (S, D) in sums.items() if S == D]
    remark = (
        text(" Lemma 1 is ", strong("tight"), f" at {vertex_name(tight[-1])}.") if tight else ()
    )
    if uncapped[worst] <= B and two_trees.violations:  # An arc has a capacity below B.
        (burst,) = two_trees.violations[0].arcs
        over = f". Two trees would overflow {network.arcs[burst]}, with {number(uncapped[burst])}."
        return text("The cap ", holding, over, remark)
    if uncapped[worst] <= B:
        fits = f". Two trees would fit too, with {load} on {arc}."
        return text("The cap ", holding, fits, remark)
    excess = f"{load}, exactly 2B," if uncapped[worst] == 2 * B else f"{load} > B"
    return text(
        "Two trees would put ", alert(excess), f" on {arc}. ",
        "It carries ", strong(number(flow[worst])), ": the cap ", holding, ".", remark,
    )  # fmt: skip


def _describe_fullest(network: Network, flow: Flow) -> Text:
    index, number = flow.index(max(flow)), Numbers(network, flow)
    arc = network.arcs[index]
    capacity = "" if arc.capacity is None else f" of its {number(arc.capacity)}"
    return text(f"{arc} carries the most: ", strong(number(flow[index])), f"{capacity}.")
