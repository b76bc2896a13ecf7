"""Styled text as runs that are cut or wrapped to a width."""

import re
from collections.abc import Iterator, Sequence

from viz_app.exports.fonts import printable
from viz_app.exports.shapes import PALETTE, TextRun, Words, width_of
from viz_app.storyboard.text import Span, Text


def runs_of(styled: Text | str, color: str = "ink", bold: bool = False) -> list[TextRun]:
    """`color` and `bold` are for the spans that do not have their own."""
    spans = [Span(styled)] if isinstance(styled, str) else styled
    return [
        TextRun(
            printable(words),
            role if role in PALETTE else color,
            bold or role not in ("", "muted"),
            face,
            formula,
        )
        for words, role, face, _, formula in spans
        if words
    ]


def centred(
    x: float, middle: float, runs: Sequence[TextRun], size: float, anchor: float = 0
) -> Words:
    """A line whose capitals are centred on the height `middle`."""
    return Words(x, middle + 0.35 * size, runs, size, anchor)


def clipped(runs: Sequence[TextRun], size: float, room: float) -> list[TextRun]:
    """As much as fits, with an ellipsis if that is not all."""
    if width_of(runs, size) <= room + 0.01:
        return list(runs)
    kept: list[TextRun] = []
    left = room / size - 1
    for letter in _letters(runs):
        left -= width_of([letter], 1)
        if left < 0:
            return (
                _joined([*kept, letter._replace(words="…", formula=None)]) if room >= size else []
            )
        kept.append(letter)
    return _joined(kept)


def wrapped(runs: Sequence[TextRun], size: float, room: float) -> list[list[TextRun]]:
    """Lines broken at spaces, and inside a word only if it is longer than a line."""
    if width_of(runs, size) <= room:
        return [list(runs)]
    lines: list[list[TextRun]] = [[]]
    used = 0.0
    for word in words_of(runs):
        whole = width_of(word, size) <= room
        for part in [word] if whole else ([letter] for letter in _letters(word)):
            if used and used + width_of(part, size) > room:
                lines.append([])
                part, used = [run for run in part if run.words.strip(" ")], 0
            lines[-1] += part
            used += width_of(part, size)
    return [_joined(line) for line in lines]


def words_of(runs: Sequence[TextRun]) -> list[list[TextRun]]:
    """Each with the spaces before it. A word may change style, or hold a formula."""
    words: list[list[TextRun]] = [[]]
    for run in runs:
        for piece in [run.words] if run.formula else re.findall(r" +|[^ ]+", run.words):
            if piece[0] == " ":
                words.append([])
            words[-1].append(run._replace(words=piece))
    return words


def paragraph(
    x: float, top: float, lines: Sequence[Sequence[TextRun]], size: float, leading: float
) -> list[Words]:
    return [
        centred(x, top + (i + 0.5) * leading, runs, size) for i, runs in enumerate(lines) if runs
    ]


def _letters(runs: Sequence[TextRun]) -> Iterator[TextRun]:
    """A formula counts as one letter."""
    for run in runs:
        yield from [run] if run.formula else (run._replace(words=letter) for letter in run.words)


def _joined(runs: Sequence[TextRun]) -> list[TextRun]:
    joined: list[TextRun] = []
    for run in runs:
        if joined and not run.formula and joined[-1][1:] == run[1:]:
            run = run._replace(words=joined.pop().words + run.words)
        joined.append(run)
    return joined
