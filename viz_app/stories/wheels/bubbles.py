"""Show how the wheels nest: as bubbles on the drawing, and as a tree in a pane."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain

from solver.algorithms.wheels import WheelFormed
from solver.model.network import Vertex
from viz_app.stories.script import Script
from viz_app.storyboard.frames import GroupRole


def name_of(wheel: int) -> str:
    return f"W{wheel + 1}"


def tree_prefixes(depths: Sequence[int]) -> list[str]:
    """Return the prefixes such as "│ ├" that print a tree as text, from its depths in preorder."""
    lines, goes_on = [], set[int]()  # the depths at which a later row has a sibling above
    for depth in reversed(depths):
        goes_on = {level for level in goes_on if level <= depth}
        stem = "".join("│ " if level in goes_on else "  " for level in range(1, depth))
        lines.append(stem + ("├ " if depth in goes_on else "└ ") * (depth > 0))
        goes_on.add(depth)
    return lines[::-1]


class Bubbles:
    """Draws the outermost wheels, and the wheels inside them down to `depth`."""

    def __init__(self, script: Script, order: list[Vertex], depth: int) -> None:
        self.script, self.order, self.depth = script, order, depth
        self.wheels: list[WheelFormed] = []
        self.outermost: dict[int, None] = {}
        self._rims: list[tuple[int, ...]] = []  # each wheel's rim arcs, with its inner wheels'
        self._drawn: dict[int, tuple[int, GroupRole, str]] = {}

    def inner(self, wheel: int) -> list[int]:
        return [i for i in self.wheels[wheel].inner if i is not None]

    def form(self, wheel: WheelFormed) -> None:
        self.wheels.append(wheel)
        inner = self.inner(wheel.wheel)
        self._rims.append(tuple(chain(wheel.rim, *(self._rims[i] for i in inner))))
        for i in inner:
            del self.outermost[i]
        self.outermost[wheel.wheel] = None

    def split(self, wheel: int) -> None:
        del self.outermost[wheel]
        self.outermost |= dict.fromkeys(self.inner(wheel))

    def nesting(self, tops: Iterable[int]) -> Iterator[tuple[int, int]]:
        """Yield these wheels (contracted cycles) and those inside, in preorder, with depths."""
        stack = [(i, 0) for i in tops][::-1]
        while stack:
            yield (found := stack.pop())
            stack += ((i, found[1] + 1) for i in reversed(self.inner(found[0])))

    def draw(self, roles: Mapping[int, GroupRole], labels: Mapping[int, str]) -> None:
        """Redraw the outline of each wheel (contracted cycle), with a label beside its own rim."""
        wanted = {}
        queue = [(i, self.depth) for i in self.outermost]
        for i, levels_left in queue:
            level = min(self.wheels[i].level, levels_left) - 1
            wanted[i] = level, roles.get(i, "neutral"), labels.get(i, name_of(i) * (self.depth > 1))
            if level:
                queue.extend((j, level) for j in self.inner(i))
        for i in sorted(self._drawn.keys() - wanted.keys()):
            self.script.ungroup(("wheel", i))
        for i, (level, role, label) in wanted.items():
            if self._drawn.get(i) != wanted[i]:
                cuts = self.wheels[i].cuts
                members, arcs = self.order[cuts[0] : cuts[-1]], self._rims[i]
                alone = zip(cuts, self.wheels[i].inner, strict=False)
                beside = tuple(self.script.index[self.order[c]] for c, w in alone if w is None)
                look = {"level": level, "role": role, "label": label, "beside": beside}
                self.script.group(("wheel", i), members, arcs=arcs, **look)
        self._drawn = wanted
