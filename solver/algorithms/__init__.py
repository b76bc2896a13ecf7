"""The catalogue: each problem with its precondition, its checker and its algorithms."""

from solver.algorithms import variants
from solver.algorithms.augmenting_paths import Augmented, feasible_by_paths, maximum_by_paths
from solver.algorithms.entries import Algorithm, Problem
from solver.algorithms.goldberg_rao.events import IterationEnded, PhaseStarted
from solver.algorithms.goldberg_rao.phases import goldberg_rao
from solver.algorithms.haeupler_tarjan import feasible_flow
from solver.algorithms.lowpoint import lowpoint_flow
from solver.algorithms.own_rule import rule_algorithm
from solver.algorithms.two_tree import two_tree_flow
from solver.algorithms.wheels import wheels_flow
from solver.checks.certify import check_feasibility, check_maximum
from solver.checks.preconditions import require_balance, require_terminals

PAPER = "haeupler-tarjan"
TWO_TREES = "goldberg-rao"
GOLDBERG_RAO = "goldberg-rao"  # for maximum flow
AUGMENTING_PATHS = "augmenting-paths"

# fmt: off
FEASIBLE_FLOW = Problem("feasible flow", require_balance, check_feasibility, (
    Algorithm(PAPER, "With the cap (Haeupler–Tarjan)", feasible_flow, "trees",
              rule="sent = min{s(v), B − D(v)}"),
    Algorithm(TWO_TREES, "Two trees (Goldberg–Rao)", two_tree_flow, "trees",
              capacity_factor=2, rule="sent = s(v)"),
    Algorithm("wheels", "Wheels within wheels (Knuth)", wheels_flow, "root",
              time_bound="O(m + n log n)", reconstruction=True),
    Algorithm("lowpoint", "Lowpoints (Erlebach–Hagerup)", lowpoint_flow, "root",
              reconstruction=True),
    Algorithm(AUGMENTING_PATHS, "Augmenting paths", feasible_by_paths,
              time_bound="O(nm²)", rule="shortest first"),
    *variants.ENTRIES,
), rule_algorithm)

MAXIMUM_FLOW = Problem("maximum flow", require_terminals, check_maximum, (
    Algorithm(GOLDBERG_RAO, "Goldberg–Rao", goldberg_rao, "router",
              time_bound="O(nm) an iteration", reconstruction=True,
              effort=(("iteration", IterationEnded), ("phase", PhaseStarted))),
    Algorithm(AUGMENTING_PATHS, "Augmenting paths", maximum_by_paths,
              time_bound="O(nm²)", rule="shortest first", effort=(("augmenting path", Augmented),)),
))
# fmt: on

PROBLEMS = {problem.name.replace(" ", "-"): problem for problem in (FEASIBLE_FLOW, MAXIMUM_FLOW)}
ALGORITHMS = FEASIBLE_FLOW.algorithms
# The methods in their own right, which are compared, and which can route inside maximum flow.
METHODS = {name: method for name, method in ALGORITHMS.items() if not method.variant}
