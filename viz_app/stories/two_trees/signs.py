"""The labels of the trees view that keep their places through the whole run."""

from collections.abc import Iterator
from dataclasses import replace

from solver import DemandMoved, DemandSummed, SupplyMoved
from solver.model.phrases import counted
from viz_app.drawing.geometry import Box
from viz_app.drawing.metrics import LABEL_HEIGHT
from viz_app.drawing.tree_labels import Place, Placer, width_of
from viz_app.drawing.trees import Pipe, Plan
from viz_app.stories.two_trees.ledger import Ledger
from viz_app.storyboard.diagram import Label, Point, Side
from viz_app.storyboard.text import Text, muted, text

ALL_NAMED = 25  # vertices: up to here every supply and demand is named, wherever there is room
MAX_NAMES, MAX_AMOUNTS = 20, 16  # that are tried in a larger network, so that its shape shows
JUMP_END = 10  # pixels, for a jump's dot or arrowhead


def labelled(place: Place, words: Text) -> Label:
    return Label(place.x, place.y, width_of(words), words, leader=place.leader)


class Signs:
    """`final` is the ledger at the run's end, when the words are at their longest."""

    def __init__(self, plan: Plan, placer: Placer, final: Ledger) -> None:
        self.plan, self.placer, self.final = plan, placer, final
        self.named: dict[tuple[Side, int], Label] = {}
        self.numbered: dict[Pipe, tuple[Place, bool]] = {}  # and whether in the short form
        self.noted: dict[Pipe, Place] = {}
        self.root = tuple(self._root())
        small = len(final.imports) <= ALL_NAMED
        widest = sorted(plan.pipes, key=lambda pipe: -pipe.width)
        ends = [p for p in widest if final.has_import(p.side, p.vertex)]
        if small:  # a leaf has fewer places to choose from
            ends.sort(key=lambda pipe: bool(pipe.children))
        else:
            ends.sort(
                key=lambda pipe: final.imports[pipe.vertex] * (-1 if pipe.side == "in" else 1)
            )
        most = None if small else MAX_AMOUNTS
        for pipe in [p for p in widest if p.vertex in final.holders][:most]:
            self._place_name(pipe, needed=False)
            # A jump that ended under other words would seem to belong to them.
            x, y = self.top_of(pipe, self.named.get((pipe.side, pipe.vertex)))
            placer.take(Box(x, y - JUMP_END / 2, JUMP_END, JUMP_END))
        for pipe in ends[: None if small else MAX_NAMES]:
            self._place_name(pipe, needed=small)
        for pipe in widest[:most]:
            self._place_amount(pipe)
        for pipe in widest if small else ():
            self._place_name(pipe, needed=False)
        for pipe in sorted(widest, key=lambda p: p.links[0].arc not in final.over)[:most]:
            words = self._note_words(pipe, final)
            wanted = pipe.links[0].arc in final.over or (small and len(pipe.links) == 1)
            if words and (place := placer.under_pipe(pipe, width_of(words) - 16, wanted)):
                self.noted[pipe] = place

    def _root(self) -> Iterator[Label]:
        final, root = self.final, self.final.root
        name = final.name("in" if final.imports[root] > 0 else "out", root)
        for words, vertex in ((name, root), (text(muted("(root)")), None)):
            if place := self.placer.beside(
                self.plan.root, width_of(words), needed=bool(vertex is not None)
            ):
                yield replace(labelled(place, words), vertex=vertex)

    def _place_name(self, pipe: Pipe, needed: bool) -> None:
        side, v = pipe.side, pipe.vertex
        if (side, v) not in self.named:
            words = self.final.name(side, v)
            outward = 0 if pipe.children else -1 if side == "in" else 1
            if place := self.placer.beside(self.plan.post(pipe), width_of(words), outward, needed):
                rank = 0 if v in self.final.holders else 1
                self.named[side, v] = replace(labelled(place, words), vertex=v, rank=rank)

    def _place_amount(self, pipe: Pipe) -> None:
        final, arc = self.final, pipe.links[-1].arc
        for short in (False, True):
            verb = 0 if short else 58 if pipe.side == "in" else 30  # while it is the current pipe
            widths = [width_of(final.flow_words(pipe.side, arc)) + verb]
            if pipe.side == "out" and final.capped:
                widths.append(width_of(final.lemma_words(pipe.vertex, short)))
            if place := self.placer.on_pipe(pipe, max(widths)):
                self.numbered[pipe] = place, short
                return

    def name(self, pipe: Pipe) -> tuple[Label, ...]:
        label = self.named.get((pipe.side, pipe.vertex))
        return (label,) if label else ()

    def top_of(self, pipe: Pipe, name: Label | None) -> Point:
        """Just above a vertex's post, or above its `name` if that stands there."""
        post = self.plan.post(pipe)
        top = post.y - post.height / 2
        if name and abs(name.x - post.x) < name.width / 2 and 0 < top - name.y < LABEL_HEIGHT:
            top = name.y - LABEL_HEIGHT / 2
        return round(post.x, 1), round(top - 2, 1)

    def amount(
        self, pipe: Pipe, now: Ledger, event: DemandSummed | SupplyMoved | DemandMoved | None
    ) -> tuple[Label, ...]:
        """The number on a pipe, if it is true of all of it. `event` is the one on it now."""
        if pipe not in self.numbered or (event and len(pipe.links) > 1):
            return ()
        (place, short), ends = self.numbered[pipe], (pipe.links[0], pipe.links[-1])
        flows = {now.flow[pipe.side].get(link.arc) for link in pipe.links}
        if event and not short:
            words = now.current_words(event)
        elif len(flows) == 1 and None not in flows:
            words = now.flow_words(pipe.side, ends[0].arc)
        elif flows == {None} and pipe.side == "out" and all(k.vertex in now.summed for k in ends):
            words = now.lemma_words(pipe.vertex, short)
        else:
            return ()
        settled = now.flow_words(pipe.side, event.arc) if isinstance(event, SupplyMoved) else ()
        return (replace(labelled(place, words), look="boxed", masked=settled),)

    def tells_overflow(self, pipe: Pipe, arc: int) -> bool:
        return pipe in self.noted and pipe.links[0].arc == arc

    def note(self, pipe: Pipe, now: Ledger) -> tuple[Label, ...]:
        words = self._note_words(pipe, now) if pipe in self.noted else ()
        if not words:
            return ()
        label = labelled(self.noted[pipe], words)
        if pipe.links[0].arc in now.over:
            return (replace(label, look="alert"),)
        return (replace(label, width=round(label.width - 16, 1), rank=2),)  # it is not bold

    @staticmethod
    def _note_words(pipe: Pipe, now: Ledger) -> Text:
        arc = pipe.links[0].arc
        if arc in now.over:
            return now.overflow_words(arc)
        if len(pipe.links) > 1:
            return text(muted(counted(len(pipe.links), "arc")))
        if arc in now.shared and len(now.built) == 2:
            return text(muted(f"also in {'U' if pipe.side == 'in' else 'T'}"))
        return ()
