"""Whose rows are whose. A student answers each arc once, whatever her name's cells look like."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from solver.formats.spreadsheet import unguard_cell
from solver.model.phrases import listed, quoted
from viz_app.documents.hand_work import LONGEST_NAME

_LAST_NUMBER = re.compile(r"(\d{1,18})(\D*)$")
_NUMBER = re.compile(r"\d{3}|@")  # in a name's cell: a student number or an address
_LEAST_DRAG = 3  # rows


class Student(NamedTuple):
    name: str = ""
    id: str = ""

    @property
    def key(self) -> tuple[str, str]:
        return self.name.casefold(), self.id.casefold()

    def may_be(self, other: "Student") -> bool:
        return all(a == b or not (a and b) for a, b in zip(self.key, other.key, strict=True))

    def completed_by(self, other: "Student") -> "Student":
        return Student(self.name or other.name, self.id or other.id)


def undo_drags(cells: list[str], may_follow: Callable[[int], bool]) -> list[int]:
    """A spreadsheet counts up a cell that is dragged down. Returns where each drag began."""
    drags, start = [], 0
    for i, (above, cell) in enumerate(zip(cells[:], [*cells[1:], ""], strict=False), 1):
        if cell and cell != above and may_follow(i) and cell == _counted_up(above):
            continue
        if i - start >= _LEAST_DRAG:
            cells[start:i] = [cells[start]] * (i - start)
            drags.append(start)
        start = i
    return drags


def _counted_up(cell: str) -> str:
    if not (found := _LAST_NUMBER.search(cell[: 2 * LONGEST_NAME])):
        return ""
    return cell[: found.start()] + str(int(found[1]) + 1).zfill(len(found[1])) + found[2]


def student_in(names: Iterable[str], ids: Iterable[str]) -> tuple[Student, str]:
    """From the cells of one answer. If they differ, a note says what was made of them."""
    names, ids = _distinct(names), _distinct(ids)
    numbers = [name for name in names if _NUMBER.search(name)]
    words = [name for name in names if name not in numbers]
    student = Student(
        *([*some, ""][0] for some in (words or numbers, ids or numbers * bool(words)))
    )
    cells = listed([quoted(cell) for cell in names + ids])
    return student, f"has {cells}" * (len(names) > 1 or len(ids) > 1)


def _distinct(cells: Iterable[str]) -> list[str]:
    tidy = (" ".join(unguard_cell(cell).split())[:LONGEST_NAME] for cell in dict.fromkeys(cells))
    return list(dict.fromkeys(filter(None, tidy)))


def by_student(arcs: Sequence[int | None], signed: Sequence[Student]) -> Iterator[list[int]]:
    """The places of each student's rows, among those of one sheet.

    Rows that are all signed may come in any order. Otherwise a form ends where an arc comes again.
    """
    repeats = max(Counter(arc for arc in arcs if arc is not None).values(), default=1)
    groups: dict[object, list[int]] = {}
    for i, student in enumerate(signed):
        groups.setdefault(student.key, []).append(i)
    if repeats == 1 or ("", "") in groups or len(groups) > 2 * repeats:
        groups = {None: list(range(len(arcs)))}
    for rows in groups.values():
        yield from _forms(rows, arcs, signed) if repeats > 1 else [rows]


def _forms(
    rows: Sequence[int], arcs: Sequence[int | None], signed: Sequence[Student]
) -> list[list[int]]:
    """A few unsigned rows after a form are that form's, although they repeat its arcs."""
    numbers = [arcs[i] or 0 for i in rows]
    copies = numbers.count(numbers[0])
    if numbers == sorted(numbers) and set(Counter(numbers).values()) == {copies}:
        return [list(rows[k::copies]) for k in range(copies)]  # sorted by arc, forms in turn
    runs: list[list[int]] = [[]]
    seen: set[int | None] = set()
    name = ""
    for i in rows:
        own = "" if _NUMBER.search(signed[i].name) else signed[i].key[0]
        if arcs[i] in seen or (name and own and own != name):
            runs.append([])
            seen, name = set(), ""
        name = name or own
        runs[-1].append(i)
        seen |= {arcs[i]} - {None}
    forms = runs[:1]
    for run in runs[1:]:
        known = {("", ""), *(signed[i].key for i in forms[-1][: len(runs[0])])}
        if 2 * len(run) <= len(runs[0]) and all(signed[i].key in known for i in run):
            forms[-1] = forms[-1] + run
        else:
            forms.append(run)
    return forms
