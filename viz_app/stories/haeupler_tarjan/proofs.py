"""The three proofs that Why? shows, with a run's numbers. Each line adds strips to a picture.

Every comparison sign is computed, so under a broken rule the line that fails says so.
"""

from solver import SupplyMoved
from solver.checks.invariants import Observer
from solver.model.amounts import Amount
from solver.model.network import Vertex
from viz_app.stories.frame_parts import heading
from viz_app.stories.script import Script
from viz_app.storyboard.frames import Case, Line, Strip, StripRole
from viz_app.storyboard.text import (
    Span,
    Text,
    alert,
    at_most,
    inward,
    muted,
    outward,
    relation,
    strong,
    text,
    vertex_name,
)

_X = Span("x", "name")
_SUBTREE = text(Span("x", "vertex"), "’s subtree")
_HELD, _DEMAND = Span("S(x)", "held"), Span("D(x)", "demand")
_S_OF_X, _D_OF_X = text("S(", _X, ")"), text("D(", _X, ")")
_FAILS = alert("Fails. ")
_OUTCOME = text(
    _SUBTREE, " holds back ", _HELD, ", which is ", Span("at most", "verdict"),
    " the ", _DEMAND, " that it needs.",
)  # fmt: skip


def _claim(number: int, words: Text | str, *strips: Strip, numbers: Text = ()) -> Line:
    return Line(text(words), numbers, str(number), strips=strips)


