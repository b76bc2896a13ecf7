"""Draw vertex cards, chips and badges, as web/paint/cards.js does."""

from collections.abc import Iterator, Sequence

from viz_app.drawing.geometry import Box
from viz_app.drawing.metrics import pill_size
from viz_app.exports.fonts import printable
from viz_app.exports.paint.typeset import runs_of, text_at
from viz_app.exports.paint.units import TALL_ROWS, piles
from viz_app.exports.shapes import Pen, Rounded, Shape, TextRun, corner_box, width_of
from viz_app.storyboard.frames import HIGHLIGHTED, Chip, Level, SceneNode, VertexLook
from viz_app.storyboard.text import Text, plain, text
from viz_app.storyboard.theme import STYLE


def chip_ems(words: str) -> float:
    return width_of(runs_of(words, bold=True), 1)


def pill(box: Box, words: str, role: str, size: float) -> list[Shape]:
    """Draw a chip or badge: text in a rounded box, styled by its role."""
    fill, ink, round_ends, dashed, bold = STYLE.pills[role]
    pen = Pen(f"{ink}-wall", STYLE.pill_border, STYLE.pill_dash) if dashed else None
    return [
        Rounded(box, box.height / 2 if round_ends else STYLE.pill_radius, fill, pen),
        text_at(box.x, box.y, runs_of(words, ink, bold), size, 0.5),
    ]


def chip_row(box: Box, chips: Sequence[Chip], stacked: bool, level: Level) -> Iterator[Shape]:
    (left, top), gap = box.top_left, STYLE.chip_gap
    for chip in chips:
        width, height = pill_size(chip_ems(chip.words), level)
        place = corner_box(box.x - width / 2 if stacked else left, top, width, height)
        yield from pill(place, *chip, level.small_font)
        left, top = left + width + gap, top + stacked * (height + gap)


def card(box: Box, node: SceneNode, look: VertexLook, level: Level) -> list[Shape]:
    sign = look.corner[0].role if look.corner else ""
    dot = level.name == "dots"
    radius = 1 if dot and sign == "out" else min(STYLE.card_radius, box.height / (2 if dot else 4))
    usual = f"{sign}-fill" if dot and sign in ("in", "out") else "card"
    fills = {"current": "current" if dot else "current-card", "alert": "alert-tint"}
    fill = fills.get(look.tone, usual)
    highlighted = look.tone in HIGHLIGHTED or (dot and bool(look.badge))
    borders = {"current": "current-border", "alert": "alert"}
    border = borders.get(look.tone, "ink" if highlighted or look.tag else "edge")
    quiet = STYLE.tagged_border if look.tag else STYLE.card_border
    thickness = min(STYLE.loud_border if highlighted else quiet, box.height / 4)
    shapes: list[Shape] = [Rounded(box, radius, fill, Pen(border, thickness))]
    if dot:
        return shapes
    room, name, corner = box.width - 2 * level.padding, text(node.label), look.corner
    if look.piles and level.name == "tall":
        return [*shapes, *_tall_text(box, node, look, level), *piles(box, look.piles, level)]
    if look.piles and level.name in ("large", "small"):
        number, rise = look.left or look.right or corner, STYLE.line_rise * box.height
        shapes += _line(box, -rise, name, number, level.small_font, room)
        return [*shapes, *piles(box, look.piles, level)]
    two_lines = level.name not in ("line", "names") and bool(look.left or look.right)
    rise = two_lines * STYLE.line_rise * box.height
    shapes += _line(box, -rise, name, () if level.name == "names" else corner, level.font, room)
    if two_lines:
        shapes += _line(box, rise, look.left, look.right, level.small_font, room)
    return shapes


def _line(box: Box, down: float, left: Text, right: Text, size: float, room: float) -> list[Shape]:
    """Write one line of a card, with text at each end. Squeeze it if it is wider than `room`."""
    ends = _one_run(left), _one_run(right)
    needed = width_of(ends[0] + ends[1], size) + 0.25 * size * all(ends)
    return [
        text_at(box.x + (side - 0.5) * room, box.y + down, runs, size, side)._replace(
            squeeze=min(1, room / (needed or 1))
        )
        for side, runs in enumerate(ends)
        if runs
    ]


def _tall_text(box: Box, node: SceneNode, look: VertexLook, level: Level) -> Iterator[Shape]:
    room, small, (top, middle, _) = box.width - 2 * level.padding, level.small_font, TALL_ROWS
    yield from _line(box, top, text(node.label), (), level.font, room)
    if look.corner:
        x = box.x - room / 2 + (chip_ems(node.label) + 0.25) * level.font
        yield text_at(x, box.y + top + 1.4, runs_of(plain(look.corner), look.corner[0].role), small)
    yield from _line(box, top + 1.4, (), look.right, small, room)
    yield from _line(box, middle, (), look.left, small, room)


def _one_run(styled: Text) -> list[TextRun]:
    """Merge the parts of a styled text into one bold piece, in the colour of the first part."""
    return [run._replace(words=printable(plain(styled))) for run in runs_of(styled[:1], bold=True)]
