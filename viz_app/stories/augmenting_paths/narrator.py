"""Narrate each augmenting path in three frames: the search, the bottleneck, and the flow sent."""

from collections.abc import Sequence

from solver import Event, Network
from solver.algorithms.augmenting_paths import Augmented, BottleneckFound, Searched, TerminalsAdded
from solver.algorithms.entries import Algorithm, Task
from solver.checks.certify import CutTotals, measure_cut
from solver.model.amounts import Amount
from solver.model.arcs import ResidualArc
from solver.model.events import CutFound
from solver.model.phrases import counted, listed
from solver.model.trace import Trace
from viz_app.stories.augmenting_paths.picture import PATH_KEY, SEARCH_KEY, Picture
from viz_app.stories.augmenting_paths.terminals import place_terminals
from viz_app.stories.frame_parts import CodeLine, aside, ask_amount, heading, pseudocode, rows_near
from viz_app.stories.listing import python_pane
from viz_app.stories.problems.maximum_flow import SIDE_KEY, ask_capacity
from viz_app.stories.script import Script
from viz_app.storyboard.frames import Frame, Line, Pane, Question
from viz_app.storyboard.text import Text, inward, muted, outward, strong, text

WORK_IN_FULL = 4000  # once the searches have reached this many vertices, the story is abridged
MAX_BRIEF_FRAMES = 150
MAX_STOPS, MAX_TERMS = 8, 7

_CODE = (
    CodeLine("add", 1, 0, "add a source, with an arc to each supply,"),
    CodeLine("added", 1, 1, "and a sink, with an arc from each demand"),
    CodeLine("search", 2, 0, "search breadth first, along arcs with room"),
    CodeLine("stop", 2, 1, "if the sink is out of reach: stop, with a cut"),
    CodeLine("bottleneck", 2, 0, "bottleneck ← the least room on the path"),
    CodeLine("send", 2, 0, "forward arcs gain it; backward arcs lose it"),
    CodeLine("again", 2, 0, "search again"),
)
_ABOUT = Pane(
    "Why",
    (
        Line(text("An arc has ", inward("room to add"), " up to its capacity. Taken backward, it "
                  "has ", outward("room to undo"), " its flow. Together these are the ",
                  strong("residual network"), ", which the Residual button shows.")),
        Line(text("When no path is left, what the search reaches is a ", strong("cut"),
                  " that is full, so no flow is larger.")),
        aside("With shortest paths first there are at most nm paths, and each takes a search."),
    ),
    style="prose",
)  # fmt: skip


def narrate(script: Script, algorithm: Algorithm, task: Task, trace: Trace) -> None:
    narrator = _Narrator(script, task.network, trace.events)
    script.story.counted_run, script.story.races = (task, trace.events), True
    for event, place in zip(trace.events, trace.places, strict=True):
        script.events_seen += 1
        narrator.examined += task.arcs_examined(event)
        narrator.python = python_pane(place)
        narrator.tell(event)
    script.main = script.other = None
    script.closing_note = f", after {counted(len(narrator.rows), 'path')}"
    script.closing_tabs, script.closing_panel = (_ABOUT,), (narrator.paths_pane(),)


