"""The frames round any algorithm's run: the problem before it, and the verdict after it."""

from collections.abc import Sequence
from dataclasses import replace

import networkx as nx

from solver import Network, Result
from solver.amounts import Amount
from solver.certify import Violation, measure_cut
from solver.graphs import strong_components
from solver.network import Vertex
from solver.phrases import counted, listed
from viz_app.stories.pipes import MOST_ALL_LABELLED, Pipes, usual_arcs
from viz_app.stories.script import Script
from viz_app.stories.telling import checked
from viz_app.storyboard import Chip, Frame, Key, Line, Pane, Question
from viz_app.text import Span, Text, alert, good, inward, muted, outward, strong, text

FLOW_KEYS = (Key("carries flow", arc="pipe"), Key("empty", arc="plain"), Key("flow", chip="total"))

_PROBLEM = Pane(
    "Problem",
    (
        Line(
            text(
                "An ",
                strong("import"),
                " b(v) is a ",
                inward("+ supply"),
                " or a ",
                outward("− demand"),
                ".",
            )
        ),
        Line(text("A flow keeps 0 ≤ f ≤ capacity on every arc.")),
        Line(text("A vertex’s balance is b(v) + flow in − flow out.")),
        Line(text("A flow is ", strong("feasible"), " if every balance is 0.")),
        Line(text(strong("B"), " is the total supply. The paper scales it to 1.")),
    ),
    style="prose",
)


def show_imports(script: Script, network: Network) -> None:
    for v, b in network.imports.items():
        style = inward if b > 0 else outward if b < 0 else muted
        bare = not b and str(v)[-1:].isdecimal()  # "2 0" would read as 20
        script.vertex(v, corner=() if bare else text(style(script.number.signed(b))))
    usual, number = usual_arcs(network), script.number
    arcs = "arc labels give the capacity" if network.arcs else "no arcs"
    if usual:
        capacity = number(network.arcs[min(usual)].capacity)
        every = len(usual) == len(network.arcs)
        arcs = f"every capacity {capacity}" if every else f"capacity {capacity} unless marked"
    elif len(network.arcs) > MOST_ALL_LABELLED:
        arcs = "hover or zoom for capacities"
    total = strong(f"B = {number(script.network.shifted().total_supply)}")
    script.facts = text(muted("Total supply "), total, muted(f"  ·  {arcs}"))
    if script.network.has_lower_bounds:
        script.facts = text(total, muted(f" once lower bounds are sent  ·  {arcs}"))


def introduce(script: Script, result: Result) -> None:
    """The network alone; then, if it has lower bounds, what is left once they are sent."""
    network, number = script.network, script.number
    _show_network(script, network)
    supplies = counted(sum(b > 0 for b in network.imports.values()), "supply", "supplies")
    demands = counted(sum(b < 0 for b in network.imports.values()), "demand")
    sentence = text(
        "Can ",
        inward(f"{number(network.total_supply)} from {supplies}"),
        " reach ",
        outward(demands),
        ", with no arc over its capacity?",
    )
    if not network.total_supply and not network.total_demand:
        sentence = text("No vertex has a supply or a demand yet.")
    if not network.imports:
        sentence = text("An empty page: add a vertex to begin.")
    kicker = text(strong(network.title or "The network"))
    lesson = (Line(text(muted(network.lesson))),) if network.lesson else ()
    panels = (
        (replace(_PROBLEM, lines=_PROBLEM.lines + lesson),),
        (conditions_pane(script, result),),
    )
    script.legend = (Key("an arc; its width is its capacity", arc="pipe"),)
    if not network.has_lower_bounds:
        _mark_unmet(script, result)
    script.cut(Frame("Network", kicker, sentence, panels=panels), "network", sentence)
    if network.has_lower_bounds:
        _show_network(script, network.shifted())
        _mark_unmet(script, result)
        sentence = text(
            "Send each ", strong("lower bound"), " first. This network is what remains."
        )
        script.cut(Frame("Network", kicker, sentence, panels=panels), "shifted", sentence)
    script.ungroup()


