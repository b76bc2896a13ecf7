"""Check that the numbers on screen match the worked examples, and that their sums are true."""

import operator
import re
from dataclasses import replace
from fractions import Fraction

import pytest

import solver
from solver.algorithms import ALGORITHMS
from solver.families import FAMILIES, Recipe, generate
from tests.networks import WORKED, random_network, ring
from viz_app.exports.paint.sums import Sums
from viz_app.stories import tell
from viz_app.stories.composition import lay_out, side_by_side
from viz_app.storyboard.text import plain

WITH_TREES = [name for name, algorithm in ALGORITHMS.items() if algorithm.needs == "trees"]
NUMBER = r"\(?−?\d+(?:[./]\d+)?\)?"
SUM = rf"{NUMBER}(?: [+−] {NUMBER})*"
TERM = rf"(?:min\{{{SUM}, {SUM}\}}|{SUM})"
CLAIM = re.compile(rf"(?<![\w./]){TERM}(?: [=≤<>≠] {TERM})+")
SIGNS = {"=": operator.eq, "≤": operator.le, "<": operator.lt, ">": operator.gt, "≠": operator.ne}


def value(words):
    if words.startswith("min"):
        return min(map(value, words[4:-1].split(", ")))
    parts = ["+", *re.sub(r"[()]", "", words).replace("−", "-").split()]
    return sum(
        Fraction(n) * int(f"{sign}1") for sign, n in zip(parts[::2], parts[1::2], strict=True)
    )


def everything_said(story):
    board = lay_out(story)
    for step, (frame, (state,)) in zip(story.steps, board.replay(), strict=True):
        lines = [step.gauge] if step.gauge else []
        sums = Sums(board.scenes[0], state)
        for pane in (pane for panel in frame.panels for pane in panel):
            lines += pane.lines
            for x in state.holdings if pane.follows else ():
                lines += sums.lines_about(pane, x)
            yield from (plain(chart.caption) for chart in pane.charts)
        yield from (plain(m.words) for ms in state.marks.values() for m in ms if m.kind == "label")
        for change in frame.changes:
            lines += getattr(change.look, "explanation", ())
            yield from (plain(getattr(change.look, name, ())) for name in ("value", "shares"))
            yield from (chip.words for chip in getattr(change.look, "chips", ()))
        for line in lines:
            yield from (plain(piece.words) for piece in (line.sketch.pieces if line.sketch else ()))
            yield from (
                plain(line.left),
                plain(line.right),
                plain(line.bar.value if line.bar else ()),
            )
        yield plain(frame.sentence)
        yield from (question.explanation for question in frame.questions)


def named(network):
    """Rename the vertices v0, v1, …, so that no name can be parsed as a number."""
    arcs = [replace(arc, tail=f"v{arc.tail}", head=f"v{arc.head}") for arc in network.arcs]
    return solver.Network({f"v{v}": b for v, b in network.imports.items()}, arcs)


@pytest.mark.parametrize("algorithm", WITH_TREES)
def test_every_equation_and_inequality_on_screen_is_true(algorithm):
    claims = 0
    for seed in range(14):
        for words in set(everything_said(tell(named(random_network(seed, 9)), algorithm))):
            for claim in CLAIM.findall(words):
                parts = re.split(r" ([=≤<>≠]) ", claim)
                for left, sign, right in zip(parts[::2], parts[1::2], parts[2::2], strict=False):
                    assert SIGNS[sign](value(left), value(right)), (seed, words)
                    claims += 1
    assert claims > 100


@pytest.mark.parametrize("name", [name for name, facts in WORKED.items() if facts["flow"]])
def test_bars_and_final_chips_match_the_worked_example(name):
    network, facts = solver.read(name), WORKED[name]
    story = tell(network, "haeupler-tarjan")
    board = lay_out(story)
    for step, (frame, (state,)) in zip(story.steps, board.replay(), strict=True):
        if step.key[0] == "send":
            right = {x: [S, facts["D"][x]] for x, S in facts["S_after"][step.key[1]].items()}
            sums = Sums(board.scenes[0], state)
            assert right == {
                network.vertices[x]: plain(sums.value(x)).split()[::2] for x in sums.held
            }
            holding = {x: amounts for x, amounts in right.items() if amounts[0] != "0"}
            assert bool(frame.panels[1:]) == bool(holding)  # The panel appears at the first hold.
            shown = [state.bars[v] for v in frame.panels[1][0].charts[0].rows] if holding else []
            rows = {bar.label: plain(bar.value).split()[::2] for bar in shown}
            assert rows.items() <= holding.items() and len(rows) == min(6, len(holding))
    tight = {bar.label for bar in state.bars.values() if bar.badge}
    assert tight == set(facts["tight"]) & rows.keys()
    chips = [look.chips[0].words.split()[0] if look.chips else "0" for look in state.arcs.values()]
    assert chips == facts["flow"]


