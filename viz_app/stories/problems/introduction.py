"""The frames before a run: the network, the theorem's conditions, and why a run cannot start."""

from solver import Network, Result
from solver.model.components import strong_components
from solver.model.phrases import counted, listed
from viz_app.stories.frame_parts import aside, heading, paragraph, tick_line
from viz_app.stories.pipes import MAX_ALL_LABELLED, Pipes, usual_arcs
from viz_app.stories.script import Script
from viz_app.stories.terms import explained
from viz_app.storyboard.frames import Chip, Frame, LegendKey, Line, Pane
from viz_app.storyboard.text import alert, inward, muted, outward, strong, text

SUPPLY_KEY, DEMAND_KEY = LegendKey("supply", unit="supply"), LegendKey("demand", unit="ring")
_PROBLEM = paragraph(
    "Each vertex has a ",
    explained("+ supply", "in"),
    " or a ",
    explained("− demand", "out"),
    explained(
        ", called its import. Move the supplies along the arrows until every demand "
        "is met. A flow that does so, with no arc over its capacity, is "
    ),
    explained("feasible", "strong"),
    ".",
)
_PROBLEM_IN_UNITS = (
    paragraph(
        explained("Blue discs are supply (+)", "in"),
        " and ",
        explained("orange rings are demand (−)", "out"),
        explained(". A small drawing has bars in their place. The signed number is the import."),
    ),
    paragraph(
        explained("Move the discs along the arrows to fill every ring, within each capacity. "),
        "Such a flow is ",
        explained("feasible", "strong"),
        ".",
    ),
)
_PAPER = text(
    "Haeupler and Tarjan’s ",
    strong("Finding a Feasible Flow in a Strongly Connected Network"),
    " assumes",
)


def show_imports(script: Script, network: Network) -> None:
    for v, b in network.imports.items():
        style = inward if b > 0 else outward if b < 0 else muted
        bare = not b and (script.whole or str(v)[-1:].isdecimal())  # "2 0" would read as 20
        script.piles(v, max(0, b), max(0, -b))
        script.vertex(v, corner=() if bare else text(style(script.number.signed(b))))
    usual, number = usual_arcs(network), script.number
    arcs = "arc labels give the capacity" if network.arcs else "no arcs"
    if usual:
        capacity = number(network.arcs[min(usual)].capacity)
        every = len(usual) == len(network.arcs)
        arcs = f"every capacity {capacity}" if every else f"capacity {capacity} unless marked"
    elif len(network.arcs) > MAX_ALL_LABELLED:
        arcs = "hover or zoom for capacities"
    total = explained(f"B = {number(script.network.shifted().total_supply)}", "strong")
    script.facts = text(muted("Total supply "), total, muted(f"  ·  {arcs}"))
    if len(usual) == len(network.arcs) > 0 and network.arcs[0].capacity == network.total_supply:
        script.facts = text(total, muted(", the total supply and every capacity"))
    if script.network.has_lower_bounds:
        script.facts = text(total, muted(f" once lower bounds are sent  ·  {arcs}"))


def introduce(script: Script, result: Result) -> None:
    """Add the opening frames: the network, and then the network with any lower bounds removed."""
    network, number = script.network, script.number
    _show_network(script, network)
    supply, demands = inward(f"supply of {number(network.total_supply)}"), outward("demands")
    sentence = text("Can a ", supply, " reach the ", demands, ", with no arc over its capacity?")
    if not network.total_supply and not network.total_demand:
        sentence = text("No vertex has a supply or a demand yet.")
    if not network.imports:
        sentence = text("The network is empty. Add a vertex to begin.")
    subtitle = text(strong(network.title or "The network"))
    lesson = (aside(network.lesson),) if network.lesson else ()
    task = _PROBLEM_IN_UNITS if script.unit_count else (_PROBLEM,)
    problem = Pane("Problem", (*task, *lesson), style="prose")
    panels = ((problem,), (conditions_pane(script, result),))
    arc_key = LegendKey("an arc; its width is its capacity", arc="pipe")
    script.legend = (SUPPLY_KEY, DEMAND_KEY, arc_key) if script.whole else (arc_key,)
    if not network.has_lower_bounds:
        _mark_unmet(script, result)
    frame = Frame("Network", subtitle, sentence, panels=panels)
    script.end_frame(frame, "network", sentence, aside("Nothing has moved yet."))
    if network.has_lower_bounds:
        _show_network(script, network.shifted())
        _mark_unmet(script, result)
        sentence = text(
            "First send each arc’s ",
            strong("lower bound"),
            ", the least it must carry. This is what remains.",
        )
        script.end_frame(Frame("Network", subtitle, sentence, panels=panels), "shifted", sentence)
    script.ungroup()


