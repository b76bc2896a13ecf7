"""Draw the top of a slide: the subtitle line and the step's sentence."""

from collections.abc import Iterator
from dataclasses import replace

from viz_app.exports.paint.typeset import paragraph, runs_of, text_at, truncate, wrap
from viz_app.exports.shapes import Rounded, Shape, corner_box, rule, width_of
from viz_app.storyboard.frames import Frame
from viz_app.storyboard.text import strong

_SENTENCE_SIZES = (30, 27, 24)
_STACKED_RUNS = {"left": strong("Upper run: "), "right": strong("Lower run: ")}


def header(frame: Frame, left: float, right: float, trees: bool) -> Iterator[Shape]:
    """Draw the text at the top of a slide. Two runs drawn as `trees` are called upper and lower."""
    room = right - left
    if trees:
        spans = (_STACKED_RUNS.get(span.role, span) for span in frame.sentence)
        frame = replace(frame, sentence=tuple(spans))
    if frame.remark:
        frame = replace(frame, subtitle=frame.sentence, sentence=frame.remark, facts=())
    subtitle, spare, pad = runs_of(frame.subtitle), room / 2, 0
    if frame.alarm:
        subtitle = runs_of(frame.alarm.words, "card", bold=True)
        spare, pad = room - 44 - width_of(subtitle, 18), 13
    facts = truncate(runs_of(frame.facts), 18, spare)
    subtitle = truncate(subtitle, 18, room - width_of(facts, 18) - 18 - 2 * pad)
    if frame.alarm:
        yield Rounded(corner_box(left, 7, width_of(subtitle, 18) + 2 * pad, 27), 13.5, "alert")
    yield text_at(left + pad, 20.5, subtitle, 18)
    yield text_at(right, 20.5, facts, 18, 1)

    sentence = runs_of(frame.sentence, "chosen" if frame.remark else "ink")
    size = next((size for size in _SENTENCE_SIZES if width_of(sentence, size) <= room), 22)
    while len(lines := wrap(sentence, size, room)) * 1.2 * size > 56 and size > 11:
        size -= 1
    if len(lines) > 4:
        rest = [*lines[3], *runs_of(" "), *lines[4], *runs_of("…")]
        lines = [*lines[:3], truncate(rest, size, room)]
    yield from paragraph(left, 64 - 0.6 * size * len(lines), lines, size, 1.2 * size)
    yield rule(left, right, 93.5)
