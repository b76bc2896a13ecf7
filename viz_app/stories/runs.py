"""The storyboard of a run that is named by its options."""

from solver import Choices, Network
from solver.algorithms import PAPER
from solver.network import Flow, Vertex
from solver.trees import DEFAULT_CHOICES
from viz_app.stories import tell
from viz_app.stories.staging import alone, side_by_side
from viz_app.storyboard import Storyboard


def storyboard_of(
    network: Network,
    algorithm: str | None = None,
    root: Vertex | None = None,
    beside: str | None = None,
    *,
    choices: Choices = DEFAULT_CHOICES,
    pinned: bool = False,
    earlier: Flow | None = None,
) -> Storyboard:
    """One run, or two side by side with `beside` on the right. Two runs have no fallback."""
    if beside is None:
        return alone(tell(network, algorithm, root, choices, earlier), pinned)
    left, right = (tell(network, name, root, choices) for name in (algorithm or PAPER, beside))
    return side_by_side(left, right)
