"""Measurements that take long. Each reports its progress, and the host can stop it by raising."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from solver import Choices, Event, InputError
from solver.algorithms import METHODS
from solver.checks.certify import measure_cut
from solver.families import Recipe
from solver.maxflow import FASTEST, maximum_flow
from solver.model.choices import without_picks
from solver.studies import comparison, experiments, iterations, race, timings
from viz_app.documents.runs import PageRun
from viz_app.workspace.commands.random_networks import open_recipe
from viz_app.workspace.features import Experiments
from viz_app.workspace.history import History
from viz_app.workspace.results import Results

TUNED_FAMILIES = ("overflow", "random", "tight", "grid")  # They are built to give one answer.
MAX_VERTICES = 2_000_000  # In all the networks of an experiment, which then takes a few minutes.

Item = TypeVar("Item")
Progress = Callable[[int, int], None]  # It is called with the number done and the total.


def _collect(items: Iterable[Item], total: int, progress: Progress) -> tuple[Item, ...]:
    done = []
    for item in items:
        done.append(item)
        progress(len(done), total)
    return tuple(done)


def default_family(recipe: Recipe) -> str:
    """Return the family of random networks that an experiment uses by default.

    That is the Playground's family, unless it is built to give one answer.
    """
    return "sparse" if recipe.family in TUNED_FAMILIES else recipe.family


def run_experiment(
    state: Experiments,
    first: Recipe,
    choices: Choices,
    count: int,
    largest: int,
    progress: Progress,
) -> None:
    """Run an experiment on `count` random networks, growing from `first` to `largest` vertices."""
    if count * (first.vertices + largest) // 2 > MAX_VERTICES:
        raise InputError(
            f"The limit is {MAX_VERTICES:,} vertices in all. Run fewer or smaller instances."
        )
    rows = experiments.experiment(first, count, largest, without_picks(choices))
    state.rows = _collect(rows, count, progress)


def open_instance(history: History, state: Experiments, seed: int) -> None:
    """Open one network of the experiment, with the trees that it was measured with."""
    for row in [row for row in state.rows if row.seed == seed]:
        open_recipe(history, row.recipe, row.choices)


def compare_methods(results: Results, progress: Progress) -> None:
    results.methods = _collect(comparison.compare_methods(results.network), len(METHODS), progress)


def solve_maximum_flow(results: Results, run: PageRun, quickly: bool, progress: Progress) -> None:
    """Find the maximum flow, reporting progress against the capacity at the source or the sink."""
    network = run.network
    rest = [v for v in network.vertices if v != network.sink]
    bounds = (measure_cut(network, side).can_leave for side in ([network.source], rest))
    most, value = min(filter(None, bounds), default=0), 0

    def watch(event: Event) -> None:
        nonlocal value
        value = getattr(event, "value", value)
        progress(100 * value // most if most else 0, 100)

    method = FASTEST if quickly else run.algorithm
    found = maximum_flow(network, router=run.router, algorithm=method, watch=watch)
    results.maximum_flows[run.algorithm, run.router] = found


def run_race(state: Experiments, family: str, progress: Progress) -> None:
    state.race = _collect(race.race(family), len(race.SIZES), progress)


def measure_times(state: Experiments, progress: Progress) -> None:
    total = len(timings.SIZES) * len(timings.SOLVERS)
    state.timings = _collect(timings.measure_times(), total, progress)


def count_iterations(state: Experiments, capacities: str, seed: int, progress: Progress) -> None:
    rows = iterations.measure_iterations(seed=seed, capacities=capacities)
    state.iteration_counts = _collect(rows, len(iterations.SIZES), progress)
