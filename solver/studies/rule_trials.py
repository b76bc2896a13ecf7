"""The verdict on a student's rule: a proof that it is safe, or a network on which it fails."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import chain, islice
from typing import Literal

from solver.algorithms.entries import Algorithm, Task
from solver.algorithms.own_rule import rule_algorithm
from solver.model.errors import InputError
from solver.model.events import SupplyMoved
from solver.model.network import Network
from solver.model.window import Situation
from solver.studies.counterexamples import renamed, shrink
from solver.studies.outcomes import Outcome, outcome_of
from solver.studies.rule_networks import SIMPLEST, networks_with, usual_tasks
from solver.studies.rule_proof import Finding, Proof, prove

# A trial costs about as much as the formula's length plus 40. Longer formulas get fewer trials, so
# that every verdict comes within a second in a browser.
_TRIAL_BUDGET, _TRIAL_COST = 55_000, 40
_MAX_BUILT = 200  # networks that are built from the prover's example turns
_SHOWN = ("fails", "outside", "safe", "paper", "")  # what a run can show, the most important first

# The rule gave an infeasible flow; or it did not, but there is no proof that it never does; or it
# is proved to stay in the window; or it is proved always to send the paper's amount.
Kind = Literal["fails", "unproved", "safe", "paper"]


@dataclass(frozen=True)
class Verdict:
    kind: Kind
    tried: int  # networks, a failing one included
    witness: Network  # the counterexample, or else the network that shows most about the rule
    in_window: bool  # on every network that was tried
    proof: Proof

    @property
    def proved(self) -> bool:
        return self.kind in ("safe", "paper")


@lru_cache(maxsize=64)
def judge_rule(name: str) -> Verdict:
    """Judge the rule that has this name as an algorithm. A division by zero raises `InputError`.

    A proved rule is tried on networks too, which checks the proof and finds a run to show.
    """
    algorithm = rule_algorithm(name)
    assert algorithm.formula
    most = _TRIAL_BUDGET // (len(algorithm.formula.text) + _TRIAL_COST)
    proof, usual = prove(algorithm.formula), usual_tasks()
    tasks = chain(islice(usual, SIMPLEST), islice(_built(proof), _MAX_BUILT), usual)
    trials = ((_shown_by(task, algorithm), task.network) for task in islice(tasks, most))
    results = list(islice(trials, SIMPLEST))  # A division by zero here comes before any failure.
    first: dict[str, Network] = {}
    for tried, (shown, network) in enumerate(chain(results, trials), 1):  # noqa: B007
        first.setdefault(shown, network)
        if shown == "fails":
            break
    shown = min(first, key=_SHOWN.index)
    witness = _simplest(first[shown], algorithm, shown, most // 5)
    if shown == "fails":
        return Verdict("fails", tried, replace(witness, title="A counterexample"), False, proof)
    witness = replace(witness, title="A test of your rule")
    return Verdict(proved_kind(name) or "unproved", tried, witness, shown != "outside", proof)


def proved_kind(name: str) -> Kind | None:
    """Return the verdict that the proof gives with no trial, if it gives one."""
    formula = rule_algorithm(name).formula
    assert formula
    proof = prove(formula)
    return "paper" if proof.is_papers else "safe" if proof.is_safe else None


def telling_turn(outcome: Outcome) -> tuple[SupplyMoved, Situation] | None:
    """The first turn outside the window; else the first unlike the paper's; else a hold.

    That hold is one at which the proof allows other amounts too.
    """
    outside = [(turn, here) for turn, here in outcome.turns if not here.allows(turn.increment)]
    unlike = [(turn, here) for turn, here in outcome.turns if turn.increment != here.least]
    free = [(turn, here) for turn, here in outcome.turns if 0 < here.least < here.most]
    return next(iter(outside or unlike or free), None)


def _shown_by(task: Task, algorithm: Algorithm) -> str:
    """Run the rule on a network, and return the first word of `_SHOWN` that describes the run."""
    outcome = outcome_of(task.network, algorithm, task)
    if outcome.faults:
        return "fails"
    if not (telling := telling_turn(outcome)):
        return ""
    turn, here = telling
    if turn.increment == here.least:
        return "paper"
    return "safe" if here.allows(turn.increment) else "outside"


def _built(proof: Proof) -> Iterator[Task]:
    """Yield networks with the turns at which the rule is not known to be the paper's."""
    doubts: tuple[Finding, ...] = ("safe",) if proof.is_safe else ("outside", "not linear")
    for turn in chain.from_iterable(map(proof.examples, doubts)):
        for network in map(renamed, networks_with(turn)):
            yield Task(network, network.root)


def _simplest(network: Network, algorithm: Algorithm, shown: str, tries: int) -> Network:
    """Shrink a network for as long as the rule's run on it shows the same thing."""

    def shows_the_same(smaller: Network) -> bool:
        task = Task(smaller, smaller.root)
        connected = not (task.stranded.cannot_reach or task.stranded.out_of_reach)
        try:
            return connected and _shown_by(task, algorithm) == shown
        except InputError:  # The rule divides by zero on it.
            return False

    return renamed(shrink(network, shows_the_same, tries))
