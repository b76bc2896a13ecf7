"""One step of a run, cut out of its storyboard so that it can be shown before the rest is built."""

from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from viz_app.storyboard.frames import Change, Frame, Question, Storyboard

_ASKS = (Question((), (), "", ""),)
_KINDS = ("vertices", "arcs", "groups", "bars", "holdings", "marks")


class PreviewStep(NamedTuple):
    """What is about to be on screen."""

    step: int  # a negative one counts from the end
    trees: bool = False  # the trees view, if the step has one

    def among(self, steps: int) -> int:
        return max(0, min(steps - 1, self.step if self.step >= 0 else steps + self.step))


def preview(board: Storyboard, wanted: PreviewStep) -> Storyboard:
    """The wanted frame, with every look that it shows. The others keep what the controls need."""
    step = wanted.among(len(board.frames))
    frame, states = next(islice(board.replay(), step, None))
    looks = (
        Change(scene, kind, element, look)  # type: ignore[arg-type]
        for scene in frame.all_scenes
        for kind in _KINDS
        for element, look in getattr(states[scene], kind).items()
    )
    outlines = {id(other): other for other in board.frames}
    outlines = {key: _outline(other) for key, other in outlines.items()}
    frames = [outlines[id(other)] for other in board.frames]
    frames[step] = replace(frame, changes=tuple(looks))
    return replace(board, frames=tuple(frames), only=step)


def _outline(frame: Frame) -> Frame:
    return Frame(
        frame.chapter,
        (),
        (),
        frame.tick,
        frame.mark,
        questions=_ASKS if frame.questions else (),
        landmarks=frame.landmarks,
        in_trees=frame.in_trees,
        other=frame.other and frame.other._replace(legend=()),
    )
