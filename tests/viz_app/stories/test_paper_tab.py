"""Check every number, sign and reason in the Paper tab against the paper's definitions."""

import operator
import re
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

import solver
from solver import DemandMoved, SuppliesSet, SupplyMoved
from solver.algorithms import ALGORITHMS, PAPER
from solver.families import Recipe, generate
from tests.networks import ring
from viz_app.exports.paint.paper import FilledArgument
from viz_app.exports.paint.sums import Sums
from viz_app.exports.why import proof_pane
from viz_app.stories.runs import storyboard_of, tell_run
from viz_app.storyboard.text import plain

OPENING = solver.read("opening")
NETWORKS = [
    OPENING,
    replace(OPENING, arcs=[replace(arc, capacity=9) for arc in OPENING.arcs]),
    solver.read("fractions"),
    generate(Recipe("overflow", 9, 1)),
    generate(Recipe("tight", 10, 2, fractions=True)),
]
RULES = ["sent = s / 2", "sent = 0", "sent = s", "sent = B - D", "sent = s - 2", "sent = s + 4"]
METHODS = [None, *(name for name, method in ALGORITHMS.items() if method.variant), *RULES]
TERM = r"B|[sSdDfc]′?\([a-z,]+\)"
SIGNS = {"=": operator.eq, "≤": operator.le, "≥": operator.ge}
SIGNS |= {"≠": operator.ne, ">": operator.gt, "<": operator.lt}
# Words of a reason that its own formula does not vouch for, and when they are true.
REASONS = {
    "P is empty": lambda t: not t["turns"],
    "holds nothing back": lambda t: t["s′(v)"] == 0,
    "so it is not in P": lambda t: not t["v in P"],
    "joins P": lambda t: t["v in P"],
    "is already in P": lambda t: t["w in P"],
    "others already hold": lambda t: sum(t["supplies"]) == t["B"],
    "has a negative supply": lambda t: min(t["supplies"]) < 0,
    "has sent exactly": lambda t: t["f(v,w)"] == t["B"] - t["D(v)"] and t["s′(v)"] > 0,
    "sent even more": lambda t: t["f(v,w)"] > t["B"] - t["D(v)"],
    "sent less than": lambda t: t["f(v,w)"] < t["B"] - t["D(v)"],
    "before it had sent": lambda t: t["f(v,w)"] < t["B"] - t["D(v)"],
    "rests on the line above": lambda t: t["s(v)"] > t["B"] - t["S(x)"],
    "more than it had": lambda t: t["f(v,w)"] > t["s(v)"],
    "does not pull what": lambda t: t["d(w)"] != t["D(w)"] - t["S(w)"],
    "pulls a negative": lambda t: t["d(w)"] < 0,
    "Add the two bounds": lambda t: (
        (t["f(v,w)"] or 0) <= t["B"] - t["D(v)"] and (t["d(w)"] or 0) <= t["D(w)"]
    ),
    "arc is not in T": lambda t: not t["in T"],
    "arc is not in U": lambda t: not t["in U"],
    "neither tree": lambda t: not t["in T"] and not t["in U"],
    "No arc ends with more": lambda t: t["f(v,w)"] == t["most flow"],
}


