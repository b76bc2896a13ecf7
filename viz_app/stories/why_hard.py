"""The detour "Why is this hard?": the triangle overflows under two trees, and then fits."""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from solver.algorithms import PAPER, TWO_TREES
from solver.formats import parse, with_imports
from solver.formats.examples import example_paths
from viz_app.stories import tell
from viz_app.stories.frame_parts import paragraph
from viz_app.stories.script import Story, StoryStep
from viz_app.storyboard.frames import Change, Pane
from viz_app.storyboard.text import muted, strong, text

LABEL = "Why is this hard?"
OFFERED_ON = "Opening example"  # the network's title, which an edit changes


class _Stop(NamedTuple):
    key: Hashable  # the step of the triangle's run that is shown
    sentence: str
    note: str


_OVERFLOWS = (
    _Stop(
        "U",
        "Mine has 1 unit, Town needs it, and each arc can carry only 1.",
        "The obvious method for any network sends all supply in to a root along one tree (solid), "
        "and then out along another (dashed).",
    ),
    _Stop(
        ("send", "Mine"),
        "Mine sends its unit toward the root. That fills Mine → Town.",
        "On the way in, the method pays no attention to demands, so the unit will not stop here.",
    ),
    _Stop(
        ("send", "Town"),
        "Town passes the unit on to the root, Hub.",
        "All the supply is at the root, and every arc still fits. Next, each demand goes backward "
        "along the dashed tree to fetch it.",
    ),
    _Stop(
        ("pull", "Town"),
        "Town pulls 1 from Mine. Now Mine → Town must carry 2, and it overflows.",
        "Town’s ring goes back to fetch the unit, and leaves an orange band. This arc is in both "
        "trees, so it carries the unit on the way in (blue) and again on the way out (orange).",
    ),
    _Stop(
        ("pull", "Mine"),
        "The ring meets the unit at Hub, but the unit has crossed Mine → Town twice.",
        "So this method can need twice the capacity. The unit should have waited. But how can a "
        "vertex know how much should wait?",
    ),
)
_FITS = (
    _Stop(
        ("sum", "Mine"),
        "Start again, and look ahead: the demand beyond Mine is 1.",
        "Mine’s subtree (shaded) is Mine and all beyond it along dashed arcs. The paper first adds "
        "up the demand there, D, and keeps room for it (hatched).",
    ),
    _Stop(
        ("send", "Mine"),
        "Mine’s limit is 0, so it holds its unit back.",
        "The most that a vertex may send is its limit: the total supply B, minus its D. The gate "
        "is open by that much. Here B − D is 0, so the gate is shut.",
    ),
    _Stop(
        ("pull", "Town"),
        "Town pulls the unit from Mine. It crosses the arc once, and fits.",
        "Town’s ring finds the unit at Mine, and the orange band is the unit’s way to Town. The "
        "limit is the paper’s one idea. Step forward to return to the larger network.",
    ),
)


def with_detour(story: Story) -> Story:
    """Offer the detour on a story's first step."""
    first, *rest = story.steps
    return replace(story, steps=(replace(first, inner_runs=((LABEL, _tell_detour),)), *rest))


@cache
def _tell_detour() -> Story:
    triangle = with_imports(parse(example_paths()["01_triangle"].read_text("utf-8"))).network
    obvious, paper = tell(triangle, TWO_TREES), tell(triangle, PAPER)
    steps = (*_visit(obvious, "The obvious way", _OVERFLOWS), *_visit(paper, "With a limit", _FITS))
    return replace(paper, steps=steps, trees=None)


def _visit(run: Story, chapter: str, stops: tuple[_Stop, ...]) -> Iterator[StoryStep]:
    """Yield a run's steps at these stops, each with the changes of the steps skipped before it."""
    steps, subtitle = iter(run.steps), text(strong(LABEL), muted(f"  {chapter}"))
    for key, sentence, note in stops:
        changes: dict[Hashable, Change] = {}
        for step in steps:
            changes |= {(c.kind, c.element): c for c in step.frame.changes}
            if step.key == key:
                break
        holds = "hold" in step.frame.landmarks
        gate = [line for line in step.frame.panels[0][0].lines if line.sketch and holds]
        yield step.amended(
            chapter=chapter,
            subtitle=subtitle,
            sentence=text(sentence),
            tick="",
            legend=tuple(key for key in step.frame.legend if key.unit),
            panels=((Pane(LABEL, (paragraph(note), *gate), style="prose"),),),
            changes=tuple(changes.values()),
            questions=(),
            alarm=None,
        )