def _mark_unmet(script: Script, result: Result) -> None:
    """Mark what breaks the theorem's conditions: separate strong components, capacities below B."""
    _show_components(script, result)
    for unmet in result.theorem.unmet:
        if unmet.check == "connectivity":
            script.legend += (LegendKey("strong component", group="neutral"),)
        if unmet.check == "capacity":
            script.legend += (LegendKey("capacity below B", chip="alert"),)
        for index in unmet.arcs:
            chips = script.arc_look(index).chips
            words = chips[0].words if chips else script.number(script.network.arcs[index].capacity)
            script.arc(index, once=True, chips=(Chip(words, "alert"),), on_demand=False)


def _show_network(script: Script, network: Network) -> None:
    show_imports(script, network)
    for index, arc in enumerate(network.arcs):
        script.arc(index, kind="plain" if arc.tail == arc.head else "pipe")
    Pipes(script, network).show_capacities()


def conditions_pane(script: Script, result: Result) -> Pane:
    """Return the pane that says whether each of the theorem's three conditions is met."""
    unmet = {violation.check: violation.message for violation in result.theorem.unmet}
    total = script.number(script.network.shifted().total_supply)
    met = {
        "sum": "The supplies equal the demands.",
        "connectivity": "Every vertex can reach every other.",
        "capacity": f"Every capacity is at least the supply, B = {total}.",
    }
    ending = "Then its method finds a feasible flow in linear time."
    if unmet:
        ending = "No flow can exist." if "sum" in unmet else "So its theorem promises nothing here."
    shifted = ", after lower bounds" if script.network.has_lower_bounds else ""
    who = text("The paper assumes") if len(unmet) > 1 else _PAPER  # leave space for the faults
    lines = (
        paragraph(who, f"{shifted}:"),
        *(tick_line(name not in unmet, unmet.get(name, words)) for name, words in met.items()),
        Line(explained(ending, "muted")),
    )
    return Pane("Theorem", lines, style="prose")


def explain_obstacle(script: Script, result: Result) -> None:
    """Add a frame that says why the algorithm could not start, and marks the vertices at fault."""
    obstacle = result.violations[0]
    for v in obstacle.vertices:
        script.vertex(v, once=True, tone="alert")
    if script.network.total_supply == script.network.total_demand:
        script.vertex(result.root, tag="root")
    lines = _show_components(script, result) or (paragraph(obstacle.message),)
    panels = ((Pane("Obstacle", lines, style="prose"),), (conditions_pane(script, result),))
    subtitle = text(
        alert("Cannot start"), muted("  The network lacks something that the method needs")
    )
    script.end_frame(Frame("Obstacle", subtitle, text(obstacle.message), panels=panels), "obstacle")
    script.ungroup()


def _show_components(script: Script, result: Result) -> tuple[Line, ...]:
    if not any(unmet.check == "connectivity" for unmet in result.theorem.unmet):
        return ()
    parts = strong_components(script.network)
    for i, part in enumerate(parts):
        script.group(("component", i), part)
    return (
        heading(counted(len(parts), "strong component")),
        aside("Inside each, every vertex can reach every other. No arc leads back up this list."),
        *(Line(text(listed(part, 6)), gutter=f"{i + 1}") for i, part in enumerate(parts[:20])),
    )
