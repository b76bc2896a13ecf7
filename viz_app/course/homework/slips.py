"""Mark a student's D, sent and d entries, so that a slip costs once and a guess earns nothing."""

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from solver.model.amounts import Amount
from solver.model.network import Vertex
from solver.model.phrases import quoted
from solver.studies.by_hand import Attempt, amount_of
from viz_app.course.homework.questions import amount_in
from viz_app.course.homework.solutions import Working
from viz_app.stories.by_hand.advice import misconception

FEW_SLIPS = 2
_ROUNDING = Fraction(1, 10**6)  # as when a spreadsheet writes 7/6 as a decimal
_NAMES = {1: "D({})", 2: "sent at {}", 3: "d({})"}

Entries = Mapping[tuple[int, Vertex], str]  # as typed, by Step and vertex


class Slips(NamedTuple):
    earned: int
    entries: int  # that count
    many: bool  # There were more than `FEW_SLIPS`, so entries that are easy to guess did not count.
    first: str  # a sentence, or nothing
    why: str  # the likely mistake, or the rule
    attempt: Attempt  # the run with all the student's numbers


def slips_in(working: Working, entries: Entries) -> Slips:
    """Count the entries that match the key, or follow from the student's own earlier entries.

    Junk often follows from earlier junk, because most rules copy a number or give 0. So in work
    with many slips, a right entry is left out of the count if it is 0, the vertex's own import or
    the same as the entry before it. A blank earns nothing, but is not counted as a slip.

    By hand accepts any amount in the proof's window. A sheet asks for the paper's.
    """
    network, observer = working.sheet.network, working.observer
    own, key = (Attempt(network, observer.in_tree, observer.out_tree) for _ in range(2))
    right = guessable = slips = 0
    first, why, previous = "", "", None
    while waiting := own.waiting():
        step, v = own.step, waiting[0]
        typed, due = entries.get((step, v), ""), amount_of(own.move(v))
        accepted = [due, amount_of(key.move(v))]
        if step == 2 and due < 0:  # An earlier slip has made the cap negative.
            accepted.append(0)
        amount = _unrounded(amount_in(typed), accepted)
        if amount in accepted:
            right += 1
            guessable += amount in (0, network.imports[v], -network.imports[v], previous)
        else:
            slips += amount is not None
            if not first:
                given = quoted(typed) if amount is None else network.spell(amount)
                first = (
                    f"In Step {step}′, {_NAMES[step].format(v)} is {given if typed else 'blank'}, "
                    f"but should be {network.spell(due)}."
                )
                by_chance = amount in (0, 1)  # many mistakes give these
                why = "" if amount is None or by_chance else misconception(own, v, amount)
        own.take(v, previous := amount)
        key.take(v, None)
    many = slips > FEW_SLIPS
    left_out = guessable if many else 0
    return Slips(right - left_out, len(own.taken) - left_out, many, first, why, own)


def _unrounded(amount: Amount | None, accepted: list[Amount]) -> Amount | None:
    """Return the accepted amount that a spreadsheet has rounded to this one, or else this one."""
    near = (x for x in accepted if amount is not None and -_ROUNDING < amount - x < _ROUNDING)
    return next(near, amount)
