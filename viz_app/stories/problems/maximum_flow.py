"""The outline of a maximum flow story: the question, the narrator's frames, and the minimum cut."""

from collections.abc import Sequence

from solver import Network
from solver.algorithms import MAXIMUM_FLOW, METHODS
from solver.algorithms.entries import Task
from solver.checks.certify import Violation, flow_value, measure_cut
from solver.model.amounts import Amount
from solver.model.network import Vertex
from solver.model.phrases import listed
from solver.model.trace import Answer, record
from viz_app.stories.frame_parts import aside, ask_amount, heading, paragraph, tick_line
from viz_app.stories.pipes import Pipes
from viz_app.stories.problems import Request
from viz_app.stories.script import Script
from viz_app.storyboard.frames import Alarm, Frame, LegendKey, Pane, Question
from viz_app.storyboard.text import alert, good, inward, muted, outward, strong, text

MAX_TERMS = 5
FLOW_KEYS = (LegendKey("arc", arc="pipe"), LegendKey("flow / capacity", chip="total"))
SIDE_KEY = LegendKey("the source’s side of the cut", group="out")


def tell(script: Script, request: Request) -> None:
    network, algorithm = request.network, request.algorithm
    task = Task(network, network.root, network.choices, METHODS[request.router])
    trace = record(MAXIMUM_FLOW.start(algorithm, task))
    script.common_capacity = False
    _introduce(script, network)
    request.narrate(script, algorithm, task, trace)
    _check(script, network, trace.answer)


def _show_flow(script: Script, network: Network, flow: Sequence[Amount]) -> None:
    script.legend = FLOW_KEYS
    for index in range(len(flow)):
        script.arc(index, kind="pipe", tone="")
    Pipes(script, network).show_flow(flow)
    for index in range(len(flow), len(script.network.arcs)):
        script.arc(index, kind="absent", tone="", chips=())


def _introduce(script: Script, network: Network) -> None:
    source, sink = network.source, network.sink
    script.vertex(source, tag="source")
    script.vertex(sink, tag="sink")
    script.name(source, sink)
    _show_flow(script, network, [0] * len(network.arcs))
    lines = (
        heading("The problem"),
        paragraph("Send as much as possible from the source to the sink. Imports play no part."),
        paragraph("An arc’s ", strong("room"), " is capacity − flow. Its way back has room to "
                  "undo the flow."),
        *([aside(network.lesson)] if network.lesson else []),
    )  # fmt: skip
    sentence = text("How much can flow from ", inward(source), " to ", outward(sink), "?")
    subtitle = text(strong(network.title or "The network"))
    panels = ((Pane("Problem", lines, style="prose"),),)
    frame = Frame("Network", subtitle, sentence, panels=panels)
    script.end_frame(frame, ("maxflow", "network"), sentence)


def _check(script: Script, network: Network, answer: Answer) -> None:
    number, side, value = script.number, answer.cut or (), flow_value(network, answer.flow)
    faults, cut = list(MAXIMUM_FLOW.check(network, answer)), measure_cut(network, side)
    _show_flow(script, network, answer.flow)
    script.highlight(cut.arcs_leaving)
    script.ungroup()
    script.group("cut", side, role="out")
    script.legend += (SIDE_KEY,)
    terms = [number(network.arcs[i].capacity) for i in cut.arcs_leaving]
    working = f"{' + '.join(terms)} = " if 1 < len(terms) <= MAX_TERMS else ""
    capacity = strong(f"capacity is {working}{number(cut.can_leave)}")
    reason = text("The minimum cut is full: its ", capacity, ".")
    sentence = text(
        good(f"Maximum flow {number(value)}. "), reason if terms else "No arc leaves the cut."
    )
    if faults:
        sentence = text(alert("Not a maximum flow. "), faults[0].message)
    tabs = (_checks_pane(faults, number(value)), *script.closing_tabs)
    frame = Frame(
        "Check",
        text(strong("Check"), muted(f"  The flow and the cut{script.closing_note}")),
        sentence,
        panels=(tabs, script.closing_panel) if script.closing_panel else (tabs,),
        questions=() if faults else (ask_capacity(script, network, side, value),),
        alarm=Alarm(faults[0].message, faults[0].check) if faults else None,
    )
    lead = text("Both runs are over, and each flow is tested against its cut.")
    script.end_frame(frame, ("maxflow", "cut"), lead, outcome=tuple(answer.flow))


def ask_capacity(
    script: Script, network: Network, side: Sequence[Vertex], value: Amount
) -> Question:
    inside = set(side)
    entering = [arc for arc in network.arcs if arc.head in inside and arc.tail not in inside]
    mistakes = [
        (value + sum(a.capacity or 0 for a in entering), "Only arcs that leave the set count."),
        (0, "That is the room left across the cut, not its capacity."),
    ]
    prompt = text(f"The sink is out of reach from {listed(side, 4)}. What is that cut’s capacity?")
    working = "Its arcs out are full and its arcs in are empty, so capacity = value"
    hint = "Add the capacities of the arcs that leave the set."
    return ask_amount(script, prompt, value, working, hint, mistakes)


def _checks_pane(faults: Sequence[Violation], value: str) -> Pane:
    failed = {fault.check: fault.message for fault in faults}
    passed = {
        "sign": "No flow is below 0.",
        "capacity": "No flow is above its capacity.",
        "balance": f"{value} leaves the source, and reaches the sink.",
        "cut": f"The cut’s capacity is {value} too.",
    }
    lines = [tick_line(name not in failed, failed.get(name, passed[name])) for name in passed]
    if not faults:
        lines.append(aside("Every flow must cross this cut, so none is larger."))
    return Pane("Checks", tuple(lines), style="prose")
