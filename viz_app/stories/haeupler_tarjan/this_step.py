"""The tab "This step": a sketch of Step 1′’s sum, Step 2′’s gate, or Step 3′’s pull."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from solver import DemandMoved, DemandSummed, SupplyMoved
from solver.checks.invariants import Observer
from solver.model.amounts import Amount
from solver.model.network import Vertex
from viz_app.stories.frame_parts import paragraph, share
from viz_app.stories.haeupler_tarjan.rules import PAPER_WORDING, Wording, current_line
from viz_app.stories.script import Script
from viz_app.stories.terms import explained
from viz_app.storyboard.frames import Line, Pane
from viz_app.storyboard.text import (
    Span,
    Text,
    held_back,
    inward,
    muted,
    named,
    outward,
    text,
    vertex_name,
)
from viz_app.storyboard.units import ROW, Piece, PieceRole, Sketch

TAB = "This step"
_MAX_CHILDREN = 3  # More children than this share one row of the sum.
_FEWEST_PLACES = 12  # A short row of rings is spaced like one of this many.
_DIGIT = 0.025  # The width of a digit, as a share of the sketch's.
_PITCH = ROW + 0.15

_TREES = {
    "T": (
        paragraph(explained("The in-tree T", "in"), " has one way from each supply to the root."),
        paragraph("Supply will move along it, one vertex at a time, starting from the leaves."),
    ),
    "U": (
        paragraph(explained("The out-tree U", "out"), " has one way from the root to each demand."),
        Line(explained("A vertex’s subtree is that vertex and every vertex beyond it in U.")),
        paragraph("An arc in both trees is used twice, so it is the one that could overflow."),
    ),
}


def trees_pane(tree: str) -> Pane:
    return Pane(TAB, _TREES[tree], style="step")


class ThisStep:
    """Builds the tab for the event that the observer has just seen."""

    def __init__(
        self, script: Script, observer: Observer, wording: Wording, is_chosen: bool = False
    ) -> None:
        self.script, self.observer, self.wording = script, observer, wording
        self.is_chosen = is_chosen
        self.number, self.B = script.number, observer.network.total_supply

    def _pane(self, line: str, title: Text, pieces: list[Piece], *more: Text) -> Pane:
        sketch = Sketch(max((piece.y for piece in pieces), default=0) + ROW, tuple(pieces))
        picture = [Line((), sketch=sketch)] if pieces else []
        notes = (Line(words) for words in more if words)
        return Pane(TAB, (Line(title), *picture, *notes, current_line(self.wording, line)), "step")

    def _run(
        self,
        role: PieceRole,
        y: float,
        amounts: tuple[Amount, Amount],
        whole: Amount,
        span: tuple[float, float] = (0.02, 0.98),
        inner: bool = False,
        fall: float = 0,
    ) -> Iterator[Piece]:
        """Yield a run of units between two `amounts`, where `span` stands for `whole`."""
        if amounts[1] > amounts[0]:
            start, end = (
                round(span[0] + (span[1] - span[0]) * share(a, whole), 4) for a in amounts
            )
            count = int(amounts[1] - amounts[0]) if self.script.unit_count and role != "gate" else 0
            yield Piece(role, round(y, 2), start, end, count, (), inner, round(fall, 2))

    def _scale(self, amount: Amount) -> Amount:
        """Return the amount that fills a row. Bars are on the scale of B, as everywhere else."""
        return max(amount, _FEWEST_PLACES if self.script.unit_count else self.B)

    def sum(self, event: DemandSummed) -> Pane:
        v, total, D = event.vertex, event.subtree_demand, self.observer.subtree_demand
        children = self.observer.out_tree.children(v)
        rows = [(f"D({self.script.label(w)})", D[w]) for w in children]
        own = total - sum(amount for _, amount in rows)
        if len(rows) > _MAX_CHILDREN:
            rows = [("its children", total - own)]
        rows = [(name, amount) for name, amount in [("its own", own), *rows] if amount]
        pieces: list[Piece] = []
        before: Amount = 0
        digits = max(len(self.number(amount)) for _, amount in [*rows, ("", total)])
        span = 0.36, min(0.88, 0.97 - _DIGIT * digits)
        bottom, whole = len(rows) * _PITCH + 0.25, self._scale(total)
        for k, (name, amount) in enumerate(rows):
            part, y = (before, before := before + amount), k * _PITCH
            pieces += _row_words(y, muted(name), Span(self.number(amount)))
            pieces += self._run("ring", y, part, whole, span)
            pieces += self._run("ring", bottom, part, whole, span, fall=bottom - y)
        pieces += _row_words(
            bottom, outward(f"D({self.script.label(v)})"), outward(self.number(total))
        )
        title = text("All the demand in ", named(self.script.label(v)), "’s shaded subtree:")
        return self._pane("sum", title, pieces)

    def chosen(self, event: SupplyMoved) -> "ThisStep":
        """Return a builder for a turn whose amount the user has chosen in place of the rule's."""
        wording = replace(self.wording, formula=f"{self.number(event.increment)}, as you chose")
        return ThisStep(self.script, self.observer, wording, is_chosen=True)

    def send(self, event: SupplyMoved, working: str = "") -> Pane:
        """Sketch the gate. A student's rule comes with its `working`, and has no D to show."""
        s, sent, n = event.supply, event.increment, self.number
        title = text(named(self.script.label(event.vertex)), " has ", inward(f"s = {n(s)}"))
        if not 0 <= sent <= s:  # A wrong rule has sent what no picture of discs can show.
            return self._pane("cap", title, [], text(working))
        opening, whole = self.opening(event), max(self.B, s)
        gate_row, below = _PITCH + 0.1, 2 * _PITCH + 0.2
        pieces = [
            *self._run("gone", 0, (0, sent), whole),
            *self._run("held", 0, (sent, s), whole),
            *self._run("arrows", gate_row, (0, sent), whole),
            Piece("post", gate_row, 0, 0.012),
            Piece("post", gate_row, 0.988, 1),
        ]
        if opening is not None:
            pieces += self._run("gate", gate_row, (opening, whole), whole)
        if opening is not None and self.wording == PAPER_WORDING and self.script.unit_count:
            pieces += self._run("ring", gate_row, (opening, whole), whole)
        pieces += self._run("supply", below, (0, sent), whole, fall=below)
        if sent < s <= Fraction(3, 4) * whole:
            pieces.append(_words(0, text(muted("held back")), 0.03 + 0.96 * share(s, whole)))
        pieces += self._gate_captions(event, below + _PITCH)
        return self._pane("cap", title, pieces, text(working) or self._reason(event))

    def opening(self, event: SupplyMoved) -> Amount | None:
        """Return how much the gate lets through, or None if the method has no gate here."""
        if self.wording.formula:
            return event.increment if event.held > 0 or self.is_chosen else None
        whole = self.B if self.wording.whole == "B" else 1
        return max(0, whole - event.subtree_demand) if self.wording.reserve else None

    def _gate_captions(self, event: SupplyMoved, y: float) -> Iterator[Piece]:
        n, wording, D = self.number, self.wording, event.subtree_demand
        if wording.formula or not wording.reserve:
            return
        limit = f" {wording.whole} − {wording.short_reserve} = {n(self.opening(event))}"
        yield _words(y, text(explained("limit", "in"), inward(limit)))
        if wording == PAPER_WORDING:
            yield _words(y + 1.2, text(muted("demand outside its subtree")))
        if wording == PAPER_WORDING and D:
            yield Piece("words-before", y, 0, 1, words=text(outward(f"D = {n(D)}")))
            yield Piece("words-before", y + 1.2, 0, 1, words=text(muted("demand inside")))

    def _reason(self, event: SupplyMoved) -> Text:
        v = event.vertex
        if not self.wording.reserve:
            return text("This method has no limit, so everything goes on toward the root.")
        if self.wording != PAPER_WORDING:
            return ()
        if not event.supply:
            return ()
        if not event.held:
            waits = " Its own demand waits for Step 3′." * (self.observer.network.imports[v] < 0)
            return text(f"It has no more than its limit, so all of it passes the gate.{waits}")
        if not event.increment:
            return text("No demand lies outside its subtree, so all of this is needed inside.")
        enough = "Its limit covers all the demand outside"
        if event.arc in self.observer.out_tree.arcs:
            return text(f"{enough}. It also leaves room on this arc for what Step 3′ pulls.")
        return text(f"{enough}, so the rest is needed inside, and stays here.")

    def net_demands(self, holder: Vertex | None) -> Pane:
        """Sketch how the supply that one vertex holds cancels its own demand."""
        if holder is None or not self.wording.cancel or self.wording.bound != PAPER_WORDING.bound:
            return self._pane(
                "demands", text("Each vertex works out d, the amount that it still needs."), []
            )
        n, s, d = self.number, self.observer.supply[holder], self.observer.net_demand[holder]
        title = text("At ", named(self.script.label(holder)), ", held supply meets its own demand:")
        if not d + s:
            title = text(named(self.script.label(holder)), " holds supply, and has no demand:")
        working = text(outward(f"d = {n(d + s)} − {n.term(s)} = {n(d)}"))
        note = text(working, muted("  (supply to spare)") if d < 0 else "")
        return self._pane("demands", title, self._cancelling(d + s, s, 0), note)

    def pull(self, event: DemandMoved) -> Pane:
        n, w, d = self.number, event.vertex, event.increment
        D, S = self.observer.subtree_demand[w], self.observer.subtree_held[w]
        title = text(named(self.script.label(w)), "’s subtree needs ", outward(f"D = {n(D)}"))
        if not self.wording.reserve:
            title = text(named(self.script.label(w)), f"’s subtree of U needs {n(D)}.")
        elif S:
            title = text(title, ", and holds ", held_back(f"S = {n(S)}"))
        if d != D - S:
            return self._pane(
                "pull", title, [], text(f"It should pull D − S = {n(D - S)}, but pulls {n(d)}.")
            )
        pieces, parent = self._cancelling(D, S, d), vertex_name(self.script.label(event.parent))
        note = text("The demand that is left goes back along U to ", parent, ".")
        if d <= 0:
            note = text("The supply that is left over has no demand to meet." if d else "")
        return self._pane("pull", title, pieces, note)

    def _cancelling(self, demand: Amount, held: Amount, pulled: Amount) -> list[Piece]:
        """Return rings with the held discs in them, and below those the rings that are `pulled`."""
        if min(demand, held) < 0:
            return []
        whole, below = self._scale(max(demand, held)), 2 * _PITCH + 0.2
        pieces = [*self._run("ring", 0.3, (0, demand), whole)]
        pieces += self._run("held", 0.3, (0, min(held, demand)), whole, inner=True)
        pieces += self._run("held", 0.3, (demand, held), whole)
        if pulled > 0:
            rest = (demand - pulled, demand)
            pieces += self._run("arrows", _PITCH + 0.25, rest, whole)
            pieces += self._run("ring", below, rest, whole, fall=below - 0.3)
            formula = "d = D − S" if held else "d"
            pieces.append(
                _words(below + _PITCH, text(outward(f"{formula} = {self.number(pulled)}")))
            )
        return pieces


def _words(y: float, words: Text, start: float = 0) -> Piece:
    return Piece("words", round(y, 2), round(start, 3), 1, words=words)


def _row_words(y: float, name: Span, amount: Span) -> list[Piece]:
    return [_words(y, text(name)), Piece("words-before", round(y, 2), 0, 1, words=text(amount))]
