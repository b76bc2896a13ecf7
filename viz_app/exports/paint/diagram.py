"""Draw the ribbons, posts, jumps and labels of the trees view, as web/paint/diagram.js does."""

import math
from collections.abc import Iterator

from viz_app.drawing.geometry import Box, wall_at
from viz_app.drawing.metrics import LABEL_HEIGHT
from viz_app.exports.paint.sums import Sums
from viz_app.exports.paint.typeset import runs_of, text_at
from viz_app.exports.shapes import Layer, Path, Pen, Rounded, Shape, fade
from viz_app.storyboard.diagram import Jump, Label, Point, Post, Ribbon
from viz_app.storyboard.frames import HIGHLIGHTED, Scene, SceneState
from viz_app.storyboard.theme import STYLE

_LAYER_SIZE = 24  # ribbons per cached layer, which is redrawn only when one of them changes


class DiagramPainter:
    """Draws a scene's trees view. Reuse one painter for all steps, because it caches layers."""

    def __init__(self, scene: Scene) -> None:
        self.scene = scene
        self._cache: dict[int, tuple[object, Layer]] = {}

    def paint(self, state: SceneState) -> list[Shape]:
        marks = [mark for _, group in sorted(state.marks.items()) for mark in group]
        ribbons = [m for m in marks if isinstance(m, Ribbon)]
        halo = STYLE.ribbon_halo
        highlighted = [r for r in ribbons if r.tone in HIGHLIGHTED]
        shapes: list[Shape] = [_band(r, -halo, r.width + halo, r.tone) for r in highlighted]
        for number, start in enumerate(range(0, len(ribbons), _LAYER_SIZE)):
            members = ribbons[start : start + _LAYER_SIZE]
            if self._cache.get(number, (None,))[0] != members:
                inside = [shape for member in members for shape in _ribbon(member)]
                self._cache[number] = members, Layer("pipes", inside, shared=True)
            shapes.append(self._cache[number][1])
        sums = Sums(self.scene, state)
        shapes += [shape for m in marks if isinstance(m, Post) for shape in _post(m, sums)]
        shapes += [shape for m in marks if isinstance(m, Jump) for shape in _jump(m)]
        labels = _visible_labels([m for m in marks if isinstance(m, Label)])
        leaders = [[(m.x, m.y), m.leader] for m in labels if m.leader]
        shapes += [Path(leaders, pen=Pen("edge", STYLE.leader))] if leaders else []
        return shapes + [shape for label in labels for shape in _label(label, state)]


def _rail(ribbon: Ribbon, down: float) -> list[Point]:
    """Return a line along the band that draws a tree arc, `down` pixels below its top edge."""
    level = wall_at(ribbon.bend, ribbon.near) == wall_at(ribbon.bend, ribbon.far)
    pieces = 1 if level else min(16, math.ceil(abs(ribbon.far - ribbon.near) / 4) + 1)
    xs = (ribbon.near + (ribbon.far - ribbon.near) * i / pieces for i in range(pieces + 1))
    return [(x, wall_at(ribbon.bend, x) + down) for x in xs]


def _band(ribbon: Ribbon, top: float, bottom: float, color: str) -> Path:
    return Path([_rail(ribbon, top) + _rail(ribbon, bottom)[::-1]], color)


def _ribbon(ribbon: Ribbon) -> list[Shape]:
    width, flow = ribbon.width, ribbon.flow
    shapes: list[Shape] = [_band(ribbon, 0, width, "out-tint" if ribbon.reserved else "card")]
    if ribbon.reserved and width >= STYLE.thinnest_hatched:
        shapes.append(Path(list(_hatching(ribbon)), pen=Pen(STYLE.hatching, 1)))
    if flow:
        shapes.append(_band(ribbon, 0, min(flow, width), f"{ribbon.side}-fill"))
    if flow > width + 0.01:
        spill = min(max(flow - width, 3), STYLE.most_spill)
        shapes.append(_band(ribbon, width, width + spill, "alert"))
    ticks = min(ribbon.count, int(abs(ribbon.far - ribbon.near) / STYLE.tick_gap))
    xs = [ribbon.near + (ribbon.far - ribbon.near) * k / ticks for k in range(1, ticks)]
    if lines := [[(x, wall_at(ribbon.bend, x) + d) for d in (0, width)] for x in xs]:
        shapes.append(Path(lines, pen=Pen("ink!55", 1)))
    wall = STYLE.ribbon_wall if width >= STYLE.thinnest_hatched else 1
    colors = STYLE.walls["both" if ribbon.shared else ribbon.side]
    for color, down in zip(colors, (0, width), strict=True):
        dash = STYLE.ribbon_dash if color == "out-wall" else None
        shapes.append(Path([_rail(ribbon, down)], pen=Pen(color, wall, dash)))
    return fade(shapes, STYLE.faint_arc) if ribbon.tone == "faint" else shapes