def _mark_unmet(script: Script, result: Result) -> None:
    """Show where the network leaves the theorem: its strong components, and its arcs below B."""
    _show_components(script, result)
    for unmet in result.theorem.unmet:
        if unmet.check == "connectivity":
            script.legend += (Key("strong component", group="neutral"),)
        if unmet.check == "capacity":
            script.legend += (Key("capacity below B", chip="alert"),)
        for index in unmet.arcs:
            chips = script.arc_look(index).chips
            words = chips[0].words if chips else script.number(script.network.arcs[index].capacity)
            script.arc(index, once=True, chips=(Chip(words, "alert"),), shy=False)


def _show_network(script: Script, network: Network) -> None:
    show_imports(script, network)
    pipes = Pipes(script, network)
    for index, arc in enumerate(network.arcs):
        script.arc(index, kind="plain" if arc.tail == arc.head else "pipe")
        pipes.show_capacity(index)


def conditions_pane(script: Script, result: Result) -> Pane:
    """The theorem's three conditions, each met or not."""
    unmet = {violation.check: violation.message for violation in result.theorem.unmet}
    total = script.number(script.network.shifted().total_supply)
    met = {
        "sum": "The imports sum to 0.",
        "connectivity": "Every vertex can reach every other.",
        "capacity": f"Every capacity is at least B = {total}.",
    }
    ending = "So a feasible flow exists, and linear time finds it."
    if unmet:
        ending = "No flow can exist." if "sum" in unmet else "So the theorem promises nothing here."
    shifted = ", after lower bounds" if script.network.has_lower_bounds else ""
    lines = (
        Line(text(f"The theorem’s conditions{shifted}"), tone="heading"),
        *(checked(name not in unmet, unmet.get(name, words)) for name, words in met.items()),
        Line(text(muted(ending))),
    )
    return Pane("Theorem", lines, style="prose")


def explain_obstacle(script: Script, result: Result) -> None:
    """The algorithm could not start: mark the vertices at fault, and the strong components."""
    obstacle = result.violations[0]
    for v in obstacle.vertices:
        script.vertex(v, once=True, tone="alert")
    if script.network.total_supply == script.network.total_demand:
        script.vertex(result.root, tag="root")
    lines = _show_components(script, result) or (Line(text(obstacle.message)),)
    panels = ((Pane("Obstacle", lines, style="prose"),), (conditions_pane(script, result),))
    kicker = text(alert("Cannot start"), muted("  The method has nothing to work with"))
    script.cut(Frame("Obstacle", kicker, text(obstacle.message), panels=panels), "obstacle")
    script.ungroup()


def _show_components(script: Script, result: Result) -> tuple[Line, ...]:
    if not any(unmet.check == "connectivity" for unmet in result.theorem.unmet):
        return ()
    parts = strong_components(script.network)
    for i, part in enumerate(parts):
        script.group(("component", i), part)
    return (
        Line(text(counted(len(parts), "strong component")), tone="heading"),
        Line(text(muted("No arc leads back to an earlier one."))),
        *(Line(text(listed(part, 6)), gutter=f"{i + 1}") for i, part in enumerate(parts[:20])),
    )


def _show_flow(script: Script, flow: Sequence[Amount] | None) -> None:
    """Clear the run's working numbers, and show a final flow in the network's own terms."""
    network = script.network
    show_imports(script, network)
    script.ungroup()
    pipes = Pipes(script, network)
    balance = dict(network.imports)
    for index, arc in enumerate(network.arcs):
        script.arc(index, tone="")
        if flow is None:
            pipes.show_capacity(index)
        else:
            pipes.show_total(index, flow[index])
            balance[arc.tail] -= flow[index]
            balance[arc.head] += flow[index]
    for v, left in balance.items():
        words = text(alert(f"off {script.number.signed(left)}") if left else good("✓"))
        script.vertex(v, left=(), right=() if flow is None else words, badge="", veil=(), tone="")


