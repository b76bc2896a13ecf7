"""The questions that close a sheet: ours, or a teacher's own. A number or an arc is marked."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

from solver import InputError
from solver.formats.numbers import NumberReader, looks_numeric
from solver.model.amounts import Amount
from solver.model.phrases import quoted
from solver.studies.by_hand import Attempt
from viz_app.course.homework.solutions import PROOFS, Working
from viz_app.course.homework.tables import folded
from viz_app.documents.homework_folders import Closing, Sheet

MAX_QUESTIONS, LONGEST = 10, 2000
_NO = {"no", "none", "n"}


class SheetQuestion(NamedTuple):
    number: int
    words: str
    answer: str  # for the key
    boxes: tuple[str, ...]  # where the form takes what is marked; none if it is answered on paper


def read_closing(source: str) -> tuple[Closing, ...]:
    """A paragraph each, or with no blank line a line each. "Answer:" starts one's answer."""
    from viz_app.exports.fonts import can_set

    between = r"\n\s*\n" if re.search(r"\S\s*\n\s*\n\s*\S", source) else r"\n"
    found: list[Closing] = []
    for paragraph in re.split(rf"{between}(?!\s*answer:)", source.strip(), flags=re.IGNORECASE):
        parts = re.split(r"(?:^|(?<=[.?!]))\s*answer:", paragraph, maxsplit=1, flags=re.I | re.M)
        words, answer = (" ".join(part.split()) for part in [*parts, ""][:2])
        place = f"Question {len(found) + 1} of yours"
        if len(words + answer) > LONGEST:
            raise InputError(f"{place} is past the limit of {LONGEST:,} letters.")
        if lacking := [word for word in f"{words} {answer}".split() if not can_set(word)]:
            raise InputError(f"{place} has {quoted(lacking[0])}, which the font cannot print.")
        if looks_numeric(answer.rstrip(".")) and amount_in(answer) is None:
            raise InputError(f"{place} has the answer {quoted(answer)}. Write it like 1000 or 1.5.")
        if answer and not words:
            raise InputError(f"{place} has an answer, but no question before it.")
        found += [Closing(re.sub(r"^(\d+[.)]|[-*•]) ", "", words), answer)] * bool(words)
    if len(found) > MAX_QUESTIONS:
        raise InputError(f"There are {len(found)} questions. The limit is {MAX_QUESTIONS}.")
    return tuple(found)


def questions_of(working: Working) -> list[SheetQuestion]:
    """The first task, to fill in the tables, is number 1."""
    overflow = ("2 arc", "2 flow") if working.over_capacity else ("2",)
    return [
        SheetQuestion(2, *working.overflow(), overflow),
        SheetQuestion(3, *working.held_below(), ("3",)),
        *closing_questions(working.sheet),
    ]


def closing_questions(sheet: Sheet) -> list[SheetQuestion]:
    return [
        SheetQuestion(k, words, answer, (str(k),) * looks_numeric(answer.rstrip(".")))
        for k, (words, answer) in enumerate(sheet.closing or PROOFS, 4)
    ]


def amount_in(typed: str) -> Amount | None:
    """A number or a sum, perhaps after "2 + 5 =" or an arrow, and before a remark or a unit."""
    last = re.split(r"=|→|->", folded(typed))[-1].strip(" '")
    terms = re.sub(r"\s*[(>].*|\s+[^\W\d]{2}.*|\.$", "", last).split("+")
    with suppress(InputError):
        return sum(
            NumberReader(local=True).amount(term.strip())
            for term in terms[not terms[0] and len(terms) > 1 :]
        )
    return None


def judged(working: Working, replies: Mapping[str, str], own: Attempt | None) -> dict[str, bool]:
    """Whether each box is right. S may also follow from the student's `own` working."""
    right: dict[str, bool] = {}
    if over := working.over_capacity:
        arcs = _arcs_named(working.sheet, replies.get("2 arc", ""))
        flows = [working.two_tree_flow[i] for i in arcs or over if i in over]
        right["2 arc"] = not set(arcs).isdisjoint(over)
        right["2 flow"] = amount_in(replies.get("2 flow", "")) in flows
    else:
        right["2"] = folded(replies.get("2", "")).strip(".") in _NO
    runs = [working.observer, *([own.observer] if own else [])]
    sums = [sum(run.supply[v] for v in working.asked_below) for run in runs]
    said = replies.get("3", "")
    right["3"] = (0 if folded(said).strip(".") in _NO else amount_in(said)) in sums
    for question in closing_questions(working.sheet):
        for box in question.boxes:
            right[box] = amount_in(replies.get(box, "")) == amount_in(question.answer)
    return right


def _arcs_named(sheet: Sheet, typed: str) -> list[int]:
    """By number, or by both ends with any arrow between them."""

    def words(text: str) -> list[str]:
        return [
            word for word in re.findall(r"\w+", folded(text)) if word not in ("arc", "to", "from")
        ]

    said = words(typed.removesuffix(".0"))
    return [
        i
        for i, arc in enumerate(sheet.network.arcs)
        if said in ([str(i)], words(str(arc)), [str(i), *words(str(arc))])
    ]
