"""Vertex cards, chips and badges."""

from collections.abc import Iterator, Sequence

from viz_app.drawing.geometry import Box
from viz_app.drawing.metrics import CHIP_GAP, Size
from viz_app.exports.fonts import printable
from viz_app.exports.painting.typeset import centred, runs_of
from viz_app.exports.shapes import Pen, Rounded, Run, Shape, corner_box, width_of
from viz_app.storyboard import Chip, Level, Spot, VertexLook
from viz_app.text import Text, plain, text

# Each pill's fill and text colour, and whether its ends are round.
_PILLS = {
    "in": ("in", "card", False),
    "out": ("out-fill", "on-bright", True),
    "reserve": ("out-tint", "out", False),
    "total": ("in", "card", False),
    "plain": ("page", "muted", False),
    "alert": ("alert", "card", False),
    "badge": ("ink", "page", True),
    "name": ("page", "ink", False),
    "chosen": ("chosen", "card", True),
}


def bubble_border(role: str) -> str:
    return {"neutral": "edge", "current": "ink"}.get(role, role)


def pill_room(words: str, level: Level) -> Size:
    height = level.chip_height
    return max(height, width_of(runs_of(words, bold=True), level.small_font) + height / 2), height


def pill(box: Box, words: str, role: str, size: float) -> list[Shape]:
    fill, ink, round_ends = _PILLS[role]
    pen = Pen("out-wall", 1.8, (4, 3)) if role == "reserve" else None
    return [
        Rounded(box, box.height / 2 if round_ends else 5, fill, pen),
        centred(box.x, box.y, runs_of(words, ink, bold=role != "plain"), size, 0.5),
    ]


def chip_row(box: Box, chips: Sequence[Chip], stacked: bool, level: Level) -> Iterator[Shape]:
    """An arc's chips, centred in the room that was kept for them."""
    sizes = [pill_room(chip.words, level) for chip in chips]
    left = box.x - (sum(width + CHIP_GAP for width, _ in sizes) - CHIP_GAP) / 2
    top = box.y - box.height / 2
    for chip, (width, height) in zip(chips, sizes, strict=True):
        place = corner_box(box.x - width / 2 if stacked else left, top, width, height)
        yield from pill(place, *chip, level.small_font)
        left, top = left + width + CHIP_GAP, top + stacked * (height + CHIP_GAP)


def card(box: Box, spot: Spot, look: VertexLook, level: Level) -> list[Shape]:
    sign = look.corner[0].role if look.corner else ""
    dot = level.name == "dots"
    radius = 1 if dot and sign == "out" else min(10, box.height / (2 if dot else 4))
    usual = f"{sign}-fill" if dot and sign in ("in", "out") else "card"
    fill = {"current": "current", "alert": "alert-tint"}.get(look.tone, usual)
    loud = look.tone in ("current", "alert") or (dot and bool(look.badge))
    border = "alert" if look.tone == "alert" else "ink" if loud or look.tag else "edge"
    shapes: list[Shape] = [
        Rounded(box, radius, fill, Pen(border, 3.5 if loud else 2.2 if look.tag else 1.4))
    ]
    if dot:
        return shapes
    two = level.name != "line" and bool(look.left or look.right)
    rise, room = two * 0.225 * box.height, box.width - 2 * level.padding
    rows = [(text(spot.label), look.corner, -rise, level.font)]
    if two:
        rows.append((look.left, look.right, rise, level.small_font))
    for left, right, offset, size in rows:
        ends = _one_run(left), _one_run(right)
        needed = width_of(ends[0] + ends[1], size) + 0.25 * size * all(ends)
        for side, runs in enumerate(ends):
            if runs:
                words = centred(box.x + (side - 0.5) * room, box.y + offset, runs, size, side)
                shapes.append(words._replace(squeeze=min(1, room / (needed or 1))))
    return shapes


def _one_run(styled: Text) -> list[Run]:
    """All in bold, in the colour of the first span."""
    return [run._replace(words=printable(plain(styled))) for run in runs_of(styled[:1], bold=True)]
