"""A whole frame as a 1280×720 slide, laid out like the player without its buttons."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache

from viz_app.drawing.arrange import INSET, STACKED_TREES
from viz_app.drawing.geometry import Box
from viz_app.exports.paint.diagram import DiagramPainter
from viz_app.exports.paint.legend import legend
from viz_app.exports.paint.panels import (
    ACROSS,
    DOWN,
    chart_lines,
    chart_panel,
    lines_of,
    panel,
    wanted_height,
)
from viz_app.exports.paint.prose import column
from viz_app.exports.paint.scene import ScenePainter
from viz_app.exports.paint.scrubber import chapters_of, scrubber
from viz_app.exports.paint.sums import Sums
from viz_app.exports.paint.typeset import centred, clipped, paragraph, runs_of, wrapped
from viz_app.exports.paint.why import whole_proof
from viz_app.exports.shapes import (
    Layer,
    Path,
    Pen,
    Picture,
    Rounded,
    Shape,
    corner_box,
    rule,
    width_of,
)
from viz_app.storyboard.frames import (
    TREES_LEGEND,
    Frame,
    Line,
    Pane,
    Prose,
    Scene,
    SceneState,
    Storyboard,
    View,
)
from viz_app.storyboard.text import plain, strong
from viz_app.storyboard.theme import PROSE

WIDTH, HEIGHT = 1280, 720
_LEFT, _RIGHT = 20, 1260
_TOP, _BOTTOM = 100, 621  # of the drawings and panels
_PANEL, _SPLIT, _GAP = 450, 263, 7  # the panels' width, the upper one's height, and between them
_HALF, _TITLE, _STRIP = 613, 27, 86  # for two scenes: a side's width, its title and its panel
_MAX_BESIDE = 5  # lines, in a panel under the trees that leaves room for another
_FIRST_COLUMN = 3  # lines of a proof, in its two columns under the trees
_SENTENCE_SIZES = (30, 27, 24)


class Painters:
    """A storyboard's painters, each made on first use and kept for its later steps."""

    def __init__(self, storyboard: Storyboard) -> None:
        scenes = storyboard.scenes
        self.network = cache(lambda i: ScenePainter(scenes[i]))
        self.inset = cache(lambda i: ScenePainter(scenes[i].inset or scenes[i]))
        self.trees = cache(lambda i: DiagramPainter(scenes[i]))


def slides(
    storyboard: Storyboard, steps: Container[int], view: View = "network"
) -> Iterator[Picture]:
    """A frame that the trees cannot show, such as another method's verdict, has the network."""
    chapters, painters = chapters_of(storyboard.frames), Painters(storyboard)
    parts = {part.first: part for part in storyboard.parts}
    for step, (frame, states) in enumerate(storyboard.replay()):
        view = parts[step].view if step in parts else view
        if step not in steps:
            continue
        frame = frame.seen_in(view)
        explaining = any(panes[0].follows for panes in frame.panels if panes)
        shown = _Shown(
            frame, storyboard.scenes, states, frame.focus if explaining else None, painters
        )
        trees = view != "network" and frame.in_trees
        stages = (_one_diagram, _two_diagrams) if trees else (_one_scene, _two_scenes)
        shapes = (
            [
                Layer("header", list(_header(_stacked_words(frame) if trees else frame))),
                *stages[len(frame.scenes) - 1](shown),
            ]
            if frame.scenes
            else []
        )
        if frame.why:
            shapes += [
                Layer("header", list(_header(frame))),
                *whole_proof(frame.why, _LEFT, _TOP, _RIGHT - _LEFT, 650 - _TOP, frame.prose),
            ]
        elif frame.prose:
            shapes.append(_prose(frame.prose, bool(frame.scenes)))
        shapes += [
            legend(TREES_LEGEND if trees else frame.legend, _LEFT, 639, _RIGHT - _LEFT),
            rule(_LEFT, _RIGHT, 657),
            scrubber(chapters, step, _LEFT, 660, _RIGHT - _LEFT),
        ]
        yield Picture(WIDTH, HEIGHT, shapes, plain(frame.sentence), frame.chapter)


