"""Find words a place among the pipes of the trees view."""

from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from viz_app.drawing.geometry import Box, wall_at
from viz_app.drawing.metrics import LABEL_HEIGHT, ems
from viz_app.drawing.occupancy import PIPE, TEXT, TIP, Room
from viz_app.drawing.trees import Pipe, Plan
from viz_app.storyboard.diagram import Point
from viz_app.storyboard.text import Text, plain

_SLICE = 14  # pixels of a pipe that count as one box
_MAX_SLICES = 1500
_ROW = LABEL_HEIGHT + 1
_FAR = sorted(
    ((across, down) for across in range(-6, 7) for down in range(-7, 8)),
    key=lambda step: (4 * step[0] ** 2 + step[1] ** 2, step[1]),
)


class Place(NamedTuple):
    x: float
    y: float
    leader: Point | None = None


def width_of(words: Text) -> float:
    return round(18 * ems(plain(words)) + 10, 1)


class Placer:
    """A place that is `kept` stays taken. One that is not lasts until `clear`."""

    def __init__(self, plan: Plan, frame: Box) -> None:
        self.room, self._numbers, self._passing = Room(frame), count(), list[int]()
        length = sum(abs(pipe.far - pipe.near) for pipe in plan.pipes)
        size = max(_SLICE, length / _MAX_SLICES)
        self.room.put(("root",), plan.root, TIP)
        covered = 0.0
        for i, pipe in enumerate(plan.pipes):
            span = pipe.far - pipe.near
            before, covered = covered, covered + abs(span) / size
            slices = int(covered) - int(before)  # a very short pipe may get none
            for k in range(slices):
                x = pipe.near + span * (k + 0.5) / slices
                box = Box(x, wall_at(pipe.bend, x) + pipe.width / 2, size, pipe.width)
                self.room.put(("pipe", i, k), box, PIPE / 4)

    def take(self, box: Box, kept: bool = True) -> None:
        number = next(self._numbers)
        self.room.put(("text", number), box, TEXT)
        if not kept:
            self._passing.append(number)

    def clear(self) -> None:
        while self._passing:
            self.room.lift(("text", self._passing.pop()))

    def beside(
        self, thing: Box, width: float, outward: int = 0, needed: bool = False, kept: bool = True
    ) -> Place | None:
        """Above or below, or past a leaf's end. If `needed`, anywhere, with a line back."""
        rise, shift = (thing.height + LABEL_HEIGHT) / 2 + 2, max(0, width / 2 - 12)
        near = [
            Place(thing.x + dx, thing.y + dy) for dx in (0, -shift, shift) for dy in (-rise, rise)
        ]
        if outward:
            near.insert(0, Place(thing.x + outward * (width + thing.width + 2) / 2, thing.y))
        place = self._best(near, width, most=1e9 if needed else 8)
        if place is None and needed:
            place = self._best(self._far(thing, width, rise), width, most=1e9, tries=8)
        return self._taken(place, width, kept)

    def on_pipe(self, pipe: Pipe, width: float) -> Place | None:
        """In its middle if it is thick enough, else over it or under it."""
        if width > abs(pipe.far - pipe.near) - 8:
            return None
        x = (pipe.near + pipe.far) / 2
        y, slack = wall_at(pipe.bend, x) + pipe.width / 2, max(0, pipe.width - LABEL_HEIGHT) / 2
        middle = [Place(x, y + dy) for dy in (0, -slack, slack)]
        if pipe.width >= 17:
            return self._taken(self._best(middle, width, most=1e9, tries=1), width)
        place = self._best(self._sides(pipe, width), width, most=8)
        return self._taken(place or self._best(middle, width, most=40), width)

    def under_pipe(self, pipe: Pipe, width: float, wanted: bool) -> Place | None:
        """Or over it. If it is `wanted`, it may be longer than the pipe, or lie on it."""
        fits = wanted or width <= abs(pipe.far - pipe.near) - 8
        place = self._best(self._sides(pipe, width)[::-1], width, most=8) if fits else None
        if wanted and place is None and pipe.width >= 3 * LABEL_HEIGHT:
            x = (pipe.near + pipe.far) / 2
            low = wall_at(pipe.bend, x) + pipe.width - LABEL_HEIGHT / 2 - 3
            place = self._best([Place(x, low)], width, most=1e9)
        if wanted and place is None:
            place = self._best(self._along(pipe), width, most=60)
        return self._taken(place, width)

    def _taken(self, place: Place | None, width: float, kept: bool = True) -> Place | None:
        if place:
            self.take(Box(place.x, place.y, width, LABEL_HEIGHT), kept)
        return place

    @staticmethod
    def _sides(pipe: Pipe, width: float) -> list[Place]:
        x, gap = (pipe.near + pipe.far) / 2, LABEL_HEIGHT / 2 + 2
        walls = [wall_at(pipe.bend, x + dx) for dx in (-width / 4, width / 4)]
        return [Place(x, min(walls) - gap), Place(x, max(walls) + pipe.width + gap)]

    @staticmethod
    def _along(pipe: Pipe) -> Iterator[Place]:
        """Under a pipe but off its middle, and then across its lower wall."""
        for down in (LABEL_HEIGHT / 2 + 2, 0):
            for dx in (0, 12, -12, 24, -24):
                x = (pipe.near + pipe.far) / 2 + dx
                yield Place(x, wall_at(pipe.bend, x) + pipe.width + down)

    @staticmethod
    def _far(thing: Box, width: float, rise: float) -> Iterator[Place]:
        for across, down in _FAR:
            side = (down > 0) - (down < 0)
            y = thing.y + side * rise + (down - side) * _ROW
            yield Place(
                thing.x + across * (width / 2 + 8), y, (thing.x, thing.y + side * thing.height / 2)
            )

    def _best(
        self, places: Iterator[Place] | list[Place], width: float, most: float, tries: int = 99
    ) -> Place | None:
        """The cheapest of the first few that cover no text. Each later one costs a little more."""
        best, free = None, 0
        for place in places:
            cost, clash = self.room.cost(Box(place.x, place.y, width, LABEL_HEIGHT))
            if clash:
                continue
            if cost + 1.5 * free < most:
                best, most = place, cost + 1.5 * free
            free += 1
            if free == tries or most <= 1.5 * free:
                break
        return best and Place(round(best.x, 1), round(best.y, 1), best.leader)
