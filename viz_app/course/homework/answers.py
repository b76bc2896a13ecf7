"""Read one file of answers: a filled form or a saved sheet. A bad row affects no other row."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import pairwise

from solver import InputError
from solver.formats import limits, parse
from solver.formats.numbers import NumberReader
from solver.formats.signatures import is_workbook
from solver.formats.spreadsheet import unguard_cell
from solver.formats.text import File
from solver.model.amounts import Amount
from solver.model.network import Vertex
from solver.model.phrases import counted, listed, quoted
from viz_app.course.homework.students import Student, by_student, identify_student, undo_drags
from viz_app.course.homework.tables import FormTable, fold_text, tables_in
from viz_app.documents.answer_forms import CODE_LENGTH, CODE_LETTERS, sheet_code
from viz_app.documents.homework_folders import Sheet
from viz_app.documents.network_files import setup_from_file
from viz_app.documents.setups import Methods

MAX_NOTES = 20
_STEPS = {1: "D", 2: "sent", 3: "d"}
_CODE = re.compile(f"[{CODE_LETTERS}]{{{CODE_LENGTH}}}")


class OtherSheets(InputError):
    """The file is an answer form, but none of its sheets is in the homework folder."""

    def __init__(self, ids: Sequence[str]) -> None:
        which = f"{'sheets' if ids[1:] else 'sheet'} {listed([quoted(one) for one in ids], 2)}"
        super().__init__(f"It is for {which}, which the folder lacks. Is this the right folder?")


@dataclass
class Submission:
    """One student's answer to one sheet. An arc in neither `flow` nor `errors` is blank."""

    sheet: str
    student: Student = field(default_factory=Student)
    flow: dict[int, Amount] = field(default_factory=dict)
    errors: dict[int, str] = field(default_factory=dict)  # why an arc's flow cannot be read
    entries: dict[tuple[int, Vertex], str] = field(default_factory=dict)  # by Step and vertex
    replies: dict[str, str] = field(default_factory=dict)  # answers to questions, by box name
    remarks: list[str] = field(default_factory=list)  # warnings about doubtful rows
    arcs: set[int] = field(default_factory=set)  # the arcs that have a row in the form
    is_for_another_network: bool = False  # It does not match the folder's sheet of this name.

    @property
    def is_blank(self) -> bool:
        return not (self.flow or self.errors or self.entries or self.replies or self.remarks)


def read_answers(data: bytes, sheets: Mapping[str, Sheet]) -> tuple[list[Submission], list[str]]:
    """Read students' answers from one file. Also return notes on what was assumed or left out."""
    file = File(data, limits.MAX_UPLOAD_BYTES, "The answers file")
    if not is_workbook(file) and file.text.lstrip().startswith("{"):
        return [_read_saved_sheet(data, sheets)], []
    form = _FormReader(sheets)
    answers = form.merge(a for table in tables_in(file, sheets) for a in form.read(table))
    if form.unknown and not form.has_known_sheet:
        raise OtherSheets(list(form.unknown))
    notes = form.notes[:MAX_NOTES]
    if len(form.notes) > MAX_NOTES:
        notes.append(f"There are {counted(len(form.notes) - MAX_NOTES, 'more note')} on rows.")
    return answers, [*file.notes, *notes, *form.assumed.values()]


def _read_saved_sheet(data: bytes, sheets: Mapping[str, Sheet]) -> Submission:
    """Read a student's answers from a sheet that was worked on screen and saved with Share."""
    setup = setup_from_file(parse(data), "", Methods())[0]
    network, work = setup.network, setup.work
    if not work.sheet:
        raise InputError("The answers file is a network, with no sheet's work in it.")
    if not (sheet := sheets.get(work.sheet)):
        raise OtherSheets([work.sheet])
    student = Student(work.name)
    if sheet_code(network) != sheet_code(sheet.network):
        return Submission(sheet.id, student, is_for_another_network=True)
    entries = {place: str(amount) for place, amount in work.entries(network).items()}
    return Submission(sheet.id, student, dict(work.flow), {}, entries, dict(work.replies))


