"""Record which parts of a drawing are occupied, and compute the cost of covering them."""

import math
from collections import defaultdict
from collections.abc import Iterator

from viz_app.drawing.geometry import Box

Name = tuple[str | int, ...]
TEXT, TIP, PIPE, THIN = 10, 1.5, 1, 0.15  # the cost of covering each kind, per pixel of overlap
_CELL = 48
_MARGIN = 2
_CLASH = 999
_Entry = tuple[float, float, float, float, float]  # a box and its weight
_Grid = defaultdict[tuple[int, int], dict[Name, _Entry]]


class Occupancy:
    """A spatial index of named boxes. It has one grid for text and another for lines."""

    def __init__(self, frame: Box) -> None:
        self._frame = frame
        self._grids: tuple[_Grid, _Grid] = defaultdict(dict), defaultdict(dict)
        self._boxes: dict[Name, tuple[Box, _Grid]] = {}

    def add(self, key: Name, box: Box, weight: float) -> None:
        """Mark a box in the drawing as occupied. A label that covers it costs `weight`."""
        grid = self._grids[weight != TEXT]
        self._boxes[key] = box, grid
        for cell in self._cells_of(box):
            grid[cell][key] = *box, weight

    def discard(self, key: Name) -> None:
        if key in self._boxes:
            box, grid = self._boxes.pop(key)
            for cell in self._cells_of(box):
                del grid[cell][key]

    def cost(self, box: Box, most: float = math.inf) -> tuple[float, bool]:
        """Return the cost of putting a label in a box, and whether text would be hidden or cut off.

        Counting stops at `most`, because this loop takes most of the time for a dense drawing.
        """
        frame, (x, y, width, height), cells = self._frame, box, list(self._cells_of(box))
        outside = max(0, abs(x - frame.x) + (width - frame.width) / 2)
        outside += max(0, abs(y - frame.y) + (height - frame.height) / 2)
        clash = outside > 0
        cost = TEXT * outside + _CLASH * clash
        for grid in self._grids:
            near: dict[Name, _Entry] = {}
            for cell in cells:
                near |= grid[cell]
            for a, b, wide, tall, weight in near.values():
                across = (width + wide) / 2 + _MARGIN - abs(x - a)
                if across > 0 and (down := (height + tall) / 2 + _MARGIN - abs(y - b)) > 0:
                    depth = min(across, down)
                    cost += depth * weight
                    if weight == TEXT and depth > 2 and not clash:
                        cost, clash = cost + _CLASH, True
                    if cost >= most:
                        return cost, clash
        return cost, clash

    def covers_text(self, box: Box) -> bool:
        near = (entry for cell in self._cells_of(box) for entry in self._grids[0][cell].values())
        return any(box.overlap(Box(*entry[:4])) for entry in near)

    @staticmethod
    def _cells_of(box: Box) -> Iterator[tuple[int, int]]:
        x, y, across, down = box.x, box.y, (box.width + _MARGIN) / 2, (box.height + _MARGIN) / 2
        for i in range(int((x - across) // _CELL), int((x + across) // _CELL) + 1):
            for j in range(int((y - down) // _CELL), int((y + down) // _CELL) + 1):
                yield i, j
