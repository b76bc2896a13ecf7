"""The paper's three proofs with a run's own numbers. Each line adds strips to the proof's picture.

Every comparison sign is computed, so under a broken rule the line that fails says so.
"""

from dataclasses import replace

from solver import SupplyMoved
from solver.checks.invariants import Observer
from solver.model.amounts import Amount
from solver.model.network import Vertex
from viz_app.stories.frame_parts import aside, heading, paragraph
from viz_app.stories.script import Script
from viz_app.storyboard.frames import Case, Line, Pane, Strip, StripRole
from viz_app.storyboard.text import (
    Span,
    Text,
    alert,
    at_most,
    inward,
    outward,
    relation,
    strong,
    text,
    vertex_name,
)

_X, _VALUE = Span("x", "name"), Span("S(x) ≤ D(x)", "value")
_BEFORE, _AFTER, _DEMAND = Span("S(x)", "before"), Span("S(x)", "after"), Span("D(x)", "demand")
_S_OF_X, _D_OF_X = text("S(", _X, ")"), text("D(", _X, ")")
_FAILS = alert("Fails. ")
_HIDDEN = text(strong("?"))
_UNCHANGED = Line(text("So ", _S_OF_X, " stays as it was, against ", _D_OF_X, ":"), text(_VALUE))
COROLLARY = Pane("Proof", (aside("Choose a vertex of U, or an arc."),), follows=True)


def _claim(number: int, words: Text | str, numbers: Text = (), *strips: Strip) -> Line:
    return Line(text(words), numbers, str(number), strips=strips)


BEFORE_SENDING = replace(
    COROLLARY,
    otherwise=(
        heading("Lemma 1 at ", _X),
        paragraph(_S_OF_X, " is the supply held back in ", _X, "’s subtree of U."),
        paragraph("Nothing is held before Step 2′, so it starts at 0."),
    ),
)


