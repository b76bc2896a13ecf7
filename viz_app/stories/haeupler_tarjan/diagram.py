"""Draw the trees view of a run, as the marks that change with each event.

A pipe is an arc, or a path folded into one. A post is a vertex. A jump is the line that takes held
supply from a vertex's place in T to its place in U, along a lane above the trees.
"""

from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Literal

from solver import DemandSummed, SupplyMoved
from solver.model.amounts import Amount
from viz_app.drawing.geometry import Box
from viz_app.drawing.metrics import LABEL_HEIGHT, Size
from viz_app.drawing.tree_labels import Placer, width_of
from viz_app.drawing.trees import Pipe, TreeSpec, plan_trees
from viz_app.stories.haeupler_tarjan.fixed_labels import FixedLabels, label_at
from viz_app.stories.haeupler_tarjan.trees_state import Move, Subject, TreesState
from viz_app.storyboard.diagram import (
    Diagram,
    Glide,
    Jump,
    Label,
    Link,
    Mark,
    Point,
    Post,
    Ribbon,
    Side,
)
from viz_app.storyboard.frames import Change
from viz_app.storyboard.text import Text, inward, muted, outward, text

LANE = 27  # pixels between two jumps
UNFOLDED = 0.55  # the fraction of a folded pipe's length that the current arc takes
_SIDES: tuple[Side, Side] = "in", "out"
_TITLES = text(inward("In-tree T")), text(outward("Out-tree U"))
_CAPTIONS = text(muted("Width: the supply upstream")), text(muted("Width: the demand downstream"))


def draw_trees(
    new_state: Callable[[], TreesState],
    subjects: Sequence[Subject],
    size: Size,
    unfolded: Collection[int],
) -> tuple[Diagram, list[list[Change]]]:
    """Return the diagram of T and U and each frame's changes, never hiding `unfolded` vertices."""
    final = new_state()
    for subject in subjects:
        final.observe(subject)
    drawer = _Drawer(new_state(), final, size, {*unfolded, *final.holders})
    return drawer.diagram, [drawer.changes(subject) for subject in subjects]


