"""The panes of the Goldberg–Rao story. Every comparison sign in them is computed."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache

from solver import Arc, Network
from solver.algorithms.goldberg_rao.events import CutsMeasured, DistancesFound, PhaseStarted
from solver.model.amounts import Amount
from solver.model.network import columns
from solver.model.phrases import listed
from viz_app.stories.frame_parts import CodeLine, aside, bar_row, heading, pseudocode, rows_near
from viz_app.storyboard.frames import Line, Pane
from viz_app.storyboard.text import Numbers, Text, at_most, inward, outward, strong, text

ABOUT = Pane(
    "Why",
    (
        Line(text("F bounds the missing flow, which goes in portions Δ. Either a whole portion "
                  "gets through, or the sink moves away until a thin cut halves F.")),
        Line(text("A router that needs ", strong("B"), ", not 2B, lets narrower arcs count as "
                  "length 0.")),
        aside("A reconstruction. Its paths come from a plain search, so the published time bound "
              "does not hold for it."),
    ),
    style="prose",
)  # fmt: skip

SYMBOLS = Pane(
    "Symbols",
    (
        heading("The words of Goldberg and Rao’s method"),
        *(
            Line(text(strong(symbol), f"   {meaning}"))
            for symbol, meaning in (
                ("value", "flow so far, from source s to sink t"),
                ("F", "a bound on what can still be sent"),
                ("Λ", "the number of portions that F is cut into"),
                ("Δ", "one portion: F / Λ, rounded up"),
                ("length", "0 for an arc with much room, else 1"),
                ("dist", "the length of the way to the sink t"),
                ("flat", "an arc of length 0 within one layer"),
                ("router", "the paper’s method, used inside"),
            )
        ),
    ),
)


def deltas(count: int) -> str:
    return "Δ" if count == 1 else f"{count}Δ"


@cache
def steps_pane(k: int, current: str) -> Pane:
    code = (
        CodeLine("phase", 1, 0, "new phase:   Δ ← F / Λ, rounded up"),
        CodeLine("distances", 2, 0, f"dist ← way to t; room ≥ {deltas(k + 1)} has length 0"),
        CodeLine("stop", 2, 1, "if s is cut off: stop"),
        CodeLine("cuts", 2, 1, "if a cut ≤ F/2:   F ← that cut; go to 1"),
        CodeLine("classify", 3, 0, "admit flat arcs, and arcs one layer down"),
        CodeLine("contract", 3, 0, "contract strong components of flat arcs"),
        CodeLine("paths", 3, 0, "send along paths until Δ is sent, or blocked"),
        CodeLine("route", 3, 0, "route inside each component"),
        CodeLine("iteration", 3, 0, "value += sent; go to 2"),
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
            _fact("F, a bound on the missing flow", n(phase.bound)),
            _fact("Λ = min{∛n², √m}, rounded up", str(phase.portions)),
            aside("with n vertices and m arcs"),
            _fact("Δ, one portion", n(phase.portion)),
            _fact(f"{deltas(k)}, the room that the router needs", n(phase.router_room)),
            _fact(f"{deltas(k + 1)}, the room for length 0", n(phase.wide)),
            aside(f"Router: {self.router}"),
        )
        return Pane("Phase", lines)

    def layers(self, event: DistancesFound) -> Pane:
        rows = [(f"dist {j}", layer) for j, layer in enumerate(event.layers)]
        rows += [("dist ∞", event.cut_off)] if event.cut_off else []
        lines = rows_near(
            lambda j: _fact(text(strong(rows[j][0])), text(listed(rows[j][1], 6))),
            len(rows),
            event.source_distance or 0,
            most=8,
        )
        note = aside("dist counts the arcs of length 1 on the way")
        return Pane("Layers", (heading("Layers by distance to the sink"), note, *lines))

    def cuts(self, event: CutsMeasured) -> Pane:
        n, cuts, half = self.number, event.capacities[::-1], Fraction(event.bound, 2)
        scale, least = max(*cuts, event.bound), min(cuts)

        def row(i: int) -> Line:
            value = text(strong(n(cuts[i])), " ≤ " if cuts[i] <= half else " > ", n(half))
            label, badge = f"{len(cuts) - i} → {len(cuts) - i - 1}", "thin" * (cuts[i] <= half)
            return bar_row(label, [("out", cuts[i])], half, value, badge, scale)

        lines = (
            heading(f"Room between layers, against F/2 = {n(half)}"),
            aside("all the missing flow must cross each cut"),
            *rows_near(row, len(cuts), cuts.index(least)),
        )
        return Pane("Cuts", lines)

    def classes(self, phase: PhaseStarted, down: int, wide: int, special: Sequence[Arc]) -> Pane:
        least, Z = self.number(phase.router_room), self.number(phase.wide)
        lines = (
            heading("Admissible arcs"),
            _fact(text(strong("down"), "   to the next layer"), f"{down:,}"),
            _fact(text(inward("flat"), f"   within a layer, room ≥ {Z}"), f"{wide:,}"),
            _fact(text(outward("special"), f"   {least} ≤ room < {Z}"), f"{len(special):,}"),
            Line(text(f"within a layer, and room ≥ {Z} the other way"), indent=1),
            aside("Flow the other way could give a special arc"),
            aside("length 0, so it counts as flat already."),
            *([Line(text(outward(listed(special, 3))))] if special else []),
        )
        return Pane("Arcs", lines)

    def sent(self, label: str, amount: Amount, portion: Amount, badge: str = "") -> Line:
        value = text(inward(self.number(amount)), " of ", self.number(portion))
        return bar_row(label, [("in", amount)], portion, value, badge)

    def portion(self, portion: Amount, paths: Sequence[tuple[str, Amount]]) -> Pane:
        def row(i: int) -> Line:
            return _fact(paths[i][0], text(inward(self.number(paths[i][1]))))

        lines = (
            heading("This iteration’s portion Δ"),
            self.sent("sent", sum(amount for _, amount in paths), portion),
            *(rows_near(row, len(paths), len(paths)) or [aside("No path yet.")]),
        )
        return Pane("Portion", lines)

    def routing(self, phase: PhaseStarted, component: Network, note: str) -> Pane:
        n, B, need = self.number, component.total_supply, phase.router_room
        least = columns(component).least_capacity()
        room = text(n(need), " ≤ " if least is None else at_most(need, least), strong(n(least)))
        lines = (
            heading("A feasible flow problem"),
            _fact("the imports on the cards sum to", n(sum(component.imports.values()))),
            _fact("supply B ≤ Δ", text(inward(n(B)), at_most(B, phase.portion), n(phase.portion))),
            _fact(f"{deltas(self.k)} ≤ the least room", room),
            Line(text(f"So the router has the {'B' if self.k == 1 else f'{self.k}B'} it needs.")),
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
        title = heading(f"The router’s flow, against {deltas(self.k)} = {n(need)}")
        return Pane("Routing", (title, *rows_near(row, len(loads), fullest)))

    def history(self, rows: Sequence[Line]) -> Pane:
        lines = rows_near(rows.__getitem__, len(rows), len(rows)) or (aside("There was none."),)
        return Pane("Iterations", (heading("What each iteration sent, of its Δ"), *lines))
