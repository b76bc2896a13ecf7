"""The verdict on a student's rule: a proof that it is safe, or a network on which it fails."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import chain, islice
from typing import Literal

from solver.algorithms.entries import Algorithm, Task
from solver.algorithms.own_rule import rule_algorithm
from solver.checks.certify import Violation
from solver.model.errors import InputError
from solver.model.events import SupplyMoved
from solver.model.network import Network
from solver.model.window import Situation
from solver.studies.counterexamples import rename_vertices, shrink
from solver.studies.outcomes import Outcome, outcome_of
from solver.studies.rule_networks import SIMPLEST, networks_with, standard_tasks
from solver.studies.rule_proof import Finding, Proof, prove

# A trial costs about as much as the formula's length plus 40. Longer formulas get fewer trials, so
# that every verdict comes within a second in a browser.
_TRIAL_BUDGET, _TRIAL_COST = 55_000, 40
_MAX_BUILT = 200  # networks that are built from the prover's example turns
_RESULTS = ("fails", "outside", "safe", "paper", "")  # what a run can show, most important first

# The rule gave an infeasible flow; or it did not, but there is no proof that it never does; or it
# is proved to stay in the window; or it is proved always to send the paper's amount.
Kind = Literal["fails", "unproved", "safe", "paper"]


@dataclass(frozen=True)
class Verdict:
    kind: Kind
    tried: int  # how many networks were tried, including a failing one
    witness: Network  # the counterexample, or else the network that shows most about the rule
    in_window: bool  # whether the rule stayed in the window on every network tried
    proof: Proof

    @property
    def proved(self) -> bool:
        return self.kind in ("safe", "paper")


@lru_cache(maxsize=64)
def judge_rule(name: str) -> Verdict:
    """Decide whether a student's formula for `sent` is safe, by proof and by test networks.

    Even a proved formula is tested, which checks the proof and finds a run to show. A division by
    zero raises `InputError`.
    """
    algorithm = rule_algorithm(name)
    assert algorithm.formula
    most = _TRIAL_BUDGET // (len(algorithm.formula.text) + _TRIAL_COST)
    proof, standard = prove(algorithm.formula), standard_tasks()
    tasks = chain(islice(standard, SIMPLEST), islice(_targeted_tasks(proof), _MAX_BUILT), standard)
    trials = ((_classify_run(task, algorithm), task.network) for task in islice(tasks, most))
    results = list(islice(trials, SIMPLEST))  # A division by zero here comes before any failure.
    first: dict[str, Network] = {}
    for tried, (result, network) in enumerate(chain(results, trials), 1):  # noqa: B007
        first.setdefault(result, network)
        if result == "fails":
            break
    result = min(first, key=_RESULTS.index)
    witness = _shrink_witness(first[result], algorithm, result, most // 5)
    if result == "fails":
        return Verdict("fails", tried, replace(witness, title="A counterexample"), False, proof)
    witness = replace(witness, title="A test of your rule")
    return Verdict(proved_kind(name) or "unproved", tried, witness, result != "outside", proof)


def proved_kind(name: str) -> Kind | None:
    """Return "paper" or "safe" if a student's formula is proved to be that, and otherwise None."""
    formula = rule_algorithm(name).formula
    assert formula
    proof = prove(formula)
    return "paper" if proof.is_papers else "safe" if proof.is_safe else None


def key_turn(outcome: Outcome) -> tuple[SupplyMoved, Situation] | None:
    """Return the move of Step 2′ that best shows how a student's formula behaves, or None.

    Prefer an unsafe amount, then one unlike the paper's, then a hold where more could be sent.
    Of the unsafe amounts, prefer one that spoils its own arc, and avoid one that only might have.
    """
    outside = [(turn, here) for turn, here in outcome.turns if not here.allows(turn.increment)]
    outside.sort(key=lambda pair: (not own_fault(outcome, *pair), _may_overflow(*pair)))
    unlike = [(turn, here) for turn, here in outcome.turns if turn.increment != here.least]
    free = [(turn, here) for turn, here in outcome.turns if 0 < here.least < here.most]
    return next(iter(outside or unlike or free), None)


def own_fault(outcome: Outcome, turn: SupplyMoved, here: Situation) -> Violation | None:
    """Return the fault that an unsafe amount leaves on the arc over which it is sent, if any."""
    check = "sign" if turn.increment < 0 else "capacity" if turn.increment > here.most else None
    return next((f for f in outcome.faults if f.check == check and turn.arc in f.arcs), None)


def _may_overflow(turn: SupplyMoved, here: Situation) -> bool:
    return here.most < turn.increment <= here.s


def _classify_run(task: Task, algorithm: Algorithm) -> str:
    """Run a student's formula on a network, and classify the run as one of the `_RESULTS`."""
    outcome = outcome_of(task.network, algorithm, task)
    if outcome.faults:
        return "fails"
    if not (found := key_turn(outcome)):
        return ""
    turn, here = found
    if turn.increment == here.least:
        return "paper"
    return "safe" if here.allows(turn.increment) else "outside"


def _targeted_tasks(proof: Proof) -> Iterator[Task]:
    """Yield test networks aimed at inputs where a student's formula may differ from the paper."""
    doubts: tuple[Finding, ...] = ("safe",) if proof.is_safe else ("outside", "not linear")
    for turn in chain.from_iterable(map(proof.examples, doubts)):
        for network in map(rename_vertices, networks_with(turn)):
            yield Task(network, network.root)


def _shrink_witness(network: Network, algorithm: Algorithm, result: str, tries: int) -> Network:
    """Shrink a test network for as long as the student's formula gets the same result on it."""

    def shows_the_same(smaller: Network) -> bool:
        task = Task(smaller, smaller.root)
        connected = not (task.unreachable.cannot_reach or task.unreachable.out_of_reach)
        try:
            return connected and _classify_run(task, algorithm) == result
        except InputError:  # The rule divides by zero on it.
            return False

    return rename_vertices(shrink(network, shows_the_same, tries))
