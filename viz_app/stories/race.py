"""The race: two runs side by side, kept level by the number of arcs that each has examined."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate

from solver.model.phrases import counted
from viz_app.stories.frame_parts import aside, bar_row
from viz_app.stories.script import Pair, Story, StoryStep
from viz_app.storyboard.frames import Frame, Line, Pane, Panel
from viz_app.storyboard.text import Span, muted, strong, text

_SIDES = Span("On the left: ", "left"), Span("On the right: ", "right")


def _arcs_examined(story: Story) -> list[int]:
    assert story.counted_run
    task, events = story.counted_run
    return [0, *accumulate(task.arcs_examined(event) for event in events)]


def pair_by_count(left: Story, right: Story) -> Iterator[Pair]:
    """Interleave the steps of two runs so that their counts of examined arcs stay level.

    The run whose count will be lower after its next step advances. In a tie, both do.
    """
    sides = [(story.steps, _arcs_examined(story)) for story in (left, right)]
    i = j = 0
    while i < len(left.steps) or j < len(right.steps):
        counts = [
            totals[steps[k].events_seen] if k < len(steps) else float("inf")
            for (steps, totals), k in zip(sides, (i, j), strict=True)
        ]
        moves = [count == min(counts) for count in counts]
        yield left.steps[i] if moves[0] else None, right.steps[j] if moves[1] else None
        i, j = i + moves[0], j + moves[1]


def with_counts(
    stories: tuple[Story, Story],
    frames: Sequence[Frame],
    pairs: Sequence[Pair],
    latest: Sequence[tuple[StoryStep, StoryStep]],
) -> Iterator[Frame]:
    """Yield the frames of two racing runs, with bars on one scale for the arcs each examined."""
    totals = [_arcs_examined(story) for story in stories]
    left, right = (counts[-1] for counts in totals)
    subtitle = text(strong("The race"), muted("  Both methods look at arcs at the same speed"))
    for index, (frame, pair, now) in enumerate(zip(frames, pairs, latest, strict=True)):
        chapter, sentence = "The race" if index else frame.chapter, frame.sentence
        tie = index > 0 and all(pair)
        if tie:
            arcs = counted(totals[0][now[0].events_seen], "arc")
            sentence = text("Both methods take a step. Each has now looked at ", strong(arcs), ".")
        elif index:
            side = 0 if pair[0] else 1
            sentence = text(_SIDES[side], now[side].frame.sentence)
        if index == len(frames) - 1:
            chapter, sentence = "Result", text(
                "The method on the left looked at ", strong(counted(left, "arc")),
                ", and the one on the right at ", strong(f"{right:,}"), ".",
            )  # fmt: skip
        sides = zip(pair, now, latest[-1], totals, strict=True)
        yield replace(
            frame,
            chapter=chapter,
            subtitle=subtitle,
            sentence=sentence,
            facts=frames[0].facts,
            panels=tuple(_count_panel(*side, max(left, right), tie) for side in sides),
            tick="",
            legend=tuple({key.words: key for step in now for key in step.frame.legend}.values()),
        )


def _count_panel(
    moved: StoryStep | None,
    latest: StoryStep,
    final: StoryStep,
    totals: list[int],
    scale: int,
    tie: bool,
) -> Panel:
    count, done = totals[latest.events_seen], latest is final
    value = text(strong(f"{count:,}"))
    bar = bar_row("Arcs looked at", [("in", count)], scale, value, "done" * done)
    doing = aside(latest.frame.chapter + ": waiting" * (moved is None))
    return (Pane("Step", (Line(latest.frame.sentence) if done or tie else doing, bar)),)
