"""Stories turn an algorithm's events into frames. The catalogue of narrators is here."""

from collections.abc import Callable

from solver import Choices, InputError, Network, solve, steps
from solver.algorithms import ALGORITHMS, PAPER, TWO_TREES, Algorithm, find_algorithm
from solver.network import Flow, Vertex
from solver.trace import Trace, record
from solver.trees import DEFAULT_CHOICES
from viz_app.stories import check, lowpoint, problem, two_trees, verdict, wheels
from viz_app.stories.script import Script, Story

MOST_VERTICES, MOST_ARCS = 500, 2500

# A narrator cuts the frames between the opening one and the check. Its network has no lower bounds.
Narrator = Callable[[Script, Network, Algorithm, Trace[Flow]], None]

NARRATORS: dict[str, Narrator] = {
    PAPER: two_trees.narrate,
    TWO_TREES: two_trees.narrate,
    "wheels": wheels.narrate,
    "lowpoint": lowpoint.narrate,
    **{name: two_trees.narrate for name, entry in ALGORITHMS.items() if entry.swapped_rule},
}


def can_draw(network: Network) -> bool:
    return len(network.imports) <= MOST_VERTICES and len(network.arcs) <= MOST_ARCS


def require_drawable(network: Network) -> None:
    if not can_draw(network):
        raise InputError(
            f"The network has {len(network.imports):,} vertices and {len(network.arcs):,} arcs. "
            f"The limit for drawing is {MOST_VERTICES} vertices and {MOST_ARCS:,} arcs."
        )


def tell(
    network: Network,
    algorithm: str | None = None,
    root: Vertex | None = None,
    choices: Choices = DEFAULT_CHOICES,
    earlier: Flow | None = None,
) -> Story:
    """The run that `solve` makes with these arguments, its fallback included.

    With an `earlier` flow on the same arcs, the check also shows where this one differs.
    """
    require_drawable(network)
    chosen = find_algorithm(algorithm or PAPER)
    result = solve(network, chosen.name, root, choices=choices)
    script = Script(network)
    problem.introduce(script, result)
    if result.flow is None:
        problem.explain_obstacle(script, result)
    elif network.imports:
        shifted = network.shifted()
        trace = record(steps(shifted, chosen.name, root, choices=choices))
        NARRATORS[chosen.name](script, shifted, chosen, trace)
        check.check_result(script, result, earlier)
    if algorithm is None and result.status != "feasible":
        verdict.show_decision(script, solve(network, None, root, choices=choices))
    rules = {PAPER: "x = min{s(v), B − D(v)}", TWO_TREES: "x = s(v)"}
    note = "a reconstruction" if chosen.reconstruction else chosen.swapped_rule
    return script.story(chosen.title, rules.get(chosen.name, note))