class Run:
    """The paper's quantities after some events, from their definitions."""

    def __init__(self, network, events):
        self.network, self.T, self.U = network, events[0].in_tree, events[0].out_tree
        self.moves = [e for e in events if isinstance(e, SupplyMoved)]
        self.sent = {e.arc: e.increment for e in self.moves}
        self.pulled = {e.arc: e.increment for e in events if isinstance(e, DemandMoved)}
        self.start = next((dict(e.supplies) for e in events if isinstance(e, SuppliesSet)), {})

    def below(self, x):
        return {v for v in self.U.vertices if x in self.U.ancestors(v)}

    def s(self, v, moves):
        return self.start[v] + sum(e.increment * ((e.parent == v) - (e.vertex == v)) for e in moves)

    def S(self, x, moves):
        return sum(self.s(e.vertex, moves) for e in moves if e.vertex in self.below(x))

    def D(self, x):
        return sum(max(0, -self.network.imports[v]) for v in self.below(x))

    def terms(self, title, x, arc):
        """Return the value of each term in the argument with this title, or None if it has none."""
        now, before, arcs = self.moves, self.moves[:-1], self.network.arcs
        flows = [self.sent.get(i, 0) + self.pulled.get(i, 0) for i in range(len(arcs))]
        t = {"B": self.network.total_supply, "D(r)": self.D(self.U.root), "turns": len(now)}
        t |= {"S(x)": self.S(x, before), "S′(x)": self.S(x, now), "D(x)": self.D(x)}
        t |= {"S(w)": self.S(x, now), "D(w)": self.D(x), "d(w)": None, "most flow": max(flows)}
        fullest = "capacity bound" in title and arc is None
        if fullest:
            arc = flows.index(max(flows))
        elif title.startswith("Proof of Lemma 1"):
            arc, v, w = now[-1].arc, now[-1].vertex, now[-1].parent
            t |= {"s(v)": self.s(v, before), "s′(v)": self.s(v, now), "v in P": v in self.below(x)}
            t["w in P"] = w in self.below(x) & {e.vertex for e in before}
            t["supplies"] = [self.s(u, before) for u in self.start]
        elif title.startswith("Corollary 1 and"):
            arc = next(i for i in self.U.arcs if arcs[i].head == x)
        if arc is None:
            return t
        t |= {"in T": arc in self.T.arcs, "in U": arc in self.U.arcs, "c(v,w)": arcs[arc].capacity}
        f = self.sent.get(arc) if t["in T"] else 0
        d = self.pulled.get(arc) if t["in U"] else 0
        t |= {"D(v)": self.D(arcs[arc].tail), "D(w)": self.D(arcs[arc].head), "d(w)": d}
        return t | {
            "f(v,w)": flows[arc] if fullest else f,
            "f′(v,w)": None if None in (f, d) else f + d,
        }


def tabs(network, method=None, scaled=False, send=None):
    """Yield the step, the choice and the filled-in argument, for every choice at every step."""
    board = tell_run(network, method, send=send).storyboard()
    for step, (frame, (state, *_)) in enumerate(board.replay()):
        if pane := proof_pane(frame):
            sums = Sums(board.scenes[0], state)
            choices = [(None, None), *((x, None) for x in range(len(network.vertices)))]
            choices += [(None, i) for i in range(len(network.arcs)) if step > 1]
            for x, arc in choices:
                yield step, x, arc, FilledArgument(pane.paper, sums, x, arc, scaled)


def claims_of(filled):
    return [tuple(map(plain, filled.claim(claim))) for claim in filled.passage.claims]


def shown(step, name, method=None, scaled=False):
    x = OPENING.vertices.index(name)
    return next(claims_of(f) for *at, _, f in tabs(OPENING, method, scaled) if at == [step, x])


def evaluate(side):
    if "?" in side or "None" in side:
        return None
    exact = re.sub(r"[\d.]+(/\d+)?", r"Fraction('\g<0>')", side.replace("−", "-"))
    return eval(exact, {"Fraction": Fraction})


def check(formula, numbers, terms, unit):
    """Check a claim's numbers against its formula, and that each sign is true."""
    letters, digits = (re.split(" ([=≠≤<≥>]) ", words) for words in (formula, numbers))
    assert letters[1::2] == digits[1::2]

    def spell(term):
        return "?" if terms[term[0]] is None else f"({Fraction(terms[term[0]]) / unit})"

    sides = [evaluate(re.sub(TERM, spell, side)) for side in letters[::2]]
    assert sides == list(map(evaluate, digits[::2]))
    for sign, (left, right) in zip(letters[1::2], pairwise(sides), strict=True):
        assert left is None or right is None or SIGNS[sign](left, right)


