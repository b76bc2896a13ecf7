"""The narration of the depth-first search, which the wheels and lowpoint stories share."""

from abc import ABC, abstractmethod
from collections.abc import Hashable
from typing import ClassVar

from solver import Event, Network
from solver.algorithms.depth_first import ArcSkipped, VertexVisited
from solver.model.amounts import Amount
from solver.model.network import Vertex
from solver.model.phrases import spoken
from solver.model.trace import Trace
from viz_app.stories.frame_parts import CodeLine, aside, pseudocode
from viz_app.stories.listing import python_pane
from viz_app.stories.pipes import Pipes
from viz_app.stories.script import Script
from viz_app.storyboard.frames import Alarm, Frame, LegendKey, Line, Pane, Question
from viz_app.storyboard.text import Span, Text, inward, muted, named, outward, strong, text

# A story is abridged if the network exceeds either size.
MAX_VERTICES_IN_FULL, MAX_ARCS_IN_FULL = 60, 240

TREE_KEY = LegendKey("search tree", arc="out", isolates=("out", "both"))
_RECONSTRUCTION = aside("This is a reconstruction of the published method.")
_PREORDER = "Its place in the order in which the search finds vertices. Its card shows it as pre."


class SearchNarrator(ABC):
    """Base class that numbers the vertices and draws the search tree, styled as an out-tree."""

    name: ClassVar[str]  # part of each step's key, so that different methods' keys never match
    code: ClassVar[tuple[CodeLine, ...]]
    sections: ClassVar[tuple[tuple[str, str, str], ...]]  # each: verb, rest of the title, aim
    about: ClassVar[Pane]
    left_out: ClassVar[str]  # says what an abridged story omits

    def __init__(self, script: Script, network: Network) -> None:
        self.script, self.network, self.number = script, network, script.number
        self.B = network.total_supply
        self.pipes = Pipes(script, network)
        self.abridged = (
            len(network.imports) > MAX_VERTICES_IN_FULL or len(network.arcs) > MAX_ARCS_IN_FULL
        )
        self.order: list[Vertex] = []
        self.pre: dict[Vertex, int] = {}
        self.tree: dict[Vertex, int] = {}
        self.balance = dict(network.imports)
        self.first_tabs: tuple[Pane, ...] = ()
        self._python = Pane("Python")
        self._alarm: Alarm | None = None

    def narrate(self, trace: Trace) -> None:
        for index in range(len(self.network.arcs)):
            self.script.arc(index, kind="plain")
        for event, place in zip(trace.events, trace.places, strict=True):
            self._python = python_pane(place)
            if isinstance(event, VertexVisited):
                self._visit(event)
            elif isinstance(event, ArcSkipped):
                self._skip(event.arc)
            else:
                self.tell(event)
        self.script.closing_tabs = (self.about,)

    @abstractmethod
    def tell(self, event: Event) -> None:
        """Narrate an event of the algorithm, other than visiting a vertex or skipping an arc."""

    @abstractmethod
    def visited(self, v: Vertex) -> None:
        """Record that the depth-first search has reached v."""

    @abstractmethod
    def why_skipped(self, index: int) -> str:
        """Return why the depth-first search skips an arc, as words to follow "because"."""

    @abstractmethod
    def search_pane(self, v: Vertex) -> Pane:
        """Return a pane of what the depth-first search has found by the time it is at v."""

    def _visit(self, event: VertexVisited) -> None:
        v = event.vertex
        self.order.append(v)
        self.pre[v] = event.number
        self.script.vertex(v, left=text(f"pre {event.number}"))
        self.script.vertex(v, once=True, tone="current")
        if event.arc is None:
            self.script.vertex(v, tag="root")
            opening = text("The search starts at ", named(v))
        else:
            self.tree[v] = event.arc
            self.script.arc(event.arc, kind="out")
            self.script.arc(event.arc, once=True, tone="current")
            tail = spoken(self.network.arcs[event.arc].tail)
            opening = text(f"From {tail}, the search finds ", named(v))
        self.visited(v)
        number = Span(f"preorder number {event.number}", "strong", means=_PREORDER)
        sentence = text(opening, " and gives it the ", number, ".")
        self.end_frame("visit", v, sentence, str(v), self.search_pane(v))

    def _skip(self, index: int) -> None:
        arc = self.network.arcs[index]
        self.script.arc(index, tone="faint")
        if not self.abridged:
            self.script.arc(index, once=True, tone="current")
            sentence = text(
                "The arc ", strong(arc), " is skipped, because ", self.why_skipped(index), "."
            )
            self.end_frame("skip", index, sentence, "–", self.search_pane(arc.tail))

    def signed(self, amount: Amount, name: str = "") -> Span:
        """Format a signed amount, coloured as a supply if positive or a demand if negative."""
        style = inward if amount > 0 else outward if amount < 0 else muted
        return style(name + self.number.signed(amount))

    def show_balance(self, v: Vertex, balance: Amount) -> None:
        self.balance[v] = balance
        self.script.vertex(v, left=text(self.signed(balance, "bal ")))

    def check_capacity(self, index: int, flow: Amount) -> None:
        """Show a warning if an arc overflows. The algorithms assume capacity B and never check."""
        if self.pipes.overflows(index, flow):
            arc = self.network.arcs[index]
            self.script.arc(index, once=True, tone="alert")
            capacity = self.number(arc.capacity)
            words = f"{arc} carries {self.number(flow)}, over its capacity of {capacity}."
            self._alarm = Alarm(words, "capacity")

    def end_frame(
        self,
        line: str,
        subject: Hashable,
        sentence: Text,
        tick: str,
        below: Pane,
        gauge: Line = _RECONSTRUCTION,
        questions: tuple[Question, ...] = (),
    ) -> None:
        """Add a frame that shows one `line` of the pseudocode acting on a vertex, arc or wheel."""
        section = next(one.section for one in self.code if one.name == line)
        verb, title, aim = self.sections[section - 1]
        more = f"Abridged: {self.left_out}" if self.abridged else aim
        frame = Frame(
            f"{verb}  {title}",
            text(strong(verb), muted(f"  {more}  ·  a reconstruction")),
            sentence,
            tick,
            panels=(
                (*self.first_tabs, pseudocode(self.code, line), self._python, self.about),
                (below,),
            ),
            questions=() if self.abridged else questions,
            alarm=self._alarm,
        )
        self.script.end_frame(frame, (self.name, line, subject), gauge=gauge)
        self._alarm = None
