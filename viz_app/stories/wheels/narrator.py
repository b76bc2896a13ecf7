"""Narrate the wheels as bubbles, which form from the inside out and open from the outside in."""

from itertools import islice

from solver import Event, Network
from solver.algorithms.depth_first import SearchEnded
from solver.algorithms.entries import Algorithm, Task
from solver.algorithms.wheels import RimPushed, WheelFormed, WheelOpened, WheelSplit
from solver.model.network import Vertex
from solver.model.phrases import listed_vertices, spoken
from solver.model.trace import Trace
from viz_app.stories.depth_first import TREE_KEY, SearchNarrator
from viz_app.stories.frame_parts import CodeLine, aside, ask_amount, bar_row, heading, rows_near
from viz_app.stories.script import Script
from viz_app.stories.terms import explained
from viz_app.stories.wheels.bubbles import Bubbles, name_of, tree_prefixes
from viz_app.storyboard.frames import Chip, LegendKey, Line, Pane, Question
from viz_app.storyboard.text import Span, Text, at_most, inward, named, strong, text

MAX_STEM = 16  # the most characters of tree lines before a row
MAX_NESTED = 3  # the deepest nesting of bubbles that is drawn

_KEYS = (
    LegendKey("rim (a wheel’s cycle)", arc="in", isolates=("in",)),
    LegendKey("unused", arc="plain"),
    LegendKey("wheel", group="neutral"),
)
_CODE = (
    CodeLine("visit", 1, 0, "search depth first, numbering the vertices"),
    CodeLine("skip", 1, 0, "skip an arc that stays inside a wheel"),
    CodeLine("back", 1, 0, "if an arc closes a cycle:"),
    CodeLine("wheel", 1, 1, "shrink the cycle into one wheel"),
    CodeLine("each", 2, 0, "for each wheel, outermost first:"),
    CodeLine("net", 2, 1, "add up each part’s balances: its net"),
    CodeLine("open", 2, 1, "keep a running total P of the nets"),
    CodeLine("push", 2, 1, "each part sends P − min P to the next"),
    CodeLine("split", 2, 1, "then solve each part on its own"),
)
_ABOUT = Pane(
    "Why",
    (
        Line(text("Each wheel leaves one arc of its rim empty. So all that enters a part is supply "
                  "from the ", strong("other"), " parts.")),
        Line(text("With its own supply, a part then has at most B.")),
        Line(text("No arc is on two rims, so each arc gets flow only once, and at most B.")),
        aside("Reconstructed from a description of Knuth’s method. This version takes "
              "O(m + n log n) time."),
    ),
    style="prose",
)  # fmt: skip
_WHEEL = Span("wheel", means="A cycle, its rim, through parts that are vertices or smaller wheels.")
_NET = Span("net", means="The sum of the balances in one part of a wheel.")


def narrate(script: Script, algorithm: Algorithm, task: Task, trace: Trace) -> None:
    script.legend = (TREE_KEY, *_KEYS)
    _Narrator(script, task.network).narrate(trace)


