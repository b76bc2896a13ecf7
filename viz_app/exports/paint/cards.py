"""Vertex cards, chips and badges."""

from collections.abc import Iterator, Sequence

from viz_app.drawing.geometry import Box
from viz_app.drawing.metrics import Size
from viz_app.exports.fonts import printable
from viz_app.exports.paint.typeset import centred, runs_of
from viz_app.exports.shapes import Pen, Rounded, Shape, TextRun, corner_box, width_of
from viz_app.storyboard.frames import Chip, Level, SceneNode, VertexLook
from viz_app.storyboard.text import Text, plain, text
from viz_app.storyboard.theme import STYLE


def bubble_border(role: str) -> str:
    return STYLE.bubble_borders.get(role, role)


def pill_room(words: str, level: Level) -> Size:
    height = level.chip_height
    return max(height, width_of(runs_of(words, bold=True), level.small_font) + height / 2), height


def label_room(chips: Sequence[Chip], level: Level, stacked: bool) -> Size:
    widths, gaps = [pill_room(c.words, level)[0] for c in chips], STYLE.chip_gap * (len(chips) - 1)
    if stacked:
        return max(widths), len(chips) * level.chip_height + gaps
    return sum(widths) + gaps, level.chip_height


def pill(box: Box, words: str, role: str, size: float) -> list[Shape]:
    fill, ink, round_ends, dashed, bold = STYLE.pills[role]
    pen = Pen(f"{ink}-wall", STYLE.pill_border, STYLE.pill_dash) if dashed else None
    return [
        Rounded(box, box.height / 2 if round_ends else STYLE.pill_radius, fill, pen),
        centred(box.x, box.y, runs_of(words, ink, bold), size, 0.5),
    ]


def chip_row(box: Box, chips: Sequence[Chip], stacked: bool, level: Level) -> Iterator[Shape]:
    left, top, gap = box.x - box.width / 2, box.y - box.height / 2, STYLE.chip_gap
    for chip in chips:
        width, height = pill_room(chip.words, level)
        place = corner_box(box.x - width / 2 if stacked else left, top, width, height)
        yield from pill(place, *chip, level.small_font)
        left, top = left + width + gap, top + stacked * (height + gap)


def card(box: Box, node: SceneNode, look: VertexLook, level: Level) -> list[Shape]:
    sign = look.corner[0].role if look.corner else ""
    dot = level.name == "dots"
    radius = 1 if dot and sign == "out" else min(STYLE.card_radius, box.height / (2 if dot else 4))
    usual = f"{sign}-fill" if dot and sign in ("in", "out") else "card"
    fill = {"current": "current", "alert": "alert-tint"}.get(look.tone, usual)
    loud = look.tone in ("current", "alert") or (dot and bool(look.badge))
    border = "alert" if look.tone == "alert" else "ink" if loud or look.tag else "edge"
    quiet = STYLE.tagged_border if look.tag else STYLE.card_border
    thickness = min(STYLE.loud_border if loud else quiet, box.height / 4)
    shapes: list[Shape] = [Rounded(box, radius, fill, Pen(border, thickness))]
    if dot:
        return shapes
    two = level.name not in ("line", "names") and bool(look.left or look.right)
    rise, room = two * STYLE.line_rise * box.height, box.width - 2 * level.padding
    rows = [(text(node.label), () if level.name == "names" else look.corner, -rise, level.font)]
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


def _one_run(styled: Text) -> list[TextRun]:
    """All in bold, in the colour of the first span."""
    return [run._replace(words=printable(plain(styled))) for run in runs_of(styled[:1], bold=True)]
