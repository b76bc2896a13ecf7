"""Tell the story of a run that is given by its options, and build its storyboard."""

from collections.abc import Generator, Mapping
from dataclasses import dataclass
from functools import partial

from solver import Network
from solver.algorithms import FEASIBLE_FLOW, PAPER
from solver.algorithms.entries import Problem
from solver.feasible_flow import takes_amounts
from solver.model.network import Vertex
from viz_app.stories import tell, why_hard
from viz_app.stories.composition import lay_out, lay_out_in_slices, side_by_side
from viz_app.stories.previews import PreviewStep, preview
from viz_app.stories.problems import NO_EXTRAS, Extras
from viz_app.stories.script import Story
from viz_app.storyboard.frames import Storyboard


@dataclass(frozen=True)
class Narration:
    """One story, or two to show side by side, before the layout, which is the slower part."""

    story: Story
    beside: Story | None = None
    pinned: bool = False

    def storyboard(self, band: float = 0, wanted: PreviewStep | None = None) -> Storyboard:
        """Lay out the run, or both runs, for playback. If a step is `wanted`, preview only that."""
        if self.beside:
            storyboard = side_by_side(self.story, self.beside, band, wanted)
        else:
            storyboard = lay_out(self.story, self.pinned, wanted)
        return preview(storyboard, wanted) if wanted else storyboard

    def storyboard_in_slices(self) -> Generator[None, None, Storyboard]:
        """Lay out the run, or both runs, yielding now and then so that the caller can cancel."""
        if not self.beside:
            return (yield from lay_out_in_slices(self.story, self.pinned))
        storyboard = self.storyboard()
        yield None
        return storyboard


def tell_run(
    network: Network,
    algorithm: str | None = None,
    root: Vertex | None = None,
    beside: str | None = None,
    *,
    problem: Problem = FEASIBLE_FLOW,
    router: str = PAPER,
    pinned: bool = False,
    extras: Extras = NO_EXTRAS,
    send: Mapping[Vertex, object] | None = None,
) -> Narration:
    """Run and narrate an algorithm, and optionally a second one, `beside`, to show on its right.

    Only a run shown alone falls back to a maximum flow. The amounts in `send` are for the first
    of the two that can take them.
    """
    story = partial(tell, network, root=root, problem=problem, router=router)
    if beside is None:
        told = story(algorithm, extras=extras, send=send)
        if network.title == why_hard.OFFERED_ON and problem.find(algorithm).name == PAPER:
            told = why_hard.with_detour(told)
        return Narration(told, pinned=pinned)
    left, right = problem.find(algorithm), problem.find(beside)
    if takes_amounts(right) and not takes_amounts(left):
        return Narration(story(left.name), story(beside, send=send))
    return Narration(story(left.name, send=send), story(beside))


def storyboard_of(
    network: Network,
    algorithm: str | None = None,
    root: Vertex | None = None,
    beside: str | None = None,
    *,
    problem: Problem = FEASIBLE_FLOW,
    router: str = PAPER,
) -> Storyboard:
    return tell_run(network, algorithm, root, beside, problem=problem, router=router).storyboard()