class _Narrator(SearchNarrator):
    name, code, about = "wheels", _CODE, _ABOUT
    sections = (
        ("Search", "for wheels", "Find cycles depth first, and shrink each into a wheel"),
        ("Route", "round the rims", "Send flow round each wheel until every balance (bal) is 0"),
    )
    left_out = "inner wheels are not drawn, and some steps are left out"

    def __init__(self, script: Script, network: Network) -> None:
        super().__init__(script, network)
        self.bubbles = Bubbles(script, self.order, 1 if self.abridged else MAX_NESTED)
        self.wheels = self.bubbles.wheels
        self.blocks: list[str] = []
        self.wheel_rows: list[Text] = []
        self.tops: list[int] = []  # the wheels that are inside no other
        self.opened: WheelOpened
        self.parts: list[str] = []  # the names of the opened wheel's parts
        self.pushed = 0  # how many of its rim arcs have their flow
        self.supply = self.B  # the sum of all positive balances

    def tell(self, event: Event) -> None:
        match event:
            case WheelFormed():
                self._form(event)
            case SearchEnded():
                self._begin_routing()
            case WheelOpened():
                self._open(event)
            case RimPushed():
                self._push(event)
            case WheelSplit():
                self._split(event)

    def visited(self, v: Vertex) -> None:
        self.blocks.append(str(v))
        self._draw()

    def why_skipped(self, index: int) -> str:
        self._draw()
        arc = self.network.arcs[index]
        inside = f"both of its ends are already in the wheel {self.blocks[-1]}"
        return "it ends where it starts" if arc.tail == arc.head else inside

    def search_pane(self, v: Vertex) -> Pane:
        path = self.blocks if len(self.blocks) <= 6 else ["…", *self.blocks[-5:]]
        lines = (heading("The search’s path, with each wheel shrunk"), Line(text(" → ".join(path))))
        return Pane("Wheels", (*lines, *self._nesting_pane(len(self.wheels) - 1, 6).lines))

    def _nesting_pane(self, current: int, most: int = 7) -> Pane:
        tops = [current] if self.abridged and self.wheels else self.tops
        found = list(islice(self.bubbles.nesting(tops), most if self.abridged else None))
        stems = tree_prefixes([depth for _, depth in found])

        def row(k: int) -> Line:
            wheel = found[k][0]
            words = text(Span(stems[k][-MAX_STEM:], "muted", "code"), self.wheel_rows[wheel])
            return Line(words, tone="current" if wheel == current else "")

        centre = next((k for k, (wheel, _) in enumerate(found) if wheel == current), 0)
        rows = rows_near(row, len(found), centre, most) or (aside("There are none yet."),)
        return Pane("Nesting", (heading("The wheels, and the parts of each"), *rows))

    def _parts_of(self, wheel: WheelFormed) -> list[str]:
        return [
            str(self.order[start]) if inner is None else name_of(inner)
            for start, inner in zip(wheel.cuts, wheel.inner, strict=False)
        ]

    def _draw(self, new: int | None = None) -> None:
        self.bubbles.draw({} if new is None or self.abridged else {new: "current"}, {})

    def _form(self, wheel: WheelFormed) -> None:
        name, parts = name_of(wheel.wheel), self._parts_of(wheel)
        closing, size = self.network.arcs[wheel.rim[-1]], wheel.cuts[-1] - wheel.cuts[0]
        self.blocks[-len(parts) :] = [name]
        self.wheel_rows.append(text(strong(name), f": {listed_vertices(parts, 3)}"))
        self.tops = [*(i for i in self.tops if i not in wheel.inner), wheel.wheel]
        self.bubbles.form(wheel)
        self._draw(wheel.wheel)
        for index in wheel.rim:
            self.script.arc(index, kind="in")
        self.script.arc(wheel.rim[-1], once=True, tone="current")
        closes = text("The arc ", strong(closing), " closes a cycle")
        prompt = text(closes, ". How many parts does the new ", _WHEEL, " have?")
        working = f"The cycle has {len(parts):,} parts: {listed_vertices(parts)}."
        hint = "Follow the cycle that the arc closes. Count each wheel on it as one part."
        mistakes = [(size, "That counts every vertex. An earlier wheel counts as just one part.")]
        question = ask_amount(self.script, prompt, len(parts), working, hint, mistakes)
        sentence = text(
            closes, f", so {listed_vertices(parts, 4)} form a ", _WHEEL, ", ", strong(name), ".",
        )  # fmt: skip
        pane = self.search_pane(closing.tail)
        questions = (question,) if wheel.level > 1 else ()
        self.end_frame("wheel", wheel.wheel, sentence, name, pane, questions=questions)

    def _begin_routing(self) -> None:
        opened = () if self.abridged else (LegendKey("current wheel", group="out"),)
        self.script.legend = (*_KEYS, *opened, LegendKey("flow", chip="in"))
        for v in self.order:
            self.show_balance(v, self.balance[v])
        self._draw()
        sentence = text("There is only one vertex, so there is no wheel and nothing to send.")
        if self.wheels:
            sentence = text(
                "The whole network is now one wheel, ", strong(self.blocks[0]),
                explained(". Each vertex’s balance starts as its import."),
            )  # fmt: skip
        self.end_frame("each", None, sentence, "·", self.search_pane(self.order[0]))

    def _open(self, event: WheelOpened) -> None:
        wheel, number = self.wheels[event.wheel], self.number
        self.first_tabs = (self._nesting_pane(event.wheel),)
        self.opened, self.parts, self.pushed = event, self._parts_of(wheel), 0
        labels = {}
        for i, inner in enumerate(wheel.inner):
            v = self.order[wheel.cuts[i]]
            part = self.script.label(v) if inner is None else self.parts[i]
            label = f"{part}: net {number.signed(event.nets[i])}"
            if inner is None:
                self.script.vertex(v, once=True, badge=label)
            else:
                labels[inner] = label
        if self.abridged:
            self.script.highlight(wheel.rim)
        else:
            self.bubbles.draw({event.wheel: "out"}, labels)
        lowest = event.totals.index(event.lowest)
        sentence = text(
            "Going round ", strong(name_of(event.wheel)), ", the running total of the balances is "
            "lowest at ", named(self.parts[lowest]), ", so that part will send nothing on.",
        )  # fmt: skip
        pane, gauge = self._totals_pane(lowest), self._total_row(lowest)
        self.end_frame(
            "open", event.wheel, sentence, name_of(event.wheel), pane, gauge, self._ask_net()
        )

    def _ask_net(self) -> tuple[Question, ...]:
        """Ask the student for the total balance of one part of the cycle that is being expanded.

        Prefer a part whose balance differs from the sum of its imports, and then the largest.
        """
        cuts, nets = self.opened.cuts, self.opened.nets
        if self.abridged:
            return ()
        members = [self.order[cuts[i] : cuts[i + 1]] for i in range(len(nets))]
        imports = [sum(self.network.imports[v] for v in part) for part in members]
        i = max(range(len(nets)), key=lambda i: (imports[i] != nets[i], len(members[i])))
        if len(members[i]) == 1 and imports[i] == nets[i]:
            return ()
        mistakes = [
            (imports[i], "That adds the imports. Flow on outer wheels has changed the balances."),
            (sum(max(0, self.balance[v]) for v in members[i]), "Add the negative balances too."),
        ]
        name, wheel = self.parts[i], name_of(self.opened.wheel)
        prompt = text(f"The wheel {wheel} is next. What is the ", _NET, " of ", named(name), "?")
        hint = f"Add up the balances (bal) of {listed_vertices(members[i], 8)}."
        working = f"The balances in {spoken(name)} add up to {self.number(nets[i])}."
        return (ask_amount(self.script, prompt, nets[i], working, hint, mistakes),)

    def _total_row(self, i: int) -> Line:
        P, lowest = self.opened.totals[i], self.opened.lowest
        value = text(self.signed(self.opened.nets[i], "net "), strong(f"  P {self.number(P)}"))
        label = f"▸ {self.parts[i]}" if i + 1 == self.pushed else self.parts[i]
        return bar_row(label, [("in", P - lowest)], self.B, value, "min" if lowest == P else "")

    def _totals_pane(self, centre: int, working: str = "") -> Pane:
        lines = (
            heading(
                f"{name_of(self.opened.wheel)}: each part’s ", _NET, ", and the running total P"
            ),
            aside(working or "A bar shows what a part sends: P − min P."),
            *rows_near(self._total_row, len(self.parts), centre),
        )
        return Pane("Running total", lines)

    def _push(self, event: RimPushed) -> None:
        script, number, i = self.script, self.number, self.pushed
        arc, x = self.network.arcs[event.arc], event.increment
        self.pushed += 1
        for v, balance in ((arc.tail, event.tail_balance), (arc.head, event.head_balance)):
            self.supply += max(0, balance) - max(0, self.balance[v])
            self.show_balance(v, balance)
        self.pipes.show(event.arc, x)
        script.arc(event.arc, once=True, tone="current")
        self.check_capacity(event.arc, x)
        if x:
            script.pulse(event.arc, Chip(number(x), "in"))
        elif event.arc in self.pipes.usual:
            script.arc(event.arc, once=True, chips=(Chip("0", "in"),))
        if self.abridged:
            return
        self.bubbles.draw({self.opened.wheel: "out"}, {})
        P, lowest = self.opened.totals[i], self.opened.lowest
        part, net = named(self.parts[i]), self.opened.nets[i]
        working = f"It sends P − min P = {number(P)} − {number.term(lowest)} = {number(x)}."
        gets, needs, sends = (number(y) if y else "nothing" for y in (x - net, -net, x))
        own = f"has {number(net)} to spare" if net > 0 else f"needs {needs}"
        sentence = text(
            part, f" {'gets' if i else 'will get'} {gets} and {own}, so it ",
            inward(f"sends {sends}"), " on to ", named(self.parts[(i + 1) % len(self.parts)]), ".",
        )  # fmt: skip
        mistakes = [
            (P, "That is the running total P. Subtract min P, so that no flow is negative."),
            (net, "That is only its own net. It also passes on what it gets from the part before."),
            (P + lowest, "Subtract min P instead of adding it. It is negative, so the flow rises."),
        ]
        prompt = text("How much does ", part, " send along the arc ", strong(arc), "?")
        hint = "Take this part’s running total P, and subtract the lowest running total."
        question = ask_amount(script, prompt, x, working, hint, mistakes)
        gauge, questions = self.pipes.gauge(event.arc, x), (question,) if x else ()
        self.end_frame(
            "push", event.arc, sentence, number(x), self._totals_pane(i, working), gauge, questions
        )

    def _split(self, event: WheelSplit) -> None:
        number, B, name = self.number, self.B, name_of(event.wheel)
        self.bubbles.split(event.wheel)
        self._draw()

        def row(i: int) -> Line:
            supply = event.supplies[i]
            value = text(inward(number(supply)), at_most(supply, B), number(B))
            badge = "all of B" if supply == B > 0 else ""
            return bar_row(self.parts[i], [("in", supply)], B, value, badge)

        most = max(event.supplies)
        fullest = event.supplies.index(most)
        note = "A bar adds up a part’s positive balances."
        if self.supply > B:
            note = f"That is per part. All supplies total {number(self.supply)}."
        lines = (
            heading(f"No part of {name} has more ", inward("supply"), " than B"),
            aside(note),
            *rows_near(row, len(self.parts), fullest),
        )
        sentence = text(
            "Each part of ", strong(name), " now has as much supply as demand, so each can be "
            "solved on its own.",
        )  # fmt: skip
        if not most:
            sentence = text(strong(name), " is done, because every balance in it is now 0.")
        self.end_frame("split", event.wheel, sentence, "✓", Pane("Supplies", lines), row(fullest))
