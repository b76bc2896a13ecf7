"""Mark each sheet's flow against the key, and say what kind of mistake it shows."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import astuple, dataclass, fields, replace
from typing import Literal

from solver import InputError
from solver.algorithms import ALGORITHMS, TWO_TREES
from solver.checks.certify import check_flow
from solver.formats.spreadsheet import safe_csv
from solver.model.network import Flow
from solver.model.phrases import counted, listed
from viz_app.course.homework.answers import Answer, read_answers
from viz_app.course.homework.setting import Sheet

LEAST_IF_FEASIBLE = 0.5
SCORING = (
    "A score is the share of arcs whose flow matches the key, leaving out the right zeros. "
    f"A flow that is feasible scores at least {LEAST_IF_FEASIBLE}."
)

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
class Mark:
    sheet: str
    score: float
    verdict: Verdict
    feedback: str
    name: str = ""  # the student's, if her file gives one
    file: str = ""


@dataclass(frozen=True)
class Graded:
    marks: list[Mark]  # by sheet in the folder's order: one for each answer, or a blank
    notes: list[str]

    def csv(self) -> bytes:
        return safe_csv([[field.name for field in fields(Mark)], *map(astuple, self.marks)])


def grade(sheets: Sequence[Sheet], files: Mapping[str, bytes]) -> Graded:
    """`files` are by name. Raises `InputError` only if none of them is a form."""
    by_id = {sheet.id: sheet for sheet in sheets}
    marks: dict[str, list[Mark]] = {sheet.id: [] for sheet in sheets}
    notes: list[str] = []
    unread: list[Mark] = []
    for file, data in files.items():
        where = f"{file}: " * (len(files) > 1)
        try:
            answers, said = read_answers(data, sheets)
        except InputError as error:
            answers, said = [], [str(error).replace("not a network", "not an answer form")]
            if len(unread) + 1 == len(files):
                raise InputError(where + said[0]) from None
            unread.append(Mark("", 0, "unreadable", said[0], file=file))
        else:
            if where and not answers:
                said.append("It gives no flow for any of these sheets.")
        notes += (where + note for note in said)
        for answer in answers:
            marks[answer.sheet].append(replace(_mark(by_id[answer.sheet], answer), file=file))
    rows = [mark for key, own in marks.items() for mark in own or [_mark(by_id[key], Answer(key))]]
    names = Counter((mark.sheet, mark.name) for mark in rows if mark.name)
    notes += (f"{name} has {n} answers to {key}." for (key, name), n in names.items() if n > 1)
    return Graded([*rows, *unread], notes)


def _mark(sheet: Sheet, answer: Answer) -> Mark:
    """The score is the share of right arcs. A right 0 is left out, being a free guess."""
    network, key = sheet.network, sheet.flow
    given = {i: amount for i, amount in answer.flow.items() if i not in answer.faults}
    wrong = [i for i, amount in enumerate(key) if given.get(i) != amount]
    earned = sum(1 for i, amount in enumerate(key) if amount and given.get(i) == amount)
    score = round(earned / (earned + len(wrong)), 3) if wrong else 1.0
    verdict: Verdict
    if not wrong:
        verdict, said = "right", ["Right: every arc matches the key."]
    elif not (given or answer.faults):
        verdict, said = "blank", ["Blank: no flow was given."]
    elif len(given) < len(key):
        verdict, said = "incomplete", _gaps(sheet, answer)
    else:
        verdict, said = _diagnosis(sheet, [given[i] for i in range(len(key))])
    if verdict == "feasible":
        score = max(score, LEAST_IF_FEASIBLE)
    if wrong and verdict != "blank":
        i = next((i for i in wrong if i in given), wrong[0])
        written = f", not {network.spell(given[i])}" if i in given else ""
        said.append(
            f"The first wrong arc is {i} ({network.arcs[i]}): its flow should be "
            f"{network.spell(key[i])}{written}."
        )
        said.append(f"Arcs right, not counting right zeros: {earned} of {earned + len(wrong)}.")
    return Mark(sheet.id, score, verdict, " ".join([*said, *answer.remarks[:1]]), answer.name)


def _gaps(sheet: Sheet, answer: Answer) -> list[str]:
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
