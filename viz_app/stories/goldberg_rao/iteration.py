"""The frames of one unabridged iteration, from the distances to the routing."""

from collections import defaultdict
from collections.abc import Collection, Sequence

from solver import Event
from solver.algorithms.goldberg_rao.events import (
    ArcsClassified,
    ComponentsContracted,
    CutsMeasured,
    DistancesFound,
    PathAugmented,
    PathRetreated,
    RoutingEnded,
    RoutingStarted,
)
from solver.model.amounts import Amount
from solver.model.arcs import ResidualArc
from solver.model.network import Vertex
from solver.model.phrases import counted, listed_vertices
from viz_app.stories.frame_parts import ask_amount
from viz_app.stories.goldberg_rao.inner_runs import InnerRuns
from viz_app.stories.goldberg_rao.layers import set_of
from viz_app.stories.goldberg_rao.panes import COMPONENT, FLAT, LAYER, ROUTER
from viz_app.stories.goldberg_rao.state import RunState
from viz_app.stories.problems.maximum_flow import CUT, ROOM, SIDE_KEY
from viz_app.storyboard.frames import ArcKind, GroupRole, LegendKey, Pane, Question
from viz_app.storyboard.text import inward, named, outward, strong, text

MAX_NAMED = 4  # vertices named in a path before it is shortened

_LENGTH_KEYS = (
    LegendKey("wide: length 0", arc="in", isolates=("in",)),
    LegendKey("narrow: length 1", arc="plain"),
)
_CLASS_KEYS = (
    LegendKey("to the next layer", arc="pipe", isolates=("pipe",)),
    LegendKey("flat", arc="in", isolates=("in", "out")),
    LegendKey("special", arc="out", isolates=("out",)),
    LegendKey("not allowed", arc="plain"),
)


