"""Work out which rows of a table belong to which student, who answers each arc only once."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from solver.formats.spreadsheet import unguard_cell
from solver.model.phrases import listed, quoted
from viz_app.documents.hand_work import LONGEST_NAME

_LAST_NUMBER = re.compile(r"(\d{1,18})(\D*)$")
_NUMBER = re.compile(r"\d{3}|@")  # finds a student number or an e-mail address in a name's cell
_MIN_DRAG = 3  # It takes this many rows that count up to be taken for a dragged cell.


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
    """Undo a spreadsheet's autofill (A1, A2, A3) in place. Return the row where each run began."""
    drags, start = [], 0
    for i, (above, cell) in enumerate(zip(cells[:], [*cells[1:], ""], strict=False), 1):
        if cell and cell != above and may_follow(i) and cell == _increment(above):
            continue
        if i - start >= _MIN_DRAG:
            cells[start:i] = [cells[start]] * (i - start)
            drags.append(start)
        start = i
    return drags


def _increment(cell: str) -> str:
    if not (found := _LAST_NUMBER.search(cell[: 2 * LONGEST_NAME])):
        return ""
    return cell[: found.start()] + str(int(found[1]) + 1).zfill(len(found[1])) + found[2]


def identify_student(names: Iterable[str], ids: Iterable[str]) -> tuple[Student, str]:
    """Identify a student from name and ID cells. Also return a phrase listing any that clash."""
    names, ids = _distinct(names), _distinct(ids)
    numbers = [name for name in names if _NUMBER.search(name)]
    words = [name for name in names if name not in numbers]
    name, number = ([*some, ""][0] for some in (words or numbers, ids or numbers * bool(words)))
    cells = listed([quoted(cell) for cell in names + ids])
    return Student(name, number), f"has {cells}" * (len(names) > 1 or len(ids) > 1)


def _distinct(cells: Iterable[str]) -> list[str]:
    tidy = (" ".join(unguard_cell(cell).split())[:LONGEST_NAME] for cell in dict.fromkeys(cells))
    return list(dict.fromkeys(filter(None, tidy)))


def by_student(arcs: Sequence[int | None], students: Sequence[Student]) -> Iterator[list[int]]:
    """Group the answer rows for one homework sheet by student, and yield each group's indexes.

    If every row has a name, the rows may come in any order. Otherwise a new student's form starts
    where an arc is repeated.
    """
    repeats = max(Counter(arc for arc in arcs if arc is not None).values(), default=1)
    groups: dict[object, list[int]] = {}
    for i, student in enumerate(students):
        groups.setdefault(student.key, []).append(i)
    if repeats == 1 or ("", "") in groups or len(groups) > 2 * repeats:
        groups = {None: list(range(len(arcs)))}
    for rows in groups.values():
        yield from _split_forms(rows, arcs, students) if repeats > 1 else [rows]


def _split_forms(
    rows: Sequence[int], arcs: Sequence[int | None], students: Sequence[Student]
) -> list[list[int]]:
    """Split answer rows by student at each repeated arc or new name. Stray rows start no group."""
    numbers = [arcs[i] or 0 for i in rows]
    copies = numbers.count(numbers[0])
    if numbers == sorted(numbers) and set(Counter(numbers).values()) == {copies}:
        return [list(rows[k::copies]) for k in range(copies)]  # The forms are interleaved by arc.
    runs: list[list[int]] = [[]]
    seen: set[int | None] = set()
    name = ""
    for i in rows:
        own = "" if _NUMBER.search(students[i].name) else students[i].key[0]
        if arcs[i] in seen or (name and own and own != name):
            runs.append([])
            seen, name = set(), ""
        name = name or own
        runs[-1].append(i)
        seen |= {arcs[i]} - {None}
    forms = runs[:1]
    for run in runs[1:]:
        known = {("", ""), *(students[i].key for i in forms[-1][: len(runs[0])])}
        if 2 * len(run) <= len(runs[0]) and all(students[i].key in known for i in run):
            forms[-1] = forms[-1] + run
        else:
            forms.append(run)
    return forms
