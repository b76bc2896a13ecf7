"""A whole frame as a 1280×720 slide, laid out like the player without its buttons."""

from collections.abc import Container, Iterator, Sequence
from functools import cache

from viz_app.exports.painting.legend import legend
from viz_app.exports.painting.panels import follows_choice, lines_of, panel, wanted_height
from viz_app.exports.painting.scene import ScenePainter
from viz_app.exports.painting.scrubber import chapters_of, scrubber
from viz_app.exports.painting.typeset import centred, clipped, paragraph, runs_of, wrapped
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
from viz_app.storyboard import Frame, Scene, SceneState, Storyboard
from viz_app.text import plain

WIDTH, HEIGHT = 1280, 720
_LEFT, _RIGHT = 20, 1260
_TOP, _BOTTOM = 100, 621  # of the drawings and panels
_PANEL, _SPLIT, _GAP = 450, 263, 7  # the panels' width, the upper one's height, and between them
_HALF, _TITLE, _STRIP = 613, 27, 86  # for two scenes: a side's width, its title and its panel
_SENTENCE_SIZES = (30, 27, 24)


def slides(storyboard: Storyboard, steps: Container[int]) -> Iterator[Picture]:
    chapters = chapters_of(storyboard.frames)
    painter = cache(lambda scene: ScenePainter(storyboard.scenes[scene]))
    for step, (frame, states) in enumerate(storyboard.replay()):
        if step not in steps:
            continue
        explaining = any(follows_choice(panes[0]) for panes in frame.panels if panes)
        chosen = frame.focus if explaining else None
        drawings = [
            (storyboard.scenes[i], painter(i).paint(states[i], chosen)) for i in frame.scenes
        ]
        shown = [states[i] for i in frame.scenes]
        stage = _one_scene if len(drawings) == 1 else _two_scenes
        shapes = [
            Layer("header", list(_header(frame))),
            *stage(frame, drawings, shown, chosen),
            legend(frame.legend, _LEFT, 639, _RIGHT - _LEFT),
            rule(_LEFT, _RIGHT, 657),
            scrubber(chapters, step, _LEFT, 660, _RIGHT - _LEFT),
        ]
        yield Picture(WIDTH, HEIGHT, shapes, plain(frame.sentence), frame.chapter)


def _header(frame: Frame) -> Iterator[Shape]:
    room = _RIGHT - _LEFT
    kicker = runs_of(frame.alarm.words, "card", bold=True) if frame.alarm else runs_of(frame.kicker)
    spare = room - 44 - width_of(kicker, 18) if frame.alarm else room / 2
    facts = clipped(runs_of(frame.facts), 18, spare)
    pad = 13 * bool(frame.alarm)
    kicker = clipped(kicker, 18, room - width_of(facts, 18) - 18 - 2 * pad)
    if frame.alarm:
        yield Rounded(corner_box(_LEFT, 7, width_of(kicker, 18) + 2 * pad, 27), 13.5, "alert")
    yield centred(_LEFT + pad, 20.5, kicker, 18)
    yield centred(_RIGHT, 20.5, facts, 18, 1)

    sentence = runs_of(frame.sentence)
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


Drawings = Sequence[tuple[Scene, list[Shape]]]


def _one_scene(
    frame: Frame, drawings: Drawings, states: list[SceneState], chosen: int | None
) -> Iterator[Shape]:
    ((scene, shapes),) = drawings
    panes = [panes[0] for panes in frame.panels[:2] if panes]
    room = _RIGHT - _LEFT - (_PANEL + 10) * bool(panes)
    yield Layer("drawing", shapes, _LEFT + (room - scene.width) / 2, _TOP)
    contents = [(lines_of(pane, states[0], chosen), pane.style == "prose") for pane in panes]
    heights = [float(_BOTTOM - _TOP)]
    if len(contents) == 2:
        upper, lower = (wanted_height(lines, _PANEL, prose) for lines, prose in contents)
        both = _BOTTOM - _TOP - _GAP
        split = min(max(_SPLIT, upper), both - lower)
        if upper + lower > both:
            split = both * max(0.25, min(0.75, upper / (upper + lower)))
        heights = [split, both - split]
    top = float(_TOP)
    for content, height in zip(contents, heights, strict=False):
        yield panel(corner_box(_RIGHT - _PANEL, top, _PANEL, height), *content)
        top += height + _GAP


def _two_scenes(
    frame: Frame, drawings: Drawings, states: list[SceneState], chosen: int | None
) -> Iterator[Shape]:
    yield Path([[(WIDTH / 2, _TOP), (WIDTH / 2, _BOTTOM - _STRIP - 4)]], pen=Pen("rule", 1))
    for side, (scene, shapes) in enumerate(drawings):
        left = _RIGHT - _HALF if side else _LEFT
        subtitle = clipped(runs_of(scene.subtitle, "muted"), 18, _HALF / 2)
        title = clipped(runs_of(scene.title, bold=True), 21, _HALF - 18 - width_of(subtitle, 18))
        yield centred(left, _TOP + 13, title, 21)
        yield centred(left + _HALF, _TOP + 14, subtitle, 18, 1)
        yield Layer("drawing", shapes, left + (_HALF - scene.width) / 2, _TOP + _TITLE)
        if side < len(frame.panels) and frame.panels[side]:
            lines = lines_of(frame.panels[side][0], states[side], chosen)
            box = corner_box(left, _BOTTOM - _STRIP, _HALF, _STRIP)
            yield panel(box, lines, prose=False, spread=True)
