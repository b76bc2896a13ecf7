"""Narrate each augmenting path in three frames: the search, the bottleneck, and the flow sent."""

from collections.abc import Sequence

from solver import Event, Network
from solver.algorithms.augmenting_paths import Augmented, BottleneckFound, Searched, TerminalsAdded
from solver.algorithms.entries import Algorithm, Task
from solver.checks.certify import CutTotals, measure_cut
from solver.model.amounts import Amount
from solver.model.arcs import ResidualArc
from solver.model.events import CutFound
from solver.model.phrases import counted, listed, listed_vertices
from solver.model.trace import Trace
from viz_app.stories.augmenting_paths.picture import PATH_KEY, SEARCH_KEY, Picture
from viz_app.stories.augmenting_paths.terminals import place_terminals
from viz_app.stories.frame_parts import CodeLine, aside, ask_amount, heading, pseudocode, rows_near
from viz_app.stories.listing import python_pane
from viz_app.stories.problems.maximum_flow import CUT, ROOM, SIDE_KEY, VALUE, ask_capacity
from viz_app.stories.script import Script
from viz_app.storyboard.frames import Frame, Line, Pane, Question
from viz_app.storyboard.text import Span, Text, inward, muted, outward, strong, text

WORK_IN_FULL = 4000  # once the searches have reached this many vertices, the story is abridged
MAX_BRIEF_FRAMES = 150
MAX_STOPS, MAX_TERMS = 8, 7

