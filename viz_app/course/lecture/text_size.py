"""Find the font size at which a lecturer's text fits its box, or the line where it overflows."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, takewhile
from typing import NamedTuple

from solver.model.phrases import listed
from viz_app.course.lecture.errors import LineError
from viz_app.course.lecture.markdown import WrittenBlock
from viz_app.course.lecture.tables import with_columns
from viz_app.exports.paint.prose import columns_of, height_of
from viz_app.exports.paint.typeset import runs_of, wrap
from viz_app.storyboard.frames import Block, Frame, Prose
from viz_app.storyboard.text import Text, plain
from viz_app.storyboard.theme import PROSE

SMALLEST = 18
_SLACK = 0.985  # the share of a width to use, since a browser may have other fonts
_MIN_PICTURE = 0.3  # the smallest height of a picture, as a share of its box's
_LARGEST_ZOOM = 2
_REMARK = (22, 1240, 2)  # a remark's font size, width and number of lines
_TALLEST_IN_A_REMARK = 2  # the greatest height of a formula in a remark, in ems
_MAX_BLOCKS, _MAX_BREAKS = 40, 12  # more blocks than fit a slide; breaks listed in an error
_MAX_LETTERS = 10_000  # Far more than any box holds, so the rest need not be measured.
_MAX_SLIDES = 100  # the most slides that an error suggests splitting a part into
_HOW_TO_NARROW = {
    "code": "Break its longest line.",
    "table": "Leave out a column.",
    "formula": r"Break it with \\.",
}


class _Overflow(NamedTuple):
    line: int
    block: int  # the index of the first block that does not fit
    words: str  # the error message, or "" if the text is simply too long


class TextBox(NamedTuple):
    width: float
    height: float
    sizes: tuple[int, ...]
    place: str  # how an error message refers to the box


_BESIDE = (24, 21, SMALLEST)
SLIDE = TextBox(*PROSE.slide[2:], (36, 32, 29, 26, 24), "its slide")
PANEL = TextBox(419, 217, _BESIDE, "above the proof")
COLUMN = TextBox(419, 470, _BESIDE, "beside the drawing")
UNDER = TextBox(419, 140, _BESIDE, "under the trees")
WIDE = UNDER._replace(width=860)
CORNER = TextBox(309, 140, _BESIDE, "under the trees, beside the proof")
WHY = TextBox(419, 318, _BESIDE, "under the proof’s picture")
WIDE_WHY = WHY._replace(width=1200, height=228)
BAND = TextBox(1240, 72, _BESIDE, "under two runs")


def fit_text(
    written: Sequence[WrittenBlock], *boxes: TextBox, strict: bool = True
) -> tuple[Prose, TextBox]:
    """Lay out a slide's text as large as possible in the first box it fits. Return (text, box).

    If none fits, raise a `LineError`, or without `strict` use the last box at its smallest size.
    """
    tries = [(box, size) for box in boxes for size in box.sizes]
    for box, size in tries:
        prose, overflow = _lay_out(written, box, size)
        if not overflow:
            return prose, box
    # Format 1 accepts text that fits with each formula on one line, so tall ones shrink the font.
    if strict and not _lay_out(list(map(_without_formulas, written)), box, size)[1]:
        for smaller in range(size - 1, size // 2, -1):
            prose, overflow = _lay_out(written, box, smaller)
            if not overflow:
                break
    if overflow and strict:
        raise LineError(overflow.line, overflow.words or _advice(written, box))
    return prose, box


def min_size(frame: Frame) -> float:
    return SMALLEST if frame.scenes else SLIDE.sizes[-1]


def _without_formulas(written: WrittenBlock) -> WrittenBlock:
    spans = tuple(span._replace(formula=None) for span in written.block.text)
    return written._replace(block=replace(written.block, text=spans))


def _advice(written: Sequence[WrittenBlock], box: TextBox) -> str:
    words = f"From here on, the text does not fit {box.place}."
    lines = _breaks(written) if box is SLIDE else []
    if not lines:
        return f"{words} Shorten it, or divide it, and start a new part with a line ---."
    places = f"line{'s' * (len(lines) > 1)} {listed(list(map(str, lines)), _MAX_BREAKS)}"
    return f"{words} Make it {len(lines) + 1} slides: put a line --- before {places}."


def _breaks(written: Sequence[WrittenBlock]) -> list[int]:
    """Return the lines at which to split long text into slides, at headings where possible."""
    size, start, lines = SLIDE.sizes[-1], 0, list[int]()
    while overflow := _lay_out(written[start : start + _MAX_BLOCKS], SLIDE, size)[1]:
        end = start + overflow.block
        starts = [
            i
            for i in range(start + 1, end + 1)
            if written[i].block.kind not in ("row", "option", "right", "wrong")
            and written[i].line > written[i - 1].line
        ]
        if not starts or len(lines) == _MAX_SLIDES:
            return []
        start = max(starts, key=lambda i: (written[i].block.kind == "heading", i))
        lines.append(written[start].line)
    return lines


def _lay_out(
    written: Sequence[WrittenBlock], box: TextBox, size: float
) -> tuple[Prose, _Overflow | None]:
    totals = accumulate(_letters_in(one.block) for one in written)
    if (count := len(list(takewhile(lambda total: total <= _MAX_LETTERS, totals)))) < len(written):
        prose, overflow = _lay_out(written[:count], box, size)
        return prose, overflow or _Overflow(written[count].line, count, "")
    width, before = _SLACK * box.width, [None, *(w.block for w in written)]
    blocks = [_add_gap(w.block, last, box, size) for w, last in zip(written, before, strict=False)]
    blocks = with_columns(blocks, width / size)
    if pictures := [block for block in blocks if block.image]:
        words = sum(height_of(b, size, width) for b in blocks if not b.image)
        spare = box.height - words - size * sum(block.gap for block in pictures) - 1
        each = max(spare / len(pictures), _MIN_PICTURE * box.height)
        blocks = [_fit_picture(block, width, each, size) for block in blocks]
    height, overflow = 0.0, None
    for i, block in enumerate(blocks):
        height += height_of(block, size, width)
        if what := _too_wide(block, size, width):
            advice = f"This {what} is too wide to fit {box.place}. {_HOW_TO_NARROW[what]}"
            overflow = overflow or _Overflow(written[i].line, i, advice)
        if height > box.height:
            overflow = overflow or _Overflow(written[i].line, i, "")
            if height > 4 * box.height:
                break
    return Prose(tuple(blocks), size, round(height, 1), box in (WIDE, WIDE_WHY)), overflow


def _letters_in(block: Block) -> int:
    """Estimate a paragraph's length in letters: a formula counts 1, and the last line 20 extra."""
    return 20 + sum(1 if s.formula else len(s.words) for words in block.texts for s in words)


