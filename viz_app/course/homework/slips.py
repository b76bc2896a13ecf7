"""Mark a student's D, sent and d entries, so that a slip costs once and a guess earns nothing."""

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from solver.model.amounts import Amount
from solver.model.network import Vertex
from solver.model.phrases import quoted
from solver.studies.by_hand import Attempt, amount_of
from viz_app.course.homework.questions import parse_amount
from viz_app.course.homework.solutions import Solution
from viz_app.stories.by_hand.advice import misconception

FEW_SLIPS = 2
_ROUNDING = Fraction(1, 10**6)  # the tolerance, since a spreadsheet writes 7/6 as a decimal
_NAMES = {1: "D({})", 2: "the amount sent by {}", 3: "d({})"}

Entries = Mapping[tuple[int, Vertex], str]  # as typed, by Step and vertex


class WorkingMarks(NamedTuple):
    earned: int
    entries: int  # the number of entries that count toward the mark
    has_many: bool  # With more than `FEW_SLIPS` slips, easily guessed entries do not count.
    first: str  # a sentence that names the first slip, or ""
    reason: str  # the likely mistake behind that slip, or the rule that applies
    attempt: Attempt  # the method as run with the student's own numbers


def mark_working(solution: Solution, entries: Entries) -> WorkingMarks:
    """Count a student's D, sent and d entries that are right, or follow from earlier entries.

    Junk often follows from earlier junk, because most rules copy a number or give 0. So in work
    with many slips, a right entry is left out of the count if it is 0, the vertex's own import or
    the same as the entry before it. A blank earns nothing, but is not counted as a slip. Unlike the
    By hand page, which accepts any safe amount in Step 2′, this asks for the paper's.
    """
    network, observer = solution.sheet.network, solution.observer
    own, key = (Attempt(network, observer.in_tree, observer.out_tree) for _ in range(2))
    right = guessable = slips = 0
    first, reason, previous = "", "", None
    while waiting := own.waiting():
        step, v = own.step, waiting[0]
        typed, expected = entries.get((step, v), ""), amount_of(own.move(v))
        accepted = [expected, amount_of(key.move(v))]
        if step == 2 and expected < 0:  # An earlier slip has made the limit negative.
            accepted.append(0)
        amount = _undo_rounding(parse_amount(typed), accepted)
        if amount in accepted:
            right += 1
            guessable += amount in (0, network.imports[v], -network.imports[v], previous)
        else:
            slips += amount is not None
            if not first:
                given = quoted(typed) if amount is None else network.spell(amount)
                first = (
                    f"In Step {step}′, {_NAMES[step].format(v)} is {given if typed else 'blank'}, "
                    f"but should be {network.spell(expected)}."
                )
                by_chance = amount in (0, 1)  # many mistakes give these
                reason = "" if amount is None or by_chance else misconception(own, v, amount)
        own.take(v, previous := amount)
        key.take(v, None)
    has_many = slips > FEW_SLIPS
    left_out = guessable if has_many else 0
    return WorkingMarks(right - left_out, len(own.taken) - left_out, has_many, first, reason, own)


def _undo_rounding(amount: Amount | None, accepted: list[Amount]) -> Amount | None:
    """Return the accepted value within spreadsheet rounding of `amount`, or else `amount`."""
    near = (x for x in accepted if amount is not None and -_ROUNDING < amount - x < _ROUNDING)
    return next(near, amount)