class _Narrator:
    def __init__(self, script: Script, network: Network, events: Sequence[Event]) -> None:
        self.script, self.number, self.python = script, script.number, Pane("Python")
        sent = [event for event in events if isinstance(event, Augmented)]
        self.goal: Amount | None = None
        self.code = tuple(line._replace(section=1) for line in _CODE[2:])
        flows = script
        if isinstance(events[0], TerminalsAdded):
            self.code = _CODE
            self.goal = network.total_supply
            flows = script.main = script.scene(place_terminals(events[0].extended, script.network))
        self.picture = Picture(script, flows, {a.arc for event in sent for a in event.path})
        self.source, self.sink = flows.network.source, flows.network.sink
        self.value: Amount = 0
        self.rows: list[Line] = []
        self.search = Searched((), (), 0)
        self.work, self.pending, self.paths = 0, 0, len(sent)
        self.examined = 0  # arcs, counted as in the race
        self.stride = 0  # paths per frame once the story is abridged, and 0 before that

    def tell(self, event: Event) -> None:
        match event:
            case TerminalsAdded():
                self._add_terminals()
            case Searched():
                self.search, self.work = event, self.work + len(event.tree)
                if self.work > WORK_IN_FULL and self.rows and not self.stride:
                    self.stride = 1 + (self.paths - len(self.rows)) // MAX_BRIEF_FRAMES
                if event.path and not self.stride:
                    self._search()
            case BottleneckFound() if not self.stride:
                self._bottleneck(event.amount)
            case Augmented():
                self._send(event)
            case CutFound():
                self._cut()

    def _add_terminals(self) -> None:
        arcs, B = self.picture.network.arcs, self.number(self.goal)
        added = (
            i for i, arc in enumerate(arcs) if self.source == arc.tail or self.sink == arc.head
        )
        self.picture.mark((ResidualArc(i, False) for i in added), tone="current")
        for v in (self.source, self.sink):
            self.picture.vertex(v, True, tone="current")
        sentence = text(
            "Add a ", inward("source"), " and a ", outward("sink"), ". Can all ", strong(B),
            " get from one to the other?",
        )  # fmt: skip
        lines = (
            heading("The imports are now capacities"),
            Line(text("The arc to a supply can carry just that supply, and the arc from a demand "
                      "just that demand.")),
            Line(text(f"So a flow of {B} fills them all, and on the other arcs it is feasible.")),
        )  # fmt: skip
        self._end_frame(
            "add", sentence, "add", "Source and sink", Pane("Added", lines, style="prose")
        )

    def _path_text(self, path: Sequence[ResidualArc]) -> str:
        """Format an augmenting path as in s → a ← b → t, where ← marks an arc used backward."""
        stops = [f"{'←' if a.backward else '→'} {self.picture.G.head(a)}" for a in path]
        if len(stops) > MAX_STOPS:
            stops[3:-2] = [f"⋯ {len(stops) - 5:,} more ⋯"]
        return " ".join([str(self.source), *stops])

    def _show_search(self) -> None:
        picture, distance = self.picture, {self.source: 0}
        for a in self.search.tree:
            arc = picture.arc(a)
            distance[arc.head] = distance[arc.tail] + 1
        for v, far in distance.items():
            picture.vertex(v, True, left=text(muted(f"dist {far}")))
        picture.mark(self.search.tree, kind="out")

    def _search(self) -> None:
        path = self.search.path
        self._show_search()
        self.picture.mark(path, kind="in", tone="current")
        self.picture.legend(SEARCH_KEY, PATH_KEY)
        back = [self.picture.network.arcs[a.arc] for a in path if a.backward]
        ending = text(", ", outward(f"backward over {listed(back, 2)}"), ".") if back else text(".")
        sentence = text("A shortest path with room is ", inward(self._path_text(path)), ending)
        self._end_frame("search", sentence, "search")

    def _bottleneck(self, amount: Amount) -> None:
        picture, path, number = self.picture, self.search.path, self.number
        rooms = [picture.G.room(a) for a in path]
        tight = [a for a, room in zip(path, rooms, strict=True) if room == amount]
        picture.fade_all_but(path)
        picture.mark(path, kind="in")
        picture.mark(tight, tone="current")
        picture.legend(PATH_KEY)
        terms = ", ".join(map(number, rooms)) if len(rooms) <= MAX_TERMS else "room"
        working, arcs = f"min{{{terms}}}", picture.network.arcs
        capacities = [c for a in path if (c := arcs[a.arc].capacity) is not None]
        forward = [r for a, r in zip(path, rooms, strict=True) if not a.backward and r is not None]
        least_capacity, least_forward = min(capacities), min(forward, default=amount)
        mistakes = [
            (least_capacity, "That is the least capacity. The flow already there takes some room."),
            (least_forward, "A backward arc can undo only the flow that it carries."),
            (max(r for r in rooms if r is not None), "The narrowest arc decides, not the widest."),
        ]
        name = inward(self._path_text(path))
        prompt = text("What is the ", strong("bottleneck"), " of ", name, "?")
        hint = (
            "Forward, an arc's room is capacity − flow. Backward, it is the flow. Take the least."
        )
        question = ask_amount(self.script, prompt, amount, working, hint, mistakes)
        sentence = text(
            "Its ", strong("bottleneck"), ", the least room, is ",
            inward(f"{working} = {number(amount)}"), f", on {arcs[tight[0].arc]}.",
        )  # fmt: skip

        def row(i: int) -> Line:
            arc, flow = arcs[path[i].arc], number(picture.G.f[path[i].arc])
            sum_ = (
                "backward: its flow " if path[i].backward else f"{number(arc.capacity)} − {flow} = "
            )
            room = text(sum_, strong(number(rooms[i])))
            return Line(text(str(arc)), room, tone="current" if path[i] in tight else "")

        rows = rows_near(row, len(path), path.index(tight[0]), 8)
        below = Pane("Room", (heading("Room on the path: capacity − flow"), *rows))
        self._end_frame("bottleneck", sentence, "least", below=below, questions=(question,))

    def _send(self, event: Augmented) -> None:
        picture, number, x = self.picture, self.number, event.amount
        back = next((a for a in event.path if a.backward), None)
        was = picture.G.f[back.arc] if back else 0
        picture.push(event.path, x)
        self.rows.append(Line(text(self._path_text(event.path)), text(inward(number(x)))))
        self.pending += 1
        if self.pending < self.stride and len(self.rows) < self.paths:
            return
        total = strong(
            f"{number(self.value)} + {number(event.value - self.value)} = {number(event.value)}"
        )
        sentence = text("Send ", inward(number(x)), " along it. The flow’s value is ", total, ".")
        if self.stride:
            paths = counted(self.pending, "more path brings", "more paths bring")
            sentence = text(f"{paths} the value to ", total, ".")
        elif back:
            sentence = text(
                "Send ", inward(number(x)), ". That ", outward("undoes flow"),
                f" on {picture.network.arcs[back.arc]}: ",
                outward(f"{number(was)} − {number(x)} = {number(was - x)}"), ". The value is ",
                strong(number(event.value)), ".",
            )  # fmt: skip
        picture.show_sent(event.path, x)
        picture.legend()
        self.value, self.pending = event.value, 0
        self._end_frame("send", sentence, f"+{number(x)}", f"Path {len(self.rows):,}")

    def _cut(self) -> None:
        picture, network = self.picture, self.picture.network
        side = picture.G.reached(self.search, with_source=True)
        self._show_search()
        picture.flows.group("cut", side, role="out")
        picture.residual.group("cut", side, role="out")
        picture.legend(SEARCH_KEY, SIDE_KEY)
        sentence = text(
            "No path is left. The search reaches only ", outward(listed(side, 5)), ": a ",
            strong("cut"), ".",
        )  # fmt: skip
        inside = set(side)
        ahead = {arc.head for arc in network.arcs if arc.tail in inside}
        prompt = text(f"How many vertices can the next search reach, counting {self.source}?")
        working = f"It reaches {listed(side, 6)}, so the count"
        hint = "Follow every arc that has room to add, or flow to undo."
        mistakes = [(len(inside | ahead), "A full arc has no room, so the search cannot cross it.")]
        question = ask_amount(self.script, prompt, len(side), working, hint, mistakes)
        self._end_frame("stop", sentence, "cut", "Cut", questions=(question,))
        if self.goal is not None:  # For maximum flow, the closing check shows the full cut instead.
            cut = measure_cut(network, side)
            picture.flows.legend = (*picture.flows.legend[:2], SIDE_KEY)
            picture.flows.highlight(cut.arcs_leaving)
            sentence = text(
                "Its arcs out are full", self._capacity(cut), ". So ",
                strong(f"{self.number(self.goal - self.value)} of {self.number(self.goal)}"),
                " cannot get through.",
            )  # fmt: skip
            capacity = ask_capacity(self.script, network, side, self.value)
            self._end_frame("stop", sentence, "full", "Cut", questions=(capacity,))

    def _capacity(self, cut: CutTotals) -> Text:
        """Format the minimum cut's capacity as a sum, starting from the figure in the verdict.

        The verdict counts only the network's own arcs, and does not subtract their lower bounds.
        """
        arcs, number = self.script.network.arcs, self.number
        own = [arcs[i] for i in cut.arcs_leaving if i < len(arcs)]
        capacity, lower = sum(arc.capacity or 0 for arc in own), sum(arc.lower for arc in own)
        added, total = self.value - capacity + lower, strong(number(self.value))
        if not (added or lower):
            return text(", with ", total, " in all")
        return text(
            ": ", strong(number(capacity)), " on the network’s arcs",
            f" − {number(lower)} in lower bounds" if lower else "",
            f" + {number(added)} on added arcs" if added else "", " = ", total,
        )  # fmt: skip

    def paths_pane(self) -> Pane:
        rows = rows_near(self.rows.__getitem__, len(self.rows), len(self.rows), 7)
        return Pane("Paths", (heading("The paths so far"), *(rows or [aside("None.")])))

    def _end_frame(
        self,
        line: str,
        sentence: Text,
        tick: str,
        chapter: str = "",
        below: Pane | None = None,
        questions: tuple[Question, ...] = (),
    ) -> None:
        script, number = self.script, self.number
        chapter = chapter or f"Path {len(self.rows) + 1:,}"
        script.facts = text(
            muted("value "),
            strong(number(self.value)),
            muted(f" of B = {number(self.goal)}") if self.goal is not None else "",
            muted(f"  ·  {counted(self.examined, 'arc')} looked at"),
        )
        about = "Long run: the searches are left out" if self.stride else "Shortest path first"
        frame = Frame(
            "More paths" if self.stride and line == "send" else chapter,
            text(strong(chapter), muted(f"  {about}")),
            sentence,
            tick,
            mark=chapter.removeprefix("Path ") * chapter.startswith("Path "),
            panels=(
                (pseudocode(self.code, line), self.python, _ABOUT),
                (below or self.paths_pane(),),
            ),
            questions=questions,
            moments=(chapter.lower(),),
        )
        script.end_frame(frame)
