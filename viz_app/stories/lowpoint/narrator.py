"""Lowpoint routing: demands climb the search tree, and supplies are promised along exit paths."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from heapq import nlargest

from solver import Event, Network
from solver.algorithms.depth_first import SearchEnded, VertexVisited
from solver.algorithms.entries import Algorithm, Task
from solver.algorithms.lowpoint import (
    AlreadyBalanced,
    DemandPulled,
    LowpointLowered,
    SupplyDelivered,
    SupplyPromised,
)
from solver.model.amounts import Amount
from solver.model.network import Vertex
from solver.model.phrases import spoken
from solver.model.trace import Trace
from viz_app.stories.depth_first import TREE_KEY, SearchNarrator
from viz_app.stories.frame_parts import (
    MAX_ROWS,
    CodeLine,
    aside,
    ask_amount,
    bar_row,
    heading,
    paragraph,
    rows_near,
)
from viz_app.stories.lowpoint.search_tree import with_tree_layout
from viz_app.stories.script import Script
from viz_app.stories.terms import explained
from viz_app.storyboard.frames import Chip, LegendKey, Line, Pane, Question, VertexLook
from viz_app.storyboard.text import Span, at_most, inward, muted, named, outward, strong, text

LONGEST_ON_CARD = 4  # the longest name of a lowpoint that fits on a card
MAX_OPTIONS = 12

_KEYS = (
    TREE_KEY,
    LegendKey("exit arc", arc="in", isolates=("in", "both")),
    LegendKey("both", arc="both", isolates=("both",)),
    LegendKey("neither", arc="plain"),
)
_CODE = (
    CodeLine("visit", 1, 0, "search depth first; low(v) starts as pre(v)"),
    CodeLine("skip", 1, 0, "lower it if an arc leads to an earlier vertex"),
    CodeLine("child", 1, 0, "lower it if a finished child has a lower low"),
    CodeLine("each", 2, 0, "for each v, from the last found to the first:"),
    CodeLine("pull", 2, 1, "pull what it needs from its parent, or"),
    CodeLine("promise", 2, 1, "promise any spare to its lowpoint, or"),
    CodeLine("balanced", 2, 1, "do nothing, if its balance is 0"),
    CodeLine("each-owing", 3, 0, "for each v, from the first found to the last:"),
    CodeLine("deliver", 3, 1, "send all that it owes along its exit arc"),
)
_ABOUT = Pane(
    "Why",
    (
        paragraph("Each promise moves supply to an earlier vertex, so no unit crosses an arc "
                  "twice."),
        paragraph("What is pulled along an arc and what is promised along it are ",
                  strong("different"), " units of supply. So together they are at most B."),
        aside("This reconstruction may differ from Erlebach and Hagerup’s own steps. It takes "
              "O(n + m) time."),
    ),
    style="prose",
)  # fmt: skip
_LOWPOINT = Span("lowpoint", means="The earliest vertex that a vertex’s subtree has an arc to.")
_EXIT_ARC = Span("exit arc", means="The first arc on the way from a vertex to its lowpoint.")


def narrate(script: Script, algorithm: Algorithm, task: Task, trace: Trace) -> None:
    script.legend = _KEYS
    narrator = _Narrator(script, task.network)
    if not narrator.abridged:
        narrator.offer_tree(trace)
    narrator.narrate(trace)
    script.other = None
    script.closing_panel = (narrator.loads_pane(),)


class _Narrator(SearchNarrator):
    name, code, about = "lowpoint", _CODE, _ABOUT
    sections = (
        (
            "Search",
            "for lowpoints",
            "Find the earliest vertex that each subtree has an arc to: its lowpoint",
        ),
        (
            "Settle",
            "last to first",
            "Bring each balance (bal) to 0, from the last vertex found to the first",
        ),
        ("Deliver", "the promises", "Send the promised supply along the exit arcs"),
    )
    left_out = "skipped arcs get no step, and promises are not drawn"

    def __init__(self, script: Script, network: Network) -> None:
        super().__init__(script, network)
        self.low: dict[Vertex, int] = {}
        self.exit: dict[Vertex, int] = {}
        self.search_rows: dict[int, Line] = {}  # by preorder number
        self.owed: defaultdict[Vertex, Amount] = defaultdict(int)
        self.pulled: defaultdict[int, Amount] = defaultdict(int)
        self.promised: defaultdict[int, Amount] = defaultdict(int)  # includes delivered flow
        self.delivered: set[int] = set()
        self.heaviest: list[int] = []
        self.loaded: set[int] = set()

    def offer_tree(self, trace: Trace) -> None:
        """Add a second view that shows the depth-first search tree, fading unvisited vertices."""
        script, arcs = self.script, self.network.arcs
        visits = [event for event in trace.events if isinstance(event, VertexVisited)]
        parent = {e.vertex: arcs[e.arc].tail for e in visits if e.arc is not None}

        def look(index: int) -> VertexLook:
            own: VertexLook = script.look("vertices", index)
            return own if own.left else replace(own, tone="faint")

        tree = with_tree_layout(script.network, [event.vertex for event in visits], parent)
        script.other = script.mirror(tree, "search-tree", look, range(len(arcs)))

    def tell(self, event: Event) -> None:
        match event:
            case LowpointLowered():
                self._lower(event)
            case SearchEnded():
                self._begin_settling()
            case DemandPulled():
                self._pull(event)
            case SupplyPromised():
                self._promise(event)
            case AlreadyBalanced(vertex=v):
                self._settle(v)
                sentence = text(named(v), explained(" has balance 0, so it has nothing to do."))
                self.end_frame("balanced", v, sentence, str(v), self.loads_pane())
            case SupplyDelivered():
                self._deliver(event)

    def visited(self, v: Vertex) -> None:
        self._show_low(v, self.pre[v])

    def why_skipped(self, index: int) -> str:
        return f"it gives {spoken(self.network.arcs[index].tail)} no earlier lowpoint"

    def search_pane(self, v: Vertex, working: str = "") -> Pane:
        lines = (
            heading("Each vertex’s ", _LOWPOINT, " and ", _EXIT_ARC),
            aside(working or "low is the lowpoint’s preorder number, pre."),
            *rows_near(self.search_rows.__getitem__, len(self.order), self.pre[v], 8),
        )
        return Pane("Lowpoints", lines)

    def _show_low(self, v: Vertex, low: int) -> None:
        self.low[v] = low
        self.script.vertex(v, right=text(inward(f"low {low}")))
        way = text(muted("none found yet" if low else "the root needs none"))
        if v in self.exit:
            way = text(inward(spoken(self.order[low])), f", by {self.network.arcs[self.exit[v]]}")
        self.search_rows[self.pre[v]] = Line(text(muted(f"{self.pre[v]}  "), named(v)), way)

    def _in_tree(self, index: int) -> bool:
        return self.tree.get(self.network.arcs[index].head) == index

    def _lower(self, event: LowpointLowered) -> None:
        script, v, w = self.script, event.vertex, self.network.arcs[event.arc].head
        if (old := self.exit.get(v)) is not None:
            unused = not self._in_tree(old)
            script.arc(old, kind="plain" if unused else "out", tone="faint" if unused else "")
        child, before = self._in_tree(event.arc), self.low[v]
        self.exit[v] = event.arc
        self._show_low(v, event.low)
        script.arc(event.arc, kind="both" if child else "in")
        self.script.make_current(v, event.arc)
        script.name(event.lowpoint)
        arc = strong(self.network.arcs[event.arc])
        cause = "it has an arc to that earlier vertex"
        if child:
            cause = f"the subtree of its child {spoken(w)} has an arc there"
        lowpoint = inward(spoken(event.lowpoint))
        sentence = text(named(v), " takes ", lowpoint, " as its ", _LOWPOINT, f", because {cause}.")
        working = f"low({v}) = {'low' if child else 'pre'}({w}) = {event.low}."
        mistakes = [
            (before, f"That was low({v}) before. This arc leads to an earlier vertex."),
            (self.pre[w], f"That is pre({w}). From a child, take low: its whole subtree counts."),
            (self.low[w], f"That is low({w}). It is not a child, so take pre({w}) instead."),
        ]
        move = "goes back along" if child else "looks at"
        prompt = text(f"The search {move} the arc ", arc, f". What is low({v}) now?")
        hint = f"Find the least pre that an arc leads to from the subtree of {spoken(v)}."
        question = ask_amount(script, prompt, event.low, working, hint, mistakes, v)
        tempting = old is not None if child else self.low[w] != self.pre[w]
        questions = (question,) if tempting else ()
        line, pane = "child" if child else "skip", self.search_pane(v, f"Now {working}")
        self.end_frame(line, event.arc, sentence, f"{v}↓", pane, questions=questions)

    def _begin_settling(self) -> None:
        promised = () if self.abridged else (LegendKey("promised", chip="promise"),)
        self.script.legend = (*_KEYS, LegendKey("pulled", chip="out"), *promised)
        short = all(len(str(v)) <= LONGEST_ON_CARD for v in self.order)
        for v in self.order:
            self.show_balance(v, self.balance[v])
            lowpoint = inward(f"low {self.order[self.low[v]]}") if short and v in self.exit else ""
            self.script.vertex(v, right=text(lowpoint))
        sentence = text(
            "Next, each vertex ", outward("pulls"), " what it needs from its parent, or ",
            inward("promises"), " spare supply to its ", _LOWPOINT, ".",
        )  # fmt: skip
        if len(self.order) == 1:
            sentence = text("The root is the only vertex, so there is nothing to settle.")
        self.end_frame("each", None, sentence, "·", self.search_pane(self.order[-1]))

    def _settle(self, v: Vertex, arcs: Sequence[int] = ()) -> None:
        self.show_balance(v, 0)
        self.script.vertex(v, tone="faint")
        self.script.make_current(v, *arcs)

    def _pull(self, event: DemandPulled) -> None:
        v, w, x, number = event.vertex, event.parent, event.increment, self.number
        change = self._move_balance(w, event.parent_balance)
        self._settle(v, [event.arc])
        self.pulled[event.arc] = x
        self._update_heaviest([event.arc])
        self._show_arc(event.arc)
        self.check_capacity(event.arc, x)
        self.script.pulse(event.arc, Chip(number(x), "out"))
        sentence = text(
            named(v), f" needs {number(x)}, so it ", outward(f"pulls {number(x)}"),
            " from its parent in the search tree, ", named(w), ".",
        )  # fmt: skip
        pane, gauge = self.loads_pane(event.arc, change), self._load_row(event.arc)
        self.end_frame("pull", v, sentence, str(v), pane, gauge)

    def _promise(self, event: SupplyPromised) -> None:
        v, w, x, number = event.vertex, event.lowpoint, event.amount, self.number
        path = [event.arc]
        while self._in_tree(path[-1]):
            path.append(self.exit[self.network.arcs[path[-1]].head])
        change = self._move_balance(w, event.lowpoint_balance)
        self._settle(v, path[:1] if self.abridged else path)
        self._show_owed(v, x)
        self.script.name(w)
        for index in path:
            self.promised[index] += x
            if not self.abridged:
                self._show_arc(index)
                self.script.pulse(index, Chip(number(x), "promise"))
        self._update_heaviest(path)
        sentence = text(
            named(v), f" has {number(x)} to spare, so it ", inward(f"promises {number(x)}"),
            " to its ", _LOWPOINT, ", ", named(w), ". It will deliver later.",
        )  # fmt: skip
        fullest = max(path, key=self._total)
        pane, questions = self.loads_pane(fullest, change), self._ask_lowpoint(event)
        self.end_frame("promise", v, sentence, str(v), pane, self._load_row(fullest), questions)

    def _ask_lowpoint(self, event: SupplyPromised) -> tuple[Question, ...]:
        v, w, arcs = event.vertex, str(event.lowpoint), self.network.arcs
        if len(self.order) > MAX_OPTIONS:
            return ()
        mistakes = {
            str(self.order[0]): "A promise goes only as far as the lowpoint, not to the root.",
            str(arcs[self.tree[v]].tail): "A vertex turns to its parent only when it needs supply.",
            str(arcs[event.arc].head): "The supply only passes through that vertex on its way.",
        }
        mistakes.pop(w, None)
        question = Question(
            text(
                named(v),
                f" has {self.number(event.amount)} to spare. To whom does it promise that?",
            ),
            (w,),
            f"Its lowpoint is {spoken(w)}, whose turn is still to come.",
            f"Follow the exit arcs from {spoken(v)} until you have used one outside the tree.",
            tuple(mistakes.items()),
            tuple(str(u) for u in self.order if u != v),
            self.script.index[v],
        )
        return (question,)

    def _deliver(self, event: SupplyDelivered) -> None:
        v, x, arc, number = event.vertex, event.increment, self.network.arcs[event.arc], self.number
        if not self.delivered:
            self.script.legend += (LegendKey("sent", chip="in"),)
            for u in self.order:
                self.script.vertex(u, tone="")
        self.delivered.add(event.arc)
        self._show_owed(v, 0)
        ending = text("its ", _LOWPOINT, ", ", named(arc.head), ".")
        if not event.arrived:
            self._show_owed(arc.head, self.owed[arc.head] + x)
            ending = text(named(arc.head), f", which now owes {number(self.owed[arc.head])}.")
        self._show_arc(event.arc)
        self.script.make_current(v, event.arc)
        self.check_capacity(event.arc, x + event.pulled)
        self.script.pulse(event.arc, Chip(number(x), "in"))
        sentence = text(
            named(v), f" owes {number(x)}, so it ", inward(f"sends {number(x)}"), " along its ",
            _EXIT_ARC, " to ", ending,
        )  # fmt: skip
        gauge = self.pipes.gauge(event.arc, x, event.pulled)
        self.end_frame("deliver", v, sentence, str(v), self.loads_pane(event.arc), gauge)

    def _move_balance(self, v: Vertex, after: Amount) -> str:
        before, number = self.balance[v], self.number
        self.show_balance(v, after)
        step = f"+ {number(after - before)}" if after > before else f"− {number(before - after)}"
        return f"Balance of {spoken(v)}: {number(before)} {step} = {number(after)}"

    def _show_owed(self, v: Vertex, amount: Amount) -> None:
        self.owed[v] = amount
        self.script.vertex(v, badge=f"owes {self.number(amount)}" if amount else "")

    def _show_arc(self, index: int) -> None:
        promised, delivered = self.promised[index], index in self.delivered
        self.pipes.show(index, promised if delivered else 0, self.pulled[index])
        if promised and not delivered and not self.abridged:
            chip = Chip(self.number(promised), "promise")
            self.script.arc(index, chips=(*self.script.arc_look(index).chips, chip))

    def _total(self, index: int) -> Amount:
        return self.pulled[index] + self.promised[index]

    def _update_heaviest(self, grown: Sequence[int]) -> None:
        """Update the list of most loaded arcs. Loads never fall, so only `grown` arcs can join."""
        self.loaded.update(grown)
        self.heaviest = nlargest(MAX_ROWS, dict.fromkeys([*self.heaviest, *grown]), self._total)

    def _load_row(self, index: int) -> Line:
        number, total = self.number, self._total(index)
        pulled, promised = self.pulled[index], self.promised[index]
        value = text(
            outward(number(pulled)), " + ", inward(number(promised)),
            at_most(total, self.B), number(self.B),
        )  # fmt: skip
        label, badge = str(self.network.arcs[index]), "all of B" if total == self.B else ""
        return bar_row(label, [("out", pulled), ("in", promised)], self.B, value, badge)

    def loads_pane(self, current: int | None = None, working: str = "") -> Pane:
        shown = dict.fromkeys(self.heaviest if current is None else [current, *self.heaviest])
        arcs = sorted(list(shown)[:MAX_ROWS])
        note = "A promise counts on every arc that it will use."
        if len(self.loaded) > len(arcs):
            note = f"Not all of the {len(self.loaded):,} arcs in use are listed."
        lines = (
            heading(outward("pulled"), " + ", inward("promised"), " ≤ B on every arc"),
            aside(working or note if arcs else "No arc carries anything."),
            *map(self._load_row, arcs),
        )
        return Pane("Loads", lines)
