"""The paper's three arguments with a run's own numbers. Each sign shown is computed, so on a
broken variant the false line says so."""

from dataclasses import replace

from solver import SupplyMoved
from solver.checks.invariants import Observer
from solver.model.amounts import Amount
from solver.model.network import Vertex
from viz_app.stories.script import Script
from viz_app.stories.telling import aside, heading
from viz_app.stories.terms import explained
from viz_app.storyboard import Case, Line, Pane
from viz_app.text import Span, Text, alert, at_most, inward, muted, outward, strong, text

TAB = "Proof"
_X, _VALUE = Span("x", "name"), Span("S(x) ≤ D(x)", "value")
_BEFORE, _AFTER, _DEMAND = Span("S(x)", "before"), Span("S′(x)", "after"), Span("D(x)", "demand")
COROLLARY = Pane(TAB, (aside("Choose a vertex x of U, or an arc."),), follows=True)
_HIDDEN = text(strong("?"))
_OUTSIDE = COROLLARY.lines


def _claim(symbols: str, *numbers: str | Span | Text) -> Line:
    bold = (strong(part) if isinstance(part, str) else part for part in numbers)
    return Line(explained(symbols), text(*bold), indent=1)


def _equals(left: Amount, right: Amount) -> Span:
    return Span(" = ") if left == right else alert(" ≠ ")


