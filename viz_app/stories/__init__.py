"""Stories turn an algorithm's events into frames.

A problem supplies the opening and closing frames, and a narrator those between them.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from importlib import import_module

from solver import Choices, InputError, Network, solve
from solver.algorithms import AUGMENTING_PATHS, FEASIBLE_FLOW, MAXIMUM_FLOW, PAPER
from solver.algorithms.entries import Problem
from solver.checks.certify import check_flow
from solver.feasible_flow import choices_for_root, sending
from solver.model.network import Vertex
from solver.model.phrases import amounts_sent, listed
from viz_app.stories.frame_parts import heading
from viz_app.stories.problems import (
    NO_EXTRAS,
    Extras,
    Request,
    check,
    feasible_flow,
    introduction,
    maximum_flow,
)
from viz_app.stories.script import Script, Story
from viz_app.storyboard.frames import Line, Pane
from viz_app.storyboard.text import text

MAX_VERTICES, MAX_ARCS = 500, 2500

_PROBLEMS = {FEASIBLE_FLOW: feasible_flow.tell, MAXIMUM_FLOW: maximum_flow.tell}
# The module with each algorithm's `narrate`, imported on first use. A variant uses the paper's.
_NARRATORS = {
    (FEASIBLE_FLOW, "haeupler-tarjan"): "viz_app.stories.haeupler_tarjan.narrator",
    (FEASIBLE_FLOW, "goldberg-rao"): "viz_app.stories.haeupler_tarjan.narrator",
    (FEASIBLE_FLOW, "wheels"): "viz_app.stories.wheels.narrator",
    (FEASIBLE_FLOW, "lowpoint"): "viz_app.stories.lowpoint.narrator",
    (FEASIBLE_FLOW, "augmenting-paths"): "viz_app.stories.augmenting_paths.narrator",
    (MAXIMUM_FLOW, "goldberg-rao"): "viz_app.stories.goldberg_rao.narrator",
    (MAXIMUM_FLOW, "augmenting-paths"): "viz_app.stories.augmenting_paths.narrator",
}


def can_draw(network: Network) -> bool:
    return len(network.imports) <= MAX_VERTICES and len(network.arcs) <= MAX_ARCS


def require_drawable(network: Network) -> None:
    if not can_draw(network):
        raise InputError(
            f"The network has {len(network.imports):,} vertices and {len(network.arcs):,} arcs. "
            f"The limit for drawing is {MAX_VERTICES} vertices and {MAX_ARCS:,} arcs."
        )


def tell(
    network: Network,
    algorithm: str | None = None,
    root: Vertex | None = None,
    choices: Choices | None = None,
    *,
    problem: Problem = FEASIBLE_FLOW,
    router: str = PAPER,
    extras: Extras = NO_EXTRAS,
    send: Mapping[Vertex, object] | None = None,
) -> Story:
    """Run a flow algorithm, and any fallback, and return the narrated frames that show the run."""
    require_drawable(network)
    chosen, root = sending(problem.find(algorithm), network, send), network.choose_root(root)
    network = replace(network, root=root, choices=choices or choices_for_root(network, root))
    script = Script(network)
    script.stable_layout = extras.stable_layout
    script.last_only = extras.last_only
    script.hide_rule = extras.hide_rule
    script.story.subtitle = "a reconstruction" if chosen.reconstruction else chosen.rule
    if send:
        script.story.subtitle = listed(amounts_sent(chosen.send, script.number), 3)
    narrate = import_module(_NARRATORS[problem, PAPER if chosen.variant else chosen.name]).narrate
    by_paths = partial(tell, network, AUGMENTING_PATHS)
    fallback = algorithm is None and not send
    request = Request(network, chosen, narrate, fallback, router, extras, by_paths)
    _PROBLEMS[problem](script, request)
    return script.finish(chosen.title)


def tell_flow(
    network: Network, flow: Sequence[object], rules: Sequence[str] | None = None
) -> Story:
    """Return frames that show and check a user's flow, and name any known mistake behind it."""
    from solver.studies.mistakes import as_flow, describe_mistakes, matching_mistakes

    require_drawable(network)
    amounts = as_flow(flow)
    if len(amounts) != len(network.arcs):
        raise InputError(
            f"A flow is a list with an amount for each of the {len(network.arcs)} arcs."
        )
    faults = tuple(check_flow(network, amounts))
    result = replace(solve(network, PAPER), flow=amounts, violations=faults)
    script = Script(network)
    introduction.introduce(script, result)
    if faults and (
        words := describe_mistakes(matching_mistakes(network, amounts) if rules is None else rules)
    ):
        lines = heading("A known mistake"), Line(text(words))
        script.closing_panel = (Pane("Mistake", lines, style="prose"),)
    check.check_result(script, result)
    return script.finish("A flow")
