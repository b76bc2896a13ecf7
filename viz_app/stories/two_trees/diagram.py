"""The trees view of a run: the marks that change with each of its events."""

from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Literal

from solver import DemandMoved, DemandSummed, Network, SupplyMoved
from solver.model.amounts import Amount
from solver.model.trees import Tree
from viz_app.drawing.geometry import Box, wall_at
from viz_app.drawing.metrics import LABEL_HEIGHT, Size
from viz_app.drawing.tree_labels import Placer, width_of
from viz_app.drawing.trees import Branching, Pipe, plan_trees
from viz_app.stories.script import Script
from viz_app.stories.two_trees.ledger import Cue, Ledger
from viz_app.stories.two_trees.signs import Signs, labelled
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
UNFOLDED = 0.55  # the current arc's share of a folded run
_SIDES: tuple[Side, Side] = "in", "out"


def draw_trees(
    script: Script,
    network: Network,
    T: Tree,
    U: Tree,
    capped: bool,
    cues: Sequence[Cue],
    size: Size,
    unfolded: Collection[int],
) -> tuple[Diagram, list[list[Change]]]:
    """The diagram, and its changes for each cue. It keeps room for `unfolded` vertices to hold."""
    final = Ledger(script, network, T, U, capped)
    for cue in cues:
        final.see(cue)
    drawer = _Drawer(
        Ledger(script, network, T, U, capped), final, size, {*unfolded, *final.holders}
    )
    return drawer.diagram, [drawer.changes(cue) for cue in cues]


