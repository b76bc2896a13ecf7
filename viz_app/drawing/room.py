"""What stands where on a drawing, and what it would cost to put a label over it."""

from collections import defaultdict
from collections.abc import Iterator

from viz_app.drawing.geometry import Box

Name = tuple[str | int, ...]
TEXT, TIP, PIPE, THIN = 10, 1.5, 1, 0.15  # what it costs to cover each, by the pixel of depth
_CELL = 64
_APART = 14


class Room:
    """Boxes by name, in a grid of cells."""

    def __init__(self, frame: Box) -> None:
        self._frame = frame
        self._cells: defaultdict[tuple[int, int], dict[Name, tuple[Box, float]]]
        self._cells = defaultdict(dict)
        self._boxes: dict[Name, Box] = {}

    def put(self, key: Name, box: Box, weight: float) -> None:
        self._boxes[key] = box
        for cell in self._cells_of(box):
            self._cells[cell][key] = box, weight

    def lift(self, key: Name) -> None:
        if key in self._boxes:
            for cell in self._cells_of(self._boxes.pop(key)):
                del self._cells[cell][key]

    def cost(self, box: Box, own_arc: int | None = None) -> tuple[float, bool]:
        """How bad this place is, and whether text would be covered or cut off.

        A number close to another arc would be read as that arc's, so it keeps its distance.
        """
        near = {k: v for cell in self._cells_of(box) for k, v in self._cells[cell].items()}
        depths = [
            (
                box.overlap(
                    other,
                    2
                    if own_arc is None or key[:2] == ("arc", own_arc) or weight == TEXT
                    else _APART,
                ),
                weight,
            )
            for key, (other, weight) in near.items()
        ]
        frame = self._frame
        outside = max(0, abs(box.x - frame.x) + (box.width - frame.width) / 2)
        outside += max(0, abs(box.y - frame.y) + (box.height - frame.height) / 2)
        clash = outside > 0 or any(depth > 2 and weight == TEXT for depth, weight in depths)
        covered = sum(depth * weight for depth, weight in depths)
        return covered + TEXT * outside + 999 * clash, clash

    @staticmethod
    def _cells_of(box: Box) -> Iterator[tuple[int, int]]:
        x, y, across, down = box.x, box.y, (box.width + _APART) / 2, (box.height + _APART) / 2
        for i in range(int((x - across) // _CELL), int((x + across) // _CELL) + 1):
            for j in range(int((y - down) // _CELL), int((y + down) // _CELL) + 1):
                yield i, j
