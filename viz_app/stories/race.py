"""Two runs side by side, each going as fast as it looks at arcs."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from viz_app.stories.frame_parts import aside, bar_row
from viz_app.stories.script import Beat, Pair
from viz_app.storyboard.frames import Frame, Line, Pane, Panel
from viz_app.storyboard.text import Span, muted, strong, text

_SIDES = Span("Left: ", "left"), Span("Right: ", "right")


def by_count(left: Sequence[Beat], right: Sequence[Beat]) -> Iterator[Pair]:
    """The side whose next step brings the smaller count takes it. Both open together."""
    i = j = 0
    while i < len(left) or j < len(right):
        counts = [
            side[k].looked or 0 if k < len(side) else float("inf")
            for side, k in ((left, i), (right, j))
        ]
        goes = [count == min(counts) for count in counts]
        yield left[i] if goes[0] else None, right[j] if goes[1] else None
        i, j = i + goes[0], j + goes[1]


def with_counts(
    frames: Sequence[Frame], pairs: Sequence[Pair], standing: Sequence[tuple[Beat, Beat]]
) -> Iterator[Frame]:
    """Under each drawing, its count so far, on the scale of the larger total."""
    left, right = (beat.looked or 0 for beat in standing[-1])
    subtitle = text(strong("The race"), muted("  Each side goes as fast as it looks at arcs"))
    for step, (frame, pair, now) in enumerate(zip(frames, pairs, standing, strict=True)):
        chapter, sentence = "The race" if step else frame.chapter, frame.sentence
        if step:  # in a tie, both sides speak
            said = [text(s, b.frame.sentence) for s, b in zip(_SIDES, pair, strict=True) if b]
            sentence = text(said[0], " ", said[1]) if all(pair) else said[0]
        if step == len(frames) - 1:
            chapter, sentence = "Result", text(
                "Arcs looked at: ", strong(f"{left:,}"), " on the left, and ",
                strong(f"{right:,}"), " on the right.",
            )  # fmt: skip
        sides = zip(pair, now, standing[-1], strict=True)
        yield replace(
            frame,
            chapter=chapter,
            subtitle=subtitle,
            sentence=sentence,
            facts=frames[0].facts,
            panels=tuple(_count(*side, max(left, right)) for side in sides),
            tick="",
            legend=tuple({key.words: key for beat in now for key in beat.frame.legend}.values()),
        )


def _count(moved: Beat | None, latest: Beat, final: Beat, most: int) -> Panel:
    count, over = latest.looked or 0, latest is final
    bar = bar_row(
        "Arcs looked at", [("in", count)], most, text(strong(f"{count:,}")), "done" * over
    )
    doing = aside(latest.frame.chapter + ": waiting" * (moved is None))
    return (Pane("Step", (Line(latest.frame.sentence) if over else doing, bar)),)
