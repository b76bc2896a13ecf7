"""Run the paper's method and the two-tree method on many seeded networks, and measure them."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, fields, replace
from fractions import Fraction

from solver.algorithms import ALGORITHMS, FEASIBLE_FLOW, PAPER, TWO_TREES
from solver.algorithms.entries import Task
from solver.families import MAX_VERTICES, Recipe, check_count, generate
from solver.model.choices import DEFAULT_CHOICES, Choices
from solver.model.errors import CannotStart
from solver.model.events import SupplyMoved
from solver.model.trace import finish
from solver.studies.outcomes import outcome_of

MAX_INSTANCES = 10_000


@dataclass(frozen=True, slots=True)
class Row:
    """One network's measurements. The ratios are None where the methods cannot start."""

    recipe: Recipe  # `generate(recipe)` is the network
    choices: Choices  # the choices that both methods used
    arcs: int  # m
    arcs_scanned: int  # how many arcs the searches for T and U scanned
    events: int = 0  # how many events the paper's method yielded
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
        return self.vertices + self.arcs

    @property
    def work(self) -> int:
        return self.events + self.arcs_scanned

    def cells(self) -> dict[str, object]:
        """Return one network's settings and measurements as a table row, with ratios as floats."""
        names = [field.name for field in fields(self)[2:]] + ["size", "work"]
        values = {name: getattr(self, name) for name in names}
        ratios = {name: float(x) for name, x in values.items() if isinstance(x, Fraction)}
        choices = self.choices
        trees = {"trees": choices.search, "order": choices.order, "tree_seed": choices.seed}
        return asdict(self.recipe) | trees | values | ratios


def experiment(
    recipe: Recipe,
    count: int,
    most_vertices: int | None = None,
    choices: Choices = DEFAULT_CHOICES,
) -> Iterator[Row]:
    """Generate `count` random networks with consecutive seeds, and lazily yield measurements.

    With `most_vertices`, sizes rise evenly from the recipe's to that. Bad counts fail at once.
    """
    check_count("The number of instances", count, 1, MAX_INSTANCES)
    fewest = recipe.vertices
    most = fewest if most_vertices is None else most_vertices
    check_count("The largest number of vertices", most, fewest, MAX_VERTICES)
    sizes = (fewest + (most - fewest) * i // max(count - 1, 1) for i in range(count))
    return (
        measure(replace(recipe, seed=recipe.seed + i, vertices=n), choices)
        for i, n in enumerate(sizes)
    )


def measure(recipe: Recipe, choices: Choices = DEFAULT_CHOICES) -> Row:
    network = generate(recipe)
    task = Task(network, network.root, choices)
    row = Row(recipe, choices, len(network.arcs), task.arcs_scanned())
    try:
        FEASIBLE_FLOW.require(network)
        run = outcome_of(network, ALGORITHMS[PAPER], task)
    except CannotStart:
        return row
    B = network.total_supply
    return replace(
        row,
        events=len(run.events),
        feasible=not run.faults,
        peak=Fraction(max(run.flow), B),
        two_tree_peak=Fraction(max(finish(ALGORITHMS[TWO_TREES].start(task)).flow), B),
        held=Fraction(sum(e.held for e in run.events if isinstance(e, SupplyMoved)), B),
        tightness=max((Fraction(S, D) for S, D in run.sums.values() if S), default=Fraction(0)),
    )
