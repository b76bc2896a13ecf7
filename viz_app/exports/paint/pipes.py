"""Draw arcs as thin arrows, or as pipes with bands of flow, as web/paint/pipes.js does."""

from collections.abc import Iterator

from solver.model.network import Point
from viz_app.drawing.geometry import Box, along, path_length
from viz_app.exports.shapes import Path, Pen
from viz_app.storyboard.frames import ArcLook, Level
from viz_app.storyboard.theme import STYLE


def _off_path(path: list[Point], share: float, offset: float) -> Point:
    """Return the point `offset` to the right of a path, at the fraction `share` of its length.

    A negative share extends the path's first segment backward.
    """
    (x, y), (nx, ny) = along(path, max(0, share))
    back = share * path_length(path) if share < 0 else 0
    return x + nx * offset + ny * back, y + ny * offset - nx * back


def arrow(path: list[Point], color: str, thickness: float, dashed: bool = False) -> list[Path]:
    size, (on, off) = 3 + 4.5 * thickness, STYLE.wall_dash
    dash = (on * thickness, off * thickness) if dashed else None
    neck = 1 - min(0.6, size / (path_length(path) or 1))
    shaft = [point for i, point in enumerate(path) if i / (len(path) - 1) < neck]
    head = [_off_path(path, neck, -size / 2), path[-1], _off_path(path, neck, size / 2)]
    return [
        Path([[*shaft, _off_path(path, neck, 0)]], pen=Pen(color, thickness, dash)),
        Path([head], color),
    ]


class Pipe:
    """Draws one arc as a pipe. A `headless` one has no arrowhead, and is used in the legend."""

    def __init__(
        self, path: list[Point], width: float, level: Level, headless: bool = False
    ) -> None:
        self.path, self.width, self.wall, self.headless = path, width, level.wall, headless
        self.length = path_length(path) or 1
        self.neck = 1 if headless else 1 - min(0.5, (5 + 0.55 * width) / self.length)
        self.start = 0 if headless else -min(width, level.card_height / 2) / self.length
        joints = (i / (len(path) - 1) for i in range(1, len(path)))
        self.shares = [self.start, *(t for t in joints if t < self.neck), self.neck]

    def shapes(self, look: ArcLook) -> Iterator[Path]:
        yield self._band(0, 1, "card")
        inset = self.wall / 2 / self.width
        for role, start, end in look.fills:
            thickness = max((end - start) * (1 - 2 * inset), min(0.4, 2.5 / self.width))
            near = min(inset + start * (1 - 2 * inset), 1 - inset - thickness)
            far = near + thickness
            yield self._band(near, far, "out-tint" if role == "reserve" else f"{role}-fill")
            if role == "reserve":
                yield from self._hatching(near, far)
        if look.burst:
            yield from self._burst()
        for side, color in enumerate(STYLE.walls[look.kind]):
            on, off = STYLE.wall_dash
            dash = (on * self.wall, off * self.wall) if color == "out-wall" else None
            thickness = STYLE.grey_wall * self.wall if color == "edge" else self.wall
            yield Path([self._rail(side)], pen=Pen(color, thickness, dash))
            if not self.headless:
                out = -1 if side else 1
                reaches = (-0.4 * out, (0.65 * self.width + 2.5) * out)
                base = [_off_path(self.path, self.neck, reach) for reach in reaches]
                yield Path([[*base, self.path[-1]]], color)

    def gate(self, opening: float, card: Box) -> Path:
        """Draw a gate at the first place that is clear of the card at the pipe's tail."""
        (thickness, overhang), places = STYLE.gate, STYLE.gate_places
        far = 1 + overhang / self.width
        clear = (at for at in places if not card.contains(self._at(at / self.length, far)))
        start = next(clear, places[-1])
        ends = start / self.length, (start + thickness) / self.length
        near_side = [self._at(t, opening) for t in ends]
        return Path([near_side + [self._at(t, far) for t in ends[::-1]]], "out-wall")

    def _at(self, share: float, across: float) -> Point:
        """Return a point inside a wide arc. `across` is 0 at one side of it and 1 at the other."""
        return _off_path(self.path, share, (0.5 - across) * self.width)

    def _rail(self, across: float) -> list[Point]:
        return [self._at(share, across) for share in self.shares]

    def _band(self, near: float, far: float, color: str) -> Path:
        return Path([self._rail(near) + self._rail(far)[::-1]], color)

    def _hatching(self, near: float, far: float) -> Iterator[Path]:
        slant, gap = 0.8 * (far - near) * self.width / self.length, (4 + self.wall) / self.length
        starts = (self.start + i * gap for i in range(1 + int((self.neck - self.start) / gap)))
        lines = [
            [self._at(t, near), self._at(t + slant, far)] for t in starts if t + slant < self.neck
        ]
        if lines:
            yield Path(lines, pen=Pen(STYLE.hatching, STYLE.hatch_line * self.wall))

    def _burst(self) -> Iterator[Path]:
        """Draw the jagged edges that mark an arc whose flow exceeds its capacity."""
        teeth, tooth = 2 * max(2, round(self.neck * self.length / 14)), 3 + 0.2 * self.width
        for side in (-1, 1):
            edge = [
                _off_path(self.path, self.neck * i / teeth, side * (self.width / 2 + i % 2 * tooth))
                for i in range(teeth + 1)
            ]
            yield Path([edge], "alert")
