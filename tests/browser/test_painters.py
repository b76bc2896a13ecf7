"""The player and the figures draw the same marks, in the same colours, for the same frames."""

import re
from collections import defaultdict
from dataclasses import replace

import pytest

from solver import Arc, Network, read
from solver.families import Recipe, generate
from tests.viz_app.stories.screens import tell_maxflow
from viz_app.exports.paint.diagram import DiagramPainter
from viz_app.exports.paint.nested_bars import nested_bars
from viz_app.exports.paint.scene import ScenePainter
from viz_app.exports.paint.sums import Sums
from viz_app.exports.shapes import Layer, Path, Rounded, hex_of, width_of
from viz_app.exports.why import proof_pane
from viz_app.stories.composition import lay_out
from viz_app.stories.runs import storyboard_of
from viz_app.storyboard import theme
from viz_app.web.payload import payload

# Paints each step on a real canvas, and records every fill, stroke and word.
RECORD = """
const [packed, colors, steps] = data;
const timeline = new Timeline(unpack(packed));
const ctx = document.createElement("canvas").getContext("2d");
ctx.fontKerning = "none";
let marks, lines, box;
const watch = (name, note) => { ctx[name] = note; };
watch("beginPath", () => { [lines, box] = [[], null]; });
watch("moveTo", (x, y) => lines.push([x, y]));
watch("lineTo", (x, y) => lines.length ? lines.at(-1).push(x, y) : lines.push([x, y]));
watch("roundRect", (x, y, w, h, r) => { box = [x + w / 2, y + h / 2, w, h, Math.min(r, h / 2)]; });
const outlines = (kind, color, more) => (box ? [box] : lines).forEach((numbers) =>
  marks.push([`${kind} ${box ? "box" : numbers.length}`, color, [...numbers, ...more]]));
watch("fill", () => outlines("fill", ctx.fillStyle, []));
watch("stroke", () =>
  outlines("stroke", ctx.strokeStyle, [ctx.lineWidth, ctx.getLineDash()[0] ?? 0]));
watch("fillText", (words, x, y) => marks.push([
  `${ctx.textAlign} ${ctx.font.startsWith("bold")} ${words}`,
  ctx.fillStyle, [x, y, Number(/([\\d.]+)px/.exec(ctx.font)[1])]]));
watch("rect", (x, y, w, h) => lines.push([x, y, x + w, y, x + w, y + h, x, y + h, x, y]));
const layer = { paint: (on, _, all) => all.forEach((mark) => mark.draw(on)) };
return steps.map(([step, vertex]) => {
  timeline.seek(step);
  const [scene, state] = [timeline.board.scenes[0], timeline.states[0]];
  marks = [];
  PAINT
  return marks;
});"""
NETWORK = """
  const cards = scene.nodes.map((node) => cardBox(node, scene.level, node));
  const paths = scene.edges.map((edge) => arcPath(edge, cards[edge.tail], cards[edge.head]));
  const choice = vertex === null ? {} : { vertex };
  const layout = { level: scene.level, spread: 1, cards, paths };
  const shown = { scene, state, emphasis: { choice, only: [] }, colors };
  const paper = timeline.frame.panels.flat().find((pane) => pane.paper)?.paper;
  new Painter(ctx, new PaperView().marked(paper, shown), layout, {}).paint(layer);"""
TREES = """
  const emphasis = { choice: {}, question: null };
  new DiagramPainter({ scene, state, emphasis, colors }, {}).paint(ctx, layer);
  paintNestedBars({ ctx, colors }, new Sums(scene, state), [420, 160], -1);"""


def marks_of(shapes, by_span=False):
    for shape in shapes:
        if isinstance(shape, Layer):
            yield from marks_of(shape.shapes, by_span)
        elif isinstance(shape, Path | Rounded):
            outlines = (
                [("box", [*shape.box, shape.radius])]
                if isinstance(shape, Rounded)
                else [(2 * len(line), [c for point in line for c in point]) for line in shape.lines]
            )
            for form, numbers in outlines:
                if shape.fill:
                    yield f"fill {form}", hex_of(shape.fill), numbers
                if pen := shape.pen:
                    yield (
                        f"stroke {form}",
                        hex_of(pen.color),
                        [*numbers, pen.width, (pen.dash or [0])[0]],
                    )
        else:
            x, align = shape.x, {0: "left", 0.5: "center", 1: "right"}[shape.anchor]
            if by_span:
                x, align = x - shape.anchor * width_of(shape.runs, shape.size), "left"
            for run in shape.runs:
                kind = f"{align} {str(run.bold).lower()} {run.words}"
                yield kind, hex_of(run.color), [x, shape.y, shape.size]
                x += width_of([run], shape.size)


