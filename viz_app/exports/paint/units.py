"""Draw discs and rings on a card or in a sketch, as web/paint/piles.js and panels/sketch.js do."""

from collections.abc import Iterator

from viz_app.drawing.geometry import Box
from viz_app.exports.paint.typeset import runs_of, text_at
from viz_app.exports.shapes import Path, Pen, Rounded, Shape, corner_box, pad_box
from viz_app.storyboard.frames import Level
from viz_app.storyboard.theme import STYLE
from viz_app.storyboard.units import ROW, Piles, Sketch

TALL_ROWS = (-24, 0, 24)  # the middles of a tall card's name, discs and rings


def unit(box: Box, role: str) -> Rounded:
    """Draw one disc or ring, or a bar that stands for several. The outline lies inside the box."""
    fill, outline = STYLE.units[role]
    box = pad_box(box, -STYLE.ring_wall / 2) if outline else box
    radius = box.height / 2 if box.width == box.height else min(2, box.width / 2)
    return Rounded(box, radius, fill, Pen(outline, STYLE.ring_wall) if outline else None)


def _boxes(
    card: Box, level: Level, rings: bool, count: int, total: float, part: float
) -> list[Box]:
    """Return the boxes for the first `part` of a card's discs or rings, which come to `total`."""
    left, tall = card.x - card.width / 2 + level.padding, level.name == "tall"
    room = STYLE.ring_room if rings and count else STYLE.disc_room
    y, height = card.y + TALL_ROWS[1 + rings], 13.0
    if not tall:
        room, height = level.least_width - 2 * level.padding, 0.16 * card.height
        y = card.y + card.height * (0.34 if rings else 0.14)
    if not (tall and count):
        width = max(4, min(1, part) * room)
        return [Box(left + width / 2, y, width, height)] if part > 0 else []
    least, most = STYLE.ring_size if rings else STYLE.disc
    units = min(count, round(total * count))
    rows = 1 + (units * least > room)
    across = -(-units // rows) or 1
    pitch = least if rows > 1 else min(most, room / across)
    size = max(least, pitch - 1.6)
    return [
        Box(
            left + (k % across + 0.5) * pitch, y + (k // across - (rows - 1) / 2) * size, size, size
        )
        for k in range(min(units, round(part * count)))
    ]


def piles(card: Box, amounts: Piles, level: Level) -> Iterator[Shape]:
    """Draw the discs and the rings on a vertex's card."""
    count, discs, rings, met, gone, held = amounts
    role, row = "held" if held else "supply", abs(discs) + gone
    for name, part in (("gone", gone and row), ("owed" if discs < 0 else role, abs(discs))):
        yield from (unit(box, name) for box in _boxes(card, level, False, count, row, part))
    for box in _boxes(card, level, True, count, met + rings, met + rings):
        yield unit(box, "ring")
    for box in _boxes(card, level, True, count, met + rings, met):
        size = STYLE.disc_in_ring
        is_disc = box.width == box.height and level.name == "tall" and count
        yield unit(box._replace(width=size, height=size) if is_disc else pad_box(box, -1.8), role)


def run(row: Box, role: str, start: float, end: float, count: int, inner: bool) -> Iterator[Shape]:
    """Draw `count` discs or rings evenly over part of a row, or a bar if the count is 0."""
    left, length = row.top_left[0] + start * row.width, (end - start) * row.width
    if length <= 0:
        return
    if not count:
        bar = Box(left + length / 2, row.y, max(length, 4), 0.8 * row.height)
        yield unit(pad_box(bar, -1.8 * inner), role)
    for k in range(count):
        size = min(length / count - 0.5, 0.92 * row.height)
        size = max(STYLE.disc_in_ring, 0.62 * size) if inner else size
        yield unit(Box(left + (k + 0.5) * length / count, row.y, size, size), role)


def sketch(picture: Sketch, width: float, size: float, counted: bool) -> Iterator[Shape]:
    for role, y, start, end, count, words, inner, _ in picture.pieces:
        row, count = corner_box(0, y * size, width, ROW * size), count * counted
        span = corner_box(start * width, y * size, (end - start) * width, ROW * size)
        match role:
            case "words":
                yield text_at(start * width, row.y, runs_of(words), size)
            case "words-before":
                yield text_at(end * width, row.y, runs_of(words), size, 1)
            case "gate":
                yield Rounded(pad_box(span, 1), 4, "out-tint", Pen("out-wall", 2.5))
            case "post":
                yield Rounded(span._replace(height=1.3 * span.height), 2, "ink")
            case "arrows":
                for k in range(count or 1):
                    x = span.top_left[0] + (k + 0.5) * span.width / (count or 1)
                    top, tip = row.y - 0.45 * size, row.y + 0.45 * size
                    head = [(x - 4, tip - 5), (x, tip), (x + 4, tip - 5)]
                    yield Path([[(x, top), (x, tip)], head], pen=Pen("muted", 1.6))
            case _:
                yield from run(row, role, start, end, count, inner)
