"""Styled text as runs that are cut or wrapped to a width."""

import re
from collections.abc import Sequence
from itertools import groupby

from viz_app.exports.fonts import printable
from viz_app.exports.shapes import PALETTE, Run, Words, width_of
from viz_app.text import Span, Text


def runs_of(styled: Text | str, color: str = "ink", bold: bool = False) -> list[Run]:
    """`color` and `bold` are for the spans that do not have their own."""
    spans = [Span(styled)] if isinstance(styled, str) else styled
    return [
        Run(
            printable(words),
            role if role in PALETTE else color,
            bold or role not in ("", "muted"),
            face,
        )
        for words, role, face, _ in spans
        if words
    ]


def centred(x: float, middle: float, runs: Sequence[Run], size: float, anchor: float = 0) -> Words:
    """A line whose capitals are centred on the height `middle`."""
    return Words(x, middle + 0.35 * size, runs, size, anchor)


def clipped(runs: Sequence[Run], size: float, room: float) -> list[Run]:
    """As much as fits, with an ellipsis if that is not all."""
    if width_of(runs, size) <= room + 0.01:
        return list(runs)
    kept: list[Run] = []
    left = room / size - 1
    for letter in (run._replace(words=letter) for run in runs for letter in run.words):
        left -= width_of([letter], 1)
        if left < 0:
            return _joined([*kept, letter._replace(words="…")]) if room >= size else []
        kept.append(letter)
    return _joined(kept)


def wrapped(runs: Sequence[Run], size: float, room: float) -> list[list[Run]]:
    """Lines broken at spaces, and inside a word only if it is longer than a line."""
    if width_of(runs, size) <= room:
        return [list(runs)]
    words: list[list[Run]] = [[]]  # each with the spaces before it; a word may change style
    for run in runs:
        for piece in re.findall(r" +|[^ ]+", run.words):
            if piece[0] == " ":
                words.append([])
            words[-1].append(run._replace(words=piece))
    lines: list[list[Run]] = [[]]
    used = 0.0
    for word in words:
        whole = width_of(word, size) <= room
        letters = ([run._replace(words=letter)] for run in word for letter in run.words)
        for part in [word] if whole else letters:
            if used and used + width_of(part, size) > room:
                lines.append([])
                part, used = [run for run in part if run.words.strip(" ")], 0
            lines[-1] += part
            used += width_of(part, size)
    return [_joined(line) for line in lines]


def paragraph(
    x: float, top: float, lines: Sequence[Sequence[Run]], size: float, leading: float
) -> list[Words]:
    return [
        centred(x, top + (i + 0.5) * leading, runs, size) for i, runs in enumerate(lines) if runs
    ]


def _joined(runs: Sequence[Run]) -> list[Run]:
    styles = groupby(runs, key=lambda run: (run.color, run.bold, run.face))
    return [Run("".join(run.words for run in alike), *style) for style, alike in styles]
