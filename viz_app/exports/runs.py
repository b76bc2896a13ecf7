"""The storyboard of a run that is named by its options."""

from solver import Network
from solver.algorithms import PAPER
from solver.network import Vertex
from viz_app.stories import tell
from viz_app.stories.staging import alone, side_by_side
from viz_app.storyboard import Storyboard


def storyboard_of(
    network: Network,
    algorithm: str | None = None,
    root: Vertex | None = None,
    beside: str | None = None,
) -> Storyboard:
    """One run, or two side by side with `beside` on the right. Two runs have no fallback."""
    if beside is None:
        return alone(tell(network, algorithm, root))
    return side_by_side(tell(network, algorithm or PAPER, root), tell(network, beside, root))
