"""Narrate the wheels as bubbles, which form from the inside out and open from the outside in."""

from itertools import islice

from solver import Event, Network
from solver.algorithms.depth_first import SearchEnded
from solver.algorithms.entries import Algorithm, Task
from solver.algorithms.wheels import RimPushed, WheelFormed, WheelOpened, WheelSplit
from solver.model.network import Vertex
from solver.model.phrases import listed
from solver.model.trace import Trace
from viz_app.stories.depth_first import TREE_KEY, SearchNarrator
from viz_app.stories.frame_parts import CodeLine, aside, ask_amount, bar_row, heading, rows_near
from viz_app.stories.script import Script
from viz_app.stories.wheels.bubbles import Bubbles, name_of, tree_prefixes
from viz_app.storyboard.frames import Chip, LegendKey, Line, Pane, Question
from viz_app.storyboard.text import Span, Text, at_most, inward, strong, text

MAX_STEM = 16  # the most characters of tree lines before a row
MAX_NESTED = 3  # the deepest nesting of bubbles that is drawn

_KEYS = (
    LegendKey("rim", arc="in", isolates=("in",)),
    LegendKey("unused", arc="plain"),
    LegendKey("wheel", group="neutral"),
)
_CODE = (
    CodeLine("visit", 1, 0, "search depth first; a new vertex is a block"),
    CodeLine("skip", 1, 0, "on an arc inside one block: skip it"),
    CodeLine("back", 1, 0, "on an arc to an earlier block:"),
    CodeLine("wheel", 1, 1, "that cycle of blocks becomes a wheel"),
    CodeLine("each", 2, 0, "for each wheel, outermost first:"),
    CodeLine("net", 2, 1, "net ← sum of the balances in each part"),
    CodeLine("open", 2, 1, "P ← running total of the nets"),
    CodeLine("push", 2, 1, "the rim arc out of a part gets P − min P"),
    CodeLine("split", 2, 1, "each part is now a problem of its own"),
)
_ABOUT = Pane(
    "Why",
    (
        Line(text("One rim arc carries 0. Counting on from it, what enters a part comes from the ",
                  strong("other"), " parts.")),
        Line(text("So a part’s own supply plus its inflow is at most the wheel’s supply, and that "
                  "is at most B.")),
        Line(text("No arc is on two rims, so nothing adds up.")),
        aside("Reconstructed from a description of Knuth’s method. This version takes "
              "O(m + n log n) time."),
    ),
    style="prose",
)  # fmt: skip


def narrate(script: Script, algorithm: Algorithm, task: Task, trace: Trace) -> None:
    script.legend = (TREE_KEY, *_KEYS)
    _Narrator(script, task.network).narrate(trace)


