"""Run the paper's method and the two-tree method on many seeded networks, and measure them."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, fields, replace
from fractions import Fraction

from solver.algorithms.haeupler_tarjan import feasible_flow
from solver.algorithms.two_tree import two_tree_flow
from solver.certify import check_flow
from solver.errors import CannotStart
from solver.events import SupplyMoved
from solver.families import MOST_VERTICES, Recipe, check_count, generate
from solver.invariants import held_and_demanded
from solver.solving import finish
from solver.theorem import require_start
from solver.trace import record
from solver.trees import DEFAULT_CHOICES, Choices, Stranded, prune_trees, search_trees

MOST_INSTANCES = 10_000


@dataclass(frozen=True, slots=True)
class Row:
    """One network's measurements. The ratios are None where the methods cannot start."""

    recipe: Recipe  # `generate(recipe)` is the network
    arcs: int  # m
    arcs_scanned: int  # by the searches for T and U
    events: int = 0  # of the paper's method
    feasible: bool = False  # whether the paper's flow passed the checker
    peak: Fraction | None = None  # the paper's largest arc flow, over B
    two_tree_peak: Fraction | None = None
    held: Fraction | None = None  # the supply held back at nonroot vertices, over B
    tightness: Fraction | None = None  # the largest S(x) / D(x) at a nonroot x

    @property
    def seed(self) -> int:
        return self.recipe.seed

    @property
    def vertices(self) -> int:
        return self.recipe.vertices

    @property
    def size(self) -> int:
        """n + m"""
        return self.vertices + self.arcs

    @property
    def work(self) -> int:
        return self.events + self.arcs_scanned

    def cells(self) -> dict[str, object]:
        """The row for a table or a plot: the recipe's fields, then the rest, ratios as floats."""
        names = [field.name for field in fields(self)[1:]] + ["size", "work"]
        values = {name: getattr(self, name) for name in names}
        return asdict(self.recipe) | {
            name: float(value) if isinstance(value, Fraction) else value
            for name, value in values.items()
        }


def experiment(
    recipe: Recipe,
    count: int,
    most_vertices: int | None = None,
    choices: Choices = DEFAULT_CHOICES,
) -> Iterator[Row]:
    """A row for each of `count` seeds from the recipe's own, computed as it is asked for.

    With `most_vertices`, sizes rise evenly from the recipe's to that. Bad counts fail at once.
    """
    check_count("The number of instances", count, 1, MOST_INSTANCES)
    fewest = recipe.vertices
    most = fewest if most_vertices is None else most_vertices
    check_count("The largest number of vertices", most, fewest, MOST_VERTICES)
    sizes = (fewest + (most - fewest) * i // max(count - 1, 1) for i in range(count))
    return (
        measure(replace(recipe, seed=recipe.seed + i, vertices=n), choices)
        for i, n in enumerate(sizes)
    )


def measure(recipe: Recipe, choices: Choices = DEFAULT_CHOICES) -> Row:
    network = generate(recipe)
    reaching, reached = search_trees(network, network.root, choices)
    # A search scans the arcs at each vertex that it finds, once.
    scanned = sum((arc.head in reaching) + (arc.tail in reached) for arc in network.arcs)
    try:
        require_start(network, Stranded.outside(network, reaching, reached), uses_trees=True)
    except CannotStart:
        return Row(recipe, len(network.arcs), scanned)
    trees = prune_trees(network, reaching, reached, choices)
    B, trace = network.total_supply, record(feasible_flow(network, *trees))
    sums = held_and_demanded(network, trace.events).values()
    return Row(
        recipe,
        len(network.arcs),
        scanned,
        events=len(trace.events),
        feasible=not check_flow(network, trace.outcome),
        peak=Fraction(max(trace.outcome), B),
        two_tree_peak=Fraction(max(finish(two_tree_flow(network, *trees))), B),
        held=Fraction(sum(e.held for e in trace.events if isinstance(e, SupplyMoved)), B),
        tightness=max((Fraction(S, D) for S, D in sums if S), default=Fraction(0)),
    )