def _hatching(ribbon: Ribbon) -> Iterator[list[Point]]:
    """Yield lines that hatch a tree arc's band, aligned with those of adjacent bands."""
    left, right = sorted((ribbon.near, ribbon.far))
    run, gap = 0.7 * ribbon.width, STYLE.hatch_gap
    for k in range(math.ceil((left - run) / gap), math.ceil(right / gap)):
        start, end = max(left, k * gap), min(right, k * gap + run)
        xs = (start + (end - start) * i / 3 for i in range(4))
        yield [(x, wall_at(ribbon.bend, x) + ribbon.width - (x - k * gap) / 0.7) for x in xs]


def _tone(vertex: int | None, state: SceneState) -> str:
    tone = "" if vertex is None else state.vertices[vertex].tone
    return tone if tone in HIGHLIGHTED else ""


def _post(post: Post, sums: Sums) -> Iterator[Shape]:
    """Yield a vertex's bar. If its subtree holds supply back, S(x) is solid in a ring for D(x)."""
    x, tone = post.vertex, _tone(post.vertex, sums.state)
    box = Box(post.x, post.y + post.height / 2, post.width, post.height)
    if post.side == "out" and sums.held[x] > 0:
        S, D, inside = sums.held[x], sums.demand[x], max(post.height, 4)
        width, held = min(STYLE.gauge, 2 * post.width + 6), max(3, inside * (S / max(S, D)))
        ring = Pen("alert" if S > D else "out-wall", 4 if S > D else 2)
        fill = "current-card" if tone == "current" else tone or "card"
        yield Rounded(Box(box.x, box.y, width, inside + 7), 5, fill, ring)
        yield Rounded(Box(box.x, box.y + (inside - held) / 2, width - 7, held), 1.5, "held")
    elif tone:
        box = box._replace(width=max(box.width, 8), height=max(box.height, 8))
        yield Rounded(box, 0, tone, Pen("ink", 2))
    elif post.width >= 1:
        yield Rounded(box._replace(height=max(box.height, 2)), 0, "rule" if post.faint else "edge")


def _jump(jump: Jump) -> Iterator[Shape]:
    *way, (x, y) = jump.points
    down = y > way[-1][1]
    yield Path([[*way, (x, y - 10 * down)]], pen=Pen("held", STYLE.jump, STYLE.jump_dash))
    yield Rounded(Box(*way[0], 2 * STYLE.jump_dot, 2 * STYLE.jump_dot), STYLE.jump_dot, "held")
    if down:
        yield Path([[(x - 6, y - 11), (x, y), (x + 6, y - 11)]], "held")


def _visible_labels(labels: list[Label]) -> list[Label]:
    """Return the labels to draw, leaving out any that would overlap a more important one."""
    shown: list[tuple[Label, Box]] = []
    for label in sorted(labels, key=lambda label: label.rank):
        box = Box(label.x, label.y, label.width - 2, LABEL_HEIGHT - 2)
        if not any(box.overlap(other) for _, other in shown):
            shown.append((label, box))
    return [label for label, _ in shown]


def _label(label: Label, state: SceneState) -> Iterator[Shape]:
    box, tone = Box(label.x, label.y, label.width, LABEL_HEIGHT), _tone(label.vertex, state)
    runs, look = runs_of(label.words), "alert" if tone == "alert" else label.look
    if look in ("badge", "alert"):
        pill = STYLE.pills[look]
        yield Rounded(box, LABEL_HEIGHT / 2, pill.fill)
        runs = [run._replace(color=pill.ink) for run in runs]
    elif tone:
        yield Rounded(box, 6, "current", Pen("ink", 2))
    else:
        inner = box._replace(width=box.width - 4, height=LABEL_HEIGHT - 4)
        yield Rounded(inner, 5, "card" if label.look == "boxed" else "page")
    yield text_at(label.x, label.y, runs, 18, 0.5)
