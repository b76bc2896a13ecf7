"""Draw a proof beside the network: rows of discs and rings, and its lines. See panels/why.js."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from viz_app.drawing.geometry import Box
from viz_app.exports.paint import panels
from viz_app.exports.paint.panels import PAD_X, PAD_Y
from viz_app.exports.paint.prose import column
from viz_app.exports.paint.units import sketch
from viz_app.exports.shapes import Layer, Rounded, Shape, corner_box
from viz_app.storyboard.frames import Prose, Scene, SceneState, Tone, Why
from viz_app.storyboard.theme import STYLE
from viz_app.storyboard.units import ROW, Piece, PieceRole, Sketch

_SIZE, _GAP = 18, 10  # the font size, and the space between lines


def marked(scene: Scene, state: SceneState, why: Why) -> SceneState:
    """Return the network's looks with the proof's subtree shaded, or its arc and ends current."""
    vertices = {
        i: replace(look, shaded=i == why.vertex, named=look.named or i == why.vertex)
        for i, look in state.vertices.items()
    }
    if why.arc is None:
        return replace(state, vertices=vertices)

    def tone(old: Tone, current: bool) -> Tone:
        return old if old == "alert" else "current" if current else ""

    ends = scene.edges[why.arc].tail, scene.edges[why.arc].head
    return replace(
        state,
        vertices={i: replace(v, tone=tone(v.tone, i in ends)) for i, v in vertices.items()},
        arcs={i: replace(a, tone=tone(a.tone, i == why.arc)) for i, a in state.arcs.items()},
    )


def proof_sketch(why: Why) -> Sketch:
    """Lay out the strips of the lines shown so far, on a scale that has room for every line's."""
    strips = [strip for line in why.lines for strip in line.strips]
    ends = [0, *(int(end) for strip in strips for end in (strip.start, strip.end))]
    rows, low, length = sorted({strip.row for strip in strips}), min(ends), max(ends) - min(ends)
    fewest, most = STYLE.proof_places
    counted = strips[0].counted and length <= most
    length = max(length, fewest if counted else 1)
    pieces: list[Piece] = []
    for name, row, start, end, left, right, _ in (
        strip for line in why.lines[: why.shown] for strip in line.strips
    ):
        y, amount = rows.index(row) * STYLE.proof_row, int(end) - int(start)
        a, b = sorted(float(Fraction(int(at) - low, length)) for at in (start, end))
        pieces += [Piece("words", y, 0, 1, words=left)] * bool(left)
        pieces += [Piece("words-before", y, 0, 1, words=right)] * bool(right)
        if name == "post":
            pieces.append(Piece("post", y + ROW, a - 0.005, a + 0.005))
        elif amount > 0 or (amount and name != "excess"):
            role: PieceRole = "owed" if name == "excess" else "held" if name == "gathered" else name
            role, inner = "owed" if amount < 0 else role, name == "gathered"
            pieces.append(Piece(role, y + ROW, a, b, abs(amount) * counted, (), inner))
    return Sketch(len(rows) * STYLE.proof_row, tuple(pieces))


def proof_panel(box: Box, why: Why, counted: bool, question: Prose | None) -> Iterator[Shape]:
    """Draw a panel with a proof's picture, and below it either the proof's text or a question."""
    (x, y), width, picture = box.top_left, box.width - 2 * PAD_X, proof_sketch(why)
    yield panels.background(box)
    yield Layer("proof", list(sketch(picture, width, _SIZE, counted)), x + PAD_X, y + PAD_Y)
    top = y + PAD_Y + picture.height * _SIZE + _GAP
    if question:
        yield column(question, x + PAD_X, top, width)
        return
    for size in panels.SIZES:
        blocks = panels.lay_out_lines(why.lines, width, size)
        if top + panels.height_of(blocks) + _GAP * len(blocks) <= y + box.height:
            break
    *earlier, current = blocks[: why.shown]
    band_top = top + panels.height_of(earlier) + _GAP * (len(earlier) - 0.5)
    band = corner_box(x + PAD_X / 2, band_top, width + PAD_X, current.height + _GAP)
    yield Rounded(band, 5, "current-tint")
    yield from panels.stack_lines([*earlier, current], x + PAD_X, top, _GAP)