class _Narrator(SearchNarrator):
    name, code, about = "wheels", _CODE, _ABOUT
    sections = (
        ("Search", "for wheels", "Shrink each cycle that closes"),
        ("Route", "round the rims", "Open the wheels from the outside in"),
    )
    left_out = "no skipped arcs or inner wheels; a rim in one step"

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

    def visited(self, v: Vertex) -> str:
        self.blocks.append(str(v))
        self._draw()
        return ". For now it is a block of its own."

    def why_skipped(self, index: int) -> Text:
        self._draw()
        return text(" stays inside the block ", strong(self.blocks[-1]), ". It will carry no flow.")

    def search_pane(self, v: Vertex) -> Pane:
        path = self.blocks if len(self.blocks) <= 6 else ["…", *self.blocks[-5:]]
        lines = (heading("Blocks on the search path"), Line(text(" → ".join(path))))
        return Pane("Wheels", (*lines, *self._nesting_pane(len(self.wheels) - 1, 6).lines))

    def _nesting_pane(self, current: int, most: int = 8) -> Pane:
        tops = [current] if self.abridged and self.wheels else self.tops
        found = list(islice(self.bubbles.nesting(tops), most if self.abridged else None))
        stems = tree_prefixes([depth for _, depth in found])

        def row(k: int) -> Line:
            wheel = found[k][0]
            words = text(Span(stems[k][-MAX_STEM:], "muted", "code"), self.wheel_rows[wheel])
            return Line(words, tone="current" if wheel == current else "")

        centre = next((k for k, (wheel, _) in enumerate(found) if wheel == current), 0)
        rows = rows_near(row, len(found), centre, most) or (aside("None yet."),)
        return Pane("Nesting", (heading("Wheels within wheels, with their parts"), *rows))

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
        self.wheel_rows.append(text(strong(name), f" = {listed(parts, 4)}"))
        self.tops = [*(i for i in self.tops if i not in wheel.inner), wheel.wheel]
        self.bubbles.form(wheel)
        self._draw(wheel.wheel)
        for index in wheel.rim:
            self.script.arc(index, kind="in")
        self.script.arc(wheel.rim[-1], once=True, tone="current")
        prompt = text("The search meets ", strong(closing), ". How many parts has the new wheel?")
        working = f"The cycle runs through {listed(parts)}, so parts"
        hint = "Count the blocks on the cycle that the arc closes."
        mistakes = [(size, "That counts vertices. A wheel that has formed is one part.")]
        question = ask_amount(self.script, prompt, len(parts), working, hint, mistakes)
        sentence = text(
            strong(closing), f" closes a cycle: {listed(parts, 4)} become the wheel ",
            strong(name), ".",
        )  # fmt: skip
        pane = self.search_pane(closing.tail)
        questions = (question,) if wheel.level > 1 else ()
        self.end_frame("wheel", wheel.wheel, sentence, name, pane, questions=questions)

    def _begin_routing(self) -> None:
        opened = () if self.abridged else (LegendKey("open wheel", group="out"),)
        self.script.legend = (*_KEYS, *opened, LegendKey("flow", chip="in"))
        for v in self.order:
            self.show_balance(v, self.balance[v])
        self._draw()
        sentence = text("One vertex makes no wheel, and there is nothing to route.")
        if self.wheels:
            sentence = text(
                "The whole network is the wheel ", strong(self.blocks[0]),
                ". Each ", strong("balance"), " starts as the import.",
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
        totals = text(f"{len(self.parts):,} nets have running totals ", strong("P"))
        if len(self.parts) <= 4:
            nets = ", ".join(map(number.signed, event.nets))
            P = ", ".join(map(number, event.totals))
            totals = text(f"nets {nets} have running totals ", strong(f"P = {P}"))
        sentence = text(
            strong(name_of(event.wheel)), "’s ", totals,
            ". The least is ", strong(number(event.lowest)), ".",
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
            (imports[i], "That sums the imports. The outer rims have changed the balances."),
            (sum(max(0, self.balance[v]) for v in members[i]), "The demands count too."),
        ]
        name = self.parts[i]
        prompt = text(f"{name_of(self.opened.wheel)} opens. What is the net of ", strong(name), "?")
        hint = f"Add up the balances of {listed(members[i], 8)}."
        return (ask_amount(self.script, prompt, nets[i], f"net({name})", hint, mistakes),)

    def _total_row(self, i: int) -> Line:
        P, lowest = self.opened.totals[i], self.opened.lowest
        value = text(self.signed(self.opened.nets[i], "net "), strong(f"  P {self.number(P)}"))
        label = f"▸ {self.parts[i]}" if i + 1 == self.pushed else self.parts[i]
        return bar_row(label, [("in", P - lowest)], self.B, value, "min" if lowest == P else "")

    def _totals_pane(self, centre: int) -> Pane:
        lines = (
            heading(f"Round {name_of(self.opened.wheel)}: the running total P"),
            aside(f"a bar is P − min P, in a box of B = {self.number(self.B)}"),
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
        working = f"P − min P = {number(P)} − {number.term(lowest)}"
        sentence = text(
            "The rim arc ", strong(arc), f" leaves {self.parts[i]} with ",
            inward(f"{working} = {number(x)}"), ".",
        )  # fmt: skip
        mistakes = [
            (P, "That is P itself. Some totals are negative, so all are shifted up."),
            (self.opened.nets[i], "The arc also passes on what the rim brings into the part."),
            (P + lowest, "Subtract min P. It is negative, so the flow goes up."),
        ]
        prompt = text(f"How much leaves {self.parts[i]} on the rim arc ", strong(arc), "?")
        hint = "Shift the running totals so that the least is 0."
        question = ask_amount(script, prompt, x, working, hint, mistakes)
        gauge, questions = self.pipes.gauge(event.arc, x), (question,) if x else ()
        self.end_frame(
            "push", event.arc, sentence, number(x), self._totals_pane(i), gauge, questions
        )

    def _split(self, event: WheelSplit) -> None:
        number, B, name = self.number, self.B, name_of(event.wheel)
        self.bubbles.split(event.wheel)
        self._draw()

        def row(i: int) -> Line:
            supply = event.supplies[i]
            value = text(inward(number(supply)), at_most(supply, B), number(B))
            badge = "tight" if supply == B > 0 else ""
            return bar_row(self.parts[i], [("in", supply)], B, value, badge)

        most = max(event.supplies)
        fullest = event.supplies.index(most)
        note = "the sum of the positive balances in a part"
        if self.supply > B:
            note = f"a bound on each wheel: all supplies total {number(self.supply)}"
        lines = (
            heading(f"Each part of {name}: ", inward("supply"), " ≤ B"),
            aside(note),
            *rows_near(row, len(self.parts), fullest),
        )
        sentence = text(
            strong(name), f" splits into {len(self.parts):,} parts, each with net 0 and ",
            inward(f"supply at most {number(most)}"), at_most(most, B), f"B = {number(B)}.",
        )  # fmt: skip
        if not most:
            sentence = text(strong(name), " is done: every balance in it is 0.")
        self.end_frame("split", event.wheel, sentence, "✓", Pane("Supplies", lines), row(fullest))
