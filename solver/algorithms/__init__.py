"""The catalogue of feasible flow algorithms. All take a network and its trees T and U."""

from collections.abc import Callable
from dataclasses import dataclass

from solver.algorithms import variants
from solver.algorithms.haeupler_tarjan import feasible_flow
from solver.algorithms.lowpoint import lowpoint_flow
from solver.algorithms.two_tree import two_tree_flow
from solver.algorithms.wheels import wheels_flow
from solver.errors import InputError
from solver.events import Run
from solver.network import Network, Vertex
from solver.phrases import quoted
from solver.trees import Tree

PAPER = "haeupler-tarjan"
TWO_TREES = "goldberg-rao"


@dataclass(frozen=True)
class Algorithm:
    name: str
    title: str
    run: Callable[[Network, Tree, Tree], Run]
    capacity_factor: int | None = 1  # capacity k·B is enough; None if the algorithm is wrong
    time_bound: str = "O(n + m)"
    swapped_rule: str = ""  # for a variant of the paper's steps, the rule that differs
    reconstruction: bool = False  # worked out from a description, not from its authors' text
    uses_trees: bool = True  # if not, it takes only the root, and needs strong connectivity


def _reconstruction(
    name: str, title: str, route: Callable[[Network, Vertex], Run], time_bound: str
) -> Algorithm:
    def run(network: Network, T: Tree, U: Tree) -> Run:
        return route(network, T.root)

    return Algorithm(name, title, run, 1, time_bound, reconstruction=True, uses_trees=False)


def _variant(
    name: str, title: str, rules: type[variants.Rules], rule: str, correct: bool = False
) -> Algorithm:
    return Algorithm(name, title, rules.run, 1 if correct else None, swapped_rule=rule)


ALGORITHMS = {
    algorithm.name: algorithm
    for algorithm in (
        Algorithm(PAPER, "With the cap (Haeupler–Tarjan)", feasible_flow),
        Algorithm(TWO_TREES, "Two trees (Goldberg–Rao)", two_tree_flow, capacity_factor=2),
        _reconstruction("wheels", "Wheels within wheels (Knuth)", wheels_flow, "O(m + n log n)"),
        _reconstruction("lowpoint", "Lowpoints (Erlebach–Hagerup)", lowpoint_flow, "O(n + m)"),
        _variant(
            "as-printed", "As printed: min for max", variants.AsPrinted, "s(v) = min{0, b(v)}"
        ),
        _variant("own-demand-cap", "Cap by own demand", variants.OwnDemandCap, "x ≤ B − demand(v)"),
        _variant("no-cancelling", "No cancelling", variants.NoCancelling, "d(v) = max{0, −b(v)}"),
        _variant("root-first", "Parents first", variants.RootFirst, "root-to-leaf order"),
        _variant("parent-cap", "Cap by the parent's D", variants.ParentCap, "x ≤ B − D(w)"),
        _variant("unscaled-cap", "Cap with 1 for B", variants.UnscaledCap, "x ≤ 1 − D(v)"),
        _variant(
            "shared-arc-cap",
            "Cap shared arcs only",
            variants.SharedArcCap,
            "x ≤ B − D(w) if shared",
            correct=True,
        ),
        _variant(
            "descendants-cap",
            "Cap without own demand",
            variants.DescendantsCap,
            "x ≤ B − D(v) + demand(v)",
            correct=True,
        ),
    )
}
# The methods in their own right, which are compared, and which can route inside maximum flow.
METHODS = {name: method for name, method in ALGORITHMS.items() if not method.swapped_rule}


def find_algorithm(name: str) -> Algorithm:
    if name not in ALGORITHMS:
        raise InputError(f"Unknown algorithm {quoted(name)}. Choose from {', '.join(ALGORITHMS)}.")
    return ALGORITHMS[name]