def check_result(script: Script, result: Result, earlier: Sequence[Amount] | None) -> None:
    """The independent check of the algorithm's flow."""
    assert result.flow is not None
    _show_flow(script, result.flow)
    _mark(script, result.violations)
    script.legend = (*(key for key in script.legend if key.arc), Key("flow", chip="total"))
    lines, questions = _check_lines(script, result), _waste_questions(script, result)
    if result.violations:
        sentence = text(alert("Not feasible. "), _first_fault(script, result))
    else:
        sentence = text(good("Feasible. "), "Every arc is within its capacity, every balance is 0.")
        if not any(result.flow):
            sentence = text(
                sentence[0], "But no vertex has an import, so there is nothing to send."
            )
        lines += tuple(Line(text(muted(question.explanation))) for question in questions)
    if earlier is not None:
        difference = _show_difference(script, result.flow, earlier)
        sentence = text(sentence if result.violations else sentence[0], " ", difference)
    below = script.closing_panel if result.theorem.holds else ()
    frame = Frame(
        "Check",
        text(strong("Check"), muted("  Test the flow against the definition")),
        sentence if script.network.imports else script.beats[0].frame.sentence,
        panels=(
            (Pane("Checks", lines, style="prose"), *script.closing_tabs),
            below or (conditions_pane(script, result),),
        ),
        focus=script.closing_focus,
        questions=questions,
        alarm=f"The {result.violations[0].check} check fails." if result.violations else "",
    )
    lead = text("Both runs are over, and each flow is tested against the definition.")
    script.cut(frame, "check", lead, outcome=tuple(result.flow))


def _first_fault(script: Script, result: Result) -> str:
    """In the drawing's terms, where arcs have no numbers."""
    (fault, *others), number = result.violations, script.number
    more = f"; {counted(len(others), 'more fault is', 'more faults are')} marked" if others else ""
    if not fault.arcs or result.flow is None:
        return f"{fault.vertices[0]} is out of balance{more}."
    arc, amount = script.network.arcs[fault.arcs[0]], result.flow[fault.arcs[0]]
    bound = f"below {number(arc.lower)}"
    if fault.check == "capacity":
        bound = f"above its capacity {number(arc.capacity)}"
    return f"{arc} carries {number(amount)}, {bound}{more}."


def _show_difference(script: Script, flow: Sequence[Amount], earlier: Sequence[Amount]) -> str:
    changed = [i for i, amount in enumerate(flow) if amount != earlier[i]]
    for i in changed:
        now = script.arc_look(i).chips or (Chip("0", "total"),)
        script.arc(i, once=True, chips=(*now, Chip(f"was {script.number(earlier[i])}", "plain")))
    if not changed:
        return "Your choice left the flow the same on every arc."
    return f"Your choice changed the flow on {counted(len(changed), 'arc')}."


def _mark(script: Script, violations: Sequence[Violation]) -> None:
    for violation in violations:
        for v in violation.vertices:
            script.vertex(v, once=True, tone="alert")
        for index in violation.arcs:
            script.arc(index, once=True, tone="alert")


def _check_lines(script: Script, result: Result) -> tuple[Line, ...]:
    network = script.network
    largest = script.number(max(result.flow or [0]))
    floor = "its lower bound" if network.has_lower_bounds else "0"
    passed = {
        "sign": f"no flow is below {floor}.",
        "capacity": f"all fit; the largest flow is {largest}.",
        "balance": f"0 at each of {counted(len(network.imports), 'vertex', 'vertices')}.",
    }
    lines = []
    for name, words in passed.items():
        faults = [violation for violation in result.violations if violation.check == name]
        places = [network.arcs[f.arcs[0]] if f.arcs else f.vertices[0] for f in faults]
        words = f"fails at {listed(places, 3)}." if faults else words
        lines.append(checked(not faults, f"{name.capitalize()}: {words}"))
    return tuple(lines)


