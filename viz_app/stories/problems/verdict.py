"""The last frame of a run that gives no feasible flow: a cut, or the fallback's flow."""

from collections.abc import Callable, Sequence

from solver import Result
from solver.checks.certify import measure_cut
from solver.model.network import Vertex
from solver.model.phrases import listed
from viz_app.stories.frame_parts import aside, heading, paragraph
from viz_app.stories.problems.check import LOADED_KEYS, check_lines, show_flow
from viz_app.stories.problems.introduction import conditions_pane
from viz_app.stories.script import Script, Story
from viz_app.storyboard.frames import Alarm, Chip, Frame, LegendKey, Line, Pane
from viz_app.storyboard.text import Text, alert, good, inward, muted, outward, strong, text

_MAY_DIFFER = "A library found this flow. If you step into the maximum flow, it may find another."


def show_decision(script: Script, result: Result, run: Callable[[], Story] | None = None) -> None:
    """Add a frame with the cut that proves infeasibility, or the flow found by maximum flow.

    `run` tells an augmenting paths run that the user can step into.
    """
    for index in range(len(script.network.arcs)):
        script.arc(index, kind="plain", explanation=(), subtree_root=None)
    show_flow(script, result.flow)
    if result.cut is None:
        script.legend = LOADED_KEYS
        sentence = text(good("Feasible"), " after all. A maximum flow algorithm finds this flow.")
        lines = (heading("Checks"), *check_lines(script, result), aside(_MAY_DIFFER))
    else:
        script.legend = (
            LegendKey("leaves the marked set", arc="pipe"),
            LegendKey("other arcs", arc="plain"),
        )
        sentence, lines = _show_cut(script, result.cut)
    panels = ((Pane("Verdict", lines, style="prose"),), (conditions_pane(script, result),))
    subtitle = text(strong("Verdict"), muted("  Is there any feasible flow?"))
    inner_runs = (("Step into the maximum flow", run),) if run else ()
    script.end_frame(
        Frame("Verdict", subtitle, sentence, panels=panels), "verdict", inner_runs=inner_runs
    )


def show_false_cut(script: Script, result: Result, cut: Sequence[Vertex]) -> None:
    """Add a frame that shows that the algorithm's cut fails to prove the network infeasible."""
    script.group("cut", cut, role="alert")
    subtitle = text(strong("Check"), muted("  Does the marked set prove that there is no flow?"))
    sentence = text(alert("Not a proof. "), result.violations[0].message)
    panels = ((conditions_pane(script, result),),)
    alarm = Alarm("The cut fails its check.", "cut")
    script.end_frame(Frame("Check", subtitle, sentence, panels=panels, alarm=alarm), "verdict")


def _show_cut(script: Script, cut: Sequence[Vertex]) -> tuple[Text, tuple[Line, ...]]:
    network, number = script.network, script.number
    verdict = alert("Infeasible. ")
    if network.total_supply != network.total_demand:
        script.legend = ()
        supply = inward(f"The supplies total {number(network.total_supply)}")
        demand = outward(f"the demands total {number(network.total_demand)}")
        reason = "A flow only moves supply from place to place, so the two totals must be equal."
        lines = heading("Why no flow exists"), paragraph(reason)
        return text(verdict, supply, ", but ", demand, "."), lines
    totals = measure_cut(network, cut)
    must, can = number(totals.must_leave), number(totals.can_leave)
    script.group("cut", cut, role="alert", label=f"must send {must}, can send {can}")
    for index in totals.arcs_leaving:
        chip = Chip(f"at most {number(network.arcs[index].capacity)}", "alert")
        script.arc(index, kind="pipe", tone="alert", chips=(chip,))
    room = text("the arcs that leave it can carry only ", strong(can))
    room = room if totals.arcs_leaving else text("no arc leaves it")
    sentence = text(verdict, "The marked set must send out ", strong(must), ", but ", room, ".")
    owed = "Supply − demand" + " + lower bounds in" * network.has_lower_bounds
    return sentence, (
        heading("The marked set, called a cut"),
        paragraph(listed(cut, 10)),
        Line(text(owed), text(strong(must))),
        Line(text("Capacity of the arcs that leave"), text(strong(can))),
        paragraph(f"{must} > {can}, so no method can find a flow."),
    )
