"""The questions at the end of a sheet. Those whose answer is a number or an arc are marked."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

from solver import InputError
from solver.formats.numbers import NumberReader, looks_numeric
from solver.model.amounts import Amount
from solver.model.phrases import quoted
from solver.studies.by_hand import Attempt
from viz_app.course.homework.solutions import PROOFS, Solution
from viz_app.course.homework.tables import fold_text
from viz_app.documents.homework_folders import CustomQuestion, Sheet

MAX_QUESTIONS, MAX_LENGTH = 10, 2000
_NO = {"no", "none", "n"}


class Question(NamedTuple):
    number: int
    words: str
    answer: str  # the answer that is printed in the key
    boxes: tuple[str, ...]  # the names of its boxes on the form; empty if it is answered on paper


def read_questions(source: str) -> tuple[CustomQuestion, ...]:
    """Parse a teacher's questions: one a paragraph, or one a line if there is no blank line.

    A question may be followed by "Answer:" and its answer.
    """
    from viz_app.exports.fonts import can_set

    between = r"\n\s*\n" if re.search(r"\S\s*\n\s*\n\s*\S", source) else r"\n"
    found: list[CustomQuestion] = []
    for paragraph in re.split(rf"{between}(?!\s*answer:)", source.strip(), flags=re.IGNORECASE):
        parts = re.split(r"(?:^|(?<=[.?!]))\s*answer:", paragraph, maxsplit=1, flags=re.I | re.M)
        words, answer = (" ".join(part.split()) for part in [*parts, ""][:2])
        place = f"Question {len(found) + 1} of yours"
        if len(words + answer) > MAX_LENGTH:
            raise InputError(f"{place} is past the limit of {MAX_LENGTH:,} letters.")
        if missing := [word for word in f"{words} {answer}".split() if not can_set(word)]:
            raise InputError(f"{place} has {quoted(missing[0])}, which the font cannot print.")
        if looks_numeric(answer.rstrip(".")) and parse_amount(answer) is None:
            raise InputError(f"{place} has the answer {quoted(answer)}. Write it like 1000 or 1.5.")
        if answer and not words:
            raise InputError(f"{place} has an answer, but no question before it.")
        found += [CustomQuestion(re.sub(r"^(\d+[.)]|[-*•]) ", "", words), answer)] * bool(words)
    if len(found) > MAX_QUESTIONS:
        raise InputError(f"There are {len(found)} questions. The limit is {MAX_QUESTIONS}.")
    return tuple(found)


def questions_of(solution: Solution) -> list[Question]:
    """Return a homework sheet's questions, numbered from 2, as filling in its tables is task 1."""
    boxes = ("2 arc", "2 flow") if solution.over_capacity else ("2",)
    return [
        Question(2, *solution.overflow_question(), boxes),
        Question(3, *solution.held_question(), ("3",)),
        *final_questions(solution.sheet),
    ]


def final_questions(sheet: Sheet) -> list[Question]:
    return [
        Question(k, words, answer, (str(k),) * looks_numeric(answer.rstrip(".")))
        for k, (words, answer) in enumerate(sheet.questions or PROOFS, 4)
    ]


def parse_amount(typed: str) -> Amount | None:
    """Return the number or sum that a student typed, or None if there is none.

    Anything before the last "=" or arrow is ignored, and so is a remark or a unit after it.
    """
    last = re.split(r"=|→|->", fold_text(typed))[-1].strip(" '")
    terms = re.sub(r"\s*[(>].*|\s+[^\W\d]{2}.*|\.$", "", last).split("+")
    with suppress(InputError):
        terms = terms[1:] if not terms[0] and len(terms) > 1 else terms  # a leading plus sign
        return sum(NumberReader(local=True).amount(term.strip()) for term in terms)
    return None


def mark_replies(
    solution: Solution, replies: Mapping[str, str], own: Attempt | None
) -> dict[str, bool]:
    """Mark a student's replies to a sheet's questions, and return {answer box: is it right}.

    A value of S(x) is also right if it follows from `own`, the student's own working.
    """
    right: dict[str, bool] = {}
    if over := solution.over_capacity:
        arcs = _arcs_named(solution.sheet, replies.get("2 arc", ""))
        flows = [solution.two_tree_flow[i] for i in arcs or over if i in over]
        right["2 arc"] = not set(arcs).isdisjoint(over)
        right["2 flow"] = parse_amount(replies.get("2 flow", "")) in flows
    else:
        right["2"] = fold_text(replies.get("2", "")).strip(".") in _NO
    runs = [solution.observer, *([own.observer] if own else [])]
    totals = [sum(run.supply[v] for v in solution.asked_below) for run in runs]
    reply = replies.get("3", "")
    right["3"] = (0 if fold_text(reply).strip(".") in _NO else parse_amount(reply)) in totals
    for question in final_questions(solution.sheet):
        for box in question.boxes:
            right[box] = parse_amount(replies.get(box, "")) == parse_amount(question.answer)
    return right


def _arcs_named(sheet: Sheet, typed: str) -> list[int]:
    """Return the arcs that a student's reply names, by number or by their two end vertices."""

    def words(text: str) -> list[str]:
        return [w for w in re.findall(r"\w+", fold_text(text)) if w not in ("arc", "to", "from")]

    reply = words(typed.removesuffix(".0"))
    return [
        i
        for i, arc in enumerate(sheet.network.arcs)
        if reply in ([str(i)], words(str(arc)), [str(i), *words(str(arc))])
    ]
