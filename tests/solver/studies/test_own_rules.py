"""Students' formulas, the window of safe amounts, and verdicts. Python's `eval` is the oracle."""

import random
import re
from fractions import Fraction

import networkx as nx
import pytest

import solver
from solver import InputError, SupplyMoved
from solver.algorithms.own_rule import rule_name
from solver.model.formulas import parse_formula
from solver.model.window import Situation, Situations
from solver.studies.by_hand import Attempt
from solver.studies.rule_trials import judge_rule
from tests.networks import is_feasible, random_network

PAPERS = "min(s, B - D)"
VERDICTS = {
    "s": "fails",
    "s / 2": "fails",
    "max(0, s - demand)": "fails",
    "max(0, s - D)": "fails",
    "0 if shared else s": "fails",
    "min(s, B - demand)": "fails",
    "min(s, B - D(w))": "fails",
    "min(s, 1 - D)": "fails",
    "B - D": "fails",
    "-s": "fails",
    "min(s, B - D + 0.001)": "fails",
    "s if B == 777 else min(s, B - D)": "fails",
    "s if B > 1000 * 1000 else min(s, B - D)": "fails",
    "s if B < 1 else min(s, B - D)": "fails",
    "min(s, B - D) if D > B/10 else s": "fails",
    "min(s, B - D) if D / B > 0.1 else s": "fails",
    "s if demand > 0 else min(s, B - D)": "fails",
    "s if D == 7 and B == 1000 and s == 999 else min(s, B - D)": "fails",
    "min(s, B - D + 1) if shared and D < B / 2 else min(s, B - D)": "fails",
    "0 if s < demand / 10 and not shared else min(s, B - D)": "fails",
    "min(s, B - D) if D(w) >= D else s": "fails",
    "min(s, B - D) if s * s < 5000 else s": "fails",
    PAPERS: "paper",
    "B * min(s / B, 1 - D / B)": "paper",
    "s if D > B else min(s, B - D)": "paper",
    "sent = min{s(v), B − D(v)}": "paper",
    "s if s + D <= B else B - D": "paper",
    "min(s, B - D) if shared else s": "safe",
    "min(s, B - D + demand)": "safe",
    "min(s, B - D(w) * shared)": "safe",
    "(min(s, B - D) + min(s, B - D + demand)) / 2": "safe",
}


def by_python(formula, turn):
    source = re.sub(r"[\d.]+", lambda n: f"F('{n[0]}')", formula.replace("D(w)", "W"))
    values = dict(zip(("s", "B", "demand", "D", "W", "shared"), map(Fraction, turn), strict=True))
    return eval(source, {"F": Fraction, **values})


def random_formula(rng, depth):
    if not depth:
        return rng.choice(["s", "B", "D", "D(w)", "demand", "shared", "0", "2", "0.1"])
    a, b, c = (random_formula(rng, rng.randrange(depth)) for _ in range(3))
    sign = rng.choice(["+", "-", "*", "/", "<", "<=", ">", ">=", "==", "!=", "and", "or"])
    forms = [f"{a} {sign} {b}"] * 5 + [f"min({a}, {b})", f"max({a}, {b}, {c})", f"-{a}", f"({a})"]
    return rng.choice([*forms, f"(not {a})", f"({a} if ({b}) else {c})"])


def test_a_formula_means_what_it_would_in_python():
    rng, divided = random.Random(1), 0
    for formula in [f for _ in range(1500) if len(f := random_formula(rng, 4)) <= 200]:
        turn = Situation(*(rng.randrange(4) for _ in range(5)), rng.random() < 0.5)
        try:
            wanted = by_python(formula, turn)
        except ZeroDivisionError:
            divided += 1
            with pytest.raises(InputError, match="divides by zero"):
                parse_formula(formula).sent(turn, "v")
        else:
            sent = parse_formula(formula).sent(turn, "v")
            assert sent == wanted and type(sent) in (int, Fraction), formula
    assert divided > 10


