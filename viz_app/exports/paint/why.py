"""Draw a proof as a bar cut into parts, above the lines of the argument. See web/panels/why.js."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from viz_app.exports.paint import panels
from viz_app.exports.paint.bars import hatching
from viz_app.exports.paint.panels import PAD_X, PAD_Y
from viz_app.exports.paint.prose import column
from viz_app.exports.paint.typeset import runs_of, text_at, truncate, wrap
from viz_app.exports.shapes import Layer, Path, Pen, Rounded, Shape, corner_box, width_of
from viz_app.storyboard.frames import Prose, Why
from viz_app.storyboard.text import Text
from viz_app.storyboard.theme import STYLE

WIDTH = 1140
_SIZE, _LEADING = 21, 23
_CAPTIONS, _FUNNELS, _BAR, _ROWS = 31, 110, 128, 174  # the y at which each area begins
_ROW, _STRIP = 63, 27  # the heights of a lower row and of its strips


class _PlacedStrip(NamedTuple):
    """A `Strip` with its ends converted to pixels, and whether its line has been revealed yet."""

    role: str
    row: int
    left: float
    right: float
    words: Text
    amount: Text
    shown: bool


def _place_strips(why: Why) -> Iterator[_PlacedStrip]:
    ends = [int(end) for line in why.lines for s in line.strips for end in (s.start, s.end)]
    low, high = min(0, *ends), max(0, *ends)
    for k, line in enumerate(why.lines):
        for role, row, start, end, words, amount in line.strips:
            a, b = (WIDTH * float(Fraction(int(at) - low, high - low or 1)) for at in (start, end))
            back = int(end) < int(start)
            if not (back and row):
                role = "alert" if back else role
                yield _PlacedStrip(role, row, min(a, b), max(a, b), words, amount, k < why.shown)


def proof_picture(why: Why) -> tuple[list[Shape], float]:
    """Return the shapes and the height of the bar diagram for a proof. Its top left is (0, 0)."""
    strips = list(_place_strips(why))
    rows = [row for k in (1, 2) if (row := [one for one in strips if one.row == k])]
    shapes = list(_bar([one for one in strips if not one.row]))
    for k, row in enumerate(rows):
        shapes += _row(row, _ROWS + k * _ROW + 9)
    return shapes, _ROWS + _ROW * len(rows)


def _bar(strips: Sequence[_PlacedStrip]) -> Iterator[Shape]:
    """Draw the main bar of a proof's diagram, with a caption above each part that points to it."""
    for whole in (one for one in strips if one.role == "whole" and one.shown):
        yield from _bracket(whole)
    parts = sorted((p for p in strips if p.role != "whole"), key=lambda p: p.left + p.right)
    lengths = [max(part.right - part.left, 0.001) for part in parts]
    least, right = STYLE.least_caption * WIDTH, 0.0
    spare = (WIDTH - least * len(parts)) / sum(lengths)
    for part, length in zip(parts, lengths, strict=True):
        left, right = right, right + least + spare * length
        if part.shown:
            yield from _part(part, left + 2, right - 2)


def _bracket(whole: _PlacedStrip) -> Iterator[Shape]:
    left, right, words = whole.left, whole.right, runs_of(whole.words)
    half = width_of(words, _SIZE) / 2 + 8
    middle = max(half, (left + right) / 2)
    yield Path([[(left, 25), (left, 14), (right, 14), (right, 25)]], pen=Pen("edge", 2))
    yield Rounded(corner_box(middle - half, 1, 2 * half, 26), 0, "page")
    yield text_at(middle, 14, words, _SIZE, 0.5)
    yield Rounded(corner_box(left, _BAR, right - left, _ROWS - _BAR), 0, "card", Pen("edge", 1))


def _part(part: _PlacedStrip, left: float, right: float) -> Iterator[Shape]:
    fill, tint = STYLE.strips[part.role]
    outline = [(left, _CAPTIONS), (right, _CAPTIONS), (right, _FUNNELS)]
    outline += [(part.right, _BAR), (part.left, _BAR), (left, _FUNNELS), (left, _CAPTIONS)]
    yield Path([outline], tint, Pen("rule", 1))
    box = corner_box(part.left, _BAR, part.right - part.left, _ROWS - _BAR)
    yield Rounded(box, 0, fill, Pen("page", 2) if part.role == "held" else Pen("edge", 1))
    room, size = right - left - 6, _SIZE
    while len(rows := wrap(runs_of(part.words), size, room)) * size > 2 * _SIZE:
        size -= 1
    leading, middle = _LEADING * size / _SIZE, (left + right) / 2
    top = (_CAPTIONS + _FUNNELS - leading * len(rows) - 28) / 2
    for k, runs in enumerate(rows):
        yield text_at(middle, top + (k + 0.5) * leading, runs, size, 0.5)
    amount = runs_of(part.amount)
    large = min(1.25 * _SIZE, room / width_of(amount, 1))
    yield text_at(middle, top + leading * len(rows) + 14, amount, large, 0.5)


def _row(strips: Sequence[_PlacedStrip], top: float) -> Iterator[Shape]:
    labelled = [one for one in strips if one.words]
    for one in (one for one in strips if one.shown):
        box = corner_box(one.left, top, one.right - one.left, _STRIP / (1 if one.words else 2))
        if one.role == "limit":
            yield Path([[(one.left, _BAR - 4), (one.left, top + _STRIP)]], pen=Pen("ink", 3))
        elif one.role == "demand" and box.width:
            yield from (Rounded(box, 0, "out-tint", Pen("out-wall", 1.5, (4, 3))), hatching(box))
        elif box.width:
            yield Rounded(box, 0, STYLE.strips[one.role][0], Pen("edge", 1) if one.words else None)
        if one.words:
            side = one is not labelled[0] or (len(labelled) == 1 and one.left > 0)
            words = truncate(runs_of(one.words), _SIZE, WIDTH)
            yield text_at(WIDTH * side, top + _STRIP + 14, words, _SIZE, side)


def whole_proof(
    why: Why, left: float, top: float, width: float, height: float, question: Prose | None = None
) -> Iterator[Shape]:
    """Draw a proof's bar diagram in a box, and below it either the proof's text or a question."""
    shapes, tall = proof_picture(why)
    bottom = top + height
    if question:
        needed = question.height + 2 * PAD_Y
        foot = column(question, left + PAD_X, bottom - needed + PAD_Y, width - 2 * PAD_X)
    else:
        foot, needed = _lines_panel(why, left, bottom, width, height - tall)
    yield Layer("drawing", shapes, left + (width - WIDTH) / 2, top + (height - needed - tall) / 2)
    yield foot


def _lines_panel(
    why: Why, left: float, bottom: float, width: float, room: float
) -> tuple[Layer, float]:
    """Return a panel with a proof's text, in the largest font that fits, and the panel's height."""
    lines = [
        replace(line, tone="current" if k == why.shown else "")
        for k, line in enumerate(why.lines, 1)
    ]
    for size in range(_SIZE, 9, -1):
        blocks = panels.lay_out_lines(lines, width - 2 * PAD_X, size)
        if (needed := panels.height_of(blocks) + 5 * len(blocks) + 2 * PAD_Y) <= room:
            break
    top = bottom - needed
    card = panels.background(corner_box(left, top, width, needed))
    shown = panels.stack_lines(blocks[: why.shown], left + PAD_X, top + PAD_Y + 2, 5)
    return Layer("panel", [card, *shown]), needed