class _Drawer:
    def __init__(self, state: TreesState, final: TreesState, size: Size, holders: set[int]) -> None:
        self.state, self.size = state, size
        self.lanes = min(len(holders), 1 if size[1] < 280 else 2)
        top = max(self.lanes * LANE, 4) + LABEL_HEIGHT + (14 if self.lanes else 4)
        bottom = size[1] - LABEL_HEIGHT - 4
        box = Box(size[0] / 2, (top + bottom) / 2, size[0], bottom - top)
        trees = [self._branching(side, holders) for side in _SIDES]
        self.plan = plan = plan_trees(state.root, trees[0], trees[1], box, state.widest_name())
        self.pipe_of = {(p.side, link.vertex): p for p in plan.pipes for link in p.links}
        links = tuple(link for pipe in plan.pipes for link in pipe.links)
        self.diagram = Diagram(*size, state.root, links, len(trees[0].links), round(plan.full, 3))
        from_below = sorted(plan.pipes, key=lambda pipe: -pipe.bend[3])
        self.highest = {round(pipe.far): pipe for pipe in from_below}  # the top pipe at each x
        self.placer = Placer(plan, Box(size[0] / 2, size[1] / 2, *size))
        self.placer.take(Box(size[0] / 2, 0, size[0], 2 * max(self.lanes * LANE - 2, 0)))
        self.titles = self._corners(LABEL_HEIGHT / 2 + 1, _TITLES, 0)
        self.labels = FixedLabels(plan, self.placer, final)
        self.titles += self._corners(size[1] - LABEL_HEIGHT / 2 - 1, _CAPTIONS, 2)
        self.unfolded: dict[int, Box] = {}  # the posts unfolded in this step, by vertex
        self.named = dict(self.labels.named)  # the names that show in this step
        self.open: list[Pipe] = []  # the pipes that show this step's arc
        self._numbers: dict[Hashable, int] = {}
        self._shown: dict[Hashable, tuple[Mark, ...]] = {}

    def _branching(self, side: Side, holders: Iterable[int]) -> TreeSpec:
        state = self.state
        own = {v: state.share(b if side == "in" else -b) for v, b in enumerate(state.imports)}
        positive = {v: share for v, share in own.items() if share > 0}
        return TreeSpec(state.links[side], positive, state.shared, set(holders))

    def _corners(self, y: float, texts: tuple[Text, Text], rank: int) -> tuple[Label, ...]:
        """Return a label for T at the left edge, and one for U at the right."""
        left, right = map(width_of, texts)
        boxes = (
            Box(left / 2, y, left, LABEL_HEIGHT),
            Box(self.size[0] - right / 2, y, right, LABEL_HEIGHT),
        )
        if rank and any(self.placer.occupied.cost(box)[1] for box in boxes):
            return ()
        for box in boxes:
            self.placer.take(box)
        return tuple(Label(*box[:3], t, rank=rank) for box, t in zip(boxes, texts, strict=True))

    def changes(self, subject: Subject) -> list[Change]:
        state, labels = self.state, self.labels
        state.observe(subject)
        self.placer.clear()
        self.unfolded.clear()
        self.named = dict(labels.named)
        moved = subject if isinstance(subject, Move) else None
        stale, self.open = self.open, []
        current: Pipe | None = None
        if moved:
            side: Side = "in" if isinstance(moved, SupplyMoved) else "out"
            current = self.pipe_of[side, state.index[moved.vertex]]
            self.open = [current]
            if moved.arc in state.shared:
                other: Side = "out" if side == "in" else "in"
                self.open.append(self.pipe_of[other, state.index[moved.parent]])
        elif subject in ("in", "out") or not self._shown:
            stale = self.plan.pipes
        marks: dict[Hashable, tuple[Mark, ...]] = {"titles": self.titles}
        for pipe in (*stale, *self.open):
            marks[pipe] = tuple(self._pipe(pipe, moved.arc if moved and pipe is current else None))
        touched = {*stale, *self.open}
        for pipe in labels.numbered:
            if state.just_held or not moved or not touched.isdisjoint((pipe, *pipe.children)):
                marks["amount", pipe] = labels.amount(
                    pipe, state, moved if pipe is current else None
                )
        root = self.plan.root
        marks["root"] = (self._post(state.root, root, "in", not state.built), *labels.root)
        marks["holds"] = tuple(self._hold_marks(state.index[moved.vertex] if moved else None))
        marks["step"] = ()
        if moved and current:
            marks["step"] = tuple(self._move_marks(moved, current))
        elif state.shown_holder is not None:  # The sentence at the start of Step 3′ mentions it.
            marks["step"] = tuple(self._name("out", state.shown_holder))
        marks["over"] = tuple(self._overflows())
        changed = {name: new for name, new in marks.items() if new != self._shown.get(name, ())}
        self._shown |= changed
        number = self._numbers.setdefault
        return [Change(0, "marks", number(n, len(self._numbers)), m) for n, m in changed.items()]

    def _post(self, vertex: int, box: Box, side: Side, faint: bool = False) -> Post:
        x, y, height = round(box.x, 2), round(box.y - box.height / 2, 2), round(box.height, 3)
        return Post(vertex, x, y, box.width, height, side, faint)

    def _pipe(self, pipe: Pipe, arc: int | None) -> Iterator[Mark]:
        """Yield the bands that draw a tree path, merging similar arcs and widening `arc`."""
        state, side, links = self.state, pipe.side, pipe.links
        faint, at = side not in state.built, _arc_ends(pipe, arc)
        shared = links[0].arc in state.shared and len(state.built) == 2

        def look(link: Link) -> tuple[Amount, bool, bool, bool]:
            flow = state.flow[side].get(link.arc)
            reserved = shared and side == "out" and link.vertex in state.summed and flow is None
            return flow or 0, reserved, link.arc in state.over, link.arc == arc

        done = 0
        for (flow, reserved, over, now), run in groupby(links, key=look):
            count = len(list(run))
            ribbon = Ribbon(side, pipe.bend, at(done), at(done + count), pipe.width,
                            pipe.first + done, count, shared)  # fmt: skip
            width = round(max(0, state.share(flow)) * self.plan.full, 3)
            tone: Literal["", "current", "alert"] = "current" if now else ""
            if over or flow < 0:
                tone = "alert"
            yield replace(ribbon, flow=width, reserved=reserved, tone="faint" if faint else tone)
            for k in (done - 1, done) if now else ():
                if 0 <= k < len(links) - 1:
                    box = Box(*pipe.middle(at(k + 1)), self.plan.post_width, pipe.width)
                    self.unfolded[links[k].vertex] = box
                    yield self._post(links[k].vertex, box, side)
            done += count
        yield self._post(pipe.vertex, self.plan.post(pipe), side, faint)
        if name := self.labels.named.get((side, pipe.vertex)):
            yield name
        yield from self.labels.note(pipe, state, pipe in self.open)

    def _box(self, side: Side, v: int) -> Box:
        if v == self.state.root:
            return self.plan.root
        return self.unfolded.get(v) or self.plan.post(self.pipe_of[side, v])

    def _name(self, side: Side, v: int) -> Iterator[Label]:
        """Yield a temporary label with a vertex's name, unless the vertex is labelled already."""
        if v != self.state.root and (side, v) not in self.named:
            words = self.state.name(side, v)
            if place := self.placer.beside(self._box(side, v), width_of(words), 0, True, False):
                self.named[side, v] = replace(label_at(place, words), rank=0, vertex=v)
                yield self.named[side, v]

    def _move_marks(self, event: Move, pipe: Pipe) -> Iterator[Mark]:
        """Yield the labels and animated amounts that show one move along an arc of T or U."""
        state, side = self.state, pipe.side
        v, w = state.index[event.vertex], state.index[event.parent]
        yield from self._name(side, v)
        yield from self._name(side, w)
        xs = [self._box(side, end).x for end in ((v, w) if side == "in" else (w, v))]
        way = tuple(pipe.middle(xs[0] + (xs[1] - xs[0]) * k / 8) for k in range(9))
        if not self.labels.amount(pipe, state, event):
            yield from self._label_pipe(pipe, state.current_words(event), "boxed", way[4])
        if not isinstance(event, DemandSummed) and event.increment > 0:
            yield Glide(way, (state.number(event.increment), side))
        if isinstance(event, SupplyMoved) and event.held > 0 and ("out", v) in self.pipe_of:
            yield Glide(self._jump(v), (state.number(event.held), "badge"))
            if not self.labels.amount(into := self.pipe_of["out", v], state, None):
                yield from self._label_pipe(into, state.lemma_words(v), "boxed")

    def _label_pipe(
        self, pipe: Pipe, words: Text, look: Literal["boxed", "alert"], at: Point | None = None
    ) -> Iterator[Label]:
        """Yield a temporary label for a drawn tree path, beside its middle or the point `at`."""
        box = Box(*(at or pipe.middle()), 2, pipe.width)
        if words and (place := self.placer.beside(box, width_of(words), 0, True, False)):
            yield replace(label_at(place, words), rank=0, look=look)

    def _overflows(self) -> Iterator[Mark]:
        """Yield a warning label with the current arc's total flow, if that exceeds its capacity."""
        for pipe in self.open:
            for link in pipe.links:
                if link.arc in self.state.over and not self.labels.shows_overflow(pipe, link.arc):
                    yield from self._label_pipe(pipe, self.state.overflow_words(link.arc), "alert")
                    break

    def _hold_marks(self, current: int | None) -> Iterator[Mark]:
        """Yield labelled lines that take held supply from a vertex in T to the same vertex in U.

        Only the current vertex, and the vertices that most recently held supply, get a line.
        """
        state = self.state
        latest = [*list(state.holders)[-self.lanes :], current]
        lanes = {state.holders[v] % self.lanes: v for v in latest if v in state.holders}
        for v in lanes.values():
            for side in _SIDES:
                if (side, v) in self.pipe_of:
                    yield from self._name(side, v)
            points, words = self._jump(v), state.hold_words(v)
            width, lane = width_of(words) + 8, min(y for _, y in points)
            middle = (points[0][0] + points[-1][0]) / 2
            x = min(max(middle, width / 2 + 110), self.size[0] - width / 2 - 120)
            stranded = ("out", v) not in self.pipe_of or state.held[v] < 0
            yield Jump(points)
            yield Label(round(x, 1), lane, width, words, "alert" if stranded else "badge", rank=0)

    def _jump(self, v: int) -> tuple[Point, ...]:
        """Return the line that takes v's held supply from T to U, cut short if v is not in U."""
        y = LABEL_HEIGHT / 2 + 1 + LANE * (self.state.holders[v] % self.lanes)
        up = self._climb(self.pipe_of["in", v])
        if ("out", v) not in self.pipe_of:
            return *up, (up[-1][0], y + LABEL_HEIGHT / 2), (up[-1][0], y)
        down = self._climb(self.pipe_of["out", v])[::-1]
        left, right = up[-1][0], down[0][0]
        r = min(12, (right - left) / 2)
        corner = ((0, r), (0.3 * r, 0.3 * r), (r, 0))
        up += [(left + dx, y + dy) for dx, dy in corner]
        up += [(right - dx, y + dy) for dx, dy in reversed(corner)]
        return tuple((round(px, 1), round(py, 1)) for px, py in (*up, *down))

    def _climb(self, pipe: Pipe) -> list[Point]:
        """Return the points of a line rising from a drawn vertex, avoiding any vertex above it."""
        x, y = self.labels.top_of(pipe, self.named.get((pipe.side, pipe.vertex)))
        if self.highest[round(pipe.far)] is pipe:
            return [(x, y)]
        aside = x + 0.3 * (pipe.bend[2] - pipe.near)
        return [(x, y), (x, y - 13), (aside, y - 21)]


def _arc_ends(pipe: Pipe, arc: int | None) -> Callable[[int], float]:
    """Return a function giving the x at which a drawn path's k-th arc ends, with `arc` widened."""
    count = len(pipe.links)
    opened = next((k for k, link in enumerate(pipe.links) if link.arc == arc), None)

    def at(k: int) -> float:
        share = k / count
        if opened is not None and count > 1:
            share = (1 - UNFOLDED) * (k - (k > opened)) / (count - 1) + UNFOLDED * (k > opened)
        return round(pipe.near + share * (pipe.far - pipe.near), 2)

    return at
