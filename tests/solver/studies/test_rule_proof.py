"""Compare the prover of students' rules with brute force on small turns and small networks."""

import random
from collections import Counter
from fractions import Fraction
from itertools import islice, product

import pytest

import solver
from solver.algorithms.own_rule import rule_name
from solver.model.formulas import parse_formula
from solver.model.window import Situation, Situations
from solver.studies.rule_proof import prove
from solver.studies.rule_trials import judge_rule
from solver.studies.symbolic import Budget, branches
from tests.networks import is_feasible, random_network

AMOUNTS = ["s", "B", "D", "D(w)", "demand", "B - D", "s + D", "D - demand"]
OTHER_RULES = [
    "s", "0", "s / 2", "B - D", "max(0, s - D)", "min(s, B - D(w))", "min(s, B - demand)",
    "min(s, B - D + demand)", "min(s, B - D + 1)", "B * min(s / B, 1 - D / B)",
]  # fmt: skip


def condition(rng):
    (a, b), sign = rng.sample(AMOUNTS, 2), rng.choice(["<", "<=", ">", ">=", "==", "!="])
    one = rng.choice([
        f"{a} {sign} {b}", f"{a} {sign} ({b}) / {rng.randint(2, 6)}",
        f"{a} {sign} {rng.randrange(6)}", f"({a}) / B {sign} 0.{rng.randint(1, 9)}",
        "shared", "not shared",
    ])  # fmt: skip
    return one if rng.random() < 0.6 else f"{one} {rng.choice(['and', 'or'])} {condition(rng)}"


def seeded_rule(seed):
    rng = random.Random(seed)
    a, b = rng.sample(["min(s, B - D)", rng.choice(OTHER_RULES)], 2)
    return f"{a} if {condition(rng)} else {b}"


def small_turns():
    """Yield every possible turn with integer values up to 6, and those with B = 3 in tenths."""
    for B, shared in product(range(1, 7), (True, False)):
        for s, demand, D, parents in product(range(B + 1), repeat=4):
            if demand <= D and (not shared or 0 < parents <= D - demand):
                yield Situation(s, B, demand, D, parents, shared)
                if B == 3:
                    yield Situation(*(Fraction(x, 10) for x in (s, B, demand, D, parents)), shared)


def finding(formula, turn):
    sent, least = formula.sent(turn, "v"), min(turn.s, turn.B - turn.D)
    most = min(turn.s, turn.B - turn.parents_D) if turn.shared else turn.s
    return "paper" if sent == least else "safe" if least < sent <= most else "outside"


def test_the_prover_finds_all_that_brute_force_does_and_its_examples_are_true():
    turns, kinds = list(small_turns()), Counter()
    for formula in (parse_formula(seeded_rule(seed)) for seed in range(100)):
        proof = prove(formula)
        assert {finding(formula, turn) for turn in turns} <= proof.found.keys(), formula.text
        for found in proof.found:
            examples = proof.examples(found)
            assert all(turn.is_possible for turn in examples)
            assert {finding(formula, turn) for turn in examples} == {found}, formula.text
        kinds[proof.is_safe, proof.is_papers] += 1
    assert len(kinds) == 3 and min(kinds.values()) > 5


def test_no_verdict_on_a_seeded_rule_is_wrong():
    networks, kinds = [random_network(seed) for seed in range(30)], Counter()
    papers = [solver.solve(network).flow for network in networks]
    for rule in map(seeded_rule, range(100, 160)):
        verdict = judge_rule(rule_name(rule))
        kinds[verdict.kind] += 1
        if verdict.kind == "fails":
            result = solver.solve(verdict.witness, rule=rule)
            assert result.theorem.holds and len(verdict.witness.imports) <= 6, rule
            assert not is_feasible(verdict.witness, result.flow), rule
        elif verdict.proved:
            flows = [solver.solve(network, rule=rule).flow for network in networks]
            assert all(map(is_feasible, networks, flows)), rule
            assert verdict.kind == "safe" or flows == papers, rule
    assert kinds["unproved"] < 4 < min(kinds[kind] for kind in ("fails", "safe", "paper"))


@pytest.mark.parametrize("search", ["breadth-first", "depth-first", "random"])
def test_every_real_turn_is_one_that_the_prover_considers(search):
    turns = []
    for network, rule in product(map(random_network, range(60)), ("min(s, B - D)", "s")):
        trees, *events = solver.steps(network, rule=rule, choices=solver.Choices(search=search))
        at = Situations(network, trees.out_tree).at
        turns += [at(event) for event in events if isinstance(event, solver.SupplyMoved)]
    assert all(turn.is_possible for turn in turns) and any(turn.shared for turn in turns)


def test_strict_and_equal_bounds_are_told_apart():
    def place(branch):
        x, y = branch.unknowns()
        if not (x >= 0 and y >= 0 and 3 * x + 3 * y <= 2):
            return "outside"
        return "past" if x + y > Fraction(2, 3) else "corner" if 3 * x >= 2 else "inside"

    found = dict(branches(place, 2, Budget(10_000)))
    assert found.keys() == {"outside", "corner", "inside"}
    assert list(islice(found["corner"].points(max), 2)) == [[Fraction(2, 3), 0]] * 2
