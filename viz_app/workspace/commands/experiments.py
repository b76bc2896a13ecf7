"""Commands that take long. Each reports its progress, where a host can stop it by raising."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import islice
from typing import TypeVar

from solver import Event, InputError
from solver.algorithms import FEASIBLE_FLOW, METHODS, PAPER
from solver.algorithms.entries import Algorithm
from solver.checks.certify import measure_cut
from solver.maxflow import FASTEST, maximum_flow
from solver.model.choices import without_picks
from solver.model.phrases import counted
from solver.studies import comparison, counterexamples, experiments, iterations, race, timings
from solver.studies.overflowing_trees import attempts
from viz_app.documents.runs import END
from viz_app.documents.setups import Setup
from viz_app.stories import tell
from viz_app.stories.composition import first_break
from viz_app.workspace.commands.networks import dialled, open_recipe
from viz_app.workspace.state import Message, Workspace

TRIES = 2000  # networks, in the search for a counterexample
TREE_TRIES = 500
RIGGED = ("overflow", "random", "tight", "grid")  # families with a guarantee
MAX_WORK = 2_000_000  # vertices in an experiment: a few minutes

Item = TypeVar("Item")


Progress = Callable[[int, int], None]  # called with how many are done, and how many there are


def unwatched(done: int, total: int) -> None:
    """For a search that is bounded. The browser shows that its host is working."""


def _all(items: Iterable[Item], total: int, progress: Progress) -> tuple[Item, ...]:
    def counting() -> Iterator[Item]:
        for done, item in enumerate(items, 1):
            yield item
            progress(done, total)

    return tuple(counting())


def open_family(w: Workspace) -> str:
    """For an experiment: the Playground's family, unless that is built to give one answer."""
    return "sparse" if w.recipe.family in RIGGED else w.recipe.family


def run_experiment(
    w: Workspace, family: str, count: int, most_vertices: int, progress: Progress
) -> None:
    if count * (w.recipe.vertices + most_vertices) // 2 > MAX_WORK:
        raise InputError(
            f"The limit is {MAX_WORK:,} vertices in all. Run fewer or smaller instances."
        )
    recipe = replace(w.recipe, family=family)
    rows = experiments.experiment(recipe, count, most_vertices, without_picks(w.network.choices))
    w.experiment = _all(rows, count, progress)


def open_instance(w: Workspace, seed: int) -> None:
    """With the trees that it was measured with."""
    for row in [row for row in w.experiment if row.seed == seed]:
        open_recipe(w, row.recipe, row.choices)


def find_counterexample(w: Workspace, progress: Progress) -> None:
    """For the more doubtful of Compare's two sides, with the trees that are chosen now."""
    methods = w.setup.methods
    sides = [FEASIBLE_FLOW.find(name) for name in (methods.compared, methods.beside) if name]
    suspect = max(sides, key=_doubt)
    outcome = counterexamples.search(
        suspect.name, 0, TRIES, lambda tried: progress(tried, TRIES), w.network.choices
    )
    tried = counted(outcome.tried, "network")
    if outcome.found is None:
        w.message = Message(f"None in {tried} for “{suspect.title}”. That is evidence, not proof.")
        return
    w.open(Setup(outcome.found, methods))
    size = counted(len(w.network.imports), "vertex", "vertices")
    w.message = Message(f"“{suspect.title}” fails here. Tried {tried}; shrunk to {size}.")
    stories = [tell(w.network, side.name) for side in sides]
    step = first_break(stories[0], stories[-1], sides.index(suspect))
    w.set_step("compare", END if step is None else step)


def find_overflowing_trees(w: Workspace, progress: Progress) -> None:
    network = w.network
    B, spell = network.shifted().total_supply, network.spell
    for tried, found in enumerate(islice(attempts(network), TREE_TRIES), 1):
        progress(tried, TREE_TRIES)
        if found.load > B:
            break
    else:
        w.results.trees_searched = True
        w.message = Message(
            f"None of {TREE_TRIES} roots and pairs of trees makes the two-tree method put more "
            f"than B = {spell(B)} on an arc. Other trees still might."
        )
        return
    setup = w.setup.with_network(root=found.root, choices=found.choices)
    arc = network.arcs[found.arc]
    words = (
        f"With the root {found.root} and {found.choices.search} trees, the two-tree method puts "
        f"{spell(found.load)} on {arc}, more than B = {spell(B)}."
    )
    if arc.capacity is None or arc.lower + found.load <= arc.capacity:
        if network.has_lower_bounds:
            words += " Its own capacity is larger, so it does not burst."
        else:
            setup = dialled(setup, B)
            words += " Every capacity is now B, so that it bursts. Undo restores yours."
    w.change(setup)
    w.message = Message(words)


def _doubt(algorithm: Algorithm) -> tuple[bool, ...]:
    factor = algorithm.capacity_factor
    return factor is None, factor != 1, algorithm.variant, algorithm.name != PAPER


def compare_methods(w: Workspace, progress: Progress) -> None:
    rows = comparison.compare_methods(w.network)
    w.results.methods = _all(rows, len(METHODS), progress)


def solve_maximum_flow(w: Workspace, progress: Progress, quickly: bool = False) -> None:
    """Progress is the value so far, against the capacity at the source or at the sink."""
    run = w.run("maximum-flow")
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
    w.results.maximum_flows[run.algorithm, run.router] = found


def run_race(w: Workspace, family: str, progress: Progress) -> None:
    w.heats = _all(race.race(family), len(race.SIZES), progress)


def measure_times(w: Workspace, progress: Progress) -> None:
    w.timings = _all(timings.measure_times(), len(timings.SIZES) * len(timings.SOLVERS), progress)


def count_iterations(w: Workspace, capacities: str, seed: int, progress: Progress) -> None:
    rows = iterations.measure_iterations(seed=seed, capacities=capacities)
    w.iteration_counts = _all(rows, len(iterations.SIZES), progress)