def test_every_number_sign_and_reason_is_true_in_both_scales_and_under_any_rule():
    said = set()
    runs = [(network, method, None) for method in METHODS for network in NETWORKS]
    runs += [(OPENING, None, {v: sent}) for v in ("Well", "Mine") for sent in (0, Fraction(5, 2))]
    runs += [(OPENING, None, {"Town": sent}) for sent in (4, 6, 8)]
    for k, (network, method, send) in enumerate(runs):
        events, scaled = list(solver.steps(network, method or PAPER, send=send)), k % 2
        first_move = next(i for i, e in enumerate(events) if isinstance(e, SuppliesSet))
        for step, x, arc, filled in tabs(network, method, scaled, send):
            # The trees take two frames, and setting the supplies takes none.
            run = Run(network, events[: max(1, step - (step <= first_move + 1))])
            x = run.U.root if x is None else network.vertices[x]
            terms = run.terms(plain(filled.words(filled.passage.title)), x, arc)
            for reason, formula, numbers in claims_of(filled):
                where = method, send, step, x, arc, reason
                assert not (scaled and "B" in formula), where
                check(formula, numbers, terms, terms["B"] if scaled else 1)
                fails = bool(re.search("[≠<]|>(?! 0$)|≤ 0$", formula))
                assert reason.startswith("Fails") == fails, where
                assert not fails or method or send or "c(v,w)" in formula, where
                for words in (words for words in REASONS if words in reason):
                    assert REASONS[words](terms), where
                    said.add(words)
    assert said == set(REASONS)


def test_lemma_1_at_towns_turn_has_the_papers_steps():
    assert [claim[1:] for claim in shown(12, "Mine")] == [
        ("s′(v) = S′(x) − S(x) > 0", "3 = 7 − 4 > 0"),
        ("s(v) ≤ B − S(x)", "8 ≤ 12 − 4"),
        ("s′(v) ≤ (B − S(x)) − (B − D(v))", "3 ≤ 8 − 5"),
        ("s′(v) ≤ D(v) − S(x)", "3 ≤ 7 − 4"),
        ("S′(x) ≤ D(v) ≤ D(x)", "7 ≤ 7 ≤ 7"),
    ]
    assert [claim[1:] for claim in shown(12, "Mine", scaled=True)[1:3]] == [
        ("s(v) ≤ 1 − S(x)", "8/12 ≤ 1 − 4/12"),
        ("s′(v) ≤ (1 − S(x)) − (1 − D(v))", "3/12 ≤ 8/12 − 5/12"),
    ]


def test_a_vertex_that_sends_too_little_breaks_the_line_that_needs_its_limit():
    reasons = [reason for reason, *_ in shown(12, "Mine", "sent = s / 2")]
    assert [reason.startswith("Fails") for reason in reasons] == [False, False, True, True, True]
    assert shown(9, "Well", "sent = s / 2")[2][0].endswith("but this happens to hold.")


def test_each_misprint_is_flagged_at_the_step_that_it_affects():
    panes = enumerate(map(proof_pane, storyboard_of(OPENING).frames))
    notes = {step: plain(pane.lines[0].left) for step, pane in panes if pane and pane.lines}
    assert list(notes) == [9, 15]
    assert "min{0, b(v)}" in notes[9] and "min{0, −b(v)}" in notes[15]


def test_predict_hides_each_amount_that_a_later_question_asks_for():
    town, frames = OPENING.vertices.index("Town"), storyboard_of(OPENING).frames
    summed, pulled = (
        next(k for k, frame in enumerate(frames) if f"step {n} at Town" in frame.moments)
        for n in (1, 3)
    )
    for step, x, arc, filled in tabs(OPENING):
        about_town = x == town or (arc is not None and OPENING.arcs[arc].head == "Town")
        formulas = " ".join(formula for _, formula, _ in claims_of(filled))
        if about_town and (
            (step < summed and "D(" in formulas) or (step < pulled and "S(w)" in formulas)
        ):
            assert filled.passage.masked, (step, x, arc)


def test_a_network_with_no_supply_cannot_be_scaled():
    claims = [claims_of(filled) for *_, filled in tabs(ring(a=0, b=0), scaled=True)]
    assert claims[0][0][1:] == ("D(r) = B", "0 = 0")