def match_marks(ours, theirs):
    """Return each mark's index in `theirs`. Fonts may shift positions, but strokes must match."""
    waiting, places = defaultdict(dict), []
    for place, (kind, color, numbers) in enumerate(theirs):
        waiting[kind][place] = [*bytes.fromhex(color[1:]), *numbers]
    for kind, color, numbers in ours:
        mine = [*bytes.fromhex(color[1:]), *numbers]
        slack = [1.5] * len(mine)
        if kind.startswith("stroke"):
            slack[-2:] = 0.01, 0.01
        alike = (
            place
            for place, other in waiting[kind].items()
            if all(map(lambda a, b, s: abs(a - b) <= s, mine, other, slack))
        )
        places.append(next(alike, None))
        assert waiting[kind].pop(places[-1], None), (kind, color, numbers)
    return places


def assert_same_picture(figure, screen):
    """Assert that both have the same marks, and that boxes cover lines in the same order."""
    places = match_marks(figure, screen)
    assert figure and len(figure) == len(screen)
    boxes = [(i, numbers) for i, (kind, _, numbers) in enumerate(figure) if kind == "fill box"]
    for j, (kind, _, line) in enumerate(figure):
        if re.fullmatch(r"stroke \d+", kind):
            ends = line[:2], line[-4:-2]
            for i, (x, y, width, height, _) in boxes:
                if any(abs(a - x) < width / 2 + 4 and abs(b - y) < height / 2 + 4 for a, b in ends):
                    assert (i < j) == (places[i] < places[j]), (figure[i], figure[j])


LANES = Network(
    {"a": 1, "b": 0, "c": -1}, [Arc(*ends) for ends in ("ab", "ab", "ba", "bc", "ca", "cc")]
)
BOARDS = {
    "the paper": lambda: storyboard_of(read("opening")),
    "overflow": lambda: storyboard_of(read("opening"), "goldberg-rao"),
    "captions": lambda: storyboard_of(read("wheels"), "wheels"),
    "faint cards": lambda: storyboard_of(read("wheels"), "lowpoint"),
    "a cut": lambda: storyboard_of(read("capacity_too_small")),
    "faint arcs": lambda: lay_out(tell_maxflow(read("maximum_flow"))),
    "lanes and loops": lambda: storyboard_of(LANES),
    "tied labels": lambda: storyboard_of(generate(Recipe("random", 14, 1))),
    "small cards": lambda: storyboard_of(generate(Recipe("tight", 22, 1))),
    "one line": lambda: storyboard_of(replace(generate(Recipe("tight", 38, 1)), title="")),
    "dots": lambda: storyboard_of(generate(Recipe("tight", 70, 1))),
}


@pytest.mark.parametrize("name", BOARDS)
def test_both_painters_draw_the_same(script, name):
    board = BOARDS[name]()
    painter, stride = ScenePainter(board.scenes[0]), 1 + len(board.frames) // 8
    steps, figures = [], []
    for step, (frame, states) in enumerate(board.replay()):
        if step % stride == (len(board.frames) - 1) % stride:
            steps.append([step, frame.focus if len(steps) % 2 and proof_pane(frame) else None])
            figures.append(list(marks_of(painter.paint(states[0], steps[-1][1]))))
    drawn = script(
        "player/player", RECORD.replace("PAINT", NETWORK), [payload(board), theme.PRINT, steps]
    )
    for figure, screen in zip(figures, drawn, strict=True):
        assert_same_picture(figure, screen)


@pytest.mark.parametrize(
    ("network", "method"),
    [(read("opening"), method) for method in (None, "goldberg-rao", "root-first", "as-printed")]
    + [(generate(Recipe("tight", 70, 1, fractions=True)), None)],
)
def test_both_painters_draw_the_same_trees_and_nested_bars(script, network, method):
    board = storyboard_of(network, method)
    (scene,), stride = board.scenes, 1 + len(board.frames) // 12
    steps, figures = [], []
    for step, (_, (state,)) in enumerate(board.replay()):
        if step % stride == (len(board.frames) - 1) % stride and step:
            shapes = [
                *DiagramPainter(scene).paint(state),
                *nested_bars(Sums(scene, state), 420, 160),
            ]
            steps.append([step, None])
            figures.append(list(marks_of(shapes, by_span=True)))
    drawn = script(
        "player/player", RECORD.replace("PAINT", TREES), [payload(board), theme.PRINT, steps]
    )
    for figure, screen in zip(figures, drawn, strict=True):
        assert_same_picture(figure, screen)
