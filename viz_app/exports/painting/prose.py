"""A lecturer's text, set in a column. `prose.js` has the browser set it in the same way."""

from collections.abc import Iterator

from viz_app.exports.painting.typeset import centred, paragraph, runs_of, wrapped
from viz_app.exports.shapes import Layer, Pen, Photo, Rounded, Run, Shape, corner_box
from viz_app.storyboard import Block, Prose
from viz_app.text import Span
from viz_app.theme import PROSE


def rows_of(block: Block, size: float, width: float) -> list[list[Run]]:
    """Its lines in a column this wide, where the text round it has this size."""
    lines: list[list[Span]] = [[]]
    for span in block.text:
        first, *rest = span.words.split("\n")
        lines[-1].append(span._replace(words=first))
        lines += ([span._replace(words=words)] for words in rest)
    room = width - (block.indent * PROSE.indent + 2 * _pad(block)) * size
    heading = block.kind in ("title", "heading")
    styled = (runs_of(tuple(line), "in" if heading else "ink", heading) for line in lines)
    return [row for runs in styled for row in wrapped(runs, block.scale * size, room)]


def height_of(block: Block, size: float, width: float) -> float:
    """With the gap above it."""
    if block.image:
        return size * (block.gap + block.image.height)
    words = PROSE.leading * block.scale * len(rows_of(block, size, width))
    return size * (block.gap + words + 2 * _pad(block))


def _pad(block: Block) -> float:
    """A button's room round its words."""
    return PROSE.option_pad if block.kind == "option" or block.challenge else 0


def column(prose: Prose, left: float, top: float, width: float) -> Layer:
    return Layer("prose", list(_shapes(prose, width)), left, top)


def _shapes(prose: Prose, width: float) -> Iterator[Shape]:
    size, bottom = prose.size, 0.0
    for i, block in enumerate(prose.blocks):
        left, top = block.indent * PROSE.indent * size, bottom + block.gap * size
        own, middle = block.scale * size, (left + width) / 2
        bottom += height_of(block, size, width)
        if block.kind in ("right", "wrong") and not prose.answered:
            continue
        if block.kind == "option":
            right = prose.answered and prose.blocks[i + 1].kind == "right"
            pen = Pen("good", 3) if right else Pen("edge", 1)
            yield Rounded(corner_box(0, top, width, bottom - top), 0.35 * size, "card", pen)
            yield Rounded(corner_box(0, top, 1.15 * size, bottom - top), 0.35 * size, "ink")
            number = runs_of(block.gutter, "page", bold=True)
            yield centred(0.575 * size, (top + bottom) / 2, number, size, 0.5)
        elif block.gutter:
            line = top + PROSE.leading * own / 2
            yield centred(left - 0.4 * size, line, runs_of(block.gutter), size, 1)
        top += _pad(block) * size
        if image := block.image:
            across = image.width * size
            yield Photo(corner_box(middle - across / 2, top, across, bottom - top), image.address)
            continue
        for words in paragraph(left, top, rows_of(block, size, width), own, PROSE.leading * own):
            yield words._replace(x=middle, anchor=0.5) if block.kind == "formula" else words
