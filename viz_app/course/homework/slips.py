"""Mark a student's D, sent and d, each against her own earlier entries, so a slip costs once."""

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from solver.model.network import Vertex
from solver.model.phrases import quoted
from solver.studies.by_hand import Attempt, amount_of
from viz_app.course.homework.questions import amount_in
from viz_app.course.homework.working import Working
from viz_app.stories.by_hand.advice import misconception

_ROUNDING = Fraction(1, 10**6)  # as when a spreadsheet writes 7/6 as a decimal
_NAMES = {1: "D({})", 2: "sent at {}", 3: "d({})"}


class Slips(NamedTuple):
    right: int
    entries: int
    first: str  # a sentence, or nothing
    why: str  # the likely mistake, or the rule
    attempt: Attempt  # the run with the student's numbers


def slips_in(working: Working, entries: Mapping[tuple[int, Vertex], str]) -> Slips:
    """A blank is a slip, and the run goes on with what the rule gives there.

    By hand accepts any amount in the proof's window. A sheet asks for the paper's.
    """
    network, observer = working.sheet.network, working.observer
    attempt, right, first, why = Attempt(network, observer.in_tree, observer.out_tree), 0, "", ""
    while waiting := attempt.waiting():
        step, v = attempt.step, waiting[0]
        typed = entries.get((step, v), "")
        amount, due = amount_in(typed), amount_of(attempt.move(v))
        if step == 2 and due < 0 and amount == 0:  # only an earlier slip makes the cap negative
            due = 0
        if amount is not None and -_ROUNDING < amount - due < _ROUNDING:
            amount = due
        right += amount == due
        if amount != due and not first:
            given = quoted(typed) if amount is None else network.spell(amount)
            first = (
                f"In Step {step}′, {_NAMES[step].format(v)} is {given if typed else 'blank'}, "
                f"but should be {network.spell(due)}."
            )
            by_chance = amount in (0, 1)  # many mistakes give these
            why = "" if amount is None or by_chance else misconception(attempt, v, amount)
        attempt.take(v, amount)
    return Slips(right, len(attempt.taken), first, why, attempt)