class _Drawer:
    def __init__(self, ledger: Ledger, final: Ledger, size: Size, holders: set[int]) -> None:
        self.ledger, self.size = ledger, size
        self.lanes = min(len(holders), 1 if size[1] < 280 else 2)
        top = max(self.lanes * LANE, 4) + LABEL_HEIGHT + (14 if self.lanes else 4)
        bottom = size[1] - LABEL_HEIGHT - 4
        box = Box(size[0] / 2, (top + bottom) / 2, size[0], bottom - top)
        trees = [self._branching(side, holders) for side in _SIDES]
        self.plan = plan = plan_trees(ledger.root, trees[0], trees[1], box, ledger.widest_name())
        self.pipe_of = {(p.side, link.vertex): p for p in plan.pipes for link in p.links}
        links = tuple(link for pipe in plan.pipes for link in pipe.links)
        self.diagram = Diagram(*size, ledger.root, links, len(trees[0].links), round(plan.full, 3))
        from_below = sorted(plan.pipes, key=lambda pipe: -pipe.bend[3])
        self.highest = {round(pipe.far): pipe for pipe in from_below}  # by the x of its post
        self.placer = Placer(plan, Box(size[0] / 2, size[1] / 2, *size))
        self.placer.take(Box(size[0] / 2, 0, size[0], 2 * max(self.lanes * LANE - 2, 0)))
        self.titles = tuple(self._titles())
        self.signs = Signs(plan, self.placer, final)
        self.unfolded: dict[int, Box] = {}  # by vertex, in this step
        self.named = dict(self.signs.named)  # the names that show in this step
        self.open: list[Pipe] = []  # those that show this step
        self._numbers: dict[Hashable, int] = {}
        self._shown: dict[Hashable, tuple[Mark, ...]] = {}

    def _branching(self, side: Side, holders: Iterable[int]) -> Branching:
        ledger = self.ledger
        own = {v: ledger.share(b if side == "in" else -b) for v, b in enumerate(ledger.imports)}
        positive = {v: share for v, share in own.items() if share > 0}
        return Branching(ledger.links[side], positive, ledger.shared, set(holders))

    def _titles(self) -> Iterator[Label]:
        """Each tree's name, and next to it what it does, which gives way to any other words."""
        names = (
            (inward("In-tree T"), "supply flows in"),
            (outward("Out-tree U"), "demand is served"),
        )
        for end, (name, does) in enumerate(names):
            used, y = 0.0, LABEL_HEIGHT / 2 + 1
            for rank, words in enumerate((text(name), text(muted(does))), 1):
                width = width_of(words)
                x = self.size[0] - used - width / 2 if end else used + width / 2
                if rank == 1:
                    self.placer.take(Box(x, y, width, LABEL_HEIGHT))
                yield Label(x, y, width, words, rank=rank)
                used += width

    def changes(self, cue: Cue) -> list[Change]:
        ledger, signs = self.ledger, self.signs
        ledger.see(cue)
        self.placer.clear()
        self.unfolded.clear()
        self.named = dict(signs.named)
        moved = cue if isinstance(cue, DemandSummed | SupplyMoved | DemandMoved) else None
        stale, self.open = self.open, []
        current: Pipe | None = None
        if moved:
            side: Side = "in" if isinstance(moved, SupplyMoved) else "out"
            current = self.pipe_of[side, ledger.index[moved.vertex]]
            self.open = [current]
            if moved.arc in ledger.shared:
                link = ledger.link_of["out" if side == "in" else "in", moved.arc]
                self.open.append(self.pipe_of["out" if side == "in" else "in", link.vertex])
        elif cue in ("in", "out") or not self._shown:
            stale = self.plan.pipes
        marks: dict[Hashable, tuple[Mark, ...]] = {}
        marks["titles"] = self.titles[::2] if ledger.holders else self.titles  # a jump needs room
        for pipe in (*stale, *self.open):
            marks[pipe] = tuple(self._pipe(pipe, moved.arc if moved and pipe is current else None))
        holding = isinstance(cue, SupplyMoved) and ledger.just_held
        for pipe in signs.numbered if holding else (*stale, *self.open):
            marks["amount", pipe] = signs.amount(pipe, ledger, moved if pipe is current else None)
        root = self.plan.root
        marks["root"] = (self._post(ledger.root, root, not ledger.built), *signs.root)
        marks["holds"] = tuple(self._holds(ledger.index[moved.vertex] if moved else None))
        marks["step"] = tuple(self._step(moved, current)) if moved and current else self._named()
        marks["over"] = tuple(self._overflows())
        changed = {name: new for name, new in marks.items() if new != self._shown.get(name, ())}
        self._shown |= changed
        number = self._numbers.setdefault
        return [Change(0, "marks", number(n, len(self._numbers)), m) for n, m in changed.items()]

    def _post(self, vertex: int, box: Box, faint: bool = False) -> Post:
        x, y, height = round(box.x, 2), round(box.y - box.height / 2, 2), round(box.height, 3)
        return Post(vertex, x, y, box.width, height, faint)

    def _pipe(self, pipe: Pipe, arc: int | None) -> Iterator[Mark]:
        """A folded run is a ribbon for each stretch that looks alike, and opens at `arc`."""
        ledger, side, links = self.ledger, pipe.side, pipe.links
        faint, at = side not in ledger.built, _stops(pipe, arc)
        shared = links[0].arc in ledger.shared and len(ledger.built) == 2

        def look(link: Link) -> tuple[Amount, bool, bool, bool]:
            reserved = side == "out" and link.vertex in ledger.summed
            flow = ledger.flow[side].get(link.arc, 0)
            return flow, reserved, link.arc in ledger.over, link.arc == arc

        done = 0
        for (flow, reserved, over, now), run in groupby(links, key=look):
            count = len(list(run))
            ribbon = Ribbon(side, pipe.bend, at(done), at(done + count), pipe.width,
                            pipe.first + done, count, shared)  # fmt: skip
            width = round(max(0, ledger.share(flow)) * self.plan.full, 3)
            yield replace(
                ribbon,
                flow=width,
                reserved=reserved,
                tone="faint"
                if faint
                else "alert"
                if over or flow < 0
                else "current"
                if now
                else "",
            )
            for k in (done - 1, done) if now else ():
                if 0 <= k < len(links) - 1:
                    middle = wall_at(pipe.bend, at(k + 1)) + pipe.width / 2
                    box = Box(at(k + 1), middle, self.plan.post_width, pipe.width)
                    self.unfolded[links[k].vertex] = box
                    yield self._post(links[k].vertex, box)
            done += count
        yield self._post(pipe.vertex, self.plan.post(pipe), faint)
        yield from self.signs.name(pipe)
        yield from self.signs.note(pipe, ledger)

    def _box(self, side: Side, v: int) -> Box:
        if v == self.ledger.root:
            return self.plan.root
        return self.unfolded.get(v) or self.plan.post(self.pipe_of[side, v])

    def _name(self, side: Side, v: int) -> Iterator[Label]:
        """For this step, if it has none that stays."""
        if v != self.ledger.root and (side, v) not in self.named:
            words = self.ledger.name(side, v)
            if place := self.placer.beside(self._box(side, v), width_of(words), 0, True, False):
                self.named[side, v] = replace(labelled(place, words), rank=0, vertex=v)
                yield self.named[side, v]

    def _named(self) -> tuple[Mark, ...]:
        """Before Step 3′, the sentence names one holder."""
        v = self.ledger.shown_holder
        return () if v is None else tuple(self._name("out", v))

    def _step(self, event: DemandSummed | SupplyMoved | DemandMoved, pipe: Pipe) -> Iterator[Mark]:
        ledger, side = self.ledger, pipe.side
        v, w = ledger.index[event.vertex], ledger.index[event.parent]
        yield from self._name(side, v)
        yield from self._name(side, w)
        xs = [self._box(side, end).x for end in ((v, w) if side == "in" else (w, v))]
        way = tuple(_middle(pipe, xs[0] + (xs[1] - xs[0]) * k / 8) for k in range(9))
        if not self.signs.amount(pipe, ledger, event):
            words = ledger.current_words(event)
            stretch = Box(*way[4], 2, pipe.width)
            if place := self.placer.beside(stretch, width_of(words), 0, True, False):
                yield replace(labelled(place, words), rank=0, look="boxed")
        if not isinstance(event, DemandSummed) and event.increment > 0:
            yield Glide(way, (ledger.number(event.increment), side))
        if isinstance(event, SupplyMoved) and event.held > 0 and ("out", v) in self.pipe_of:
            yield Glide(self._jump(v), (ledger.number(event.held), "badge"))
            if not self.signs.amount(into := self.pipe_of["out", v], ledger, None):
                yield from self._by(into, ledger.lemma_words(v, short=False), "boxed")

    def _by(self, pipe: Pipe, words: Text, look: Literal["boxed", "alert"]) -> Iterator[Label]:
        """For this step, words that found no lasting place on their pipe."""
        middle = Box(*_middle(pipe, (pipe.near + pipe.far) / 2), 2, pipe.width)
        if place := self.placer.beside(middle, width_of(words), 0, True, False):
            yield replace(labelled(place, words), rank=0, look=look)

    def _overflows(self) -> Iterator[Mark]:
        """The sum on this step's arc, if it is over its capacity."""
        for pipe in self.open:
            for link in pipe.links:
                if link.arc in self.ledger.over and not self.signs.tells_overflow(pipe, link.arc):
                    yield from self._by(pipe, self.ledger.overflow_words(link.arc), "alert")
                    break

    def _holds(self, current: int | None) -> Iterator[Mark]:
        """The latest holds, and the current vertex's, each in a lane, with both ends named."""
        ledger = self.ledger
        latest = [*list(ledger.holders)[-self.lanes :], current]
        lanes = {ledger.holders[v] % self.lanes: v for v in latest if v in ledger.holders}
        for v in lanes.values():
            for side in _SIDES:
                if (side, v) in self.pipe_of:
                    yield from self._name(side, v)
            points, words = self._jump(v), ledger.hold_words(v)
            width, lane = width_of(words) + 8, min(y for _, y in points)
            x = min(
                max((points[0][0] + points[-1][0]) / 2, width / 2 + 110),
                self.size[0] - width / 2 - 120,
            )
            stranded = ("out", v) not in self.pipe_of or ledger.held[v] < 0
            yield Jump(points)
            yield Label(round(x, 1), lane, width, words, "alert" if stranded else "badge", rank=0)

    def _jump(self, v: int) -> tuple[Point, ...]:
        """Up from its place in T, along its lane, and down to its place in U if it has one."""
        y = LABEL_HEIGHT / 2 + 1 + LANE * (self.ledger.holders[v] % self.lanes)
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
        """From a vertex's post, stepping aside if another's stands above it."""
        x, y = self.signs.top_of(pipe, self.named.get((pipe.side, pipe.vertex)))
        if self.highest[round(pipe.far)] is pipe:
            return [(x, y)]
        aside = x + 0.3 * (pipe.bend[2] - pipe.near)
        return [(x, y), (x, y - 13), (aside, y - 21)]


def _stops(pipe: Pipe, arc: int | None) -> Callable[[int], float]:
    """The x at which the first so many of a pipe's links end. `arc` gets room of its own."""
    count = len(pipe.links)
    opened = next((k for k, link in enumerate(pipe.links) if link.arc == arc), None)

    def at(k: int) -> float:
        share = k / count
        if opened is not None and count > 1:
            share = (1 - UNFOLDED) * (k - (k > opened)) / (count - 1) + UNFOLDED * (k > opened)
        return round(pipe.near + share * (pipe.far - pipe.near), 2)

    return at


def _middle(pipe: Pipe, x: float) -> Point:
    return round(x, 1), round(wall_at(pipe.bend, x) + pipe.width / 2, 1)
