"""The catalogue of problems, each with its precondition, its checker and its algorithms.

Only the paper's method is imported here. The others are named as "module:function" and load on
first use, because the static page has to compile everything that it imports.
"""

from solver.algorithms.entries import Algorithm, Problem
from solver.algorithms.haeupler_tarjan import feasible_flow
from solver.checks.certify import check_feasibility, check_maximum
from solver.checks.preconditions import require_balance, require_terminals

PAPER = "haeupler-tarjan"
TWO_TREES = "goldberg-rao"
GOLDBERG_RAO = "goldberg-rao"  # the maximum flow algorithm, which shares its name with TWO_TREES
AUGMENTING_PATHS = "augmenting-paths"


def _variant(name: str, title: str, rule: str, function: str, correct: bool = False) -> Algorithm:
    path, factor = f"solver.algorithms.variants:{function}", 1 if correct else None
    return Algorithm(name, title, path, "trees", factor, rule=rule, variant=True)


# fmt: off
FEASIBLE_FLOW = Problem("feasible flow", require_balance, check_feasibility, (
    Algorithm(PAPER, "With the limit (Haeupler–Tarjan)", feasible_flow, "trees",
              rule="sent = min{s(v), B − D(v)}"),
    Algorithm(TWO_TREES, "Two trees (Goldberg–Rao)", "solver.algorithms.two_tree:two_tree_flow",
              "trees", capacity_factor=2, rule="sent = s(v)"),
    Algorithm("wheels", "Wheels within wheels (Knuth)", "solver.algorithms.wheels:wheels_flow",
              "root", time_bound="O(m + n log n)", reconstruction=True),
    Algorithm("lowpoint", "Lowpoints (Erlebach–Hagerup)",
              "solver.algorithms.lowpoint:lowpoint_flow", "root", reconstruction=True),
    Algorithm(AUGMENTING_PATHS, "Augmenting paths",
              "solver.algorithms.augmenting_paths:feasible_by_paths",
              time_bound="O(nm²)", rule="shortest path first"),
    _variant("as-printed", "As printed: min for max", "s(v) = min{0, b(v)}", "as_printed_flow"),
    _variant("own-demand-cap", "Limit from own demand", "sent ≤ B − demand(v)", "own_demand_flow"),
    _variant("no-cancelling", "No cancelling", "d(v) = max{0, −b(v)}", "no_cancelling_flow"),
    _variant("root-first", "Parents first", "root-to-leaf order", "root_first_flow"),
    _variant("parent-cap", "Limit from the parent’s D", "sent ≤ B − D(w)", "parent_cap_flow"),
    _variant("unscaled-cap", "Limit with 1 in place of B", "sent ≤ 1 − D(v)", "unscaled_cap_flow"),
    _variant("shared-arc-cap", "Limit on shared arcs only", "sent ≤ B − D(w) if shared",
             "shared_arc_flow", correct=True),
    _variant("descendants-cap", "Limit without own demand", "sent ≤ B − D(v) + demand(v)",
             "descendants_flow", correct=True),
), from_rule="solver.algorithms.own_rule:rule_algorithm")

MAXIMUM_FLOW = Problem("maximum flow", require_terminals, check_maximum, (
    Algorithm(GOLDBERG_RAO, "Goldberg–Rao", "solver.algorithms.goldberg_rao.phases:goldberg_rao",
              "router", time_bound="O(nm) an iteration", reconstruction=True,
              effort=(("iteration", "solver.algorithms.goldberg_rao.events:IterationEnded"),
                      ("phase", "solver.algorithms.goldberg_rao.events:PhaseStarted"))),
    Algorithm(AUGMENTING_PATHS, "Augmenting paths",
              "solver.algorithms.augmenting_paths:maximum_by_paths",
              time_bound="O(nm²)", rule="shortest path first",
              effort=(("augmenting path", "solver.algorithms.augmenting_paths:Augmented"),)),
))
# fmt: on

PROBLEMS = {problem.name.replace(" ", "-"): problem for problem in (FEASIBLE_FLOW, MAXIMUM_FLOW)}
ALGORITHMS = FEASIBLE_FLOW.algorithms
# The algorithms other than variants. They are compared, and can be routers inside maximum flow.
METHODS = {name: method for name, method in ALGORITHMS.items() if not method.variant}