@pytest.mark.parametrize("algorithm", [None, "parent-cap", "root-first"])
def test_a_subtree_with_no_row_is_no_fuller_than_one_that_has_a_row(algorithm):
    folded = 0
    for seed in range(6):
        board = lay_out(tell(generate(Recipe(list(FAMILIES)[seed % 6], 22, seed)), algorithm))
        for frame, (state,) in board.replay():
            sums = Sums(board.scenes[0], state)
            for _, rows, caption in (c for panel in frame.panels for c in panel[0].charts):
                rest = sums.held.keys() - set(rows or ())
                if "hold nothing back" in plain(caption):
                    assert rest and not any(map(sums.held.get, rest))
                if "fuller" in plain(caption):
                    S, D, folded = sums.held, sums.demand, folded + 1
                    assert all(
                        not S[x] or any(S[x] == S[y] and D[y] <= D[x] for y in rows) for x in rest
                    )
    assert folded > 20


def question(story, key, words):
    frame = story.steps[story.step_of(key)].frame
    return next(q for q in frame.questions if words in plain(q.prompt))


@pytest.mark.parametrize(
    ("algorithm", "key", "words", "answer", "mistakes"),
    [
        ("goldberg-rao", ("pull", "Town"), "carry", "16", {"9", "11", "12"}),
        (None, ("sum", "Town"), "D(Town)", "7", {"2", "5", "4"}),
        (None, ("send", "Mine"), "How much", "5", {"9", "7", "2", "-6"}),
        (None, ("send", "Town"), "How much", "5", {"3", "1"}),
        (None, ("send", "Town"), "S(Mine)", "7", {"4", "12"}),
        (None, "demands", "d(Town)", "-1", {"2", "0", "5"}),
        (None, ("pull", "Mine"), "d(Mine)", "0", {"7", "3", "-4"}),
        (None, "check", "circle", "Yes", set()),
    ],
)
def test_the_lectures_questions_know_their_wrong_answers(algorithm, key, words, answer, mistakes):
    asked = question(tell(solver.read("opening"), algorithm), key, words)
    assert asked.answers == (answer,)
    assert mistakes <= dict(asked.mistakes).keys()


def test_an_amount_in_the_window_is_no_mistake():
    asked = question(tell(solver.read("opening")), ("send", "Town"), "How much")
    assert asked.safe[:2] == ("5", "8") and "not in U" in asked.safe[2]
    assert not {"6", "7", "8"} & dict(asked.mistakes).keys()


def test_the_first_frame_shows_only_the_network():
    _, (state,) = next(lay_out(tell(solver.read("opening"))).replay())
    assert not state.bars and {(look.kind, look.chips) for look in state.arcs.values()} == {
        ("pipe", ())
    }
    assert not any(look.left or look.right for look in state.vertices.values())


def test_lockstep_finds_the_first_difference_and_the_overflow():
    network = solver.read("opening")
    board = side_by_side(tell(network, "goldberg-rao"), tell(network))
    assert board.bookmarks == (("First difference", 11), ("First overflow", 18))
    assert board.scenes[0].nodes == board.scenes[1].nodes


def test_another_order_stays_in_lockstep():
    network = solver.read("opening")
    board = side_by_side(tell(network, "root-first"), tell(network))
    assert len(board.frames) == 23 and board.bookmarks[0] == ("First difference", 9)


def test_lower_bounds_are_back_in_the_last_frame():
    network = ring(a=4, b=0, c=-4)
    network = replace(network, arcs=[*network.arcs[:2], solver.Arc("c", "a", 9, lower=1)])
    network = replace(network, arcs=[replace(arc, capacity=9) for arc in network.arcs])
    *_, (_, (state,)) = lay_out(tell(network)).replay()
    assert [look.chips[0].words for look in state.arcs.values()] == ["5/9", "5/9", "1/9"]


@pytest.mark.parametrize(
    ("network", "words"),
    [
        (solver.Network({}), "The network is empty"),
        (solver.Network({"a": 0}), "nothing to send"),
        (ring(a=5, b=-4), "total 5, but the demands total 4"),
        (ring(a=10**500, b=-(10**500)), "Feasible"),
        (solver.read("09_not_strongly_connected"), "must send out 3"),
        (solver.Network({"a": 2, "b": -2}, [solver.Arc("a", "b", 1)] * 2), "Feasible after all"),
    ],
)
def test_a_story_ends_in_the_verdict(network, words):
    assert words in plain(lay_out(tell(network)).frames[-1].sentence)
