"""The verdict on a student's rule: it is run on many small networks, the simplest first."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, lru_cache
from itertools import combinations_with_replacement, pairwise, product
from typing import Literal

from solver.algorithms.entries import Task
from solver.algorithms.own_rule import rule_algorithm
from solver.families.dice import Dice
from solver.families.names import name_vertices
from solver.model.amounts import Amount
from solver.model.events import SupplyMoved
from solver.model.network import Amounts, Network
from solver.model.window import Situation
from solver.studies.outcomes import Outcome, at_capacity_b, outcome_of

MOST_VERTICES = 6
_RINGS = ((3, 4), (4, 3), (5, 2))  # vertices, and the largest B; each has all whole imports
_SEEDED = 414  # networks with shortcuts
_SCALED = 90  # the simplest networks are tried again in other units
_UNITS = (1000, 10**9, Fraction(1, 10))
_MOST_OWN_UNITS = 4  # of the rule's own numbers

# The rule gave an infeasible flow; left the window and got away with it; stayed in the window;
# or always sent the paper's amount.
Kind = Literal["fails", "unproved", "safe", "paper"]
Plan = tuple[tuple[Amount, ...], tuple[tuple[int, int], ...]]  # imports, and arcs' ends


@dataclass(frozen=True)
class Verdict:
    kind: Kind
    tried: int  # networks, a failing one included
    witness: Network  # the counterexample, or else the first network that shows this kind

    @property
    def in_window(self) -> bool:
        return self.kind in ("safe", "paper")


@lru_cache(maxsize=64)
def judge_rule(name: str) -> Verdict:
    """`name` is the rule's as an algorithm. A division by zero raises `InputError`."""
    algorithm = rule_algorithm(name)
    assert algorithm.formula
    for plan in _plans()[:_SCALED]:  # a division by zero here is told before any failure
        task = _usual_task(plan)
        outcome_of(task.network, algorithm, task)
    first: dict[Kind, Network] = {}
    for tried, task in enumerate(_trials(algorithm.formula.numbers), 1):
        outcome = outcome_of(task.network, algorithm, task)
        if outcome.faults:
            return Verdict("fails", tried, replace(task.network, title="A counterexample"))
        if telling := telling_turn(outcome):
            first.setdefault(_kind(*telling), task.network)
    kind = min(first, key=("unproved", "safe", "paper").index)
    return Verdict(kind, tried, replace(first[kind], title="A test of your rule"))


def telling_turn(outcome: Outcome) -> tuple[SupplyMoved, Situation] | None:
    """The first turn outside the window; else the first unlike the paper's; else a hold.

    That hold is one at which the proof allows other amounts too.
    """
    outside = [(turn, here) for turn, here in outcome.turns if not here.allows(turn.increment)]
    unlike = [(turn, here) for turn, here in outcome.turns if turn.increment != here.least]
    free = [(turn, here) for turn, here in outcome.turns if 0 < here.least < here.most]
    return next(iter(outside or unlike or free), None)


def _kind(turn: SupplyMoved, here: Situation) -> Kind:
    if turn.increment == here.least:
        return "paper"
    return "safe" if here.allows(turn.increment) else "unproved"


def _trials(numbers: tuple[Amount, ...]) -> Iterator[Task]:
    """A rule may change its ways at a number that it names, so those serve as units too."""
    own = sorted({n for n in numbers if n not in (0, 1, 2)}, reverse=True)[:_MOST_OWN_UNITS]
    yield from map(_usual_task, _plans())
    for unit in dict.fromkeys([*_UNITS, *own, *(Fraction(n, 2) for n in own)]):
        build = _usual_task if unit in _UNITS else _task
        for imports, ends in _plans()[:_SCALED]:
            yield build((tuple(unit * b for b in imports), ends))


def _task(plan: Plan) -> Task:
    imports: Amounts = dict(enumerate(plan[0]))
    name = name_vertices(imports, 0)
    network = at_capacity_b(
        {name[v]: b for v, b in imports.items()}, ((name[v], name[w]) for v, w in plan[1])
    )
    return Task(network, network.root)


_usual_task = cache(_task)


@cache
def _plans() -> list[Plan]:
    plans: dict[Plan, None] = {}
    for n, most in _RINGS:
        for total in range(1, most + 1):
            places = list(combinations_with_replacement(range(n), total))
            for supplies, demands in product(places, places):
                if not set(supplies) & set(demands):
                    imports = tuple(supplies.count(v) - demands.count(v) for v in range(n))
                    plans[imports, tuple(pairwise((*range(n), 0)))] = None
    dice, wanted = Dice(0, 0), len(plans) + _SEEDED
    while len(plans) < wanted:
        if any((plan := _seeded(dice))[0]):
            plans[plan] = None
    return sorted(plans, key=_complexity)


def _complexity(plan: Plan) -> tuple[object, ...]:
    imports, ends = plan
    return len(imports), len(ends), imports[0] != 0, sum(b * b for b in imports), imports


def _seeded(dice: Dice) -> Plan:
    """A ring, or two loops through the root, with some shortcuts."""
    n = 4 + dice.below(MOST_VERTICES - 3)
    cut = 2 + dice.below(n - 1)
    ends = [*pairwise((*range(cut), 0)), *pairwise((0, *range(cut, n), 0))]
    ends += [(dice.below(n), dice.below(n)) for _ in range(1 + dice.below(4))]
    imports = [0] * n
    for _ in range(1 + dice.below(4)):
        amount = 1 + dice.below(4)
        imports[dice.below(n)] += amount
        imports[dice.below(n)] -= amount
    return tuple(imports), tuple((v, w) for v, w in dict.fromkeys(ends) if v != w)
