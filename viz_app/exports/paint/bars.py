"""Draw chart rows with a label, a bar, a value and a badge, as web/panels/panels.js does."""

from collections.abc import Iterator, Sequence

from viz_app.drawing.geometry import Box
from viz_app.exports.paint.cards import pill
from viz_app.exports.paint.typeset import runs_of, text_at, truncate
from viz_app.exports.paint.units import run
from viz_app.exports.shapes import Path, Pen, Rounded, Shape, corner_box, width_of
from viz_app.storyboard.frames import Bar
from viz_app.storyboard.theme import STYLE

_INDENT = 0.4  # ems for each level


class Columns:
    """The column widths that a chart's rows share, so that their bars have the same scale."""

    def __init__(self, bars: Sequence[Bar], width: float, size: float, counted: bool) -> None:
        self.width, self.size, self.gap, self.counted = width, size, 0.45 * size, counted
        badges = (width_of(runs_of(bar.badge, bold=True), size) + size for bar in bars)
        self.badge = max(3.4 * size, *badges)
        self.value = max(4 * size, *(width_of(runs_of(bar.value), size) for bar in bars))
        labels = (width_of(runs_of(bar.label), size) + _INDENT * size * bar.indent for bar in bars)
        self.label = min(0.38 * width, max(labels))
        self.track = width - self.label - self.value - self.badge - 3 * self.gap
        self.two_lines = self.track < 4 * size  # a bar this short gets a line of its own
        beside = self.label + self.track + self.gap
        self.above = 1.3 * size * (beside < min(self.label, 4 * size))  # the label's line, if any
        self.height = (2.7 if self.two_lines else 1.4) * size + self.above
        if self.two_lines:
            self.label = width if self.above else min(self.label, beside)

    def row(self, bar: Bar) -> Iterator[Shape]:
        size, middle = self.size, 0.7 * self.size
        left = _INDENT * size * bar.indent
        yield text_at(left, middle, truncate(runs_of(bar.label), size, self.label - left), size)
        middle += self.above
        track = Box(self.label + self.gap + self.track / 2, middle, self.track, 1.1 * size)
        if self.two_lines:
            track = Box(self.width / 2, middle + 1.25 * size, self.width, 1.05 * size)
        if bar.units is None:
            yield from _track(bar, track, size)
        else:
            yield from _discs_in_rings(bar, track, bar.units * self.counted)
        yield text_at(self.width - self.badge - self.gap, middle, runs_of(bar.value), size, 1)
        box = Box(self.width - self.badge / 2, middle, self.badge, 1.2 * size)
        if bar.tone == "good":
            yield text_at(box.x, middle, runs_of(bar.badge, "good", bold=True), size, 0.5)
        elif bar.badge:
            yield from pill(box, bar.badge, bar.tone or "badge", size)


def _discs_in_rings(bar: Bar, track: Box, count: int) -> Iterator[Shape]:
    """Draw a row of Lemma 1's chart. Discs that have no ring left are drawn as an alert."""
    held = sum(share for _, share, _ in bar.segments)
    for role, start, end in (("ring", 0, bar.limit), ("held", 0, held), ("owed", bar.limit, held)):
        yield from run(track, role, start, end, round((end - start) * count), role != "ring")


def _track(bar: Bar, track: Box, size: float) -> Iterator[Shape]:
    """Draw one bar of a chart: its coloured segments, and its limit as an outline."""
    left, top = track.top_left
    limit = corner_box(left, top, bar.limit * track.width, track.height)
    end, bottom = left + limit.width, top + track.height
    for role, share, label in bar.segments:
        width = min(share * track.width, track.x + track.width / 2 - left)
        box = corner_box(left, top, width, track.height)
        fill, ink = ("held", "page") if role == "held" else (f"{role}-fill", "on-bright")
        yield Rounded(box, 0, fill)
        if left > track.x - track.width / 2:
            yield Path([[(left, top), (left, bottom)]], pen=Pen("card", 1))
        runs = runs_of(label, ink, bold=True)
        if runs and width_of(runs, size) <= width:
            yield text_at(box.x, box.y, runs, size, 0.5)
        left += width
    if bar.limit:
        yield Rounded(limit, 0, pen=Pen("edge", 1))
        yield Path([[(end, top), (end, bottom)]], pen=Pen("ink", 0.2 * size))


def hatching(box: Box) -> Path:
    """Return the diagonal lines that hatch a box."""
    left, bottom, run = box.x - box.width / 2, box.y + box.height / 2, 0.7 * box.height
    lines = []
    for start in range(3 - int(run), int(box.width) + 1, 7):
        ends = max(start, 0), min(start + run, box.width)
        lines.append([(left + x, bottom - (x - start) / 0.7) for x in ends])
    return Path(lines, pen=Pen(STYLE.hatching, 1.2))
