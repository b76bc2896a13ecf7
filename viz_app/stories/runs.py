"""The storyboard of a run that is named by its options."""

from functools import partial

from solver import Network
from solver.algorithms import FEASIBLE_FLOW, PAPER
from solver.algorithms.entries import Problem
from solver.model.network import Flow, Vertex
from viz_app.stories import tell
from viz_app.stories.staging import alone, side_by_side
from viz_app.storyboard import Storyboard


def storyboard_of(
    network: Network,
    algorithm: str | None = None,
    root: Vertex | None = None,
    beside: str | None = None,
    *,
    problem: Problem = FEASIBLE_FLOW,
    router: str = PAPER,
    pinned: bool = False,
    earlier: Flow | None = None,
    band: float = 0,
    notable: bool = False,
) -> Storyboard:
    """One run, or two side by side with `beside` on the right. Two runs have no fallback."""
    told = partial(tell, network, root=root, problem=problem, router=router)
    if beside is None:
        return alone(told(algorithm, earlier=earlier, notable=notable), pinned)
    return side_by_side(told(problem.find(algorithm).name), told(beside), band)