_CODE = (
    CodeLine("add", 1, 0, "add a source, with an arc to each supply,"),
    CodeLine("added", 1, 1, "and a sink, with an arc from each demand"),
    CodeLine("search", 2, 0, "find a shortest path whose arcs all have room"),
    CodeLine("stop", 2, 1, "if there is none: stop"),
    CodeLine("bottleneck", 2, 0, "find its bottleneck, the least room on it"),
    CodeLine("send", 2, 0, "send that much along the path"),
    CodeLine("again", 2, 0, "search again"),
)
_ABOUT = Pane(
    "Why",
    (
        Line(text("A path may ", inward("add flow"), " to an arc, or use the arc backward to ",
                  outward("undo flow"), ". The Residual button shows the room for both.")),
        Line(text("When no path is left, every arc out of the vertices that the search reached is "
                  "full. So no flow can be larger.")),
        aside("With n vertices and m arcs, this takes at most nm paths, and one search for each."),
    ),
    style="prose",
)  # fmt: skip
_BOTTLENECK = Span("bottleneck", "strong", means="The least room on any arc of a path.")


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
            "Add a ", inward("source"), " and a ", outward("sink"), ". Can the whole supply of ",
            strong(B), " flow from one to the other?",
        )  # fmt: skip
        lines = (
            heading("Supplies and demands become arcs"),
            Line(text("The source has an arc to each supply, with that supply as its capacity. "
                      "Each demand has such an arc to the sink.")),
            Line(text(f"A flow of {B} fills all these arcs. Remove them, and a feasible flow "
                      "remains.")),
        )  # fmt: skip
        self._end_frame(
            "add", sentence, "add", "Source and sink", Pane("Added", lines, style="prose")
        )

    def _path_text(self, path: Sequence[ResidualArc], most: int = MAX_STOPS) -> str:
        """Format an augmenting path as in s → a ← b → t, where ← marks an arc used backward."""
        stops = [f"{'←' if a.backward else '→'} {self.picture.G.head(a)}" for a in path]
        if len(stops) > most:
            first, last = most // 2 - 1, most // 4
            stops[first:-last] = [f"⋯ {len(stops) - first - last:,} more ⋯"]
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
        ending = text(" It uses ", outward(f"{listed(back, 2)} backward"), ".") if back else ()
        route = inward(self._path_text(path))
        sentence = text("A shortest path with ", ROOM, " is ", route, ".", ending)
        self._end_frame("search", sentence, "search")

    def _bottleneck(self, amount: Amount) -> None:
        picture, path, number = self.picture, self.search.path, self.number
        rooms = [picture.G.room(a) for a in path]
        tight = [a for a, room in zip(path, rooms, strict=True) if room == amount]
        picture.fade_all_but(path)
        picture.mark(path, kind="in")
        picture.mark(tight, tone="current")
        picture.legend(PATH_KEY)
        arcs, working = picture.network.arcs, f"The least room on the path is {number(amount)}."
        if len(rooms) <= MAX_TERMS:
            working = f"The least room on the path is min{{{', '.join(map(number, rooms))}}}"
        capacities = [c for a in path if (c := arcs[a.arc].capacity) is not None]
        forward = [r for a, r in zip(path, rooms, strict=True) if not a.backward and r is not None]
        least_capacity, least_forward = min(capacities), min(forward, default=amount)
        mistakes = [
            (
                least_capacity,
                "That is the least capacity. Subtract the flow that is already there.",
            ),
            (least_forward, "Going backward, a path can undo only the flow that the arc carries."),
            (max(r for r in rooms if r is not None), "That is the most room. Look for the least."),
        ]
        name = inward(self._path_text(path))
        prompt = text("What is the ", _BOTTLENECK, " of ", name, "?")
        hint = "Take the least room: capacity − flow going forward, or the flow going backward."
        question = ask_amount(self.script, prompt, amount, working, hint, mistakes)
        has = "only that much to undo" if tight[0].backward else "room for only that much"
        sentence = text(
            "The path can take ", inward(number(amount)), ", its ", _BOTTLENECK,
            f", because the arc {arcs[tight[0].arc]} has {has}.",
        )  # fmt: skip

        def row(i: int) -> Line:
            arc, flow = arcs[path[i].arc], number(picture.G.f[path[i].arc])
            sum_ = "flow to undo: " if path[i].backward else f"{number(arc.capacity)} − {flow} = "
            room = text(sum_, strong(number(rooms[i])))
            return Line(text(str(arc)), room, tone="current" if path[i] in tight else "")

        rows = rows_near(row, len(path), path.index(tight[0]), 8)
        below = Pane("Room", (heading("Room on each arc: capacity − flow"), *rows))
        self._end_frame("bottleneck", sentence, "room", below=below, questions=(question,))

    def _send(self, event: Augmented) -> None:
        picture, number, x = self.picture, self.number, event.amount
        back = next((a for a in event.path if a.backward), None)
        was = picture.G.f[back.arc] if back else 0
        picture.push(event.path, x)
        self.rows.append(Line(text(self._path_text(event.path, 5)), text(inward(number(x)))))
        self.pending += 1
        if self.pending < self.stride and len(self.rows) < self.paths:
            return
        opening = text("Send ", inward(number(x)), " along the path. ")
        rises = text(VALUE, " rises to ", strong(number(event.value)), ".")
        sentence = text(opening, "The flow’s ", rises)
        if self.stride:
            paths = counted(self.pending, "more path is", "more paths are")
            sentence = text(f"{paths} found, and the flow’s ", rises)
        elif back:
            undone = f"undoes {number(x)} of the {number(was)} on {picture.network.arcs[back.arc]}"
            sentence = text(opening, "That ", outward(undone), ", and the ", rises)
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
            "No path is left: the search reaches only ", outward(listed_vertices(side, 4)),
            ". That set is a ", CUT, ".",
        )  # fmt: skip
        inside = set(side)
        ahead = {arc.head for arc in network.arcs if arc.tail in inside}
        prompt = text("How many vertices can the next search reach, counting the source?")
        working = (
            f"It reaches {counted(len(side), 'vertex', 'vertices')}: {listed_vertices(side, 6)}."
        )
        hint = "Follow every arc that has room to add, or flow to undo."
        mistakes = [(len(inside | ahead), "A full arc has no room, so the search cannot cross it.")]
        question = ask_amount(self.script, prompt, len(side), working, hint, mistakes)
        self._end_frame("stop", sentence, "cut", "Cut", questions=(question,))
        if self.goal is not None:  # For maximum flow, the closing check shows the full cut instead.
            cut = measure_cut(network, side)
            picture.flows.legend = (*picture.flows.legend[:2], SIDE_KEY)
            picture.flows.highlight(cut.arcs_leaving)
            sentence = text(
                "No arc out of the ", CUT, " has room left, so ",
                strong(f"{self.number(self.goal - self.value)} of the {self.number(self.goal)}"),
                " cannot get through.",
            )  # fmt: skip
            capacity = ask_capacity(self.script, network, side, self.value)
            self._end_frame("stop", sentence, "full", "Cut", self._capacity_pane(cut), (capacity,))

    def _capacity_pane(self, cut: CutTotals) -> Pane:
        """Return the minimum cut's capacity as a sum, starting from the figure in the verdict.

        The verdict counts only the network's own arcs, and does not subtract their lower bounds.
        """
        arcs, number = self.script.network.arcs, self.number
        own = [arcs[i] for i in cut.arcs_leaving if i < len(arcs)]
        capacity, lower = sum(arc.capacity or 0 for arc in own), sum(arc.lower for arc in own)
        terms = (
            ("minus their lower bounds", -lower),
            ("plus arcs from the source or to the sink", self.value - capacity + lower),
        )
        lines = (
            heading("The capacity out of the cut"),
            Line(text("the network’s own arcs"), text(number(capacity))),
            *(Line(text(words), text(number.signed(x))) for words, x in terms if x),
            Line(text(strong("in all")), text(strong(number(self.value)))),
        )
        return Pane("Cut", lines)

    def paths_pane(self) -> Pane:
        rows = rows_near(self.rows.__getitem__, len(self.rows), len(self.rows), 7)
        title = heading("The paths so far, and what each took")
        return Pane("Paths", (title, *(rows or [aside("There are none yet.")])))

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
        about = "Long run: the searches are not shown" if self.stride else "Shortest path first"
        if tick in ("search", "cut"):
            about = "A vertex’s dist is its number of arcs from the source"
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
