"""Compare the paper's method with augmenting paths by the number of arcs that each looks at."""

from collections.abc import Iterator
from dataclasses import dataclass
from statistics import fmean

from solver.algorithms import ALGORITHMS, AUGMENTING_PATHS, PAPER
from solver.algorithms.entries import Task
from solver.families import Recipe, generate
from solver.model.network import Network
from solver.model.trace import finish

SIZES = (10, 20, 40, 80, 160, 320, 640, 1280)
SEEDS = 3
RULE = (
    "An arc counts as looked at whenever a search tries it, or a step changes it or sums over it."
)


def total_arcs_examined(network: Network, method: str) -> int:
    task, counts = Task(network, network.choose_root(), network.choices), list[int]()
    finish(ALGORITHMS[method].start(task), lambda event: counts.append(task.arcs_examined(event)))
    return sum(counts)


@dataclass(frozen=True)
class RaceResult:
    """The mean number of arcs that each method looks at, over the networks of one size."""

    family: str
    vertices: int
    arcs: float
    paper: float
    paths: float


def race(family: str) -> Iterator[RaceResult]:
    """Yield, for each size, how many arcs the paper's method and augmenting paths examine."""
    for n in SIZES:
        networks = [generate(Recipe(family, n, seed)) for seed in range(SEEDS)]
        arcs = fmean(len(network.arcs) for network in networks)
        paper = fmean(total_arcs_examined(network, PAPER) for network in networks)
        paths = fmean(total_arcs_examined(network, AUGMENTING_PATHS) for network in networks)
        yield RaceResult(family, n, arcs, paper, paths)
