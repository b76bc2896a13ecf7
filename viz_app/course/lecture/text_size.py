"""Find the size at which a lecturer's text fits its box, or the line at which it does not."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, takewhile
from typing import NamedTuple

from solver.model.phrases import listed
from viz_app.course.lecture.faults import Fault
from viz_app.course.lecture.markdown import WrittenBlock
from viz_app.course.lecture.tables import with_columns
from viz_app.exports.paint.prose import columns_of, height_of
from viz_app.exports.paint.typeset import runs_of, wrapped
from viz_app.storyboard.frames import Block, Frame, Prose
from viz_app.storyboard.text import Text, plain
from viz_app.storyboard.theme import PROSE

SMALLEST = 18
_SLACK = 0.985  # of a width, for a browser that has other fonts
_LEAST_PICTURE = 0.3  # of its box's height
_LARGEST_ZOOM = 2
_REMARK = (22, 1240, 2)  # size, width and lines
_TALLEST_IN_A_REMARK = 2  # ems
_MAX_BLOCKS, _MAX_BREAKS = 40, 12  # more than a slide holds; and listed in one fault
_MAX_LETTERS = 10_000  # Far more than any box holds, so the rest need not be measured.
_MAX_SLIDES = 100  # that a fault suggests
_NARROWER = {
    "code": "Break its longest line.",
    "table": "Leave out a column.",
    "formula": r"Break it with \\.",
}


class _Misfit(NamedTuple):
    line: int
    block: int
    words: str  # none where the text is just too long


class TextBox(NamedTuple):
    width: float
    height: float
    sizes: tuple[int, ...]
    place: str


_BESIDE = (24, 21, SMALLEST)
SLIDE = TextBox(*PROSE.slide[2:], (36, 32, 29, 26, 24), "its slide")
PANEL = TextBox(419, 217, _BESIDE, "above the proof")
COLUMN = TextBox(419, 470, _BESIDE, "beside the drawing")
UNDER = TextBox(419, 140, _BESIDE, "under the trees")
WIDE = UNDER._replace(width=860)
CORNER = TextBox(309, 140, _BESIDE, "under the trees, beside the proof")
WHY = TextBox(1200, 228, _BESIDE, "under the proof’s picture")
BAND = TextBox(1240, 72, _BESIDE, "under two runs")


def fitted(
    written: Sequence[WrittenBlock], *rooms: TextBox, strict: bool = True
) -> tuple[Prose, TextBox]:
    """In the first of these rooms that will do, as large as it can be.

    If none will, that is a fault; or, unless `strict`, it is set small in the last.
    """
    tries = [(room, size) for room in rooms for size in room.sizes]
    for room, size in tries:
        prose, misfit = _set_in(written, room, size)
        if not misfit:
            return prose, room
    # Format 1 counts a formula as one line, so tall ones may take the type below its usual least.
    if strict and not _set_in(list(map(_spelled_out, written)), room, size)[1]:
        for smaller in range(size - 1, size // 2, -1):
            prose, misfit = _set_in(written, room, smaller)
            if not misfit:
                break
    if misfit and strict:
        raise Fault(misfit.line, misfit.words or _too_long(written, room))
    return prose, room


def least_size(frame: Frame) -> float:
    return SMALLEST if frame.scenes or frame.why else SLIDE.sizes[-1]


def _spelled_out(written: WrittenBlock) -> WrittenBlock:
    spans = tuple(span._replace(formula=None) for span in written.block.text)
    return written._replace(block=replace(written.block, text=spans))


def _too_long(written: Sequence[WrittenBlock], room: TextBox) -> str:
    words = f"From here on, the text does not fit {room.place}."
    lines = _breaks(written) if room is SLIDE else []
    if not lines:
        return f"{words} Shorten it, or divide it, and start a new part with a line ---."
    places = f"line{'s' * (len(lines) > 1)} {listed(list(map(str, lines)), _MAX_BREAKS)}"
    return f"{words} Make it {len(lines) + 1} slides: put a line --- before {places}."


def _breaks(written: Sequence[WrittenBlock]) -> list[int]:
    """The lines at which new slides should start, at headings where those will do."""
    size, start, lines = SLIDE.sizes[-1], 0, list[int]()
    while misfit := _set_in(written[start : start + _MAX_BLOCKS], SLIDE, size)[1]:
        end = start + misfit.block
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


def if_it_fits(written: Sequence[WrittenBlock], room: TextBox) -> Prose | None:
    """None if it does not fit."""
    try:
        return fitted(written, room)[0]
    except Fault:
        return None


def _set_in(
    written: Sequence[WrittenBlock], room: TextBox, size: float
) -> tuple[Prose, _Misfit | None]:
    totals = accumulate(_letters_in(one.block) for one in written)
    if (count := len(list(takewhile(lambda total: total <= _MAX_LETTERS, totals)))) < len(written):
        prose, misfit = _set_in(written[:count], room, size)
        return prose, misfit or _Misfit(written[count].line, count, "")
    width, before = _SLACK * room.width, [None, *(w.block for w in written)]
    blocks = [_spaced(w.block, last, room, size) for w, last in zip(written, before, strict=False)]
    blocks = with_columns(blocks, width / size)
    if pictures := [block for block in blocks if block.image]:
        words = sum(height_of(b, size, width) for b in blocks if not b.image)
        spare = room.height - words - size * sum(block.gap for block in pictures) - 1
        each = max(spare / len(pictures), _LEAST_PICTURE * room.height)
        blocks = [_shrunk(block, width, each, size) for block in blocks]
    height, misfit = 0.0, None
    for i, block in enumerate(blocks):
        height += height_of(block, size, width)
        if what := _too_wide(block, size, width):
            advice = f"This {what} is too wide to fit {room.place}. {_NARROWER[what]}"
            misfit = misfit or _Misfit(written[i].line, i, advice)
        if height > room.height:
            misfit = misfit or _Misfit(written[i].line, i, "")
            if height > 4 * room.height:
                break
    return Prose(tuple(blocks), size, round(height, 1), room is WIDE), misfit


def _letters_in(block: Block) -> int:
    """Count a formula as one letter, and add some for the end of the block's last line."""
    return 20 + sum(1 if s.formula else len(s.words) for words in block.texts for s in words)


