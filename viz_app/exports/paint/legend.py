"""Draw the legend, with samples made by the code that draws the scene. See web/player/legend.js."""

from collections.abc import Sequence
from dataclasses import replace

from viz_app.drawing.geometry import Box
from viz_app.drawing.metrics import SMALL
from viz_app.exports.paint.bars import hatching
from viz_app.exports.paint.cards import pill
from viz_app.exports.paint.pipes import Pipe, arrow
from viz_app.exports.paint.typeset import runs_of, text_at, truncate
from viz_app.exports.paint.units import unit
from viz_app.exports.shapes import Layer, Pen, Rounded, Shape, width_of
from viz_app.storyboard.frames import ArcLook, LegendKey
from viz_app.storyboard.theme import STYLE

_SAMPLE, _GAP, _APART = 32, 6, 18


def legend(keys: Sequence[LegendKey], left: float, middle: float, room: float) -> Layer:
    names = [runs_of(key.words) for key in keys]
    samples = sum(_sample_width(key) + _GAP + _APART for key in keys) - _APART
    ems = sum(width_of(runs, 1) for runs in names)
    size = max(11, min(18, (room - samples) / (ems or 1)))
    shapes: list[Shape] = []
    x = 0.0
    for key, runs in zip(keys, names, strict=True):
        if x + _SAMPLE > room:
            break
        shapes += _sample(key, x)
        x += _sample_width(key) + _GAP
        shapes.append(text_at(x, 0, truncate(runs, size, room - x), size))
        x += width_of(runs, size) + _APART
    return Layer("legend", shapes, left, middle)


def _sample_width(key: LegendKey) -> float:
    return _SAMPLE if key.arc or key.fill else 14 if key.unit else 24


def _sample(key: LegendKey, left: float) -> Sequence[Shape]:
    path, box = [(left, 0.0), (left + _SAMPLE, 0.0)], Box(left + 12, 0, 24, 23)
    if key.arc == "plain":
        return arrow(path, "edge", 1.8)
    if key.arc == "out":
        return arrow(path, "out-wall", 2.2, dashed=True)
    if key.unit:
        return [unit(Box(left + 7, 0, 10 if key.unit == "gate" else 14, 14), key.unit)]
    if key.fill:
        swatch = Box(left + _SAMPLE / 2, 0, _SAMPLE, 14)
        return [Rounded(swatch, 0, "out-tint"), hatching(swatch)]
    if key.arc:
        pipe = Pipe(path, 13, replace(SMALL, wall=2.6), headless=True)
        return list(pipe.shapes(ArcLook(key.arc)))
    if key.group:
        border = Pen(STYLE.bubble_borders.get(key.group, key.group), STYLE.bubble_border)
        return [Rounded(box, 8, f"{key.group}-tint", border)]
    return pill(box, "n", key.chip or "plain", 18)
