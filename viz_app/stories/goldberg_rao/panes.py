"""The panes of the Goldberg–Rao story. Every comparison sign in them is computed."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache

from solver import Arc, Network
from solver.algorithms.goldberg_rao.events import CutsMeasured, DistancesFound, PhaseStarted
from solver.model.amounts import Amount
from solver.model.network import columns
from solver.model.phrases import listed, listed_vertices
from viz_app.stories.frame_parts import CodeLine, aside, bar_row, heading, pseudocode, rows_near
from viz_app.storyboard.frames import Line, Pane
from viz_app.storyboard.text import Numbers, Span, Text, at_most, inward, outward, strong, text

FLAT = Span("flat", "in", means="Inside one layer, and either of length 0 or special.")
LAYER = Span("layer", means="All the vertices at one distance from the sink.")
COMPONENT = Span("component", means="Vertices that can all reach each other along flat arcs.")
ROUTER = Span("router", means="The feasible flow method that is used inside each component.")

ABOUT = Pane(
    "Why",
    (
        Line(text("Flow is sent in portions. Each time one is blocked, the source gets farther "
                  "from the sink. In the end, some cut is narrow enough to halve F.")),
        Line(text("The paper’s router needs capacity ", strong("B"), ", not 2B, so more arcs can "
                  "have length 0.")),
        aside("This reconstruction uses a plain path search, so the published time bound does not "
              "apply."),
    ),
    style="prose",
)  # fmt: skip

SYMBOLS = Pane(
    "Symbols",
    (
        heading("Terms in Goldberg and Rao’s method"),
        *(
            Line(text(strong(symbol), f"   {meaning}"))
            for symbol, meaning in (
                ("value", "the flow so far, from source to sink"),
                ("F", "at most this much more can flow"),
                ("Λ", "how many portions F is divided into"),
                ("Δ", "one portion: F / Λ, rounded up"),
                ("length", "0 for an arc with much room, else 1"),
                ("dist", "the least total length to the sink"),
                ("layer", "all the vertices with the same dist"),
                ("router", "the feasible flow method it uses"),
            )
        ),
    ),
)


def deltas(count: int) -> str:
    return "Δ" if count == 1 else f"{count}Δ"


@cache
def steps_pane(current: str) -> Pane:
    code = (
        CodeLine("phase", 1, 0, "start a phase, with portions of Δ = F / Λ"),
        CodeLine("distances", 2, 0, "find each vertex’s distance to the sink"),
        CodeLine("stop", 2, 1, "if the source cannot reach it: stop"),
        CodeLine("cuts", 2, 1, "if a cut has room ≤ F/2: lower F; go to 1"),
        CodeLine("classify", 3, 0, "allow flat arcs, and arcs to the next layer"),
        CodeLine("contract", 3, 0, "merge cycles of flat arcs into components"),
        CodeLine("paths", 3, 0, "send up to Δ along paths to the sink"),
        CodeLine("route", 3, 0, "route that flow inside each component"),
        CodeLine("iteration", 3, 0, "add what was sent to the value; go to 2"),
    )
    return pseudocode(code, current)


def _fact(words: str | Text, value: str | Text) -> Line:
    return Line(text(words), text(strong(value) if isinstance(value, str) else value))


class Panes:
    def __init__(self, number: Numbers, k: int, router: str) -> None:
        self.number, self.k, self.router = number, k, router

    def phase(self, phase: PhaseStarted) -> Pane:
        n, k = self.number, self.k
        lines = (
            heading("This phase’s numbers"),
            _fact("F: at most this much more can flow", n(phase.bound)),
            _fact("Λ: the number of portions", str(phase.portions)),
            aside("Λ ≈ min{∛n², √m}, for n vertices and m arcs"),
            _fact("Δ: one portion, F / Λ rounded up", n(phase.portion)),
            _fact(f"The router needs arcs with room {deltas(k)}", n(phase.router_room)),
            _fact(f"Arcs with room ≥ {deltas(k + 1)} have length 0", n(phase.wide)),
            aside(f"Router: {self.router}"),
        )
        return Pane("Phase", lines)

    def layers(self, event: DistancesFound, wide: Amount) -> Pane:
        rows = [(f"dist {j}", layer) for j, layer in enumerate(event.layers)]
        rows += [("dist ∞", event.cut_off)] if event.cut_off else []
        lines = rows_near(
            lambda j: _fact(text(strong(rows[j][0])), text(listed_vertices(rows[j][1], 6))),
            len(rows),
            event.source_distance or 0,
            most=8,
        )
        note = aside(f"dist counts the arcs with room below {self.number(wide)}.")
        return Pane("Layers", (heading("Layers, by distance to the sink"), note, *lines))

    def cuts(self, event: CutsMeasured) -> Pane:
        n, cuts, half = self.number, event.capacities[::-1], Fraction(event.bound, 2)
        scale, least = max(*cuts, event.bound), min(cuts)

        def row(i: int) -> Line:
            value = text(strong(n(cuts[i])), " ≤ " if cuts[i] <= half else " > ", n(half))
            label = f"{len(cuts) - i} to {len(cuts) - i - 1}"
            badge = "new F" * (cuts[i] == least <= half)
            return bar_row(label, [("out", cuts[i])], half, value, badge, scale)

        lines = (
            heading(f"Room from layer to layer, and F/2 = {n(half)}"),
            aside("Any further flow must cross all of these cuts."),
            *rows_near(row, len(cuts), cuts.index(least)),
        )
        return Pane("Cuts", lines)

    def classes(self, phase: PhaseStarted, down: int, wide: int, special: Sequence[Arc]) -> Pane:
        least, Z = self.number(phase.router_room), self.number(phase.wide)
        lines = (
            heading("The arcs that flow may use"),
            _fact("one layer closer to the sink", f"{down:,}"),
            _fact(text(inward("flat"), f": inside a layer, with room ≥ {Z}"), f"{wide:,}"),
            _fact(text(outward("special"), ": inside a layer, with"), f"{len(special):,}"),
            Line(text(f"{least} ≤ room < {Z}, and ≥ {Z} the other way"), indent=1),
            aside("Flow the other way could give a special arc"),
            aside("length 0, so it already counts as flat."),
            *([Line(text(outward(listed(special, 3))))] if special else []),
        )
        return Pane("Arcs", lines)

    def sent(self, label: str, amount: Amount, portion: Amount, badge: str = "") -> Line:
        value = text(inward(self.number(amount)), " of ", self.number(portion))
        return bar_row(label, [("in", amount)], portion, value, badge)

    def portion(self, portion: Amount, paths: Sequence[tuple[str, Amount]], working: str) -> Pane:
        def row(i: int) -> Line:
            return _fact(paths[i][0], text(inward(self.number(paths[i][1]))))

        lines = (
            heading("This iteration’s portion Δ"),
            self.sent("sent", sum(amount for _, amount in paths), portion),
            *(rows_near(row, len(paths), len(paths), 5) or [aside("There is no path yet.")]),
            *([aside(working)] if working else []),
            *([aside("⋯ is a stretch inside a component.")] * any("⋯" in p for p, _ in paths)),
        )
        return Pane("Portion", lines)

    def routing(self, phase: PhaseStarted, component: Network, note: str) -> Pane:
        n, B, need = self.number, component.total_supply, phase.router_room
        least = columns(component).least_capacity()
        room = text(n(need), " ≤ " if least is None else at_most(need, least), strong(n(least)))
        lines = (
            heading("A feasible flow problem"),
            _fact("The imports on the cards add up to", n(sum(component.imports.values()))),
            _fact(
                "Their supply B is at most Δ",
                text(inward(n(B)), at_most(B, phase.portion), n(phase.portion)),
            ),
            _fact(f"Every arc has room for {deltas(self.k)}", room),
            Line(text(f"So each has the capacity {self.k if self.k > 1 else ''}B that is needed.")),
            aside(f"Router: {self.router}"),
            *([aside(note)] if note else []),
        )
        return Pane("Routing", lines)

    def routed(self, phase: PhaseStarted, loads: Sequence[tuple[Arc, Amount]]) -> Pane:
        n, need = self.number, phase.router_room

        def row(i: int) -> Line:
            arc, amount = loads[i]
            value = text(inward(n(amount)), at_most(amount, need), n(need))
            return bar_row(str(arc), [("in", amount)], need, value)

        fullest = max(range(len(loads)), key=lambda i: loads[i][1])
        title = heading(f"The router keeps every arc within {deltas(self.k)} = {n(need)}")
        return Pane("Routing", (title, *rows_near(row, len(loads), fullest)))

    def history(self, rows: Sequence[Line]) -> Pane:
        lines = rows_near(rows.__getitem__, len(rows), len(rows)) or (aside("None was needed."),)
        return Pane("Iterations", (heading("What each iteration sent of its portion Δ"), *lines))