def _prose(prose: Prose, band: bool) -> Layer:
    left, top, width, height = PROSE.slide
    if band:
        height = prose.height + PROSE.band_margin
        left, top, width = _LEFT, _BOTTOM - height, _RIGHT - _LEFT
    middle = band or prose.blocks[0].kind == "title"
    return column(prose, left, top + middle * (height - prose.height) / 2, width)


def _stacked_words(frame: Frame) -> Frame:
    words = {"left": strong("Upper run: "), "right": strong("Lower run: ")}
    return replace(frame, sentence=tuple(words.get(span.role, span) for span in frame.sentence))


def _header(frame: Frame) -> Iterator[Shape]:
    room = _RIGHT - _LEFT
    if frame.remark:
        frame = replace(frame, subtitle=frame.sentence, sentence=frame.remark, facts=())
    subtitle = (
        runs_of(frame.alarm.words, "card", bold=True) if frame.alarm else runs_of(frame.subtitle)
    )
    spare = room - 44 - width_of(subtitle, 18) if frame.alarm else room / 2
    facts = clipped(runs_of(frame.facts), 18, spare)
    pad = 13 * bool(frame.alarm)
    subtitle = clipped(subtitle, 18, room - width_of(facts, 18) - 18 - 2 * pad)
    if frame.alarm:
        yield Rounded(corner_box(_LEFT, 7, width_of(subtitle, 18) + 2 * pad, 27), 13.5, "alert")
    yield centred(_LEFT + pad, 20.5, subtitle, 18)
    yield centred(_RIGHT, 20.5, facts, 18, 1)

    sentence = runs_of(frame.sentence, "chosen" if frame.remark else "ink")
    size = next((size for size in _SENTENCE_SIZES if width_of(sentence, size) <= room), 22)
    while len(lines := wrapped(sentence, size, room)) * 1.2 * size > 56 and size > 11:
        size -= 1
    if len(lines) > 4:
        lines = [
            *lines[:3],
            clipped([*lines[3], *runs_of(" "), *lines[4], *runs_of("…")], size, room),
        ]
    yield from paragraph(_LEFT, 64 - 0.6 * size * len(lines), lines, size, 1.2 * size)
    yield rule(_LEFT, _RIGHT, 93.5)


@dataclass(frozen=True)
class _Shown:
    frame: Frame
    scenes: Sequence[Scene]
    states: Sequence[SceneState]
    chosen: int | None
    painters: Painters

    def lines(self, pane: Pane, i: int) -> list[Line]:
        if pane.charts:
            return chart_lines(pane.charts[0], self.states[i])
        return lines_of(pane, self.scenes[i], self.states[i], self.chosen)

    @property
    def bottom(self) -> float:
        """Of two scenes, which may have a band of text under them."""
        prose = self.frame.prose
        return _BOTTOM - (prose.height + PROSE.band_margin if prose else 0)

    def panel(self, box: Box, pane: Pane, i: int, trees: bool = False) -> Layer:
        if pane.prose:
            left, top = box.x - box.width / 2 + ACROSS, box.y - box.height / 2 + 2 * DOWN
            words = column(pane.prose[trees], left, top, box.width - 2 * ACROSS)
            return Layer("panel", [Rounded(box, 11, "card", Pen("rule", 1)), words])
        if pane.charts:
            return chart_panel(box, pane.charts[trees], Sums(self.scenes[i], self.states[i]))
        return panel(box, self.lines(pane, i), pane.style == "prose")


def _one_scene(shown: _Shown) -> Iterator[Shape]:
    (i,), panes = shown.frame.scenes, [panes[0] for panes in shown.frame.panels[:2] if panes]
    room = _RIGHT - _LEFT - (_PANEL + 10) * bool(panes)
    shapes = shown.painters.network(i).paint(shown.states[i], shown.chosen)
    yield Layer("drawing", shapes, _LEFT + (room - shown.scenes[i].width) / 2, _TOP)
    heights = [float(_BOTTOM - _TOP)]
    if len(panes) == 2:
        upper, lower = (wanted_height(shown.lines(p, i), _PANEL, p.style == "prose") for p in panes)
        upper += sum(prose.height for prose in panes[0].prose[:1])
        both = _BOTTOM - _TOP - _GAP
        split = min(max(_SPLIT, upper), both - lower)
        if upper + lower > both:
            split = both * max(0.25, min(0.75, upper / (upper + lower)))
        heights = [split, both - split]
    top = float(_TOP)
    for pane, height in zip(panes, heights, strict=False):
        yield shown.panel(corner_box(_RIGHT - _PANEL, top, _PANEL, height), pane, i)
        top += height + _GAP


