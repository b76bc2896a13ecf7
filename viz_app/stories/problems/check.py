"""The frame after a run, which checks its flow against the definition of feasibility."""

from collections.abc import Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import Literal

from solver import Network, Result
from solver.checks.certify import Violation
from solver.model.amounts import Amount
from solver.model.network import Amounts, Vertex
from solver.model.phrases import counted, listed
from viz_app.stories.frame_parts import aside, heading, tick_line
from viz_app.stories.pipes import Pipes
from viz_app.stories.problems import NO_EXTRAS, Extras
from viz_app.stories.problems.introduction import conditions_pane, show_imports
from viz_app.stories.problems.notable import NOTHING_NOTABLE, Notable
from viz_app.stories.script import Script
from viz_app.storyboard.frames import Alarm, Chip, Frame, LegendKey, Line, Pane, Panel, Question
from viz_app.storyboard.text import Numbers, Text, alert, good, muted, strong, text, vertex_name

MAX_WITH_OLD_FLOWS = 14  # arcs; with more, earlier flows go in a panel and not on the drawing
LOADED_KEYS = (
    LegendKey("carries flow", arc="pipe"),
    LegendKey("empty", arc="plain"),
    LegendKey("flow", chip="total"),
)
_UNIT_KEYS = (LegendKey("supply that has left", unit="gone"), LegendKey("demand", unit="ring"))
FEASIBLE = "Every demand is met, and no arc is over its capacity."
_FAILS = {  # for each check, the start of a sentence that goes on to say where it fails
    "sign": "The flow is below the least allowed on",
    "capacity": "The flow is over capacity on",
    "balance": "Too much or too little arrives at",
}
MORE, LESS = "↑", "↓"
MAX_WITH_ARROWS = 25  # vertices; in a larger drawing, an arc whose flow changed is yellow


def balances(network: Network, flow: Sequence[Amount]) -> Amounts:
    """Return each vertex's import, plus its flow in, minus its flow out."""
    balance = dict(network.imports)
    for arc, amount in zip(network.arcs, flow, strict=False):
        balance[arc.tail] -= amount
        balance[arc.head] += amount
    return balance


def show_flow(script: Script, flow: Sequence[Amount] | None) -> None:
    """Draw a final flow on the original network, clearing the algorithm's intermediate values."""
    network = script.network
    show_imports(script, network)
    script.ungroup()
    for index in range(len(network.arcs)):
        script.arc(index, tone="", gate=None)
    if flow is None:
        Pipes(script, network).show_capacities()
    else:
        Pipes(script, network).show_flow(flow)
    left_over, number = balances(network, flow or ()), script.number
    bounds = zip(network.arcs, flow or (), strict=False)
    fits = all(arc.lower <= x and (arc.capacity is None or x <= arc.capacity) for arc, x in bounds)
    # Met rings take the place of ticks. A tick beside a broken arc would look like a pass.
    tick = text(good("✓")) if fits and not script.whole else ()
    for v, left in left_over.items():
        off = f"{number(left)} extra" if left > 0 else f"needs {number(-left)}"
        words = text(alert(off)) if left else tick
        script.vertex(v, left=(), right=() if flow is None else words, badge="", masked=(), tone="")
        b = network.imports[v]
        met, gone = (max(0, min(sign * b, sign * (b - left))) for sign in (-1, 1))
        script.piles(v, max(0, left), max(0, -left), met, gone)


def check_result(
    script: Script,
    result: Result,
    extras: Extras = NO_EXTRAS,
    note: Notable = NOTHING_NOTABLE,
    held: Mapping[Vertex, Amount] = {},
) -> None:
    """Add a frame that checks the algorithm's flow against every capacity and vertex balance."""
    assert result.flow is not None
    show_flow(script, result.flow)
    for v, amount in held.items():
        script.vertex(v, once=True, badge=f"held {script.number(amount)}")
    changes = _mark_changes(script, result.flow, extras.before_edit or ())
    if note.arc is not None and extras.other_choice is None:
        tone: Literal["alert", "current"] = "alert" if any(k.group for k in changes) else "current"
        script.highlight([note.arc], tone)  # It is red only where yellow already means "changed".
        changes.append(LegendKey("would overflow", group=tone))
    mark_violations(script, result.violations)
    arc_keys = (key for key in script.legend if key.arc)
    unit_keys = _UNIT_KEYS if script.whole else ()
    script.legend = (*unit_keys, *arc_keys, LegendKey("flow", chip="total"), *changes)
    lines, questions = check_lines(script, result), _cycle_questions(script, result)
    if result.violations:
        sentence = text(alert("Not feasible. "), _first_fault(script, result))
    else:
        passed = note.headline or FEASIBLE
        if not any(result.flow):
            passed = "No vertex has a supply or a demand, so there is nothing to send."
        sentence = text(good("Feasible. "), passed)
        lines += (*note.remarks, *(aside(question.explanation) for question in questions))
    below = script.closing_panel if result.theorem.holds else ()
    if extras.other_choice is not None:
        difference, listing = _show_difference(script, result.flow, extras.other_choice)
        sentence = text(sentence if result.violations else sentence[0], " ", difference)
        below = listing or below
    failed = [Alarm("The flow fails its check.", fault.check) for fault in result.violations]
    subtitle = text(strong("Check"), muted("  Is the flow feasible?"))
    frame = Frame(
        "Check",
        text(strong(script.network.title)) if note.headline and script.network.title else subtitle,
        sentence if script.network.imports else script.steps[0].frame.sentence,
        panels=(
            (Pane("Checks", lines, style="prose"), *script.closing_tabs),
            below or (conditions_pane(script, result),),
        ),
        questions=questions,
        alarm=failed[0] if failed else None,
    )
    lead = text("Both runs are over, so we check whether each flow is feasible.")
    script.end_frame(frame, "check", lead, outcome=tuple(result.flow))