@lru_cache(maxsize=1024)
def _parse_index(cell: str) -> int | None:
    digits = re.fullmatch(r"([0-9]{1,9})(?:[.,]0*)?", fold_text(cell))
    return int(digits[1]) if digits else None


class _FormReader:
    def __init__(self, sheets: Mapping[str, Sheet]) -> None:
        self.sheets = sheets
        self.has_known_sheet = False  # whether any row is for one of the folder's sheets
        self.unknown: dict[str, None] = {}  # the sheet IDs in the file that the folder lacks
        self.notes: list[str] = []
        self.assumed: dict[str, str] = {}

    def read(self, table: FormTable) -> list[Submission]:
        """Read the answers from one spreadsheet table, which may hold several students' forms."""
        ids, names, numbers = self._identity_columns(table)
        asked = [i for n in ("flow", *_STEPS.values(), "answer") for i in table.columns.get(n, ())]
        filled = {r for i in asked for r, row in enumerate(table.rows) if row[i]}
        self._note_missing_columns(table)
        arcs, last = table.column("arc"), len(ids) - 1
        starts = [  # Forms may be pasted together with no header between them.
            r
            for r in range(1, last)
            if ids[r] == ids[0] != ids[r - 1] and arcs[r : r + 2] == arcs[:2] and arcs[0] != arcs[1]
        ]
        forms = (range(a, b) for a, b in pairwise([0, *starts, len(ids)]))
        columns = ids, names, numbers
        return [a for rows in forms for a in self._read_form(table, rows, columns, filled)]

    def _note_missing_columns(self, table: FormTable) -> None:
        for step, name in _STEPS.items():
            has_vertices = f"v{step}" in table.columns
            if "v" not in table.columns and has_vertices != (name in table.columns):
                self.assumed[name] = (
                    f"The working for Step {step}′ was not read, because the header has no column "
                    f"'{name if has_vertices else 'v'} (Step {step})'."
                )

    def _read_form(
        self, table: FormTable, span: range, columns: tuple[list[str], ...], filled: set[int]
    ) -> list[Submission]:
        ids, names, numbers = columns
        by_sheet: dict[str, list[int]] = {}
        fold = {typed: fold_text(typed) for typed in set(ids[span.start : span.stop])}
        for r in span:
            by_sheet.setdefault(fold[ids[r]], []).append(r)
        answers: list[Submission] = []
        for key, rows in by_sheet.items():
            if not (sheet := self.sheets.get(key)):
                self._leave_out(table, ids[rows[0]], [r for r in rows if r in filled])
                continue
            self.has_known_sheet = True
            students = [Student(names[r], numbers[r]) for r in rows]
            # A blank sheet is not read row by row, unless several students have put names on it.
            if not filled.isdisjoint(rows) or len(set(students) - {Student()}) > 1:
                answers += self._read_sheet(table, sheet, rows, students)
            elif any(student := max(students)):
                student, _ = identify_student([student.name], [student.id])
                answers.append(Submission(sheet.id, student))
        return self._assign_names(answers)

    def _identity_columns(self, table: FormTable) -> tuple[list[str], list[str], list[str]]:
        """Return each row's sheet ID, student name and student ID, undoing merges and autofill."""
        ids, names, numbers, arcs = map(table.column, ("sheet", "name", "id", "arc"))
        if {"first", "last"} & table.columns.keys():
            parts = zip(names, table.column("first"), table.column("last"), strict=True)
            names = [name or f"{first} {last}".strip() for name, first, last in parts]
        for r in range(1, len(ids)):
            if not (ids[r - 1] or arcs[r - 1]) and (names[r - 1] or numbers[r - 1]):
                names[r], numbers[r] = names[r] or names[r - 1], numbers[r] or numbers[r - 1]
            if not ids[r] and ids[r - 1] and arcs[r]:
                ids[r] = ids[r - 1]
                self.assumed["sheet"] = "A row with no sheet was given that of the row above."

        def is_next_arc(r: int) -> bool:
            above = _parse_index(arcs[r - 1])
            return above is not None and _parse_index(arcs[r]) == above + 1

        def is_other_arc(r: int) -> bool:
            return not arcs[r] or arcs[r] != arcs[r - 1]

        for cells, test in ((ids, is_next_arc), (names, is_other_arc), (numbers, is_other_arc)):
            self.notes += (
                f"{table.place} {table.lines[r]}: {quoted(cells[r])} counts up in the rows below, "
                "as a dragged cell does. It was taken for all of them."
                for r in undo_drags(cells, test)
            )
        return ids, names, numbers

    def _leave_out(self, table: FormTable, typed: str, filled: Sequence[int]) -> None:
        self.unknown |= {typed: None} if typed else {}
        if filled:
            more = f", with {counted(len(filled) - 1, 'more row')}" * (len(filled) > 1)
            place = f"{table.place} {table.lines[filled[0]]}"
            self.notes.append(f"{place} was left out{more}: there is no sheet {quoted(typed)}.")

    def _read_sheet(
        self, table: FormTable, sheet: Sheet, rows: Sequence[int], students: Sequence[Student]
    ) -> Iterable[Submission]:
        reader = _RowReader(table, sheet, self)
        arcs = [reader.arc(r) for r in rows]
        for places in by_student(arcs, students):
            student, differ = identify_student(*zip(*(students[i] for i in places), strict=True))
            if any(student) and not any(students[places[0]]):
                differ = differ or "is not signed in its first row"
            answer = Submission(sheet.id, student)
            for i in places:
                reader.fill(answer, rows[i], arcs[i])
            reader.check_network(answer, [rows[i] for i in places])
            if differ:
                self.notes.append(
                    f"The form for {sheet.id} {differ}. It was taken as one student's, "
                    f"{quoted(student.name or student.id)}."
                )
            yield answer

    def _assign_names(self, answers: list[Submission]) -> list[Submission]:
        """Drop nameless blank answers. A student's name may move from a blank to a filled sheet."""
        filled = [answer for answer in answers if not answer.is_blank]
        blanks = {a.student.key: a for a in reversed(answers) if a.is_blank and any(a.student)}
        for answer in filled:
            blanks.pop(answer.student.key, None)
        if len(filled) == 1 and blanks:
            candidates = [answer.student for answer in (*filled, *reversed(blanks.values()))]
            joined, _ = identify_student(*zip(*candidates, strict=True))
            names = {student.key[0] for student in candidates} - {"", *joined.key}
            if not names and len({student.key[1] for student in candidates} - {""}) <= 1:
                self.notes.append(
                    f"{quoted(joined.name or joined.id)} stands beside a sheet that is blank. "
                    f"It was taken for {filled[0].sheet}, the one that is filled in."
                )
                return [replace(filled[0], student=joined)]
        return [*filled, *reversed(blanks.values())]

    def merge(self, parts: Iterable[Submission]) -> list[Submission]:
        """Rejoin answer forms that a repeated header row has split, and drop duplicate forms."""
        answers: list[Submission] = []
        last: dict[str, Submission] = {}
        seen: set[str] = set()
        for part in parts:
            earlier, content = last.get(part.sheet), repr(part)
            if content in seen:
                self.notes.append(f"Two forms for {part.sheet} are the same, and count as one.")
            elif (
                earlier
                and part.arcs
                and earlier.arcs
                and earlier.arcs.isdisjoint(part.arcs)
                and earlier.student.may_be(part.student)
            ):
                earlier.student = earlier.student.completed_by(part.student)
                earlier.remarks += part.remarks
                earlier.is_for_another_network |= part.is_for_another_network
                for name in ("flow", "errors", "entries", "replies", "arcs"):
                    getattr(earlier, name).update(getattr(part, name))
            else:
                answers.append(part)
                last[part.sheet] = part
            seen.add(content)
        return answers


