"""A flow that a student enters arc by arc, without following a method."""

from collections.abc import Mapping

import networkx as nx

from solver import Network, solve
from solver.checks.certify import check_flow
from solver.model.amounts import Amount
from solver.model.network import Flow, Vertex
from solver.model.phrases import counted
from solver.model.trees import Tree
from viz_app.stories.by_hand.drawing import (
    UNDER_TASK_PANEL,
    WORKING_IS_MARKED,
    finish_story,
    new_script,
    show_given_trees,
)
from viz_app.stories.problems.check import (
    FEASIBLE,
    LOADED_KEYS,
    balances,
    describe_balance,
    describe_fault,
    show_flow,
)
from viz_app.stories.script import Story
from viz_app.storyboard.frames import Chip, Frame
from viz_app.storyboard.text import Numbers, alert, good, muted, plain, strong, text

MAX_TWO_LINE_CARDS = 25  # vertices; a larger network's cards may have only one line


def _as_flow(network: Network, typed: Mapping[int, Amount]) -> Flow:
    return [typed.get(index, 0) for index in range(len(network.arcs))]


def tell_routing(network: Network, typed: Mapping[int, Amount]) -> Story:
    """Draw the flow that a student typed, marking the arcs and vertices that make it infeasible."""
    script, pipes = new_script(network, marked=True)
    flow = _as_flow(network, typed)
    show_flow(script, flow)
    faults = check_flow(network, flow)
    for fault in faults:
        for v in fault.vertices if len(script.index) > MAX_TWO_LINE_CARDS else ():
            off = script.look("vertices", script.index[v]).right
            script.vertex(v, corner=off, right=(), tone="alert")
        for index in typed.keys() & fault.arcs:
            script.arc(index, tone="alert")
    script.legend = LOADED_KEYS
    sentence = text(good("Feasible. "), FEASIBLE)
    if not faults and not any(flow):
        sentence = text("No vertex has a supply or a demand, so there is nothing to route.")
    elif faults and not typed and not faults[0].arcs:
        sentence = text("Put flow on the arcs until ", strong("every demand is met"), ".")
    elif faults:
        number, left = script.number, balances(network, flow)
        most, least = max(left, key=left.__getitem__), min(left, key=left.__getitem__)
        off = (v for v, sign in ((most, 1), (least, -1)) if sign * left[v] > 0)
        wrong = plain(describe_fault(number, network, flow, faults[0])) if faults[0].arcs else ""
        said = " ".join(plain(describe_balance(number, v, left[v])) for v in off)
        sentence = text(alert(wrong), " " * bool(wrong and said), said)
    subtitle = text(strong("Route it yourself"), muted("  Move the supplies to the demands"))
    script.end_frame(Frame("Your flow", subtitle, sentence, panels=(UNDER_TASK_PANEL,)))
    return finish_story(script, pipes, method=False)


def tell_answers(
    network: Network, typed: Mapping[int, Amount], T: Tree, U: Tree, replying: bool = False
) -> Story:
    """Draw the flows that a student typed as homework answers, without checking them."""
    script, pipes = new_script(network, marked=False)
    show_given_trees(script, T, U)
    for index, amount in typed.items():
        pipes.show(index, amount)
        script.arc(index, chips=(Chip(script.number(amount), "total"),))
    blank = len(network.arcs) - len(typed)
    sentence = text("Every arc has a flow. Give your name, and ", strong("save the answers"), ".")
    if blank:
        still = f"{counted(blank, 'arc is', 'arcs are')} blank"
        sentence = text("Give each arc’s final flow, even if it is 0. ", strong(still), ".")
    if replying:
        sentence = text(
            "Answer the questions. To name an arc, give where it starts and then where it ends."
        )
    subtitle = text(strong(network.title), muted(f"  {WORKING_IS_MARKED}"))
    script.end_frame(Frame("Your answers", subtitle, sentence, panels=(UNDER_TASK_PANEL,)))
    return finish_story(script, pipes, method=False)


def routing_hints(network: Network, typed: Mapping[int, Amount]) -> list[str]:
    """Return hints for making a student's flow feasible, each more specific than the last."""
    flow, number = _as_flow(network, typed), Numbers(network)
    faults = check_flow(network, flow)
    if not faults:
        return ["This flow is feasible. Could the method have found another?"]
    if (result := solve(network)).status != "feasible":
        return [
            "Not every network has a feasible flow. Can all this supply get out?",
            result.notes[-1],
        ]
    if faults[0].arcs:
        arc = network.arcs[faults[0].arcs[0]]
        return [f"{arc} must carry from {number(arc.lower)} to {number(arc.capacity)}."]
    balance = balances(network, flow)
    residual: nx.DiGraph[Vertex] = nx.DiGraph()
    for arc, amount in zip(network.arcs, flow, strict=True):
        if amount > arc.lower and not residual.has_edge(arc.head, arc.tail):
            residual.add_edge(arc.head, arc.tail, sign="←")
        if arc.capacity is None or amount < arc.capacity:
            residual.add_edge(arc.tail, arc.head, sign="→")
    start = max(balance, key=balance.__getitem__)
    surplus = plain(describe_balance(number, start, balance[start]))
    path = next(
        p for v, p in nx.single_source_shortest_path(residual, start).items() if balance[v] < 0
    )
    signs = [residual.edges[pair]["sign"] for pair in nx.utils.pairwise(path)]
    way = "".join(f" {sign} {v}" for sign, v in zip(signs, path[1:], strict=True))
    return [
        f"{surplus} Find a path from there to a vertex that still needs some.",
        f"Send more along {start}{way}."
        + " To go against an arrow, lower its flow." * ("←" in signs),
    ]