class Proofs:
    def __init__(self, script: Script, observer: Observer) -> None:
        self.script, self.observer, self.number = script, observer, script.number
        self.B = observer.network.total_supply

    def before_sending(self) -> Pane:
        lines = (
            heading("Lemma 1 at the vertex x = ", _X),
            aside("P is the set of x’s descendants in U that Step 2′"),
            aside("has processed, and S(x) is the supply they hold."),
            aside("No vertex is processed yet, so P is empty:"),
            _claim("S(x) = 0 ≤ D(x)"),
        )
        return Pane(TAB, _OUTSIDE, follows=True, otherwise=lines)

    def lemma(self, event: SupplyMoved, broken: bool) -> Pane:
        """For any x, whose own numbers a painter fills in. `broken` if Lemma 1 has failed."""
        v = event.vertex
        if event.held:
            case = text("v = ", strong(v), " is not below x in U, so it stays out of P.")
        else:
            case = text("v = ", strong(v), " holds nothing back, so it adds 0 to S(x).")
        unchanged = (
            heading("Lemma 1 at the vertex x = ", _X),
            Line(case),
            aside("S′(x) = S(x), and the invariant still holds:"),
            _claim("S′(x) ≤ D(x)", _VALUE),
        )
        if broken:
            unchanged = (*unchanged[:2], aside("S′(x) = S(x):"), _claim("S′(x), D(x)", _VALUE))
        observer, index, units = self.observer, self.script.index, self.number.in_units
        cases = []
        if event.held and v in observer.out_tree:
            cases.append(Case(index[v], units(event.held), self._chain(event)))
        if event.increment and event.parent in observer.processed:
            cases.append(Case(index[event.parent], units(event.increment), self._late(event)))
        return Pane(TAB, _OUTSIDE, follows=True, cases=tuple(cases), otherwise=unchanged)

    def _chain(self, event: SupplyMoved) -> tuple[Line, ...]:
        n, B, s, sent, held = self.number, self.B, event.supply, event.increment, event.held
        Dv = self.observer.subtree_demand[event.vertex]

        def while_before(most: Amount) -> Span:
            return Span(n.in_units(most), "before-test")

        return (
            Line(text("Vertex x = ", _X, "; P is its processed descendants.")),
            Line(
                text("v = ", strong(event.vertex), " joins P.", muted(" Of all B, S(x) is parked:"))
            ),
            _claim("s(v) ≤ B − S(x)", n(s), while_before(B - s), f"{n(B)} − ", _BEFORE),
            aside("v holds some back, so it sent its whole cap:"),
            _claim("sent = B − D(v)", n(sent), _equals(sent, B - Dv), f"{n(B)} − {n(Dv)}"),
            aside("Subtract. B cancels, and afterwards (′) v keeps:"),
            _claim("s′(v) ≤ D(v) − S(x)", n(held), while_before(Dv - held), f"{n(Dv)} − ", _BEFORE),
            aside("Add S(x), since only v has joined P:"),
            _claim(
                "S′(x) ≤ D(v) ≤ D(x)",
                _AFTER,
                Span(n.in_units(Dv), "after-test"),
                n(Dv),
                Span(" ≤ "),  # v's subtree lies inside x's
                _DEMAND,
            ),
        )

    def _late(self, event: SupplyMoved) -> tuple[Line, ...]:
        return (
            heading("Lemma 1 at the vertex x = ", _X),
            Line(text(strong(event.parent), " is already in P, yet receives more.")),
            aside("The proof has no such case: it needs leaves first."),
            _claim("S′(x), D(x)", _VALUE),
        )

    def corollary(self, w: Vertex, d: Amount | None = None) -> tuple[Line, ...]:
        """What w will pull; with `d`, set against what it did pull."""
        n, observer = self.number, self.observer
        D, S = observer.subtree_demand[w], observer.subtree_held[w]
        title = heading("Corollary 1 at w = ", strong(w))
        if w == observer.out_tree.root:
            reason = "The root is never processed. All balances sum to 0, so it balances last."
            return title, aside(reason)
        pulled = () if d is None else text(strong(n(d)), _equals(d, D - S))
        lines = (
            title,
            aside("When w’s turn comes, d(w) has gathered all the"),
            aside("demand below it, less the supply held there:"),
            _claim("d(w) = D(w) − S(w)", pulled, outward(n(D)), " − ", inward(n.term(S))),
            aside("By Lemma 1, as Step 2′ left it:"),
            _claim("S(w) ≤ D(w)", inward(n(S)), at_most(S, D), outward(n(D))),
            aside("So w never pulls a negative amount:"),
            _claim("0 ≤ D(w) − S(w)", "0", at_most(0, D - S), n(D - S)),
        )
        if d is None:  # Predict is yet to ask for it
            return tuple(replace(line, masked=_HIDDEN) if line.right else line for line in lines)
        return lines

    def shares(self, index: int, sent: Amount | None, pulled: Amount | None) -> Text:
        """An arc's flow from each tree that has it, against B."""
        n, observer = self.number, self.observer
        terms = [
            (amount, style(f"{'?' if amount is None else n(amount)} {verb}"))
            for tree, amount, style, verb in (
                (observer.in_tree, sent, inward, "sent"),
                (observer.out_tree, pulled, outward, "pulled"),
            )
            if index in tree.arcs
        ]
        total = sum(amount or 0 for amount, _ in terms)
        parts = [part for _, term in terms for part in (Span(" + "), term)][1:]
        if all(amount is not None for amount, _ in terms):
            parts += [strong(f" = {n(total)}" * (len(terms) > 1)), at_most(total, self.B)]
        else:
            parts.append(Span(", against "))
        return text(strong(f"{observer.network.arcs[index]}: "), *parts, strong(f"B = {n(self.B)}"))

    def capacity(self, index: int, sent: Amount | None, pulled: Amount | None) -> tuple[Line, ...]:
        """The bound on one arc. An amount is None until its step has come."""
        n, B, observer = self.number, self.B, self.observer
        arc = observer.network.arcs[index]
        in_T, in_U = index in observer.in_tree.arcs, index in observer.out_tree.arcs
        Dv, Dw = (observer.subtree_demand.get(end, 0) for end in (arc.tail, arc.head))
        lines = [heading("Capacity of (v, w) = ", strong(arc))]

        def bounded(amount: Amount | None, bound: Amount) -> Text:
            return (
                text("? ≤ ") if amount is None else text(strong(n(amount)), at_most(amount, bound))
            )

        if in_T:
            lines.append(aside("It is in T, and Step 2′ keeps to the cap:"))
            lines.append(_claim("sent ≤ B − D(v)", bounded(sent, B - Dv), f"{n(B)} − {n(Dv)}"))
        else:
            lines.append(aside("It is not in T, so Step 2′ sends nothing."))
        if in_U:
            lines.append(aside("It is in U, and w’s subtree lies inside v’s:"))
            lines.append(
                _claim("pulled ≤ D(w) ≤ D(v)", bounded(pulled, Dw), n(Dw), at_most(Dw, Dv), n(Dv))
            )
        else:
            lines.append(aside("It is not in U, so Step 3′ pulls nothing."))
        waiting = (in_T and sent is None) or (in_U and pulled is None)
        total = None if waiting else (sent or 0) + (pulled or 0)
        room = Span(" ≤ ") if arc.capacity is None else at_most(B, arc.capacity)
        lines.append(aside("Add the two:"))
        lines.append(_claim("f ≤ B ≤ capacity", bounded(total, B), n(B), room, n(arc.capacity)))
        return tuple(lines)