def _too_wide(block: Block, size: float, width: float) -> str:
    """Return what is too wide for a slide's text box: "table", "code", "formula", or "" if none."""
    columns = columns_of(block, size, width)
    if block.entries:
        return "table" * (columns[-1].left + columns[-1].width > width)
    if block.kind == "code":
        return "code" * (len(columns[0].rows) > plain(block.text).count("\n") + 1)
    widest = max((span.formula.width for span in block.text if span.formula), default=0)
    return "formula" * (widest * block.scale * size > columns[0].width)


def _add_gap(block: Block, last: Block | None, box: TextBox, size: float) -> Block:
    on_slide = box is SLIDE
    scale = {"title": 1.7, "heading": 1.1 if last else 1.35}.get(block.kind, 1) if on_slide else 1
    feedback = block.kind in ("right", "wrong")
    if block.kind == "code" or feedback:
        scale = max(0.85, SMALLEST / size)
    in_list = last and block.indent and last.indent
    gap = (0.3 if in_list else 0.65) if on_slide else (0.15 if in_list else 0.35)
    gap = 0.1 if feedback else 0.3 if block.kind == "option" else gap
    return replace(block, scale=scale, gap=gap if last and block.kind != "row" else 0)


def _fit_picture(block: Block, width: float, height: float, size: float) -> Block:
    if not (image := block.image):
        return block
    width -= block.indent * PROSE.indent * size
    ems = min(_LARGEST_ZOOM, width / image.width, height / image.height) / size
    return replace(block, image=image._replace(width=ems * image.width, height=ems * image.height))


def is_short(remark: Text) -> bool:
    """Return whether a lecturer's remark is short enough for the headline above the drawing."""
    size, width, most = _REMARK
    formulas = [span.formula for span in remark if span.formula]
    low = all(formula.ascent + formula.depth <= _TALLEST_IN_A_REMARK for formula in formulas)
    return low and len(wrap(runs_of(remark), size, _SLACK * width)) <= most
