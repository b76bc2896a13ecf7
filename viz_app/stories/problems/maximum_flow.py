"""The outline of a maximum flow story: the question, the narrator's frames, and the minimum cut."""

from collections.abc import Sequence

from solver import Network
from solver.algorithms import MAXIMUM_FLOW, METHODS
from solver.algorithms.entries import Task
from solver.checks.certify import Violation, flow_value, measure_cut
from solver.model.amounts import Amount
from solver.model.network import Vertex
from solver.model.phrases import listed_vertices, spoken
from solver.model.trace import Answer, record
from viz_app.stories.frame_parts import aside, ask_amount, heading, paragraph, tick_line
from viz_app.stories.pipes import Pipes
from viz_app.stories.problems import Request
from viz_app.stories.script import Script
from viz_app.storyboard.frames import Alarm, Frame, LegendKey, Pane, Question
from viz_app.storyboard.text import Span, alert, good, inward, muted, outward, strong, text

MAX_TERMS = 5
FLOW_KEYS = (LegendKey("arc", arc="pipe"), LegendKey("flow / capacity", chip="total"))
SIDE_KEY = LegendKey("the source’s side of the cut", group="out")
ROOM = Span("room", means="An arc’s capacity minus its flow. Going backward, the flow to undo.")
VALUE = Span("value", means="The amount that flows from the source to the sink.")
CUT = Span("cut", means="A set of vertices that includes the source but not the sink.")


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
        paragraph("Send as much as possible from the source to the sink. Ignore any imports."),
        paragraph("An arc’s ", strong("room"), " is its capacity minus its flow. An arc can also "
                  "be used backward, to undo its flow."),
        *([aside(network.lesson)] if network.lesson else []),
    )  # fmt: skip
    sentence = text(
        "How much can flow from the source, ", inward(spoken(source)), ", to the sink, ",
        outward(spoken(sink)), "?",
    )  # fmt: skip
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
    reason = "every arc out of the " if terms else "no arc leaves the "
    sentence = text(
        good(f"Maximum flow {number(value)}. "), f"No more can get through, because {reason}", CUT,
        " is full." if terms else ".",
    )  # fmt: skip
    if faults:
        sentence = text(alert("Not a maximum flow. "), faults[0].message)
    tabs = (_checks_pane(faults, number(value), working), *script.closing_tabs)
    frame = Frame(
        "Check",
        text(strong("Check"), muted(f"  The flow and the cut{script.closing_note}")),
        sentence,
        panels=(tabs, script.closing_panel) if script.closing_panel else (tabs,),
        questions=() if faults else (ask_capacity(script, network, side, value),),
        alarm=Alarm(faults[0].message, faults[0].check) if faults else None,
    )
    lead = text("Both runs have ended. Each flow fills a cut, so neither can be larger.")
    script.end_frame(frame, ("maxflow", "cut"), lead, outcome=tuple(answer.flow))


def ask_capacity(
    script: Script, network: Network, side: Sequence[Vertex], value: Amount
) -> Question:
    inside = set(side)
    entering = [arc for arc in network.arcs if arc.head in inside and arc.tail not in inside]
    mistakes = [
        (value + sum(a.capacity or 0 for a in entering), "Arcs into the cut do not count."),
        (0, "That is how much room is left. The capacity includes what is in use."),
    ]
    stuck = f"The sink cannot be reached from {listed_vertices(side, 3)}. "
    prompt = text(stuck, "What is the capacity of this ", CUT, "?")
    working = (
        "The arcs out of the cut are full and the arcs into it are empty, "
        f"so its capacity equals the flow’s value, {script.number(value)}."
    )
    hint = "Add the capacities of the arcs that leave these vertices."
    return ask_amount(script, prompt, value, working, hint, mistakes)


def _checks_pane(faults: Sequence[Violation], value: str, working: str) -> Pane:
    failed = {fault.check: fault.message for fault in faults}
    passed = {
        "sign": "No flow is below 0.",
        "capacity": "No flow is above its capacity.",
        "balance": f"All {value} from the source reaches the sink.",
        "cut": f"The cut’s capacity is also {working}{value}.",
    }
    lines = [tick_line(name not in failed, failed.get(name, passed[name])) for name in passed]
    if not faults:
        lines.append(aside("All flow must cross this cut, so no flow is larger."))
    return Pane("Checks", tuple(lines), style="prose")
