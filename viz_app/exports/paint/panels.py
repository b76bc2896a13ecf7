"""Draw the panels beside or under the drawing, as web/panels/panels.js does."""

from collections.abc import Sequence
from typing import NamedTuple

from viz_app.drawing.geometry import Box
from viz_app.exports.paint.bars import Columns
from viz_app.exports.paint.nested_bars import nested_bars
from viz_app.exports.paint.sums import Sums
from viz_app.exports.paint.typeset import paragraph, runs_of, text_at, wrap
from viz_app.exports.paint.units import sketch
from viz_app.exports.shapes import Layer, Pen, Rounded, Shape, corner_box, width_of
from viz_app.storyboard.frames import Chart, Line, SceneState
from viz_app.storyboard.text import muted, text

SIZES = (18, 17, 16, 15, 14, 13, 12)
PAD_X, PAD_Y = 15, 6  # a panel's horizontal and vertical padding


class LaidOutLine(NamedTuple):
    """A line of a pane after layout: its height, and its shapes with (0, 0) at the top left."""

    height: float
    shapes: list[Shape]


def background(box: Box) -> Rounded:
    return Rounded(box, 11, "card", Pen("rule", 1))


def chart_lines(chart: Chart, state: SceneState) -> list[Line]:
    rows = (Line((), bar=state.bars[v]) for v in chart.rows or ())
    return [*chart.lines, *rows, *[Line(chart.caption)] * bool(chart.caption)]


def chart_panel(box: Box, chart: Chart, sums: Sums) -> Layer:
    """Draw a panel with Lemma 1's chart, as rows of bars or as nested bars."""
    if chart.rows is not None:
        counted = sums.scene.level.name == "tall"
        return panel(box, chart_lines(chart, sums.state), prose=False, counted=counted)
    lines, _, caption = chart
    x, y = box.top_left
    width, left, top = box.width - 2 * PAD_X, x + PAD_X, y + PAD_Y
    above, below = (lay_out_lines(some, width, SIZES[0]) for some in (lines, [Line(caption)]))
    height = box.height - 2 * PAD_Y - height_of(above) - height_of(below) - 8
    bars = Layer("chart", list(nested_bars(sums, width, height)), left, top + height_of(above) + 4)
    words = [*stack_lines(above, left, top), *stack_lines(below, left, bars.y + height + 4)]
    return Layer("panel", [background(box), bars, *words])


def lay_out_lines(
    lines: Sequence[Line], width: float, size: float, prose: bool = False, counted: bool = False
) -> list[LaidOutLine]:
    bars = [line.bar for line in lines if line.bar]
    columns = Columns(bars, width, size, counted) if bars else None
    blocks = []
    for line in lines:
        if line.bar and columns:
            blocks.append(LaidOutLine(columns.height, list(columns.row(line.bar))))
        elif line.sketch:
            shapes = list(sketch(line.sketch, width, size, counted))
            blocks.append(LaidOutLine((line.sketch.height + 0.2) * size, shapes))
        else:
            spaced = prose and line.tone != "faint"
            blocks.append(_lay_out_line(line, width, size, after=0.4 * size * spaced))
    return blocks


def _lay_out_line(line: Line, width: float, size: float, after: float) -> LaidOutLine:
    leading, current = 1.3 * size, line.tone == "current"
    color = "muted" if line.tone == "faint" else "ink"
    gutter = runs_of(line.gutter, color, bold=True)
    gutter_width = max(1.2 * size, width_of(gutter, size)) + 0.4 * size if gutter else 0
    left = line.indent * size + gutter_width
    notes = wrap(runs_of(line.right, color), size, 0.6 * width)
    kept = max(width_of(runs, size) for runs in notes) + 0.4 * size * bool(line.right)
    runs = runs_of(line.left, color, bold=current or line.tone == "heading")
    rows = wrap(runs, size, width - left - kept)
    height = leading * max(len(rows), len(notes))
    shapes: list[Shape] = []
    if current:
        shapes.append(Rounded(corner_box(-6, 0, width + 12, height), 5, "current"))
    if line.gutter.strip():
        shapes.append(text_at(0, leading / 2, gutter, size))
    shapes += paragraph(left, 0, rows, size, leading)
    shapes += [words._replace(anchor=1) for words in paragraph(width, 0, notes, size, leading)]
    return LaidOutLine(height + after, shapes)


def stack_lines(
    blocks: Sequence[LaidOutLine], left: float, top: float, gap: float = 0
) -> list[Shape]:
    """Return the shapes of some lines of text, stacked one below another."""
    shapes: list[Shape] = []
    for block in blocks:
        shapes.append(Layer("line", block.shapes, left, top))
        top += block.height + gap
    return shapes


def height_of(blocks: Sequence[LaidOutLine]) -> float:
    return sum(block.height for block in blocks)


def wanted_height(lines: Sequence[Line], width: float, prose: bool) -> float:
    """Return the height that a panel of this width needs to show its text in the largest font."""
    return height_of(lay_out_lines(lines, width - 2 * PAD_X, SIZES[0], prose)) + 2 * PAD_Y


def panel(
    box: Box, lines: Sequence[Line], prose: bool, spread: bool = False, counted: bool = False
) -> Layer:
    """Draw a panel of text in the largest font that fits, because paper cannot scroll.

    With `spread`, any spare height is shared evenly between the lines. With `counted`, amounts are
    drawn as discs and rings where they can be, and not as bars.
    """
    width, room = box.width - 2 * PAD_X, box.height - 2 * PAD_Y
    for size in SIZES:
        blocks = lay_out_lines(lines, width, size, prose, counted)
        if height_of(blocks) <= room + 0.01:
            break
    else:
        blocks = _excerpt(blocks, lines, width, room)
    gap = spread * max(0, room - height_of(blocks)) / (len(blocks) + 1)
    x, y = box.top_left
    return Layer("panel", [background(box), *stack_lines(blocks, x + PAD_X, y + PAD_Y + gap, gap)])


def _excerpt(
    blocks: list[LaidOutLine], lines: Sequence[Line], width: float, room: float
) -> list[LaidOutLine]:
    """Cut a panel's text to the lines that fit, keeping the current one, and note how many went."""
    current = next((i for i, line in enumerate(lines) if line.tone == "current"), 0)
    start, end, size = 0, len(blocks), SIZES[-1]
    while start < end and height_of(blocks[start:end]) > room - 1.3 * size:
        start, end = (start, end - 1) if end - 1 > current or start == current else (start + 1, end)
    rest = Line(text(muted(f"… and {len(blocks) - end + start} more in the player")))
    return [*blocks[start:end], _lay_out_line(rest, width, size, 0)]
