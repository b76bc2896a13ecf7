"""Find free places for labels among the pipes of the trees view."""

from collections.abc import Iterable, Iterator
from itertools import count
from typing import NamedTuple

from viz_app.drawing.geometry import Box, wall_at
from viz_app.drawing.metrics import LABEL_HEIGHT, ems
from viz_app.drawing.occupancy import PIPE, TEXT, TIP, Occupancy
from viz_app.drawing.trees import Pipe, TreeLayout
from viz_app.storyboard.diagram import Point
from viz_app.storyboard.text import Text, plain

_SLICE = 14  # a pipe is approximated by a box for each this many pixels
_MAX_SLICES = 1500
_ROW = LABEL_HEIGHT + 1
_DISTANT_OFFSETS = sorted(
    ((across, down) for across in range(-6, 7) for down in range(-7, 8)),
    key=lambda step: (4 * step[0] ** 2 + step[1] ** 2, step[1]),
)


class Place(NamedTuple):
    """The centre of a label, and the point that its leader line goes to, if it has one."""

    x: float
    y: float
    leader: Point | None = None


def width_of(words: Text) -> float:
    return round(18 * ems(plain(words)) + 10, 1)


class Placer:
    """Places labels one at a time, each clear of the pipes and of the labels placed before it."""

    def __init__(self, plan: TreeLayout, frame: Box) -> None:
        self.occupied, self._numbers, self._temporary = Occupancy(frame), count(), list[int]()
        length = sum(abs(pipe.far - pipe.near) for pipe in plan.pipes)
        size = max(_SLICE, length / _MAX_SLICES)
        self.occupied.add(("root",), plan.root, TIP)
        covered = 0.0
        for i, pipe in enumerate(plan.pipes):
            span = pipe.far - pipe.near
            before, covered = covered, covered + abs(span) / size
            slices = int(covered) - int(before)  # a very short pipe may get none
            for k in range(slices):
                x = pipe.near + span * (k + 0.5) / slices
                box = Box(*pipe.middle(x), size, pipe.width)
                self.occupied.add(("pipe", i, k), box, PIPE / 4)

    def take(self, box: Box, kept: bool = True) -> None:
        """Reserve a box so that no label covers it: for good if `kept`, or else until `clear`."""
        number = next(self._numbers)
        self.occupied.add(("text", number), box, TEXT)
        if not kept:
            self._temporary.append(number)

    def clear(self) -> None:
        while self._temporary:
            self.occupied.discard(("text", self._temporary.pop()))

    def beside(
        self, thing: Box, width: float, outward: int = 0, needed: bool = False, kept: bool = True
    ) -> Place | None:
        """Place a label above or below a box, or on its left or right if `outward` is -1 or 1.

        If there is no room and the label is `needed`, place it further away, with a leader line.
        """
        rise, shift = (thing.height + LABEL_HEIGHT) / 2 + 2, max(0, width / 2 - 12)
        near = [
            Place(thing.x + dx, thing.y + dy) for dx in (0, -shift, shift) for dy in (-rise, rise)
        ]
        if outward:
            near.insert(0, Place(thing.x + outward * (width + thing.width + 2) / 2, thing.y))
        place = self._cheapest(near, width, most=1e9 if needed else 8)
        if place is None and needed:
            place = self._cheapest(self._distant(thing, width, rise), width, most=1e9, tries=8)
        return self._occupy(place, width, kept)

    def on_pipe(self, pipe: Pipe, width: float) -> Place | None:
        """Place a tree arc's label inside the arc's band if it fits, or else above or below."""
        if width > abs(pipe.far - pipe.near) - 8:
            return None
        (x, y), slack = pipe.middle(), max(0, pipe.width - LABEL_HEIGHT) / 2
        middle = [Place(x, y + dy) for dy in (0, -slack, slack)]
        if pipe.width >= 17:
            return self._occupy(self._cheapest(middle, width, most=1e9, tries=1), width)
        walls, gap = [wall_at(pipe.bend, x + k * width / 4) for k in (-1, 1)], LABEL_HEIGHT / 2 + 2
        sides = Place(x, min(walls) - gap), Place(x, max(walls) + pipe.width + gap)
        place = self._cheapest(sides, width, most=8)
        return self._occupy(place or self._cheapest(middle, width, most=40), width)

    def _occupy(self, place: Place | None, width: float, kept: bool = True) -> Place | None:
        if place:
            self.take(Box(place.x, place.y, width, LABEL_HEIGHT), kept)
        return place

    @staticmethod
    def _distant(thing: Box, width: float, rise: float) -> Iterator[Place]:
        """Yield label positions ever further from a box, each with a leader line to the box."""
        for across, down in _DISTANT_OFFSETS:
            side = (down > 0) - (down < 0)
            y = thing.y + side * rise + (down - side) * _ROW
            leader = thing.x, thing.y + side * thing.height / 2
            yield Place(thing.x + across * (width / 2 + 8), y, leader)

    def _cheapest(
        self, places: Iterable[Place], width: float, most: float, tries: int = 99
    ) -> Place | None:
        """Return the best of the first `tries` free positions for a label, favouring early ones."""
        best, free = None, 0
        for place in places:
            cost, clash = self.occupied.cost(Box(place.x, place.y, width, LABEL_HEIGHT))
            if clash:
                continue
            if cost + 1.5 * free < most:
                best, most = place, cost + 1.5 * free
            free += 1
            if free == tries or most <= 1.5 * free:
                break
        return best and Place(round(best.x, 1), round(best.y, 1), best.leader)
