"""Mark a student's D, sent and d entries, so that a slip costs once and a guess earns nothing."""

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from solver.model.amounts import Amount
from solver.model.network import Vertex
from solver.model.phrases import quoted
from solver.studies.by_hand import Attempt, amount_of
from viz_app.course.homework.questions import amount_in
from viz_app.course.homework.working import Working
from viz_app.stories.by_hand.advice import misconception

MOST_CARRIED = 2  # slips
_ROUNDING = Fraction(1, 10**6)  # as when a spreadsheet writes 7/6 as a decimal
_NAMES = {1: "D({})", 2: "sent at {}", 3: "d({})"}

Entries = Mapping[tuple[int, Vertex], str]  # as typed, by Step and vertex


class Slips(NamedTuple):
    earned: int
    entries: int  # that count
    many: bool  # There were more than `MOST_CARRIED` slips, so the stricter rules applied.
    first: str  # a sentence, or nothing
    why: str  # the likely mistake, or the rule
    attempt: Attempt  # the run with all the student's numbers


def slips_in(working: Working, entries: Entries) -> Slips:
    """Mark each entry against the student's own earlier entries. A blank earns nothing.

    Numbers typed at random also follow from one another, because most rules copy a number or give
    0. So only the first two slips are carried forward. With more than two, a right entry that is
    only 0 or the vertex's own import is left out of the count.

    By hand accepts any amount in the proof's window. A sheet asks for the paper's.
    """
    network, observer = working.sheet.network, working.observer
    own, marked = (Attempt(network, observer.in_tree, observer.out_tree) for _ in range(2))
    right = guessable = slips = 0
    first = why = ""
    while waiting := own.waiting():
        step, v = own.step, waiting[0]
        typed = entries.get((step, v), "")
        amount, due = _compared(marked, v, amount_in(typed))
        if amount == due:
            right += 1
            guessable += abs(due) in (0, abs(network.imports[v]))
        elif not first:
            given = quoted(typed) if amount is None else network.spell(amount)
            first = (
                f"In Step {step}′, {_NAMES[step].format(v)} is {given if typed else 'blank'}, "
                f"but should be {network.spell(due)}."
            )
            by_chance = amount in (0, 1)  # many mistakes give these
            why = "" if amount is None or by_chance else misconception(own, v, amount)
        slips += amount not in (None, due)
        own.take(v, amount)
        marked.take(v, amount if slips <= MOST_CARRIED or amount == due else None)
    many = slips > MOST_CARRIED
    left_out = guessable if many else 0
    return Slips(right - left_out, len(own.taken) - left_out, many, first, why, own)


def _compared(attempt: Attempt, v: Vertex, amount: Amount | None) -> tuple[Amount | None, Amount]:
    """Return the student's amount without a spreadsheet's rounding, and the amount that is due."""
    due = amount_of(attempt.move(v))
    if (
        attempt.step == 2 and due < 0 and amount == 0
    ):  # Only an earlier slip makes the cap negative.
        return 0, 0
    if amount is not None and -_ROUNDING < amount - due < _ROUNDING:
        return due, due
    return amount, due
