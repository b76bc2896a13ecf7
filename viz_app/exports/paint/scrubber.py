"""Draw the timeline of chapters, with a tick for each step, as web/player/scrubber.js does."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from viz_app.drawing.geometry import Box
from viz_app.exports.paint.typeset import runs_of, text_at, truncate
from viz_app.exports.shapes import Layer, Pen, Rounded, Shape, corner_box, width_of
from viz_app.storyboard.frames import Frame

MAX_TITLES = 6
_MAX_NUMBERS = 14
_NARROWEST_TICK = 9  # a chapter with more ticks than fit is drawn as one bar
_SIZE, _GAP = 18, 11


class Chapter(NamedTuple):
    title: str
    first: int
    ticks: list[str]
    mark: str


def chapters_of(frames: Sequence[Frame]) -> list[Chapter]:
    chapters, first = [], 0
    for title, members in groupby(frames, key=lambda frame: frame.chapter):
        ticks = [frame.tick for frame in members]
        chapters.append(Chapter(title, first, ticks, frames[first].mark))
        first += len(ticks)
    return chapters


def scrubber(chapters: Sequence[Chapter], step: int, left: float, top: float, room: float) -> Layer:
    now = sum(chapter.first <= step for chapter in chapters) - 1
    many = len(chapters) > MAX_TITLES
    titles = [
        runs_of(c.title, "in", bold=True)
        if i == now
        else runs_of(c.mark * (len(chapters) <= _MAX_NUMBERS) if many else c.title, "muted")
        for i, c in enumerate(chapters)
    ]
    gap = min(_GAP, room / 4 / len(chapters))
    free = room - gap * (len(chapters) - 1)
    least = [min(288, width_of(runs, _SIZE) + 6) for runs in titles]
    if sum(least) > free:  # the current chapter keeps its title, and the others shrink
        shrink = (free - least[now]) / (sum(least) - least[now])
        least = [width if i == now else width * shrink for i, width in enumerate(least)]
    weights = [1 if many else min(4, len(chapter.ticks)) for chapter in chapters]
    weights[now] = len(chapters) if many else min(8, len(chapters[now].ticks)) ** 2
    spare = (free - sum(least)) / sum(weights)
    shapes: list[Shape] = []
    x = 0.0
    for i, chapter in enumerate(chapters):
        width = least[i] + spare * weights[i]
        if i == now or not many or width_of(titles[i], _SIZE) <= width:
            shapes.append(text_at(x, 12, truncate(titles[i], _SIZE, width), _SIZE))
        box = Box(x + width / 2, 39, width, 29 if i == now else 13)
        shapes += _ticks(chapter.ticks, step - chapter.first, box, i == now)
        x += width + gap
    return Layer("chapters", shapes, left, top)


def _ticks(ticks: list[str], at: int, box: Box, is_open: bool) -> Iterator[Shape]:
    """Draw a chapter of the timeline as a tick for each step, or as a bar if ticks do not fit."""
    (left, top), done = box.top_left, "in" if is_open else "edge"
    pitch = (box.width + 2) / len(ticks)
    if pitch < _NARROWEST_TICK:
        count = max(0, min(len(ticks), at + 1))
        words = runs_of(f"{count} of {len(ticks)}" if is_open else "")
        width = max(1, box.width - width_of(words, _SIZE) - 8 * is_open)
        yield Rounded(corner_box(left, top, width, box.height), 0, "card", Pen("edge", 1))
        if count:
            yield Rounded(corner_box(left, top, width * count / len(ticks), box.height), 0, done)
        if words:
            yield text_at(left + box.width, box.y, words, _SIZE, 1)
        return
    named = is_open and all(width_of(runs_of(t, bold=True), _SIZE) <= pitch - 8 for t in ticks)
    for k, tick in enumerate(ticks):
        if k == at:
            fill, pen, ink = "current", Pen("ink", 2.5), "on-bright"
        elif k < at:
            fill, pen, ink = done, Pen(done, 1), "card"
        else:
            fill, pen, ink = "card", Pen("edge", 1), "muted"
        place = corner_box(left + k * pitch, top, pitch - 3, box.height)
        yield Rounded(place, min(4, place.width / 2), fill, pen)
        if named and tick:
            yield text_at(place.x, place.y, runs_of(tick, ink, bold=k == at), _SIZE, 0.5)
