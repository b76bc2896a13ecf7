"""Proofs that three of the challenges are impossible, with the numbers of the student's network."""

from collections.abc import Callable
from itertools import permutations

from solver.model.phrases import listed, spoken
from solver.studies.outcomes import Outcome
from viz_app.stories.frame_parts import aside, heading, paragraph
from viz_app.storyboard.frames import Line
from viz_app.storyboard.text import Numbers, Span, Text, at_most, inward, outward, strong, text

_MAX_COMPARED = 30  # the most vertices of U that the search for two branches compares


def _math(*parts: str | Span | Text) -> Line:
    return Line(text(*parts), indent=1)


def _burst_proof(n: Numbers, run: Outcome) -> tuple[Line, ...]:
    lemma = aside("The paper also proves that no pull is negative.")
    shared = [(turn, here) for turn, here in run.turns if here.shared]
    if not shared:
        fact = "None of your arcs is in both trees, and one tree puts at most B on an arc."
        general = "If v → w is in both, v sends at most B − D(v), and w pulls at most D(v)."
        return heading("On your network"), paragraph(fact), paragraph(general), lemma
    turn, here = max(shared, key=lambda pair: run.flow[pair[0].arc])
    v, w, sent, flow = turn.vertex, turn.parent, turn.increment, run.flow[turn.arc]
    return (
        heading(f"{run.network.arcs[turn.arc]} is in both trees"),
        paragraph(f"{spoken(v, opening=True)} sends at most its limit, B − D({v}):"),
        _math(inward(n(sent)), at_most(sent, here.B - here.D), f"{n(here.B)} − {n(here.D)}"),
        paragraph(f"{spoken(w, opening=True)} pulls at most D({w}) ≤ D({v}):"),
        _math(outward(n(flow - sent)), at_most(flow - sent, here.parents_D), n(here.parents_D),
              at_most(here.parents_D, here.D), n(here.D)),
        paragraph("So together they are at most B:"),
        _math(inward(n(sent)), " + ", outward(n(flow - sent)), at_most(flow, here.B),
              strong(f"B = {n(here.B)}")),
        lemma,
    )  # fmt: skip


def _two_branches_proof(n: Numbers, run: Outcome) -> tuple[Line, ...]:
    U, sums = run.trees[1], run.sums
    fullest = sorted(sums, key=lambda x: -sums[x][0] / sums[x][1])[:_MAX_COMPARED]
    for y, x in permutations(fullest, 2):
        holds = [(t, here) for t, here in run.turns if t.held and {x, y} & {*U.ancestors(t.vertex)}]
        if holds and x not in U.ancestors(y) and y not in U.ancestors(x):
            turn, here = holds[-1]
            y, x = (y, x) if y in U.ancestors(turn.vertex) else (x, y)
            v, (Sy, Dy), Sx = turn.vertex, sums[y], sums[x][0]
            return (
                heading(f"Take the subtrees of {spoken(y)} and {spoken(x)}"),
                paragraph(f"In these two, {spoken(v)} is the last to hold supply back. It has "
                          f"sent {n(turn.increment)} of the {n(here.B)} on, so the two hold at "
                          f"most {n(here.D)} together:"),
                _math(inward(f"S({y}) + S({x})"), " ≤ ", outward(f"D({y})")),
                _math(inward(f"{n(Sy)} + {n(Sx)}"), at_most(Sy + Sx, Dy), outward(n(Dy))),
                paragraph("So if the first holds all that it needs, the second holds nothing."),
            )  # fmt: skip
    general = (
        "In the two subtrees, let v be the last to hold supply back. It has sent B − D(v) on, so "
        "the two hold at most D(v) together. If v’s side holds all that it needs, which is at "
        "least D(v), the other side holds nothing."
    )
    fact = "To see this with numbers, give U two branches, and make one hold supply back."
    return heading("On any network"), paragraph(general), aside(fact)


def _order_proof(n: Numbers, run: Outcome) -> tuple[Line, ...]:
    T, sent = run.trees[0], {turn.vertex: turn.increment for turn, _ in run.turns}
    rest = aside("The same is true of every vertex of T, and of the pulls in Step 3′.")
    if not sent:
        fact = "Only your root has supply, so Step 2′ has no turns to put in order."
        general = "In Step 3′, a vertex pulls its own demand and its children’s, in any order."
        return heading("On your network"), paragraph(fact), paragraph(general)
    turn, here = max(run.turns, key=lambda pair: len(T.children(pair[0].vertex)))
    v, children = turn.vertex, T.children(turn.vertex)
    terms = " + ".join(n(x) for x in (max(0, run.network.imports[v]), *map(sent.get, children)))
    waits = f"waits for {listed([*map(spoken, children)])}" if children else "has no child in T"
    return (
        heading(f"Take {spoken(v)}, for example"),
        paragraph(
            f"It {waits}. So in any order, it has its own supply plus all that is sent to it:"
        ),
        _math(inward(f"s = {terms}"), f" = {n(here.s)}" * bool(children)),
        paragraph("The order does not change its limit either, so it always sends"),
        _math(inward(f"min{{{n(here.s)}, {n(here.B)} − {n(here.D)}}} = {n(turn.increment)}")),
        rest,
    )


PROOFS: dict[str, Callable[[Numbers, Outcome], tuple[Line, ...]]] = {
    "burst": _burst_proof,
    "two-branches": _two_branches_proof,
    "order": _order_proof,
}