class Iteration:
    def __init__(self, state: RunState) -> None:
        self.state, self.picture, self.panes = state, state.picture, state.panes
        self.script, self.number = state.script, state.script.number
        self.inner_runs = InnerRuns(state.script.network)
        self.layers: DistancesFound
        self.dist: dict[Vertex, int] = {}
        self.on_layers: list[int] = []  # the edges that the layers view shows
        self.flat: Sequence[ResidualArc] = ()
        self.component: dict[Vertex, tuple[Vertex, ...]] = {}  # each contracted vertex's component
        # The edges inside each component, by its first vertex.
        self.inside: defaultdict[Vertex, list[int]] = defaultdict(list)
        self.imports: defaultdict[Vertex, Amount] = defaultdict(int)  # for the router to balance
        self.paths: list[tuple[str, Amount]] = []

    def tell(self, event: Event) -> None:
        match event:
            case DistancesFound():
                self._find_distances(event)
            case CutsMeasured():
                self._measure_cuts(event)
            case ArcsClassified():
                self._classify(event)
            case ComponentsContracted():
                self._contract(event.components)
            case PathAugmented():
                self._augment(event)
            case PathRetreated():
                self._retreat(event.arc)
            case RoutingStarted():
                self._start_routing(event)
            case RoutingEnded():
                self._end_routing(event)

    def _find_distances(self, event: DistancesFound) -> None:
        state, d_s = self.state, event.source_distance
        self.layers = event
        self.dist = {v: j for j, layer in enumerate(event.layers) for v in layer}
        state.show_distances({v: str(self.dist.get(v, "∞")) for v in self.script.index})
        state.source_distance = "∞" if d_s is None else str(d_s)
        kinds: dict[ResidualArc, ArcKind] = dict.fromkeys(event.length_zero, "in")
        self.picture.show_room(kinds, _LENGTH_KEYS)
        if state.layers.drawn:
            self.on_layers = [
                edge for a, edge in self.picture.edges.items() if self._shown_in_layers(a)
            ]
        state.layers.show(self.dist, self.on_layers)
        opening = text("The source is at ", strong(f"distance {d_s}"), " from the sink")
        wide = inward(self.number(state.phase.wide))
        sentence = text(opening, ", counting only arcs with less ", ROOM, " than ", wide, ".")
        if d_s is None:
            sentence = text("No path with ", ROOM, " leads from the source to the sink, so stop.")
        elif not d_s:
            sentence = text(opening, ", because a whole path has ", ROOM, " for ", wide, ".")
        self.script.vertex(state.source, once=True, tone="current")
        line = "stop" if d_s is None else "distances"
        state.end_frame(line, sentence, "layers", self.panes.layers(event, state.phase.wide))

    def _shown_in_layers(self, a: ResidualArc) -> bool:
        """Return whether to draw a residual arc: it must go down a layer, or may have length 0."""
        arc, far, room = self.picture.arc(a), len(self.layers.layers), self.picture.room(a)
        here, there = self.dist.get(arc.tail, far), self.dist.get(arc.head, far)
        wide = room is None or room >= self.state.phase.router_room
        return self.picture.is_open(a) and (there < here or (there == here < far and wide))

    def _measure_cuts(self, event: CutsMeasured) -> None:
        number, picture, least = self.number, self.picture, min(event.capacities)
        j = event.capacities.index(least)
        picture.mark(
            a
            for a in picture.edges
            if self.dist.get(picture.arc(a).head) == j
            and self.dist.get(picture.arc(a).tail) == j + 1
            and picture.is_open(a)
        )
        room = strong(number(least))
        ending = ", over half of F, so the phase goes on."
        if event.ends_phase:
            ending = ", at most half of F, so a new phase starts."
        layers = LAYER._replace(words="layers")
        sentence = text("The narrowest ", CUT, " between ", layers, " has room for ", room, ending)
        prompt = text("How much room is there from ", LAYER, f" {j + 1} to layer {j}?")
        working = f"The arcs from layer {j + 1} to layer {j} have room for {number(least)} in all."
        hint = f"Add the room on every arc from dist {j + 1} to dist {j}, including room to undo."
        mistakes = [(event.bound, "That is F, which came from an earlier cut.")]
        question = ask_amount(self.script, prompt, least, working, hint, mistakes)
        questions = (question,) if event.ends_phase else ()
        self.script.group("cut", (v for v, d in self.dist.items() if d > j), role="out")
        self.script.legend += (SIDE_KEY,)
        self.state.end_frame("cuts", sentence, "cuts", self.panes.cuts(event), questions)
        self.script.ungroup("cut")

    def _classify(self, event: ArcsClassified) -> None:
        picture, phase = self.picture, self.state.phase
        kinds: dict[ResidualArc, ArcKind] = dict.fromkeys(event.admissible, "pipe")
        kinds |= dict.fromkeys(event.flat, "in")
        kinds |= dict.fromkeys(event.special, "out")
        self.flat = event.flat
        picture.show_room(kinds, _CLASS_KEYS, others_faint=True)
        picture.mark(event.special)
        down = len(event.admissible) - len(event.flat)
        arcs = strong(counted(down, "arc"))
        closer = text(arcs, " leading one ", LAYER, " closer to the sink")
        count = len(event.flat)
        flat = text(inward(f"{count:,} "), FLAT, " arc" + "s" * (count > 1), " inside layers")
        allowed = text(closer, ", and ", flat) if down and count else closer if down else flat
        sentence = text("Flow may use ", allowed, ".")
        if event.special:
            sentence = text(
                "The arc ", outward(f"{picture.arc(event.special[0])} is special"),
                ": flow the other way could give it length 0, so it counts as ", FLAT, ".",
            )  # fmt: skip
        special = [picture.arc(a) for a in event.special]
        pane = self.panes.classes(phase, down, len(event.flat) - len(special), special)
        self.state.end_frame("classify", sentence, "arcs", pane)

    def _contract(self, components: Sequence[tuple[Vertex, ...]]) -> None:
        self.component = {v: members for members in components for v in members}
        self.paths = []
        self.inside.clear()
        for a in self.flat:
            arc = self.picture.arc(a)
            members = self.component.get(arc.tail)
            if members and members is self.component.get(arc.head):
                self.inside[members[0]].append(self.picture.edges[a])
        for members in components:
            self._bubble(members, "neutral")
        self.script.legend += (LegendKey("sent", chip="in"),)
        sentence = text("There is no cycle of ", FLAT, " arcs, so no vertices are merged.")
        if components:
            self.state.layers.show(self.dist, self.on_layers, components)
            self.script.legend += (LegendKey("component", group="neutral"),)
            reach = text(" can reach each other on ", FLAT, " arcs")
            name = strong(set_of(components[0]))
            sentence = text("Merge ", name, " into one ", COMPONENT, ", as they", reach, ".")
            if len(components) > 1:
                made = COMPONENT._replace(words=f"{len(components):,} components", role="strong")
                sentence = text("Merge the vertices that", reach, ". That makes ", made, ".")
        self.state.end_frame("contract", sentence, "contract", self._portion_pane())

    def _bubble(self, members: tuple[Vertex, ...], role: GroupRole) -> None:
        self.script.group(
            ("component", members[0]), members, arcs=self.inside[members[0]], role=role
        )

    def _portion_pane(self, working: str = "") -> Pane:
        return self.panes.portion(self.state.phase.portion, self.paths, working)

    def _path_text(self, path: Sequence[ResidualArc]) -> str:
        """Format a path as in s → a ⋯ b → t, where the dots cross a contracted component."""
        stops = [str(self.state.source)]
        here = self.state.source
        for arc in map(self.picture.arc, path):
            stops += [f"⋯ {arc.tail}"] * (arc.tail != here) + [f"→ {arc.head}"]
            here = arc.head
        stops += [f"⋯ {self.state.sink}"] * (here != self.state.sink)
        if len(stops) > MAX_NAMED + 2:
            stops[MAX_NAMED - 1 : -1] = [f"({len(stops) - MAX_NAMED:,} more)"]
        return " ".join(stops)

    def _augment(self, event: PathAugmented) -> None:
        state, number, y, route = self.state, self.number, event.amount, self._path_text(event.path)
        wanted = state.phase.portion - event.sent + y
        rooms = [room for a in event.path if (room := self.picture.room(a)) is not None]
        self.paths.append((route, y))
        self.picture.push(dict.fromkeys(event.path, y))
        arcs = [self.picture.arc(a) for a in event.path]
        arriving, leaving = [a.head for a in arcs], [a.tail for a in arcs]
        for sign, ends in ((1, [state.source, *arriving]), (-1, [*leaving, state.sink])):
            for v in ends:
                self.imports[v] += sign * y
        self._show_imports([state.source, *arriving, *leaving, state.sink])
        sentence = text(
            "The source and the sink are in one ", COMPONENT, ", so the whole portion of ",
            inward(number(y)), " moves inside it.",
        )  # fmt: skip
        working = ""
        questions: tuple[Question, ...] = ()
        if event.path:
            room = min(rooms, default=None)
            working = f"min{{room, rest of Δ}} = min{{{number(room)}, {number(wanted)}}}"
            effect = "completes the portion" if y == wanted else "fills one of its arcs"
            sentence = text(
                "Send ", inward(number(y)), " along the path ", strong(route), f". That {effect}."
            )
            working += f" = {number(y)}."
            mistakes = [
                (wanted, "An arc of the path has less room than that."),
                (room or y, "There is room for that, but an iteration sends at most Δ in all."),
                (state.phase.portion, "Earlier paths have already sent part of Δ."),
            ]
            prompt = text("How much is sent along the path ", strong(route), "?")
            hint = "Take the least room on the path’s arrows, or the rest of Δ if that is less."
            questions = (ask_amount(self.script, prompt, y, working, hint, mistakes),)
        state.end_frame("paths", sentence, "path", self._portion_pane(working), questions)

    def _show_imports(self, vertices: Collection[Vertex]) -> None:
        for v in vertices:
            b = self.imports[v]
            style = inward if b > 0 else outward
            self.script.vertex(v, corner=text(style(self.number.signed(b))) if b else ())

    def _retreat(self, a: ResidualArc) -> None:
        arc = self.picture.arc(a)
        self.picture.give_up(a)
        members = self.component.get(arc.head)
        sentence = text(
            strong(set_of(members)) if members else named(arc.head),
            " is a dead end, so the search backs up and stops using the arc ", strong(arc), ".",
        )  # fmt: skip
        self.state.end_frame("paths", sentence, "dead end", self._portion_pane())

    def _start_routing(self, event: RoutingStarted) -> None:
        state, component = self.state, event.component
        self._bubble(component.vertices, "current")
        name = set_of(component.vertices)
        inner_run, note = self.inner_runs.offer(
            event, f"Inside {name}, iteration {state.iteration:,}"
        )
        supplies = [v for v, b in component.imports.items() if b > 0]
        demands = [v for v, b in component.imports.items() if b < 0]
        sentence = text(
            "Inside the ", COMPONENT, ", ", strong(self.number(component.total_supply)),
            " must be sent from ", inward(listed_vertices(supplies, 2)), " to ",
            outward(listed_vertices(demands, 2)), ". That is a feasible flow problem.",
        )  # fmt: skip
        inner_runs = (("Step into the routing", inner_run),) if inner_run else ()
        pane = self.panes.routing(state.phase, component, note)
        state.end_frame("route", sentence, "route", pane, inner_runs=inner_runs)

    def _end_routing(self, event: RoutingEnded) -> None:
        amounts = {a: x for a, x in zip(event.arcs, event.amounts, strict=True) if x}
        loads = [(self.picture.arc(a), x) for a, x in amounts.items()]
        members = self.component[loads[0][0].tail]
        self._bubble(members, "neutral")
        self.picture.push(amounts)
        for arc, x in loads:
            self.imports[arc.tail] -= x
            self.imports[arc.head] += x
        self._show_imports(members)
        sentence = text(
            "The ", ROUTER, " solves that problem. It uses ", strong(counted(len(loads), "arc")),
            ", and no arc gets more than ", inward(self.number(max(amounts.values()))), ".",
        )  # fmt: skip
        self.state.end_frame(
            "route", sentence, "routed", self.panes.routed(self.state.phase, loads)
        )
