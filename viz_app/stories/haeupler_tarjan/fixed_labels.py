"""The labels of the trees view that keep their places through the whole run."""

from collections.abc import Iterator
from dataclasses import replace

from solver import SupplyMoved
from solver.model.phrases import counted
from viz_app.drawing.geometry import Box
from viz_app.drawing.metrics import LABEL_HEIGHT
from viz_app.drawing.tree_labels import Place, Placer, width_of
from viz_app.drawing.trees import Pipe, TreeLayout
from viz_app.stories.haeupler_tarjan.trees_state import Move, TreesState
from viz_app.storyboard.diagram import Label, Point, Side
from viz_app.storyboard.text import Text, muted, text

ALL_NAMED = 25  # up to this many vertices, every supply and demand is named if there is space
MAX_NAMES, MAX_AMOUNTS = 20, 16  # labels tried in a larger network; more would hide its shape
VERB = 62  # pixels, for "sends" or "pulls"
JUMP_END = 10  # pixels, for a jump's dot or arrowhead


def label_at(place: Place, words: Text) -> Label:
    return Label(place.x, place.y, width_of(words), words, leader=place.leader)


class FixedLabels:
    """Places each label once, at its size in the `final` state, when the text is longest."""

    def __init__(self, plan: TreeLayout, placer: Placer, final: TreesState) -> None:
        self.plan, self.placer, self.final = plan, placer, final
        self.named: dict[tuple[Side, int], Label] = {}
        self.numbered: dict[Pipe, tuple[Place, float]] = {}  # a place and its width
        self.noted: dict[Pipe, Place] = {}
        self.root = tuple(self._root_labels())
        small = len(final.imports) <= ALL_NAMED
        widest = sorted(plan.pipes, key=lambda pipe: -pipe.width)
        ends = [p for p in widest if final.has_import(p.side, p.vertex)]
        if small:  # Leaves go first, since they have fewer possible places.
            ends.sort(key=lambda pipe: bool(pipe.children))
        else:
            ends.sort(key=lambda pipe: -abs(final.share(final.imports[pipe.vertex])))
        most = None if small else MAX_AMOUNTS
        for pipe in [p for p in widest if p.vertex in final.holders][:most]:
            self._place_name(pipe, needed=False)
            # Keep other labels off the jump's end, or it would seem to point at them.
            x, y = self.top_of(pipe, self.named.get((pipe.side, pipe.vertex)))
            placer.take(Box(x, y - JUMP_END / 2, JUMP_END, JUMP_END))
        for pipe in ends[: None if small else MAX_NAMES]:
            self._place_name(pipe, needed=small)
        for pipe in widest[:most]:
            self._place_amount(pipe)
        for pipe in widest if small else ():
            self._place_name(pipe, needed=False)
        for pipe in sorted(widest, key=lambda p: p.links[0].arc not in final.over)[:most]:
            words, over = _note_words(pipe, final, current=small), pipe.links[0].arc in final.over
            box = Box(*pipe.middle(), 2, pipe.width)
            if words and (place := placer.beside(box, width_of(words), needed=over)):
                self.noted[pipe] = place

    def _root_labels(self) -> Iterator[Label]:
        final, root = self.final, self.final.root
        name = final.name("in" if final.imports[root] > 0 else "out", root)
        for words, vertex in ((name, root), (text(muted("(root)")), None)):
            needed = vertex is not None
            if place := self.placer.beside(self.plan.root, width_of(words), needed=needed):
                yield replace(label_at(place, words), vertex=vertex)

    def _place_name(self, pipe: Pipe, needed: bool) -> None:
        side, v = pipe.side, pipe.vertex
        if (side, v) not in self.named:
            words = self.final.name(side, v)
            outward = 0 if pipe.children else -1 if side == "in" else 1
            if place := self.placer.beside(self.plan.post(pipe), width_of(words), outward, needed):
                rank = 0 if v in self.final.holders else 1
                self.named[side, v] = replace(label_at(place, words), vertex=v, rank=rank)

    def _place_amount(self, pipe: Pipe) -> None:
        final, arc = self.final, pipe.links[-1].arc
        flow = width_of(final.flow_words(pipe.side, arc))
        lemma = width_of(final.lemma_words(pipe.vertex)) if pipe.side == "out" else 0
        for width in (max(flow + VERB, lemma), max(flow + VERB // 3, lemma), flow + VERB // 3):
            if place := self.placer.on_pipe(pipe, width):
                self.numbered[pipe] = place, width
                return

    def top_of(self, pipe: Pipe, name: Label | None) -> Point:
        """Return the point just above a drawn vertex, or above its `name` if that is on top."""
        post = self.plan.post(pipe)
        top = post.y - post.height / 2
        if name and abs(name.x - post.x) < name.width / 2 and 0 < top - name.y < LABEL_HEIGHT:
            top = name.y - LABEL_HEIGHT / 2
        return round(post.x, 1), round(top - 2, 1)

    def amount(self, pipe: Pipe, now: TreesState, event: Move | None) -> tuple[Label, ...]:
        """Return a tree path's amount label, unless it only repeats that of the path beyond it.

        `event` is this step's move, if that is on the path.
        """
        if pipe not in self.numbered or (event and len(pipe.links) > 1):
            return ()
        place, room = self.numbered[pipe]
        words = now.current_words(event) if event else _amount_words(pipe, now)
        repeats = [_amount_words(p, now) for p in pipe.children if p in self.numbered] == [words]
        if not words or width_of(words) > room or (repeats and len(pipe.children) == 1):
            return ()
        settled = now.flow_words(pipe.side, event.arc) if isinstance(event, SupplyMoved) else ()
        holds = pipe.side == "out" and not now.cancelling and pipe.vertex in [*now.holders][-2:]
        rank = 0 if event or holds else 1
        return (replace(label_at(place, words), look="boxed", masked=settled, rank=rank),)

    def shows_overflow(self, pipe: Pipe, arc: int) -> bool:
        return pipe in self.noted and pipe.links[0].arc == arc

    def note(self, pipe: Pipe, now: TreesState, current: bool) -> tuple[Label, ...]:
        """Return the note under a drawn tree path: an overflow, an arc count, or "also in U"."""
        words = _note_words(pipe, now, current) if pipe in self.noted else ()
        if not words:
            return ()
        label, over = label_at(self.noted[pipe], words), pipe.links[0].arc in now.over
        return (replace(label, look="alert", rank=0) if over else replace(label, rank=2),)


def _amount_words(pipe: Pipe, now: TreesState) -> Text:
    """Return the flow on a tree path, or before that its D, if one text is true of all its arcs."""
    flows = {now.flow[pipe.side].get(link.arc) for link in pipe.links}
    if len(flows) == 1 and None not in flows:
        return now.flow_words(pipe.side, pipe.links[0].arc)
    summed = pipe.side == "out" and {pipe.links[0].vertex, pipe.vertex} <= now.summed
    return now.lemma_words(pipe.vertex) if summed and flows == {None} else ()


def _note_words(pipe: Pipe, now: TreesState, current: bool) -> Text:
    arc = pipe.links[0].arc
    if arc in now.over:
        return now.overflow_words(arc)
    if len(pipe.links) > 1:
        return text(muted(counted(len(pipe.links), "arc")))
    other = "U" if pipe.side == "in" else "T"
    return text(muted(f"also in {other}")) if current and arc in now.shared else ()
