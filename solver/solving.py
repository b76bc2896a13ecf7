"""Run an algorithm on a network, step by step or to a checked verdict."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import islice
from typing import Literal

from solver.algorithms import PAPER, Algorithm, find_algorithm
from solver.amounts import Amount, reduced
from solver.certify import Violation, check_flow, flow_violations, measure_cut
from solver.errors import CannotStart
from solver.events import Run
from solver.fallback import decide
from solver.network import Flow, Network, Vertex, columns
from solver.phrases import listed
from solver.theorem import Theorem, check_theorem, require_start, unbalanced
from solver.trees import DEFAULT_CHOICES, Choices, Stranded, Tree, prune_trees, search_trees

FALLBACK = "maximum-flow"
LARGE = 50_000  # vertices: from here on, the array solver repays the time that SciPy takes to load


@dataclass(frozen=True, kw_only=True)
class Result:
    """A verdict with its evidence, in the network's own terms (lower bounds included)."""

    status: Literal["feasible", "infeasible", "failed"]
    algorithm: str  # the one that decided
    root: Vertex
    theorem: Theorem
    flow: list[Amount] | None = None  # by arc index
    cut: list[Vertex] | None = None
    violations: tuple[Violation, ...] = ()
    notes: tuple[str, ...] = ()


def steps(
    network: Network,
    algorithm: str = PAPER,
    root: Vertex | None = None,
    *,
    choices: Choices = DEFAULT_CHOICES,
) -> Run:
    """The algorithm's events, computed as they are asked for; the generator returns the flow.

    An unknown algorithm or root is refused at once. The first `next` raises `CannotStart` if the
    imports do not sum to zero, or the network is not connected as the algorithm needs. With lower
    bounds, the events are those of `network.shifted()`, and the flow has the bounds added back.
    """
    chosen, root = find_algorithm(algorithm), network.choose_root(root)

    def run() -> Run:
        if not network.imports:
            return []
        shifted = network.shifted()
        searched = search_trees(shifted, root, choices)
        require_start(shifted, Stranded.outside(shifted, *searched), chosen.uses_trees)
        return _unshifted(network, (yield from _start(shifted, chosen, searched, choices)))

    return run()


def solve(
    network: Network,
    algorithm: str | None = None,
    root: Vertex | None = None,
    *,
    choices: Choices = DEFAULT_CHOICES,
) -> Result:
    """A checked flow, or the reason that there is none.

    With no `algorithm`, the paper's method runs first, and maximum flow decides if it fails.
    """
    chosen = find_algorithm(PAPER if algorithm is None else algorithm)
    root = network.choose_root(root)
    if not network.imports:
        return Result(
            status="feasible", algorithm=chosen.name, root=root, theorem=Theorem(()), flow=[]
        )
    shifted = network.shifted()
    stranded, route = _search(shifted, chosen, root, choices)
    flow = None
    try:
        require_start(shifted, stranded, chosen.uses_trees)
        flow = _unshifted(network, route())
        wanted = 1 if algorithm is None else None  # the fallback's note quotes only the first
        violations = list(islice(flow_violations(network, flow), wanted))
    except CannotStart as obstacle:
        violations = [Violation("start", str(obstacle), vertices=obstacle.vertices)]
    result = Result(
        status="failed" if violations else "feasible",
        algorithm=chosen.name,
        root=root,
        theorem=check_theorem(shifted, stranded),
        flow=flow,
        violations=tuple(violations),
        notes=_lower_bound_notes(network, shifted),
    )
    del route  # it holds the trees, which are large and of no use to the fallback
    return _decided(network, shifted, result) if violations and algorithm is None else result


def finish(run: Run) -> Flow:
    """Run to the end, ignoring the events, and return the flow."""
    advance: Callable[[], object] = run.__next__
    try:
        while True:
            advance()
    except StopIteration as stop:
        flow: Flow = stop.value
        return flow


def _search(
    network: Network, algorithm: Algorithm, root: Vertex, choices: Choices
) -> tuple[Stranded, Callable[[], Flow]]:
    """What the searches from the root missed, and the rest of the run.

    On a large network the array solver stands in for the paper's generator, with the same flow.
    """
    if (
        len(network.imports) >= LARGE
        and (algorithm.name, choices) == (PAPER, DEFAULT_CHOICES)
        and network.total_supply * network.denominator < 2**63
    ):
        from solver.bulk import search_in_bulk

        return search_in_bulk(network, root)
    searched = search_trees(network, root, choices)
    stranded = Stranded.outside(network, *searched)
    return stranded, lambda: finish(_start(network, algorithm, searched, choices))


def _start(
    network: Network, algorithm: Algorithm, searched: tuple[Tree, Tree], choices: Choices
) -> Run:
    trees = prune_trees(network, *searched, choices) if algorithm.uses_trees else searched
    return algorithm.run(network, *trees)


def _unshifted(network: Network, flow: Flow) -> Flow:
    if network.denominator == 1 and not network.has_lower_bounds:
        return flow
    return [reduced(x + lower) for x, lower in zip(flow, columns(network).lowers, strict=True)]


def _lower_bound_notes(network: Network, shifted: Network) -> tuple[str, ...]:
    if shifted is network:
        return ()
    return (
        "Each arc's lower bound was sent in advance. The theorem is tested on what remains, where "
        f"B = {network.spell(shifted.total_supply)}; the flows shown include the lower bounds.",
    )


def _decided(network: Network, shifted: Network, attempt: Result) -> Result:
    """Replace a failed attempt by a flow or a cut, each checked like any other answer."""
    result = replace(attempt, status="infeasible", algorithm=FALLBACK, flow=None, violations=())
    if fault := unbalanced(network):
        return replace(result, cut=list(network.vertices), notes=(*result.notes, fault.message))

    notes = (
        *result.notes,
        f"The paper's method gave no feasible flow, so maximum flow decided. "
        f"{attempt.violations[0]}",
    )
    decision = decide(shifted)
    if decision.flow is not None:
        flow = _unshifted(network, decision.flow)
        if not check_flow(network, flow):
            return replace(result, status="feasible", flow=flow, notes=notes)
    elif decision.cut and (totals := measure_cut(network, decision.cut)).proves_infeasible:
        proof = (
            f"No flow exists: {network.spell(totals.must_leave)} must leave the set of "
            f"{listed(decision.cut, 8)}, and the arcs out of it can carry "
            f"{network.spell(totals.can_leave)}."
        )
        return replace(result, cut=list(decision.cut), notes=(*notes, proof))
    raise AssertionError("The maximum flow's answer failed its own check.")
