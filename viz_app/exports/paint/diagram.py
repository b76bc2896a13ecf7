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
        assert scene.diagram
        self.scene, self.diagram = scene, scene.diagram
        self._cache: dict[int, tuple[object, Layer]] = {}

    def paint(self, state: SceneState) -> list[Shape]:
        sums = Sums(self.scene, state)
        marks = [mark for _, group in sorted(state.marks.items()) for mark in group]
        ribbons = [(m, self._held_width(m, sums)) for m in marks if isinstance(m, Ribbon)]
        halo = STYLE.ribbon_halo
        highlighted = [r for r, _ in ribbons if r.tone in HIGHLIGHTED]
        shapes: list[Shape] = [_band(r, -halo, r.width + halo, r.tone) for r in highlighted]
        for number, start in enumerate(range(0, len(ribbons), _LAYER_SIZE)):
            members = ribbons[start : start + _LAYER_SIZE]
            if self._cache.get(number, (None,))[0] != members:
                inside = [shape for member in members for shape in ribbon_shapes(*member)]
                self._cache[number] = members, Layer("pipes", inside, shared=True)
            shapes.append(self._cache[number][1])
        shapes += _posts([m for m in marks if isinstance(m, Post)], state)
        shapes += [shape for m in marks if isinstance(m, Jump) for shape in _jump(m)]
        labels = _visible_labels([m for m in marks if isinstance(m, Label)])
        leaders = [[(m.x, m.y), m.leader] for m in labels if m.leader]
        shapes += [Path(leaders, pen=Pen("edge", STYLE.leader))] if leaders else []
        return shapes + [shape for label in labels for shape in _label(label, state)]

    def _held_width(self, ribbon: Ribbon, sums: Sums) -> float:
        """Return the width of the stripe that shows S(x) in an arc of U, or 0 for an arc of T."""
        if ribbon.side == "in":
            return 0
        x = self.diagram.links[ribbon.first + ribbon.count - 1].vertex
        return max(0, sums.held[x] / (sums.demand[self.diagram.root] or 1)) * self.diagram.full


def _rail(ribbon: Ribbon, down: float) -> list[Point]:
    """Return a line along the band that draws a tree arc, `down` pixels below its top edge."""
    level = wall_at(ribbon.bend, ribbon.near) == wall_at(ribbon.bend, ribbon.far)
    pieces = 1 if level else min(16, math.ceil(abs(ribbon.far - ribbon.near) / 4) + 1)
    xs = (ribbon.near + (ribbon.far - ribbon.near) * i / pieces for i in range(pieces + 1))
    return [(x, wall_at(ribbon.bend, x) + down) for x in xs]


def _band(ribbon: Ribbon, top: float, bottom: float, color: str) -> Path:
    return Path([_rail(ribbon, top) + _rail(ribbon, bottom)[::-1]], color)


def ribbon_shapes(ribbon: Ribbon, held: float) -> list[Shape]:
    width, filled = ribbon.width, held + ribbon.flow
    shapes: list[Shape] = [_band(ribbon, 0, width, "out-tint" if ribbon.reserved else "card")]
    if ribbon.reserved and width - filled >= STYLE.thinnest_hatched:
        shapes.append(Path(list(_hatching(ribbon, filled)), pen=Pen(STYLE.hatching, 1)))
    if held:
        shapes.append(_band(ribbon, 0, min(held, width), "in"))
    if ribbon.flow and held < width:
        shapes.append(_band(ribbon, held, min(filled, width), f"{ribbon.side}-fill"))
    if filled > width + 0.01:
        spill = min(max(filled - width, 3), STYLE.most_spill)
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


def _hatching(ribbon: Ribbon, top: float) -> Iterator[list[Point]]:
    """Yield lines that hatch a tree arc's band from the bottom up to `top`, aligned across arcs."""
    left, right = sorted((ribbon.near, ribbon.far))
    run, gap = 0.7 * (ribbon.width - top), STYLE.hatch_gap
    for k in range(math.ceil((left - run) / gap), math.ceil(right / gap)):
        start, end = max(left, k * gap), min(right, k * gap + run)
        xs = (start + (end - start) * i / 3 for i in range(4))
        yield [(x, wall_at(ribbon.bend, x) + ribbon.width - (x - k * gap) / 0.7) for x in xs]


def _tone(vertex: int | None, state: SceneState) -> str:
    tone = "" if vertex is None else state.vertices[vertex].tone
    return tone if tone in HIGHLIGHTED else ""


def _posts(posts: list[Post], state: SceneState) -> Iterator[Shape]:
    for post in posts:
        tone = _tone(post.vertex, state)
        if tone or post.width >= 1:
            width, height = max(post.width, 8 if tone else 0), max(post.height, 8 if tone else 2)
            box = Box(post.x, post.y + post.height / 2, width, height)
            fill = tone or ("rule" if post.faint else "ink")
            yield Rounded(box, 0, fill, Pen("ink", 2) if tone else None)


def _jump(jump: Jump) -> Iterator[Shape]:
    *way, (x, y) = jump.points
    down = y > way[-1][1]
    yield Path([[*way, (x, y - 10 * down)]], pen=Pen("ink", STYLE.jump, STYLE.jump_dash))
    yield Rounded(Box(*way[0], 2 * STYLE.jump_dot, 2 * STYLE.jump_dot), STYLE.jump_dot, "ink")
    if down:
        yield Path([[(x - 6, y - 11), (x, y), (x + 6, y - 11)]], "ink")


def _visible_labels(labels: list[Label]) -> list[Label]:
    """Return the labels to draw, leaving out any that would overlap a more important one."""
    shown: list[Label] = []
    for label in sorted(labels, key=lambda label: label.rank):
        if not any(
            abs(label.x - other.x) < (label.width + other.width) / 2 - 2
            and abs(label.y - other.y) < LABEL_HEIGHT - 2
            for other in shown
        ):
            shown.append(label)
    return shown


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