def _waste_questions(script: Script, result: Result) -> tuple[Question, ...]:
    network, flow = script.network, result.flow
    if result.violations or not flow or not any(flow) or network.has_lower_bounds:
        return ()
    carrying: nx.DiGraph[Vertex] = nx.DiGraph()
    for arc, amount in zip(network.arcs, flow, strict=True):
        if amount:
            carrying.add_edge(arc.tail, arc.head, flow=amount)
    # Searching the whole graph is quadratic where there is no cycle.
    knots = [part for part in nx.strongly_connected_components(carrying) if len(part) > 1]
    if not knots:
        answer, explanation = "No", "No flow goes round in a cycle here."
    else:
        cycle = nx.find_cycle(carrying, next(v for v in carrying if v in knots[0]))
        least = script.number(min(carrying.edges[arc[:2]]["flow"] for arc in cycle))
        names = [str(arc[0]) for arc in cycle]
        way = " → ".join([*names, names[0]]) if len(names) <= 4 else f"a cycle of {len(names)} arcs"
        answer, explanation = (
            "Yes",
            f"Feasible is not cheapest: a flow of {least} goes round {way}.",
        )
    prompt = text("Does any of this flow only go round in a circle?")
    hint = "Follow the arcs that carry flow: can you come back to where you began?"
    return (Question(prompt, (answer,), explanation, hint, options=("Yes", "No")),)


def show_decision(script: Script, result: Result) -> None:
    """What maximum flow found where the paper's method gave no feasible flow."""
    for index in range(len(script.network.arcs)):
        script.arc(index, kind="plain", account=(), sums_below=None)
    _show_flow(script, result.flow)
    if result.cut is None:
        script.legend = FLOW_KEYS
        sentence = text(good("Feasible"), " all the same: a general maximum flow finds this flow.")
        lines = (Line(text("Checks"), tone="heading"), *_check_lines(script, result))
    else:
        script.legend = (Key("leaves the cut", arc="pipe"), Key("other arcs", arc="plain"))
        sentence, lines = _show_cut(script, result.cut)
    panels = ((Pane("Verdict", lines, style="prose"),), (conditions_pane(script, result),))
    kicker = text(strong("Verdict"), muted("  Outside the theorem, the answer needs its own proof"))
    script.cut(Frame("Verdict", kicker, sentence, panels=panels), "verdict")


def _show_cut(script: Script, cut: Sequence[Vertex]) -> tuple[Text, tuple[Line, ...]]:
    network, number = script.network, script.number
    verdict: Span = alert("Infeasible. ")
    if network.total_supply != network.total_demand:
        script.legend = ()
        supply, demand = number(network.total_supply), number(network.total_demand)
        reason = "Flow only moves amounts about, so the balances always sum to the imports."
        return (
            text(
                verdict,
                inward(f"Supply {supply}"),
                " differs from ",
                outward(f"demand {demand}"),
                ".",
            ),
            (Line(text("Why no flow exists"), tone="heading"), Line(text(reason))),
        )
    totals = measure_cut(network, cut)
    must, can = number(totals.must_leave), number(totals.can_leave)
    script.group("cut", cut, role="alert", label=f"must send {must}, can send {can}")
    for index in totals.arcs_leaving:
        chip = Chip(f"at most {number(network.arcs[index].capacity)}", "alert")
        script.arc(index, kind="pipe", tone="alert", chips=(chip,))
    sentence = text(
        verdict,
        strong(must),
        " must leave the marked set, and its arcs can carry ",
        strong(can),
        ".",
    )
    owed = "Imports + lower bounds in" if network.has_lower_bounds else "Its imports sum to"
    return sentence, (
        Line(text("The cut"), tone="heading"),
        Line(text(listed(cut, 10))),
        Line(text(owed), text(strong(must))),
        Line(
            text(f"Capacity out, on {counted(len(totals.arcs_leaving), 'arc')}"), text(strong(can))
        ),
        Line(text(f"{must} > {can}, so no method can find a flow.")),
    )
