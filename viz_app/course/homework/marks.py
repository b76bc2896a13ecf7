"""Mark each answer's flow, working and questions, and say what kind of mistake it shows."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import astuple, dataclass, fields, replace
from functools import cache
from typing import Literal

from solver import InputError
from solver.algorithms import ALGORITHMS, TWO_TREES
from solver.checks.certify import check_flow
from solver.formats.spreadsheet import safe_csv
from solver.model.amounts import Amount
from solver.model.network import Flow
from solver.model.phrases import counted, listed, printable, quoted
from viz_app.course.homework.answers import OtherSheets, Submission, read_answers
from viz_app.course.homework.archives import unpacked
from viz_app.course.homework.questions import judged
from viz_app.course.homework.slips import Slips, slips_in
from viz_app.course.homework.solutions import Working
from viz_app.documents.homework_folders import Sheet

LEAST_IF_FEASIBLE = 0.5
SCORING = (
    "For marks, use the column working. It is the share of D, sent and d entries that are right, "
    "or follow from the student's own earlier ones. One or two slips cost one entry each, and "
    "guessing earns next to nothing. It is empty if no working was handed in. A score is the share "
    "of arcs whose flow matches the key, leaving out the right zeros, and any feasible flow scores "
    f"at least {LEAST_IF_FEASIBLE:.0%}. A student who has this program can solve a sheet with it, "
    "working and all."
)
_MANY_SLIPS = (
    "There are more than two slips, so right entries that are easy to guess were not counted."
)
_BLANK = "Blank: no flow was given."

Verdict = Literal[
    "right",
    "feasible",
    "two-trees",
    "negative",
    "over-capacity",
    "unbalanced",
    "incomplete",
    "blank",
    "unreadable",
]
_FAULTS: dict[str, tuple[Verdict, str]] = {
    "sign": ("negative", "A flow is negative."),
    "capacity": ("over-capacity", "An arc is over capacity."),
    "balance": ("unbalanced", "The flow is unbalanced."),
}


@dataclass(frozen=True)
class Grade:
    sheet: str
    score: float
    verdict: Verdict
    feedback: str
    name: str = ""  # the student's, if her file gives one
    file: str = ""
    working: float | None = None
    first_slip: str | None = None
    questions: float | None = None  # the share that is right, of those that are marked
    id: str | None = None  # the student's number or e-mail


@dataclass(frozen=True)
class Graded:
    marks: list[Grade]  # by sheet in the folder's order: one for each answer, or a blank
    notes: list[str]

    def csv(self) -> bytes:
        rows = (
            [printable(cell) if isinstance(cell, str) else cell for cell in astuple(mark)]
            for mark in self.marks
        )
        return safe_csv([[field.name for field in fields(Grade)], *rows])


def grade(sheets: Sequence[Sheet], files: Mapping[str, bytes]) -> Graded:
    """`files` are by name, and each gets a row. Raises `InputError` if none of them is a form."""
    book = _Markbook(sheets)
    for name, data in files.items():
        try:
            inside = unpacked(name, data)
        except InputError as error:
            book.refuse(name, error, named=len(files) > 1)
            continue
        for file, content in inside:
            book.add(file, content, named=len(files) > 1 or file != name)
    return book.graded()


class _Markbook:
    def __init__(self, sheets: Sequence[Sheet]) -> None:
        self.sheets = {sheet.id: sheet for sheet in sheets}
        self.working = cache(lambda key: Working(self.sheets[key]))
        self.marks: dict[str, list[Grade]] = {key: [] for key in self.sheets}
        self.sheetless: list[Grade] = []  # for the files that have no answer
        self.notes: list[str] = []
        self.has_form = False
        self.blank_form = ""  # the one file given, if it is blank

    def add(self, file: str, data: bytes, named: bool) -> None:
        """Where there are several files, each is `named` in its notes."""
        try:
            answers, notes = read_answers(data, self.sheets)
        except InputError as error:
            self.refuse(file, error, named)
            return
        self.has_form = True
        self.notes += (f"{file}: " * named + note for note in notes)
        for answer in answers:
            self.marks[answer.sheet].append(self._mark(answer, file))
        if named and not answers:
            self.sheetless.append(Grade("", 0, "blank", _BLANK, file=file))
        self.blank_form = "" if named or answers else file

    def refuse(self, file: str, error: InputError, named: bool) -> None:
        words = str(error).replace("not a network", "not an answer form")
        self.has_form |= isinstance(error, OtherSheets)
        self.notes.append(f"{file}: " * named + words)
        self.sheetless.append(Grade("", 0, "unreadable", words, file=file))

    def graded(self) -> Graded:
        if self.notes and not self.has_form:
            raise InputError(self.notes[0])
        rows = [
            mark
            for key, own in self.marks.items()
            for mark in own or [Grade(key, 0, "blank", _BLANK, file=self.blank_form)]
        ]
        who = Counter((m.sheet, m.id or m.name) for m in rows if m.id or m.name)
        twice = [f"{name} has {n} answers to {key}." for (key, name), n in who.items() if n > 1]
        return Graded([*rows, *self.sheetless], self.notes + twice)

    def _mark(self, answer: Submission, file: str) -> Grade:
        sheet, name, number = self.sheets[answer.sheet], *answer.student
        if answer.is_for_another_network:
            words = (
                f"This answer to {sheet.id} is for another network than the folder's sheet of that "
                "name. Is this the right folder?"
            )
            self.notes.append(f"{file}: {words}")
            return Grade(sheet.id, 0, "unreadable", words, name, file, id=number or None)
        slips = slips_in(self.working(sheet.id), answer.entries) if answer.entries else None
        score, verdict, said = _flow_mark(sheet, answer, slips)
        mark = Grade(sheet.id, score, verdict, "", name, file, id=number or None)
        if slips:
            share = round(slips.earned / slips.entries, 3)
            mark = replace(mark, working=share, first_slip=slips.first or None)
            count = f"Working: {slips.earned} of {slips.entries} entries earn a mark."
            said = [slips.first, slips.why, count, _MANY_SLIPS * slips.many, *said]
        if answer.replies:
            right = judged(self.working(sheet.id), answer.replies, slips and slips.attempt)
            mark = replace(mark, questions=round(sum(right.values()) / len(right), 3))
            wrong = [
                f"{box} ({quoted(answer.replies[box]) if box in answer.replies else 'blank'})"
                for box in right
                if not right[box]
            ]
            said.append(f"Questions not right: {listed(wrong, len(right))}." if wrong else "")
        return replace(mark, feedback=" ".join(filter(None, [*said, *answer.remarks[:1]])))


def _flow_mark(
    sheet: Sheet, answer: Submission, slips: Slips | None
) -> tuple[float, Verdict, list[str]]:
    """The score is the share of right arcs. A right 0 is left out, being a free guess."""
    key = sheet.flow
    given = {i: amount for i, amount in answer.flow.items() if i not in answer.faults}
    wrong = [i for i, amount in enumerate(key) if given.get(i) != amount]
    if not wrong:
        return 1.0, "right", ["Right: every arc matches the key."]
    if not (given or answer.faults):
        return 0.0, "blank", [_BLANK]
    earned = sum(1 for i, amount in enumerate(key) if amount and given.get(i) == amount)
    score = round(earned / (earned + len(wrong)), 3)
    verdict: Verdict
    if len(given) < len(key):
        verdict, said = "incomplete", _gaps(sheet, answer)
    else:
        verdict, said = _diagnosis(sheet, [given[i] for i in range(len(key))])
    if slips and slips.first:  # an arc that only carries the slip on is not to blame
        own = slips.attempt.observer.flow
        if strays := [i for i in wrong if given.get(i) != own[i]]:
            said.append(_first_wrong(sheet, given, strays, own, "by this working, its flow"))
        else:
            said = ["The flows follow from this working.", *said[: verdict == "two-trees"]]
    else:
        said.append(_first_wrong(sheet, given, wrong, key, "its flow"))
    said.append(f"Arcs right, not counting right zeros: {earned} of {earned + len(wrong)}.")
    return max(score, LEAST_IF_FEASIBLE * (verdict == "feasible")), verdict, said


def _first_wrong(
    sheet: Sheet, given: Mapping[int, Amount], wrong: Sequence[int], due: Flow, what: str
) -> str:
    network, i = sheet.network, next((i for i in wrong if i in given), wrong[0])
    written = f", not {network.spell(given[i])}" if i in given else ""
    arc = f"{i} ({network.arcs[i]})"
    return f"The first wrong arc is {arc}: {what} should be {network.spell(due[i])}{written}."


def _gaps(sheet: Sheet, answer: Submission) -> list[str]:
    arcs = sheet.network.arcs
    said = ["Incomplete."]
    if blank := [i for i in range(len(arcs)) if i not in answer.flow and i not in answer.faults]:
        which = f"{counted(len(blank), 'arc is', 'arcs are')} blank ({listed(blank)})"
        said.append(f"{which}; write 0 for no flow.")
    for i in sorted(answer.faults)[:3]:
        said.append(f"Arc {i} ({arcs[i]}) cannot be read. {answer.faults[i]}")
    return said


def _diagnosis(sheet: Sheet, flow: Flow) -> tuple[Verdict, list[str]]:
    """For a whole flow that is not the key's. Each check that fails is named once."""
    violations = check_flow(sheet.network, flow)
    if not violations:
        return "feasible", ["Feasible, but not this algorithm's flow."]
    first = {violation.check: violation for violation in reversed(violations)}
    failed = [check for check in _FAULTS if check in first]
    said = [f"{_FAULTS[check][1]} {first[check]}" for check in failed]
    methods = [name for name, theirs in sheet.mistakes.items() if theirs == flow]
    if TWO_TREES in methods:
        return "two-trees", ["This is the two-tree answer: no supply was held back.", *said]
    if rules := [f"“{ALGORITHMS[name].title}”" for name in methods if name in ALGORITHMS]:
        said.append(f"It is what the broken rule {' or '.join(rules)} gives.")
    return _FAULTS[failed[0]][0], said
