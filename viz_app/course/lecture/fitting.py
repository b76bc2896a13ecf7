"""Find the size at which a lecturer's text fits its box, or the line at which it does not."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from viz_app.course.lecture.faults import Fault
from viz_app.course.lecture.markdown import Written
from viz_app.exports.painting.prose import height_of, rows_of
from viz_app.exports.painting.typeset import runs_of, wrapped
from viz_app.storyboard import Block, Prose
from viz_app.text import Text, plain
from viz_app.theme import PROSE

SMALLEST = 18
_SLACK = 0.985  # of a width, for a browser that has other fonts
_LEAST_PICTURE = 0.3  # of its box's height
_LARGEST_ZOOM = 2
_REMARK = (22, 1240, 2)  # size, width and lines


class Room(NamedTuple):
    width: float
    height: float
    sizes: tuple[int, ...]
    place: str


_BESIDE = (24, 21, SMALLEST)
SLIDE = Room(*PROSE.slide[2:], (36, 32, 29, 26, 24), "its slide")
PANEL = Room(419, 217, _BESIDE, "above the proof")
COLUMN = Room(419, 470, _BESIDE, "beside the drawing")
UNDER = Room(419, 140, _BESIDE, "under the trees")
WIDE = UNDER._replace(width=860)
CORNER = Room(309, 140, _BESIDE, "under the trees, beside the proof")
WHY = Room(1200, 228, _BESIDE, "under the proof’s picture")
BAND = Room(1240, 72, _BESIDE, "under two runs")


def fitted(written: Sequence[Written], *rooms: Room, strict: bool = True) -> tuple[Prose, Room]:
    """In the first of these rooms that will do, as large as it can be.

    If none will, that is a fault; or, unless `strict`, it is set small in the last.
    """
    tries = [(room, size) for room in rooms for size in room.sizes]
    for room, size in tries:
        prose, fault = _set_in(written, room, size)
        if not fault:
            break
    if fault and strict:
        raise fault
    return prose, room


def if_it_fits(written: Sequence[Written], room: Room) -> Prose | None:
    """None if it does not fit."""
    try:
        return fitted(written, room)[0]
    except Fault:
        return None


def _set_in(written: Sequence[Written], room: Room, size: float) -> tuple[Prose, Fault | None]:
    width, before = _SLACK * room.width, [None, *(w.block for w in written)]
    blocks = [_spaced(w.block, last, room, size) for w, last in zip(written, before, strict=False)]
    if pictures := [block for block in blocks if block.image]:
        words = sum(height_of(b, size, width) for b in blocks if not b.image)
        spare = room.height - words - size * sum(block.gap for block in pictures) - 1
        each = max(spare / len(pictures), _LEAST_PICTURE * room.height)
        blocks = [_shrunk(block, width, each, size) for block in blocks]
    height, fault = 0.0, None
    for (line, _, _), block in zip(written, blocks, strict=True):
        height += height_of(block, size, width)
        lines = plain(block.text).count("\n") + 1
        if block.kind == "code" and len(rows_of(block, size, width)) > lines:
            fault = fault or Fault(line, f"This code is too wide to fit {room.place}.")
        if height > room.height:
            advice = "Shorten it, or start a new part with a line ---."
            fault = fault or Fault(
                line, f"From here on, the text does not fit {room.place}. {advice}"
            )
            if height > 4 * room.height:
                break
    return Prose(tuple(blocks), size, round(height, 1), room is WIDE), fault


def _spaced(block: Block, last: Block | None, room: Room, size: float) -> Block:
    on_slide = room is SLIDE
    scale = {"title": 1.7, "heading": 1.1 if last else 1.35}.get(block.kind, 1) if on_slide else 1
    feedback = block.kind in ("right", "wrong")
    if block.kind == "code" or feedback:
        scale = max(0.85, SMALLEST / size)
    in_list = last and block.indent and last.indent
    gap = (0.3 if in_list else 0.65) if on_slide else (0.15 if in_list else 0.35)
    gap = 0.1 if feedback else 0.3 if block.kind == "option" else gap
    return replace(block, scale=scale, gap=gap if last else 0)


def _shrunk(block: Block, width: float, height: float, size: float) -> Block:
    if not (image := block.image):
        return block
    width -= block.indent * PROSE.indent * size
    ems = min(_LARGEST_ZOOM, width / image.width, height / image.height) / size
    return replace(block, image=image._replace(width=ems * image.width, height=ems * image.height))


def is_short(remark: Text) -> bool:
    """Whether it fits in a step's headline."""
    size, width, most = _REMARK
    return len(wrapped(runs_of(remark), size, _SLACK * width)) <= most