def _too_wide(block: Block, size: float, width: float) -> str:
    """What in the block is, if anything."""
    columns = columns_of(block, size, width)
    if block.entries:
        return "table" * (columns[-1].left + columns[-1].width > width)
    if block.kind == "code":
        return "code" * (len(columns[0].rows) > plain(block.text).count("\n") + 1)
    widest = max((span.formula.width for span in block.text if span.formula), default=0)
    return "formula" * (widest * block.scale * size > columns[0].width)


def _spaced(block: Block, last: Block | None, room: TextBox, size: float) -> Block:
    on_slide = room is SLIDE
    scale = {"title": 1.7, "heading": 1.1 if last else 1.35}.get(block.kind, 1) if on_slide else 1
    feedback = block.kind in ("right", "wrong")
    if block.kind == "code" or feedback:
        scale = max(0.85, SMALLEST / size)
    in_list = last and block.indent and last.indent
    gap = (0.3 if in_list else 0.65) if on_slide else (0.15 if in_list else 0.35)
    gap = 0.1 if feedback else 0.3 if block.kind == "option" else gap
    return replace(block, scale=scale, gap=gap if last and block.kind != "row" else 0)


def _shrunk(block: Block, width: float, height: float, size: float) -> Block:
    if not (image := block.image):
        return block
    width -= block.indent * PROSE.indent * size
    ems = min(_LARGEST_ZOOM, width / image.width, height / image.height) / size
    return replace(block, image=image._replace(width=ems * image.width, height=ems * image.height))


def is_short(remark: Text) -> bool:
    """Whether it fits in a step's headline."""
    size, width, most = _REMARK
    formulas = [span.formula for span in remark if span.formula]
    low = all(formula.ascent + formula.depth <= _TALLEST_IN_A_REMARK for formula in formulas)
    return low and len(wrapped(runs_of(remark), size, _SLACK * width)) <= most