def _first_fault(script: Script, result: Result) -> Text:
    """Describe a flow's first violated constraint, using vertex names, as no arc number is drawn.

    A second violation is named too, because the trees view may not show its vertex.
    """
    fault, *others = result.violations
    more = f" The check also fails at {_list_places(script, others, 1)}." if others else ""
    return text(describe_fault(script.number, script.network, result.flow or (), fault), more)


def describe_fault(n: Numbers, network: Network, flow: Sequence[Amount], fault: Violation) -> Text:
    """Return a sentence that says what is wrong with a flow at one arc or vertex."""
    if not fault.arcs:
        return describe_balance(n, fault.vertices[0], balances(network, flow)[fault.vertices[0]])
    arc, amount = network.arcs[fault.arcs[0]], flow[fault.arcs[0]]
    why = f"under its lower bound of {n(arc.lower)}" if arc.lower else "but no flow may be negative"
    if fault.check == "capacity":
        why = f"over its capacity of {n(arc.capacity)}"
    return text(f"{arc} carries {n(amount)}, {why}.")


def describe_balance(n: Numbers, v: Vertex, balance: Amount) -> Text:
    fact = f"has {n(balance)} too many" if balance > 0 else f"still needs {n(-balance)}"
    return text(vertex_name(v), f" {fact}.")


def _list_places(script: Script, faults: Sequence[Violation], most: int) -> str:
    arcs = script.network.arcs
    return listed([arcs[f.arcs[0]] if f.arcs else vertex_name(f.vertices[0]) for f in faults], most)


def _show_difference(
    script: Script, flow: Sequence[Amount], earlier: Sequence[Amount]
) -> tuple[str, Panel]:
    """Show the earlier flow on each arc where a user's choice of root or trees changed it.

    Return a summary sentence, and a table of the changes if the drawing has too many arcs for them.
    """
    arcs, number = script.network.arcs, script.number
    was = {i: f"was {number(old)}" for i, old in enumerate(earlier) if old != flow[i]}
    if not was:
        return "Your choice left the flow the same on every arc.", ()
    words = f"Your choice changed the flow on {counted(len(was), 'arc')}."
    if len(arcs) > MAX_WITH_OLD_FLOWS:
        rows = (
            Line(text(str(arcs[i])), text(strong(number(flow[i])), muted(f"  {old}")))
            for i, old in was.items()
        )
        return words, (Pane("Changes", (heading("The flows that changed"), *rows)),)
    for i, old in was.items():
        now = script.arc_look(i).chips or (Chip("0", "total"),)
        script.arc(i, once=True, chips=(*now, Chip(old, "plain")))
    return words, ()


def _mark_changes(
    script: Script, flow: Sequence[Amount], before: Sequence[Amount]
) -> list[LegendKey]:
    """Mark the arcs whose flow an edit changed, and return any legend entry for those marks."""
    changed = [i for i, old in enumerate(before) if old != flow[i]]
    if not changed:
        return []
    if len(script.network.imports) > MAX_WITH_ARROWS:
        script.highlight(changed)
        return [LegendKey("changed", group="current")]
    for i in changed:
        (words, role), *others = script.arc_look(i).chips or (Chip("0", "plain"),)
        marked = Chip(words + (MORE if flow[i] > before[i] else LESS), role)
        script.arc(i, once=True, chips=(marked, *others))
    return [LegendKey(f"{MORE} {LESS} changed", chip="total")]


def mark_violations(script: Script, violations: Sequence[Violation]) -> None:
    for violation in violations:
        for v in violation.vertices:
            script.vertex(v, once=True, tone="alert")
        script.highlight(violation.arcs, "alert")


def check_lines(script: Script, result: Result) -> tuple[Line, ...]:
    network = script.network
    largest = script.number(max(result.flow or [0]))
    floor = "under its lower bound" if network.has_lower_bounds else "negative"
    passed = {
        "sign": f"No flow is {floor}.",
        "capacity": f"Every flow fits its arc. The largest is {largest}.",
        "balance": "All supply is used, and all demand is met.",
    }
    lines = []
    for name, words in passed.items():
        faults = [violation for violation in result.violations if violation.check == name]
        words = f"{_FAILS[name]} {_list_places(script, faults, 3)}." if faults else words
        lines.append(tick_line(not faults, words))
    return tuple(lines)


def _cycle_questions(script: Script, result: Result) -> tuple[Question, ...]:
    network, flow = script.network, result.flow
    if result.violations or not flow or not any(flow) or network.has_lower_bounds:
        return ()
    carried = {(arc.tail, arc.head): x for arc, x in zip(network.arcs, flow, strict=True) if x}
    order: TopologicalSorter[Vertex] = TopologicalSorter()
    for tail, head in carried:
        if tail != head:
            order.add(head, tail)
    try:
        order.prepare()
        answer, explanation = "No", "None of this flow goes round in a cycle."
    except CycleError as found:
        cycle = found.args[1]
        least = script.number(min(map(carried.__getitem__, pairwise(cycle))))
        names = list(map(str, cycle[:-1]))
        way = " → ".join([*names, names[0]]) if len(names) <= 4 else f"a cycle of {len(names)} arcs"
        answer = "Yes"
        explanation = f"A flow of {least} just goes round {way}. That is wasteful, but allowed."
    prompt = text("Does any of this flow only go round in a circle?")
    hint = "Follow the arcs that carry flow: can you come back to where you began?"
    return (Question(prompt, (answer,), explanation, hint, options=("Yes", "No")),)
