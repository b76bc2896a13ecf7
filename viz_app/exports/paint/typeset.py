"""Convert styled text to runs, and truncate or wrap them to a width."""

import re
from collections.abc import Iterator, Sequence

from viz_app.exports.fonts import printable
from viz_app.exports.shapes import PALETTE, TextRun, Words, width_of
from viz_app.storyboard.text import Span, Text


def runs_of(styled: Text | str, color: str = "ink", bold: bool = False) -> list[TextRun]:
    """Convert text to styled pieces for drawing. `color` and `bold` apply to its unstyled parts."""
    spans = [Span(styled)] if isinstance(styled, str) else styled
    runs = []
    for words, role, face, _, formula in spans:
        if words:
            ink, heavy = role if role in PALETTE else color, bold or role not in ("", "muted")
            runs.append(TextRun(printable(words), ink, heavy, face, formula))
    return runs


def text_at(
    x: float, middle: float, runs: Sequence[TextRun], size: float, anchor: float = 0
) -> Words:
    """Return a line of text whose capital letters are centred vertically on `middle`."""
    return Words(x, middle + 0.35 * size, runs, size, anchor)


def truncate(runs: Sequence[TextRun], size: float, room: float) -> list[TextRun]:
    """Truncate text to the width `room`, with an ellipsis if anything was cut off."""
    if width_of(runs, size) <= room + 0.01:
        return list(runs)
    kept: list[TextRun] = []
    left = room / size - 1
    for letter in _letters(runs):
        left -= width_of([letter], 1)
        if left < 0:
            ellipsis = letter._replace(words="…", formula=None)
            return _merge_runs([*kept, ellipsis]) if room >= size else []
        kept.append(letter)
    return _merge_runs(kept)


def wrap(runs: Sequence[TextRun], size: float, room: float) -> list[list[TextRun]]:
    """Break text into lines at spaces. A word is split only if it is longer than a line."""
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
    return [_merge_runs(line) for line in lines]


def words_of(runs: Sequence[TextRun]) -> list[list[TextRun]]:
    """Split styled text into words, each with the spaces before it. A word may mix styles."""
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
        text_at(x, top + (i + 0.5) * leading, runs, size) for i, runs in enumerate(lines) if runs
    ]


def _letters(runs: Sequence[TextRun]) -> Iterator[TextRun]:
    """Split styled text into single characters. A formula counts as one character."""
    for run in runs:
        yield from [run] if run.formula else (run._replace(words=letter) for letter in run.words)


def _merge_runs(runs: Sequence[TextRun]) -> list[TextRun]:
    """Merge adjacent pieces of text that have the same style."""
    joined: list[TextRun] = []
    for run in runs:
        if joined and not run.formula and joined[-1][1:] == run[1:]:
            run = run._replace(words=joined.pop().words + run.words)
        joined.append(run)
    return joined
