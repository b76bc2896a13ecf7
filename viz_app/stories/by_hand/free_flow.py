"""A flow that a student puts on the arcs, with no method."""

from collections.abc import Mapping

import networkx as nx

from solver import Network, solve
from solver.checks.certify import check_flow
from solver.model.amounts import Amount
from solver.model.network import Amounts, Flow, Vertex
from solver.model.phrases import counted
from solver.model.trees import Tree
from viz_app.stories.by_hand.board import (
    UNDER_TASK_PANEL,
    WORKING_IS_MARKED,
    given_trees,
    new_script,
    with_room,
)
from viz_app.stories.problems.check import show_flow
from viz_app.stories.script import Story
from viz_app.storyboard.frames import Chip, Frame, Key
from viz_app.storyboard.text import Numbers, Text, alert, good, muted, strong, text

MAX_ROOMY = 25  # vertices; a larger network's cards may have only one line


def _whole(network: Network, typed: Mapping[int, Amount]) -> Flow:
    return [typed.get(index, 0) for index in range(len(network.arcs))]


def tell_routing(network: Network, typed: Mapping[int, Amount]) -> Story:
    script, pipes = new_script(network, marked=True)
    flow = _whole(network, typed)
    show_flow(script, flow)
    faults = check_flow(network, flow)
    for v in (v for fault in faults for v in fault.vertices if len(script.index) > MAX_ROOMY):
        script.vertex(
            v, corner=script.look("vertices", script.index[v]).right, right=(), tone="alert"
        )
    for index in (index for fault in faults for index in fault.arcs if index in typed):
        script.arc(index, tone="alert")
    script.legend = (
        Key("carries flow", arc="pipe"),
        Key("empty", arc="plain"),
        Key("flow", chip="total"),
    )
    arcs, vertices = (sum(bool(f.arcs) == on_arc for f in faults) for on_arc in (True, False))
    sentence: Text = text(
        good("Feasible. "), "Every arc is within its capacity, every balance is 0."
    )
    if not faults and not any(flow):
        sentence = text("No vertex has a supply or a demand, so there is nothing to route.")
    elif faults and not typed:
        sentence = text("Put flow on the arcs until ", strong("no vertex is off balance"), ".")
    elif faults:
        wrong = alert(f"{counted(arcs, 'arc is', 'arcs are')} out of bounds. ") if arcs else ""
        sentence = text(wrong, f"{counted(vertices, 'vertex is', 'vertices are')} off balance.")
    subtitle = text(strong("Route it yourself"), muted("  Off + has too much; off − still lacks"))
    script.end_frame(Frame("Your flow", subtitle, sentence, panels=(UNDER_TASK_PANEL,)))
    return with_room(script, pipes, method=False)


def tell_answers(
    network: Network, typed: Mapping[int, Amount], T: Tree, U: Tree, replying: bool = False
) -> Story:
    """On a homework sheet: the typed flows, and no word on whether they are right."""
    script, pipes = new_script(network, marked=False)
    given_trees(script, T, U)
    for index, amount in typed.items():
        pipes.show(index, amount)
        script.arc(index, chips=(Chip(script.number(amount), "total"),))
    blank = len(network.arcs) - len(typed)
    sentence = text("Every arc has a flow. Give your name, and ", strong("save the answers"), ".")
    if blank:
        still = f"{counted(blank, 'arc is', 'arcs are')} blank"
        sentence = text("Give the flow that the method ends with, zeros too. ", strong(still), ".")
    if replying:
        sentence = text("Answer the questions. Give an arc by its two ends, tail first.")
    subtitle = text(strong(network.title), muted(f"  {WORKING_IS_MARKED}"))
    script.end_frame(Frame("Your answers", subtitle, sentence, panels=(UNDER_TASK_PANEL,)))
    return with_room(script, pipes, method=False)


def routing_hints(network: Network, typed: Mapping[int, Amount]) -> list[str]:
    """Each tells more than the one before."""
    flow, number = _whole(network, typed), Numbers(network)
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
    balance: Amounts = dict(network.imports)
    room: nx.DiGraph[Vertex] = nx.DiGraph()
    for arc, amount in zip(network.arcs, flow, strict=True):
        balance[arc.tail] -= amount
        balance[arc.head] += amount
        if amount > arc.lower and not room.has_edge(arc.head, arc.tail):
            room.add_edge(arc.head, arc.tail, sign="←")
        if arc.capacity is None or amount < arc.capacity:
            room.add_edge(arc.tail, arc.head, sign="→")
    start = max(balance, key=balance.__getitem__)
    path = next(p for v, p in nx.single_source_shortest_path(room, start).items() if balance[v] < 0)
    signs = [room.edges[pair]["sign"] for pair in nx.utils.pairwise(path)]
    way = "".join(f" {sign} {v}" for sign, v in zip(signs, path[1:], strict=True))
    return [
        f"{start} has {number(balance[start])} too much. Find a way to a vertex that lacks some.",
        f"Send more along {start}{way}." + " Against an arrow, lower the flow." * ("←" in signs),
    ]