class _RowReader:
    """Reads the cells of one table's rows into answers to one sheet."""

    def __init__(self, table: FormTable, sheet: Sheet, form: _FormReader) -> None:
        self.table, self.arcs, self.form = table, sheet.network.arcs, form
        self.code, vertices = sheet_code(sheet.network), sheet.network.vertices
        self.vertices = {fold_text(v): v for v in vertices} | {str(v): v for v in vertices}
        self.by_ends: dict[tuple[str, str], list[int]] = {}
        for i, arc in enumerate(self.arcs):
            self.by_ends.setdefault((fold_text(arc.tail), fold_text(arc.head)), []).append(i)

    def _arcs_by_ends(self, row: int) -> list[int]:
        source, target = (fold_text(self.table.cell(row, end)) for end in ("source", "target"))
        return self.by_ends.get((source, target), [])

    def arc(self, row: int) -> int | None:
        """Return the index of the arc that an answer row names by number or endpoints, or None."""
        if not (number := self.table.cell(row, "arc")):
            return named[0] if len(named := self._arcs_by_ends(row)) == 1 else None
        index = _parse_index(number)
        return index if index is not None and index < len(self.arcs) else None

    def fill(self, answer: Submission, row: int, index: int | None) -> None:
        table, place = self.table, f"{self.table.place} {self.table.lines[row]}"
        cells, at = table.rows[row], table.columns["flow"][0]
        is_split = cells[table.width :] and cells[at + 1].isdigit()  # by a decimal comma, as in 2,5
        if is_split and table.cell(row, "v1") not in self.vertices:
            cells[at : at + 2] = [f"{cells[at]} and then {cells[at + 1]}"]
        answer.arcs |= set() if index is None else {index}
        if cells[at] and index is None:
            number = quoted(table.cell(row, "arc"))
            self._remark(answer, f"{place} was left out: there is no arc {number}.")
        elif cells[at] and index is not None:
            if (named := self._arcs_by_ends(row)) and index not in named:
                taken = f"arc {index} ({self.arcs[index]}), but names {self.arcs[named[0]]}"
                self._remark(answer, f"{place} was taken as {taken}.")
            self._read_flow(answer, index, cells[at], place)
        self._read_working(answer, row, place)
        if (box := table.cell(row, "question")) and (reply := table.cell(row, "answer")):
            answer.replies[fold_text(box).removesuffix(".0")] = unguard_cell(reply)

    def check_network(self, answer: Submission, rows: Sequence[int]) -> None:
        """Flag a student's answer if its sheet code, or else its arcs, are another network's."""
        codes = [fold_text(self.table.cell(row, "code")) for row in rows]
        if self.code in codes:
            return
        answer.is_for_another_network = any(map(_CODE.fullmatch, codes))
        named = [row for row in rows if self.table.cell(row, "source")]
        mismatched = [row for row in named if self.arc(row) not in self._arcs_by_ends(row)]
        if 2 * len(mismatched) > len(named) and not answer.is_for_another_network:
            message = f"Most rows for {answer.sheet} name other arcs than the folder's sheet has."
            answer.remarks.insert(0, f"{message} Is this the right folder?")
            self.form.notes.insert(0, answer.remarks[0])

    def _remark(self, answer: Submission, message: str) -> None:
        answer.remarks.append(message)
        self.form.notes.append(message)

    def _read_flow(self, answer: Submission, index: int, typed: str, place: str) -> None:
        numbers = NumberReader(local=True)
        try:
            amount = numbers.amount(fold_text(typed).removeprefix("'"))
        except InputError as error:
            answer.errors[index] = f"{place}: the flow {error}"
            return
        for note in numbers.notes():  # Keep one example of each kind of note.
            self.form.assumed.setdefault(note.partition("'")[0], note)
        if answer.flow.setdefault(index, amount) != amount:
            answer.errors[index] = f"{place} gives it a second, different flow."

    def _read_working(self, answer: Submission, row: int, place: str) -> None:
        table = self.table
        for step, name in _STEPS.items():
            column = f"v{step}" if f"v{step}" in table.columns else "v"
            if column not in table.columns or not (entry := table.cell(row, name)):
                continue
            typed = unguard_cell(table.cell(row, column))
            if (v := self.vertices.get(typed, self.vertices.get(fold_text(typed)))) is None:
                self._remark(answer, f"{place} has {name} for {quoted(typed)}, which is no vertex.")
            else:
                answer.entries[step, v] = entry
