"""Stories turn an algorithm's events into frames.

A problem supplies the opening and closing frames, and a narrator those between them.
"""

from collections.abc import Sequence
from dataclasses import replace
from importlib import import_module
from importlib.util import find_spec

from solver import Choices, InputError, Network, solve
from solver.algorithms import AUGMENTING_PATHS, FEASIBLE_FLOW, MAXIMUM_FLOW, PAPER
from solver.algorithms.entries import Algorithm, Problem
from solver.checks.certify import check_flow
from solver.feasible_flow import choices_at
from solver.model.network import Vertex
from solver.studies.mistakes import as_flow, likeness, rules_giving
from viz_app.stories.frame_parts import heading
from viz_app.stories.problems import (
    NO_EXTRAS,
    Extras,
    Narrator,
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


def can_draw(network: Network) -> bool:
    return len(network.imports) <= MAX_VERTICES and len(network.arcs) <= MAX_ARCS


def require_drawable(network: Network) -> None:
    if not can_draw(network):
        raise InputError(
            f"The network has {len(network.imports):,} vertices and {len(network.arcs):,} arcs. "
            f"The limit for drawing is {MAX_VERTICES} vertices and {MAX_ARCS:,} arcs."
        )


def narrator_of(algorithm: Algorithm) -> Narrator:
    """`narrate` in the module here that has the name of the algorithm's own.

    The forms of the paper's three Steps have none, and share `two_trees`.
    """
    own = algorithm.run.__module__.removeprefix("solver.algorithms.").partition(".")[0]
    shared = algorithm.needs == "trees" and not find_spec(f"{__name__}.{own}")
    narrate: Narrator = import_module(f"{__name__}.{'two_trees' if shared else own}").narrate
    return narrate


def tell(
    network: Network,
    algorithm: str | None = None,
    root: Vertex | None = None,
    choices: Choices | None = None,
    *,
    problem: Problem = FEASIBLE_FLOW,
    router: str = PAPER,
    extras: Extras = NO_EXTRAS,
) -> Story:
    """The run that `solve` or `maximum_flow` makes with these arguments, a fallback included."""
    require_drawable(network)
    chosen, root = problem.find(algorithm), network.choose_root(root)
    network = replace(network, root=root, choices=choices or choices_at(network, root))
    script = Script(network)
    script.roomy, script.skims, script.secret = extras.roomy, extras.skim, extras.secret
    script.subtitle = "a reconstruction" if chosen.reconstruction else chosen.rule
    request = Request(
        network,
        chosen,
        narrator_of(chosen),
        algorithm is None,
        router,
        extras,
        lambda: tell(network, AUGMENTING_PATHS),
    )
    _PROBLEMS[problem](script, request)
    return script.story(chosen.title)


def tell_flow(
    network: Network, flow: Sequence[object], rules: Sequence[str] | None = None
) -> Story:
    """The network, and then anyone's flow on it with the check, and the mistakes that give it."""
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
    if faults and (words := likeness(rules_giving(network, amounts) if rules is None else rules)):
        lines = heading("A known mistake"), Line(text(words))
        script.closing_panel = (Pane("Mistake", lines, style="prose"),)
    check.check_result(script, result)
    return script.story("A flow")