def _title(scene: Scene, left: float, top: float, room: float) -> Iterator[Shape]:
    subtitle = clipped(runs_of(scene.subtitle, "muted"), 18, room / 2)
    title = clipped(runs_of(scene.title, bold=True), 21, room - 18 - width_of(subtitle, 18))
    yield centred(left, top + 13, title, 21)
    yield centred(left + room, top + 14, subtitle, 18, 1)


def _two_scenes(shown: _Shown) -> Iterator[Shape]:
    yield Path([[(WIDTH / 2, _TOP), (WIDTH / 2, shown.bottom - _STRIP - 4)]], pen=Pen("rule", 1))
    for side, i in enumerate(shown.frame.scenes):
        left, scene = _RIGHT - _HALF if side else _LEFT, shown.scenes[i]
        yield from _title(scene, left, _TOP, _HALF)
        shapes = shown.painters.network(i).paint(shown.states[i], shown.chosen)
        yield Layer("drawing", shapes, left + (_HALF - scene.width) / 2, _TOP + _TITLE)
        box = corner_box(left, shown.bottom - _STRIP, _HALF, _STRIP)
        yield panel(box, shown.lines(shown.frame.panels[side][0], i), prose=False, spread=True)


def _one_diagram(shown: _Shown) -> Iterator[Shape]:
    """Under it are the network, the first panel with its current stage, and the second."""
    (i,), panes = shown.frame.scenes, [panes[0] for panes in shown.frame.panels]
    first, *others = panes or [Pane("")]
    state, top, height = shown.states[i], _BOTTOM - INSET[1] - 2, INSET[1] + 2
    yield Layer("drawing", shown.painters.trees(i).paint(state), _LEFT, _TOP)
    corner, left = corner_box(_LEFT, top, INSET[0] + 2, height), _LEFT + INSET[0] + 2 + _GAP
    if first.prose and others and others[0].follows:  # text and a proof leave the network no room
        yield shown.panel(corner, first, i, trees=True)
        first = others[0]
    else:
        yield Rounded(corner, 11, "card", Pen("rule", 1))
        yield Layer("inset", shown.painters.inset(i).paint(state), _LEFT + 1, top + 1)
    if not panes:
        return
    first = replace(first, lines=tuple(x for x in first.lines if x.tone != "faint"))
    if first.follows:
        lines, width = shown.lines(first, i), (_RIGHT - left - _GAP) / 2
        for side, some in enumerate((lines[:_FIRST_COLUMN], lines[_FIRST_COLUMN:])):
            yield panel(corner_box(left + side * (width + _GAP), top, width, height), some, False)
        return
    wide = not others or (first.prose[1].wide if first.prose else len(first.lines) > _MAX_BESIDE)
    box = corner_box(left, top, _RIGHT - left if wide else _PANEL, height)
    yield shown.panel(box, replace(first, style="list"), i, trees=True)
    if wide:
        return
    (second,) = others
    box = corner_box(left + _PANEL + _GAP, top, _RIGHT - left - _PANEL - _GAP, height)
    yield shown.panel(box, second, i, trees=True)


def _two_diagrams(shown: _Shown) -> Iterator[Shape]:
    height, (width, _) = (shown.bottom - _TOP) / 2, STACKED_TREES
    yield rule(_LEFT, _RIGHT, _TOP + height)
    for side, i in enumerate(shown.frame.scenes):
        top = _TOP + side * (height + 2)
        yield from _title(shown.scenes[i], _LEFT, top, width)
        yield Layer("drawing", shown.painters.trees(i).paint(shown.states[i]), _LEFT, top + _TITLE)
        box = corner_box(_LEFT + width + _GAP, top + 3, _RIGHT - _LEFT - width - _GAP, height - 8)
        yield panel(box, shown.lines(shown.frame.panels[side][0], i), prose=False, spread=True)