class Proofs:
    def __init__(self, script: Script, observer: Observer) -> None:
        self.script, self.observer, self.number = script, observer, script.number
        self.B = observer.network.total_supply
        self.all_held: Amount = 0  # the supply held back so far, anywhere

    def _strip(
        self,
        role: StripRole,
        row: int,
        start: Amount | str,
        end: Amount | str,
        left: Text | Span = (),
        right: Text | Span = (),
    ) -> Strip:
        """Return one strip of a proof's picture. An end that is a string is filled in later."""
        first, last = (e if isinstance(e, str) else self.number.in_units(e) for e in (start, end))
        return Strip(role, row, first, last, text(left), text(right), self.script.unit_count > 0)

    def _name(self, v: Vertex, opening: bool = False) -> str:
        return vertex_name(self.script.label(v), opening)

    def _demand(self, v: Vertex) -> Text:
        D = self.observer.subtree_demand.get(v, 0)
        return text(f"D({self.script.label(v)}) = ", outward(self.number(D)))

    def lemma(self, event: SupplyMoved) -> tuple[Case, ...]:
        """Return the proof of Lemma 1 after this move, as a template to fill in for any x.

        Call it once for each move, in order.
        """
        v, w, cases = event.vertex, event.parent, list[Case]()
        late = event.increment * (w in self.observer.processed)  # only in the root-first variant
        self.all_held += max(0, event.held) + late
        if late:
            cases += self._cases(w, late, None)
        if event.held:
            cases += self._cases(v, event.held, event.increment)
        return tuple(cases)

    def _cases(self, v: Vertex, held: Amount, sent: Amount | None) -> list[Case]:
        """Return two cases of Lemma 1's proof when v holds supply: x above v in U, and x = v.

        `sent` is None if the supply has reached v after its turn.
        """
        U, index, strip = self.observer.out_tree, self.script.index, self._strip
        if v not in U:
            return []
        opening = self._limit_line(v, held, sent), self._remainder_line(v, sent or 0)
        title, so = text("Lemma 1: why ", _S_OF_X, " ≤ ", _D_OF_X), "So "
        if any(line.left[0] == _FAILS for line in opening):
            title = text("Lemma 1 at ", _X, ": where the proof fails")
            so = "The proof does not apply. Here "

        def gathered(row: int) -> tuple[Strip, Strip]:
            discs = strip("gathered", row, 0, "held", right=text(_S_OF_X, " = ", _HELD))
            return discs, strip("excess", row, "demand", "held")

        part = text("What ", _SUBTREE, " holds is a part of all that is held back.")
        own = _claim(3, part, *gathered(1)), _claim(4, text(so, _OUTCOME))
        inside = text(f"{self._name(v, True)} is in ", _SUBTREE, ", so that subtree needs ")
        above = (
            _claim(
                3,
                text(inside, "at least as much: ", _D_OF_X, " is ", _DEMAND, "."),
                strip("ring", 2, 0, "demand", text(_D_OF_X, " = ", _DEMAND)),
            ),
            _claim(4, text(so, _OUTCOME), *gathered(2)),
        )
        cases = [(U.parent[v], above)] if v != U.root else []
        return [Case(index[x], (heading(title), *opening, *end)) for x, end in (*cases, (v, own))]

    def _limit_line(self, v: Vertex, held: Amount, sent: Amount | None) -> Line:
        n, B, strip, who = self.number, self.B, self._strip, self._name(v, True)
        limit, gone = B - self.observer.subtree_demand[v], sent or 0
        did = f"{who} holds {n(held)} back after sending {n(gone)}, which is"
        if sent is None:
            did = f"{who} gets {n(held)} after its turn and sends on 0 of it, which is"
        words = {"<": f"{did} less than its", "=": f"{did} its whole", ">": f"{did} more than its"}
        said = f"{words[relation(gone, limit)]} limit, B − D({self.script.label(v)}) = {n(limit)}."
        if held < 0:
            said = f"{who} has sent {n(gone)}, which is more than it had."
        everything = text(muted("all the supply, "), strong(f"B = {n(B)}"))
        return _claim(
            1,
            text(_FAILS if gone < limit or held < 0 else "", said),
            strip("held", 0, 0, self.all_held, everything),
            strip("supply", 0, min(self.all_held, B), B, (), text(inward(n(gone)), muted(" sent"))),
            strip("post", 0, B - gone, B - gone),
        )

    def _remainder_line(self, v: Vertex, sent: Amount) -> Line:
        n, B, Dv = self.number, self.B, self.observer.subtree_demand[v]
        rest, D = n(B - sent), f"D({self.script.label(v)})"
        fact = f"{self._name(v, True)} has sent {n(sent)} of the {n(B)} on"
        fact = fact if sent else f"There is only {n(B)} in all"
        so = {
            "<": f"So at most {rest} is held back so far, and that is less than {D}.",
            "=": f"So at most {rest} is held back so far, and {rest} is {D}.",
            ">": f"So up to {rest} may be held back, and that is more than {D}.",
        }[relation(B - sent, Dv)]
        words = text(f"{fact}. {so}")
        if self.all_held > B - sent:
            words = text(_FAILS, f"{fact}, yet {n(self.all_held)} is held back so far.")
        return _claim(2, words, self._strip("ring", 1, 0, Dv, self._demand(v)))

    def corollary(self, w: Vertex, d: Amount) -> tuple[Line, ...]:
        """Return the proof of Corollary 1 at w, which has just pulled d."""
        n, observer, strip, name = self.number, self.observer, self._strip, self.script.label(w)
        D, S, who = observer.subtree_demand[w], observer.subtree_held[w], self._name(w, True)
        held = text(f"It holds back {n(S)}, and by Lemma 1 that is no more than it needs.")
        so = text(f"So {self._name(w)} pulls the rest, {n(D - S)}, which is not negative.")
        if S > D:
            held = text(_FAILS, f"It holds back {n(S)}, which is more than it needs.")
            so = text(f"So {self._name(w)} pulls {n(D - S)}, a negative amount, against the arrow.")
        if d != D - S:
            so = text(_FAILS, f"{who} pulls {n(d)}, but the rest is {n(D - S)}.")
        title = f"Corollary 1 at {self._name(w)}: where it fails"
        sign = Span(" = ") if d == D - S else alert(" ≠ ")
        return (
            heading(f"Corollary 1: why d({name}) ≥ 0" if 0 <= D - S == d else title),
            _claim(
                1,
                f"{who}’s subtree needs {n(D)} in all.",
                strip("ring", 0, 0, D, self._demand(w)),
                numbers=text(outward(f"D = {n(D)}")),
            ),
            _claim(
                2,
                held,
                strip("gathered", 0, 0, S, right=text(f"S({name}) = ", inward(n(S)))),
                strip("excess", 0, D, S),
                numbers=text(inward(n(S)), at_most(S, D), outward(n(D))),
            ),
            _claim(
                3,
                so,
                strip(
                    "ring", 1, S, S + d, text(f"d({name}) = ", outward(n(d)), muted(" is pulled"))
                ),
                strip("excess", 1, max(S, D), S + d),
                numbers=text(strong(n(d)), sign, outward(n(D)), " − ", inward(n.term(S))),
            ),
        )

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
        """Return the proof that an arc of T or U carries at most B, once its flow is final.

        `sent` and `pulled` are None until the step that sets them.
        """
        n, B, observer = self.number, self.B, self.observer
        in_T, in_U = index in observer.in_tree.arcs, index in observer.out_tree.arcs
        if not (in_T or in_U) or (in_T and sent is None) or (in_U and pulled is None):
            return ()
        arc, sent, pulled = observer.network.arcs[index], sent or 0, pulled or 0
        name = f"{self.script.label(arc.tail)} → {self.script.label(arc.head)}"
        total, backwards = sent + pulled, min(sent, pulled) < 0
        most = B if arc.capacity is None else min(B, arc.capacity)
        than = "more than" if total > B else "no more than"
        so = f"So the arc carries {n(total)}, which is {than} B."
        if backwards:
            so = f"So nothing keeps the flow from being negative. The arc carries {n(total)}."
        elif most < B and total > most:
            so += f" But its capacity is only {n(most)}."
        strip, discs = self._strip, max(0, min(sent, total))
        last = _claim(
            3,
            so,
            strip("supply", 2, 0, discs, text(strong(n(total)), muted(" on the arc"))),
            strip("ring", 2, discs, total),
            strip("excess", 2, most, total),
            strip("post", 2, B, B, right=strong(f"B = {n(B)}")),
            numbers=self._compare(total, most, n(most)),
        )
        fails = total > most or backwards
        title = f"{name}: where the proof fails" if fails else f"Capacity: why {name} fits"
        return heading(title), self._sent_line(index, sent), self._pulled_line(index, pulled), last

    def _compare(self, amount: Amount, bound: Amount, spelled: str) -> Text:
        return text(strong(self.number(amount)), at_most(amount, bound), strong(spelled))

    def _sent_line(self, index: int, sent: Amount) -> Line:
        n, B, observer, strip = self.number, self.B, self.observer, self._strip
        if index not in observer.in_tree.arcs:
            nothing = strip("supply", 1, 0, 0, muted("nothing sent"))
            return _claim(1, "The arc is not in T, so Step 2′ sends nothing over it.", nothing)
        arc, shared = observer.network.arcs[index], index in observer.out_tree.arcs
        kept = Dv = observer.subtree_demand.get(arc.tail, 0)
        needed = observer.subtree_demand[arc.head] if shared else 0
        sends = f"{self._name(arc.tail, True)} sends"
        room = " That keeps room for Step 3′." * shared
        if sent > B - needed:
            said = text(_FAILS, f"{sends} {n(sent)}, which is more than its limit.")
        elif sent < 0:
            said = text(_FAILS, f"{sends} {n(sent)}, a negative amount, against the arrow.")
        elif sent > B - Dv:
            but = "leaves room for Step 3′" if shared else "is no more than B"
            said, kept = text(f"{sends} {n(sent)}, which is over its limit but {but}."), needed
        else:
            said = text(f"{sends} {n(sent)}, which is within its limit.{room}")
        demand = text(muted("room kept, " * shared), self._demand(arc.tail))
        return _claim(
            1,
            said,
            strip("arrows", 0, 0, B - Dv, text(muted("limit "), inward(n(B - Dv)))),
            strip("gate", 0, B - Dv, B),
            strip("ring", 0, B - Dv, B, right=demand),
            strip("supply", 1, 0, sent, text(inward(n(sent)), muted(" sent"))),
            numbers=self._compare(sent, B - kept, f"{n(B)} − {n(kept)}"),
        )

    def _pulled_line(self, index: int, pulled: Amount) -> Line:
        n, B, observer, strip = self.number, self.B, self.observer, self._strip
        if index not in observer.out_tree.arcs:
            nothing = strip("ring", 1, B, B, right=muted("nothing pulled"))
            return _claim(2, "The arc is not in U, so Step 3′ pulls nothing over it.", nothing)
        arc = observer.network.arcs[index]
        v, w = self.script.label(arc.tail), self.script.label(arc.head)
        Dv, Dw = observer.subtree_demand[arc.tail], observer.subtree_demand[arc.head]
        pulls = f"{self._name(arc.head, True)} pulls {n(pulled)}, which is"
        said = text(f"{pulls} at most D({w}), a part of D({v}).")
        if pulled > Dw:
            said = text(_FAILS, f"{pulls} more than D({w}).")
        elif pulled < 0:
            said = text(_FAILS, f"{pulls} negative, against the arrow.")
        start, caption = B - max(pulled, 0), text(outward(n(pulled)), muted(" pulled"))
        strips = [strip("ring", 1, start, start + pulled, right=caption)]
        if index not in observer.in_tree.arcs:  # Otherwise the row above is the gate.
            strips.append(strip("ring", 0, B - Dw, B, right=self._demand(arc.head)))
        numbers = text(self._compare(pulled, Dw, n(Dw)), strong(f" ≤ {n(Dv)}"))
        return _claim(2, said, *strips, numbers=numbers)