class Proofs:
    def __init__(self, script: Script, observer: Observer) -> None:
        self.script, self.observer, self.number = script, observer, script.number
        self.B = observer.network.total_supply
        words = text("all the supply there is: ", strong(f"B = {self.number(self.B)}"))
        self._all_supply = self._strip("whole", 0, 0, self.B, words)

    def _strip(
        self,
        role: StripRole,
        row: int,
        start: Amount | str,
        end: Amount | str,
        words: Text | str = (),
        amount: Span | str = "",
    ) -> Strip:
        """Return one bar of a proof's picture. An end given as a string is filled in when drawn."""
        first, last = (e if isinstance(e, str) else self.number.in_units(e) for e in (start, end))
        figure = strong(amount) if isinstance(amount, str) else amount
        return Strip(role, row, first, last, text(words), text(figure))

    def lemma(self, event: SupplyMoved) -> Pane:
        """Return the proof of Lemma 1 after this move, as a template to fill in for any x."""
        v, w, cases = event.vertex, event.parent, list[Case]()
        if event.increment and w in self.observer.processed:  # only in the root-first variant
            cases += self._cases(w, event.increment, 0)
        if event.held:
            cases += self._cases(v, event.held, event.increment)
        name = strong(vertex_name(self.script.label(v), opening=True))
        reason = text(name, " is not in ", _X, "’s subtree of U.")
        if not event.held:
            reason = text(name, " holds nothing back.")
        otherwise = heading("Lemma 1 at ", _X), Line(reason), _UNCHANGED
        return replace(COROLLARY, cases=tuple(cases), otherwise=otherwise)

    def _cases(self, v: Vertex, held: Amount, sent: Amount) -> list[Case]:
        """Return two cases of Lemma 1's proof when v holds supply: x above v in U, and x = v."""
        U, index, added = self.observer.out_tree, self.script.index, self.number.in_units(held)
        if v not in U:
            return []
        sound = sent >= self.B - self.observer.subtree_demand[v]
        title = text("Lemma 1: why ", _S_OF_X, " ≤ ", _D_OF_X)
        opening = (
            heading(title if sound else text("Lemma 1 at ", _X, ": where the proof fails")),
            self._supply_line(),
            self._cap_line(v, held, sent),
            self._remainder_line(v, held, sent),
        )
        own = Case(index[v], added, (*opening, self._conclusion(v, sound, above=False)))
        if v == U.root:
            return [own]
        return [Case(index[U.parent[v]], added, (*opening, self._conclusion(v, sound, True))), own]

    def _supply_line(self) -> Line:
        where = text(" in ", _X, "’s subtree")
        words = text("There is only B in all, and ", _BEFORE, " of it is already held", where, ".")
        part = self._strip("held", 0, 0, "before", text("held already", where), _BEFORE)
        return _claim(1, words, (), self._all_supply, part)

    def _cap_line(self, v: Vertex, held: Amount, sent: Amount) -> Line:
        n, B, Dv = self.number, self.B, self.observer.subtree_demand[v]
        name = self.script.label(v)
        who, sign = vertex_name(name, opening=True), relation(sent, B - Dv)
        did = {
            "<": "yet sent less than",
            "=": "so it sent its whole cap,",
            ">": "but sent more than",
        }
        words = text(
            _FAILS if sign == "<" else "", f"{who} holds some back, {did[sign]} B − D({name})."
        )
        style = alert if sign == "<" else strong
        return _claim(
            2,
            words,
            text(strong(n(sent)), style(f" {sign} "), strong(f"{n(B)} − {n(Dv)}")),
            self._strip("held", 0, "before", "after", f"{who} holds", n(held)),
            self._strip("sent", 0, B - sent, B, f"{who} sends", n(sent)),
        )

    def _remainder_line(self, v: Vertex, held: Amount, sent: Amount) -> Line:
        n, Dv, strip = self.number, self.observer.subtree_demand[v], self._strip
        rest, D = self.B - sent, f"D({self.script.label(v)})"
        words = {
            "<": f"That leaves less than {D}, and all that is held is a part of it.",
            "=": f"That leaves just as much as {D}, and all that is held is a part of it.",
            ">": f"That leaves more than {D}, and all of it could be held.",
        }[relation(rest, Dv)]
        return _claim(
            3,
            words,
            text(
                _BEFORE, inward(f" + {n.term(held)}"), Span(n.in_units(Dv), "test"), outward(n(Dv))
            ),
            strip("free", 0, "after", rest, "elsewhere", Span(n.in_units(rest), "rest")),
            strip("demand", 1, 0, Dv, text("what the cap leaves: ", outward(f"{D} = {n(Dv)}"))),
            strip("held", 1, 0, "after"),
            strip("alert", 1, Dv, "after"),
            strip("limit", 1, Dv, Dv),
        )

    def _conclusion(self, v: Vertex, sound: bool, above: bool) -> Line:
        name, Dv, strip = self.script.label(v), self.observer.subtree_demand[v], self._strip
        words, numbers = text("So ", _X, "’s subtree holds no more than it can use."), text(_VALUE)
        if not sound:
            words = text("So nothing keeps ", _S_OF_X, " within ", _D_OF_X, ".")
        elif above:
            who = vertex_name(name, opening=True)
            words = text(f"{who} is in ", _X, f"’s subtree, so D({name}) ≤ ", _D_OF_X, ".")
            test = Span(self.number.in_units(Dv), "test")
            numbers = text(_AFTER, test, outward(self.number(Dv)), " ≤ ", _DEMAND)
        label = text(
            "In ", _X, "’s subtree, held ", inward("S = "), _AFTER,
            " and demand ", outward("D = "), _DEMAND,
        )  # fmt: skip
        return _claim(
            4,
            words,
            numbers,
            strip("demand", 2, 0, "demand", label),
            strip("held", 2, 0, "after"),
            strip("alert", 2, "demand", "after"),
        )

    def corollary(self, w: Vertex, d: Amount | None = None) -> tuple[Line, ...]:
        """Return the proof of Corollary 1 at w, with a picture if its net demand `d` is given."""
        n, observer, strip, name = self.number, self.observer, self._strip, self.script.label(w)
        D, S = observer.subtree_demand[w], observer.subtree_held[w]
        if w == observer.out_tree.root:
            reason = "The root is never processed. All balances sum to 0, so it balances last."
            return heading(f"Corollary 1 at {name}"), aside(reason)
        who, pulled = vertex_name(name, opening=True), D - S if d is None else d
        held = text("Step 2′ left S in it. By Lemma 1, that is at most D.")
        rest = text(f"{who} pulls only the rest, d = D − S.")
        if S > D:
            held = text(_FAILS, "Step 2′ left S in it, which is more than D.")
            rest = text("So d = D − S is negative: supply must go backwards up an arc.")
        if pulled != D - S:
            rest = text(_FAILS, f"{who} does not pull the rest, D − S.")
        title = f"Corollary 1: why d({name}) ≥ 0"
        sign = Span(" = ") if pulled == D - S else alert(" ≠ ")
        lines = (
            heading(title if 0 <= D - S == pulled else f"Corollary 1 at {name}: where it fails"),
            _claim(1, f"{who}’s subtree of U needs D in all.", text(outward(f"D = {n(D)}"))),
            _claim(2, held, text(inward(n(S)), at_most(S, D), outward(n(D)))),
            _claim(3, rest, text(strong(n(pulled)), sign, outward(n(D)), " − ", inward(n.term(S)))),
        )
        if d is None:  # Predict has yet to ask for d, so hide the numbers.
            return tuple(replace(line, masked=_HIDDEN) if line.right else line for line in lines)
        demand = text("all the demand there: ", outward(f"D({name}) = {n(D)}"))
        end = S + max(d, 0)
        excess = (strip("alert", 1, D, end),) if end > D else ()
        strips = (  # one tuple for each numbered line
            (strip("whole", 0, 0, D, demand),),
            (strip("held", 0, 0, S, f"held in {name}’s subtree", f"S = {n(S)}"),),
            (strip("pulled", 0, S, S + d, f"{who} pulls from its parent", f"d = {n(d)}"), *excess),
        )
        drawn = zip(lines[1:], strips, strict=True)
        return lines[0], *(replace(line, strips=parts) for line, parts in drawn)

    def shares(self, index: int, sent: Amount | None, pulled: Amount | None) -> Text:
        """Return a formula that adds an arc's flow from T and U, and compares the sum with B."""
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
        """Return the proof that an arc carries at most B, with a picture once its flow is known.

        `sent` and `pulled` are None until the step that sets them.
        """
        n, B, observer = self.number, self.B, self.observer
        arc = observer.network.arcs[index]
        in_T, in_U = index in observer.in_tree.arcs, index in observer.out_tree.arcs
        name = f"{self.script.label(arc.tail)} → {self.script.label(arc.head)}"
        if not (in_T or in_U):
            return heading(name), aside("It is in neither tree, so it carries nothing.")
        done = not ((in_T and sent is None) or (in_U and pulled is None))
        total = (sent or 0) + (pulled or 0)
        backwards = min(sent or 0, pulled or 0) < 0
        most = B if arc.capacity is None else min(B, arc.capacity)
        words = text("So the two together come to at most B.")
        if done and total > B:
            words = text("So nothing keeps the two together within B.")
        elif backwards:
            words = text("So nothing keeps the flow from being negative.")
        elif most < B:
            words = text("So together they are at most B. But its capacity is less.")
        numbers = self._compare(total if done else None, most, f"{'B = ' * (most == B)}{n(most)}")
        lines = (
            self._sent_line(index, sent, done),
            self._pulled_line(index, sent or 0, pulled, done),
            _claim(3, words, numbers),
        )
        if done:
            start = max(sent or 0, 0)
            end = max(start, B - max(pulled or 0, 0))
            free = self._strip("free", 0, start, end, "not used", n(end - start))
            excess = [self._strip("alert", 1, B, total)] * (total > B)
            lines = (*lines[:2], replace(lines[2], strips=(free, *excess)))
        fails = total > most or backwards
        title = f"{name}: where the proof fails" if fails else f"Capacity: why {name} fits"
        return heading(title), *lines

    def _compare(self, amount: Amount | None, bound: Amount, spelled: str) -> Text:
        if amount is None:
            return text(strong(f"? ≤ {spelled}"))
        return text(strong(self.number(amount)), at_most(amount, bound), strong(spelled))

    def _sent_line(self, index: int, sent: Amount | None, drawn: bool) -> Line:
        n, B, observer, strip = self.number, self.B, self.observer, self._strip
        if index not in observer.in_tree.arcs:
            words = "It is not in T, so Step 2′ sends nothing over it."
            return _claim(1, words, (), *[self._all_supply] * drawn)
        arc = observer.network.arcs[index]
        v, Dv = self.script.label(arc.tail), observer.subtree_demand.get(arc.tail, 0)
        needed = observer.subtree_demand[arc.head] if index in observer.out_tree.arcs else 0
        said, kept = text(f"Step 2′ sends at most the cap, B − D({v})."), Dv
        if sent is not None and sent > B - needed:
            said = text(_FAILS, f"Step 2′ sent more than the cap, B − D({v}).")
        elif sent is not None and sent < 0:
            said = text(_FAILS, "Step 2′ sent a negative amount, against the arrow.")
        elif sent is not None and sent > B - Dv:
            said, kept = text("Step 2′ sent more than the cap, but left room for Step 3′."), needed
        line = _claim(1, said, self._compare(sent, B - kept, f"{n(B)} − {n(kept)}"))
        if not drawn or sent is None:
            return line
        strips = (
            self._all_supply,
            strip("sent", 0, 0, sent, "sent in Step 2′", n(sent)),
            strip("cap", 1, 0, B - Dv, text("the cap: ", inward(n(B - Dv)))),
            strip("demand", 1, B - Dv, B, text("room kept: ", outward(f"D({v}) = {n(Dv)}"))),
            strip("limit", 1, B - Dv, B - Dv),
        )
        return replace(line, strips=strips)

    def _pulled_line(self, index: int, sent: Amount, pulled: Amount | None, drawn: bool) -> Line:
        n, B, observer, strip = self.number, self.B, self.observer, self._strip
        if index not in observer.out_tree.arcs:
            return _claim(2, "It is not in U, so Step 3′ pulls nothing over it.")
        arc = observer.network.arcs[index]
        v, w = self.script.label(arc.tail), self.script.label(arc.head)
        Dv, Dw = observer.subtree_demand[arc.tail], observer.subtree_demand[arc.head]
        said = text(f"Step 3′ pulls at most D({w}), which is a part of D({v}).")
        if pulled is not None and pulled > Dw:
            said = text(_FAILS, f"Step 3′ pulled more than D({w}).")
        elif pulled is not None and pulled < 0:
            said = text(_FAILS, "Step 3′ pulled a negative amount, against the arrow.")
        line = _claim(2, said, text(self._compare(pulled, Dw, n(Dw)), strong(f" ≤ {n(Dv)}")))
        if not drawn or pulled is None:
            return line
        start = max(sent, B - max(pulled, 0))  # right-aligned, unless it does not fit
        label = text("the most that can be pulled: ", outward(f"D({w}) = {n(Dw)}"))
        strips = (
            strip("pulled", 0, start, start + pulled, "pulled in Step 3′", n(pulled)),
            strip("demand", 1 + (index in observer.in_tree.arcs), B - Dw, B, label),
        )
        return replace(line, strips=strips)
