"""Decide whether a student's rule stays in the safe window at every turn of every network.

The window depends only on the six values of one turn. So the rule is run on unknown values, and
each of its branches is compared with the window exactly.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache, partial
from itertools import islice
from typing import Literal

from solver.families.seeded_random import SeededRandom
from solver.model.amounts import common_denominator, reduced
from solver.model.formulas import Formula
from solver.model.window import Situation
from solver.studies.symbolic import Branch, Budget, NotLinear, TooComplex, branches

_BUDGET = 30_000  # operations, which take about a tenth of a second
_EXAMPLES = 12  # how many example turns are drawn from each branch
_MAX_BRANCHES = 12  # how many branches of each finding supply examples

# What a rule does on one branch. It sends the paper's amount, or another one in the window, or one
# outside it (or divides by zero); or the prover cannot tell, for one of two reasons.
Finding = Literal["paper", "safe", "outside", "not linear", "too complex"]


@dataclass
class Proof:
    """The branches of a rule, grouped by what the rule does on each."""

    found: dict[Finding, list[tuple[Branch, bool]]] = field(default_factory=dict)

    @property
    def is_safe(self) -> bool:
        return self.found.keys() <= {"paper", "safe"}

    @property
    def is_papers(self) -> bool:
        return self.found.keys() == {"paper"}

    def examples(self, finding: Finding) -> list[Situation]:
        """Return example inputs on which the student's rule behaves this way, smallest B first."""
        turns = (
            turn
            for branch, shared in self.found.get(finding, [])[:_MAX_BRANCHES]
            for turn in _turns(branch, shared)
        )
        return sorted(dict.fromkeys(turns), key=lambda turn: (turn.B.denominator, turn.B))


@lru_cache(maxsize=64)
def prove(rule: Formula) -> Proof:
    proof, budget = Proof(), Budget(_BUDGET)
    try:
        for shared in (True, False):
            for finding, branch in branches(partial(_finding, rule, shared), 5, budget):
                if finding:
                    proof.found.setdefault(finding, []).append((branch, shared))
    except TooComplex:
        proof.found["too complex"] = []
    return proof


def _finding(rule: Formula, shared: bool, branch: Branch) -> Finding | None:
    """Classify what one branch of a student's formula sends: the paper's amount, another safe one,
    or one not known to be safe. Return None if no network can reach the branch.
    """
    demand, parents_D, s, D, B = branch.unknowns()
    turn = Situation(s, B, demand, D, parents_D, shared)
    if not turn.is_possible:
        return None
    try:
        sent = rule.term(turn)
        return "outside" if not turn.allows(sent) else "safe" if sent > turn.least else "paper"
    except ZeroDivisionError:
        return "outside"
    except NotLinear:
        return "not linear"


def _turns(branch: Branch, shared: bool) -> Iterator[Situation]:
    """Yield example inputs that take this branch of a student's formula, whole if possible."""
    for point in islice(branch.points(SeededRandom(0, 0).pick), _EXAMPLES):
        whole = [reduced(x * common_denominator(point)) for x in point]
        demand, parents_D, s, D, B = whole if branch.contains(whole) else point
        yield Situation(s, B, demand, D, parents_D, shared)
