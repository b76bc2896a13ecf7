"""The Playground's headline: what sets this network's feasible flow apart from the next one's."""

from solver import Network, Result, solve
from solver.algorithms import PAPER, TWO_TREES
from solver.checks.invariants import held_and_demanded
from solver.model.events import SupplyMoved
from solver.model.network import Amounts, Flow
from solver.model.phrases import counted, listed
from solver.model.trace import Trace
from viz_app.storyboard.text import Numbers, Text, alert, called, inward, strong, text

_MAX_NAMED = 2  # vertices that hold supply


def holds(trace: Trace) -> Amounts:
    return {e.vertex: e.held for e in trace.events if isinstance(e, SupplyMoved) and e.held}


def notable(network: Network, result: Result, trace: Trace) -> Text:
    """Empty where there is no flow to speak of."""
    flow, held = result.flow, holds(trace)
    if not flow or not any(flow) or result.violations:
        return ()
    number = Numbers(network, flow)
    capped = result.algorithm == PAPER and not network.has_lower_bounds
    rival = solve(network, TWO_TREES) if capped else None
    if not rival or (uncapped := rival.flow) is None:
        return _fullest(network, flow)
    if not held:
        return text("The cap held nothing back. ", _fullest(network, flow))
    places = listed(held) if len(held) <= _MAX_NAMED else counted(len(held), "vertex", "vertices")
    holding = text("held back ", inward(number(sum(held.values()))), f" at {places}")
    worst, B = _largest(uncapped), network.total_supply
    arc, load = network.arcs[worst], number(uncapped[worst])
    sums = held_and_demanded(network, trace.events)
    tight = [x for x, (S, D) in sums.items() if S == D]
    remark = text(" Lemma 1 is ", strong("tight"), f" at {called(tight[-1])}.") if tight else ()
    if uncapped[worst] <= B and rival.violations:  # An arc has a capacity below B.
        (burst,) = rival.violations[0].arcs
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


def _largest(flow: Flow) -> int:
    return max(range(len(flow)), key=flow.__getitem__)


def _fullest(network: Network, flow: Flow) -> Text:
    index, number = _largest(flow), Numbers(network, flow)
    arc = network.arcs[index]
    room = "" if arc.capacity is None else f" of its {number(arc.capacity)}"
    return text(f"{arc} carries the most: ", strong(number(flow[index])), f"{room}.")