@pytest.mark.parametrize(
    ("typed", "fault"),
    [
        ("mim(s, B)", "character 1: 'mim' is not a name here. Did you mean min"),
        ("sent = min(s, b)", "character 15: 'b' is not a name here. Did you mean B"),
        ("2s", r"character 2: a sign such as \* is missing"),
        ("min(s, B - D", "character 4: this bracket is never closed"),
        ("min{s, B)", "character 9: '\\)' does not belong"),
        ("s +", "character 3: a number or a name is missing after"),
        ("s ** 2", "character 3: '\\*\\*' is not allowed"),
        ("s = 1", "character 3: write == to compare"),
        ("s if D", "character 3: this 'if' needs an 'else'"),
        ("min(s)", "character 1: min takes two amounts"),
        ("S(x)", "character 1"),
        ("s(w)", "character 2"),
        ("s.real", "character 2"),
        ("__import__('os')", "character 1: '__import__' is not a name"),
        ("1 + not s", "character 5"),
        ("s + ٣", "character 5"),
        (" ", "is empty"),
        ("s + " * 50 + "s", "201 characters. The limit is 200"),
        ("(" * 200, "character 200"),
        ("s / D", "divides by zero at character 3: D is 0"),
        ("min(s, B - D) + 0 / (B - 17)", r"at character 19: \(B - 17\) is 0"),
        ("s + 1 / (B - B)", r"at character 7: \(B - B\) is 0"),
    ],
)
def test_a_fault_gets_one_line_with_its_place(typed, fault):
    with pytest.raises(InputError, match=fault) as raised:
        judge_rule(rule_name(typed))
    assert "\n" not in str(raised.value)


def test_amounts_that_keep_growing_meet_the_limit():
    path = solver.Network({v: 9 - 90 * (v == 0) for v in range(10)}, [
        solver.Arc(v, (v + 1) % 10) for v in range(10)
    ])  # fmt: skip
    with pytest.raises(InputError, match="limit of 1,000 digits"):
        solver.solve(path, rule="*".join("s" * 90))


@pytest.mark.parametrize(("rule", "kind"), VERDICTS.items())
def test_a_wrong_rule_gets_a_true_counterexample_and_a_right_one_is_proved(rule, kind):
    verdict = judge_rule(rule_name(rule))
    network, result = verdict.witness, solver.solve(verdict.witness, rule=rule)
    assert verdict.kind == kind and verdict.proved == verdict.in_window == (kind != "fails")
    assert len(network.imports) <= 6 and nx.is_strongly_connected(network.to_networkx())
    assert sum(network.imports.values()) == 0
    assert {arc.capacity for arc in network.arcs} == {network.total_supply}
    assert is_feasible(network, result.flow) == (kind != "fails") == (result.status == "feasible")
    for other in map(random_network, range(40) if verdict.in_window else ()):
        flow = solver.solve(other, rule=rule).flow
        assert is_feasible(other, flow) and (kind == "safe" or flow == solver.solve(other).flow)


@pytest.mark.parametrize(
    ("rule", "algorithm"),
    [("s", "goldberg-rao"), ("min(s, B - demand)", "own-demand-cap"),
     ("min(s, B - D(w))", "parent-cap"), ("min(s, B - D(w)) if shared else s", "shared-arc-cap")],
)  # fmt: skip
def test_a_rule_gives_the_flow_of_the_method_that_it_spells(rule, algorithm):
    for network in map(random_network, range(40)):
        assert solver.solve(network, rule=rule).flow == solver.solve(network, algorithm).flow


def test_any_amounts_in_the_window_give_a_feasible_flow():
    rng, unlike = random.Random(0), 0
    for network in map(random_network, range(300)):
        trees = next(solver.steps(network))
        attempt = Attempt(network, trees.in_tree, trees.out_tree)
        while waiting := attempt.waiting():
            move, amount = attempt.move(waiting[0]), None
            if isinstance(move, SupplyMoved):
                turn = Situations(network, trees.out_tree).at(move)
                amount = turn.least + (turn.most - turn.least) * Fraction(rng.randrange(3), 2)
            assert attempt.take(waiting[0], amount) is None
        assert is_feasible(network, attempt.observer.flow) and not attempt.slips
        unlike += bool(attempt.safe_deviations)
    assert unlike > 30


def test_a_rule_is_a_named_algorithm_and_goes_with_no_other():
    opening = solver.read("opening")
    assert solver.solve(opening, rule="s").status == "failed"
    held = [e.held for e in solver.steps(opening, rule=PAPERS) if isinstance(e, SupplyMoved)]
    assert sorted(filter(None, held)) == [3, 4]
    with pytest.raises(InputError, match="cannot go with wheels"):
        solver.steps(opening, "wheels", rule="s")
