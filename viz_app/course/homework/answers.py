"""Read the filled form, as CSV in any dialect or as a workbook. A bad row spoils only itself."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import chain, islice

from solver import InputError
from solver.formats import limits, parse
from solver.formats.numbers import Numbers
from solver.formats.readers import xlsx
from solver.formats.readers.rows import SAMPLE, Row, trimmed
from solver.formats.readers.workbook import read_sheets
from solver.formats.spreadsheet import unguard_cell
from solver.formats.text import File
from solver.model.amounts import Amount
from solver.model.phrases import counted, quoted
from viz_app.course.homework.setting import Sheet
from viz_app.workspace.records import opened_file
from viz_app.workspace.setup import Methods
from viz_app.workspace.work import LONGEST_NAME

MOST_NOTES = 20
_DELIMITERS = ",;\t|"
_COLUMNS = {
    **{name: name for name in ("sheet", "arc", "source", "target", "flow")},
    **{"sheetid": "sheet", "arcindex": "arc", "from": "source", "to": "target", "flows": "flow"},
    **dict.fromkeys(("name", "fullname", "studentname", "yourname", "student"), "name"),
}
# Dashes that a word processor swaps in, and the wide forms that an East Asian keyboard types.
_PLAIN = str.maketrans("−–‑", "---") | {0xFEE0 + code: code for code in range(0x21, 0x7F)}


@dataclass
class Answer:
    """One student's on one sheet. An arc in neither `flow` nor `faults` is blank."""

    sheet: str
    name: str = ""
    flow: dict[int, Amount] = field(default_factory=dict)
    faults: dict[int, str] = field(default_factory=dict)  # why an arc's flow cannot be read
    remarks: list[str] = field(default_factory=list)  # on rows that are doubtful

    @property
    def is_blank(self) -> bool:
        return not (self.flow or self.faults or self.remarks)

    def agrees(self, other: "Answer") -> bool:
        same = (self.sheet, self.name) == (other.sheet, other.name)
        return same and all(self.flow.get(i, x) == x for i, x in other.flow.items())


def read_answers(data: bytes, sheets: Sequence[Sheet]) -> tuple[list[Answer], list[str]]:
    """The answers in one file, and notes on what was assumed or left out."""
    if saved := _saved_sheet(data, sheets):
        return [saved], []
    file = File(data, limits.MAX_UPLOAD_BYTES, "The answers file")
    form = _Form(sheets)
    for title, rows in _tables(file, set(form.sheets)):
        form.read(rows, title)
    if not form.headers:
        raise InputError(
            "The answers file has no header with the columns sheet, arc and flow. "
            "Fill in the folder's answers.csv, and keep its first row."
        )
    notes = form.notes[:MOST_NOTES]
    if len(form.notes) > MOST_NOTES:
        notes.append(f"There are {counted(len(form.notes) - MOST_NOTES, 'more note')} on rows.")
    return _by_student(form.answers.values()), [*file.notes, *notes, *form.assumed.values()]


def _saved_sheet(data: bytes, sheets: Sequence[Sheet]) -> Answer | None:
    """A student may hand in the file that Share saves, which holds her work too."""
    with suppress(InputError):
        if data.startswith(b"{"):
            work = opened_file(parse(data), "", Methods())[0].work
            for sheet in (sheet for sheet in sheets if sheet.id == work.sheet):
                flow = {i: amount for i, amount in work.flow.items() if i < len(sheet.flow)}
                return Answer(sheet.id, work.name, flow)
    return None


def _by_student(parts: Iterable[Answer]) -> list[Answer]:
    """Rows under a later header are another student's if they differ from those above.

    A name that stands beside no flow is that of the one who left hers out, if there is one.
    """
    answers: list[Answer] = []
    for part in (part for part in parts if part.name or not part.is_blank):
        if earlier := next((answer for answer in answers if answer.agrees(part)), None):
            earlier.flow |= part.flow
            earlier.faults |= part.faults
            earlier.remarks += part.remarks
        else:
            answers.append(part)
    filled = [answer for answer in answers if not answer.is_blank]
    named = {answer.name for answer in filled}
    idle = {answer.name: answer for answer in reversed(answers) if answer.name not in named}
    if len(idle) == len(filled) == 1 and not filled[0].name:
        return [replace(filled[0], name=next(iter(idle)))]
    return [*filled, *reversed(idle.values())]


def _tables(file: File, ids: set[str]) -> Iterator[tuple[str, Iterator[Row]]]:
    """Each table's rows, after what a message calls one of them."""
    if xlsx.recognises(file):
        for sheet in read_sheets(file):
            yield f"Tab {quoted(sheet.title)}, row", sheet.rows()
        return
    for delimiter in _DELIMITERS:
        if any(_header(cells) for _, cells in islice(_rows(file, delimiter, ids), SAMPLE)):
            yield "Line", _rows(file, delimiter, ids)
            return


def _rows(file: File, delimiter: str, ids: set[str]) -> Iterator[Row]:
    """A quoted cell may run over lines, but an unclosed one ends at the next sheet's ID."""
    record, start = "", 0
    for line, text in chain(file.lines(), [(0, "")]):
        still_open = line and record.count('"') % 2 and len(record) < 10_000
        if still_open and ids.isdisjoint(re.findall(r"[\w-]+", _folded(text))):
            record += " " + text
            continue
        try:
            cells = next(csv.reader([record], delimiter=delimiter, skipinitialspace=True))
        except csv.Error:  # a cell too long for the module
            cells = record.split(delimiter)
        if any(cells := trimmed(cells)):
            yield start, cells
        record, start = text, line


def _header(cells: Sequence[str]) -> dict[str, int] | None:
    """Each known column's place, if this row is a header."""
    names = [_COLUMNS.get(re.sub(r"\(.*|\[.*|[\W_]", "", cell[:100].lower())) for cell in cells]
    if not (
        {"sheet", "flow"} <= set(names) and ("arc" in names or {"source", "target"} <= set(names))
    ):
        return None
    for name in ("sheet", "arc", "flow"):
        if names.count(name) > 1:
            raise InputError(f"The answers file has more than one '{name}' column. Keep one.")
    return {name: names.index(name) for name in names if name}


def _folded(name: object) -> str:
    return str(name).translate(_PLAIN).casefold()


class _Form:
    def __init__(self, sheets: Sequence[Sheet]) -> None:
        self.sheets = {sheet.id: sheet for sheet in sheets}
        self.answers: dict[tuple[int, str, str], Answer] = {}  # by header, sheet and name
        self.headers = 0
        self.notes: list[str] = []
        self.assumed: dict[str, str] = {}

    def read(self, rows: Iterator[Row], place: str) -> None:
        columns, width, above, name_above = None, 0, "", ""
        for line, cells in rows:
            if header := _header(cells):  # again, where several forms were pasted together
                columns, width, above = header, len(cells), ""
                self.headers += 1
            elif columns:
                row = {
                    name: "".join(cells[i : i + 1]).translate(_PLAIN) for name, i in columns.items()
                }
                spilt = cells[width:][:1] if columns["flow"] == width - 1 else []
                if spilt and spilt[0].isdigit():  # 2,5 in a file that commas divide
                    row["flow"] += f" and then {spilt[0]}"
                if above and not row["sheet"] and row.get("arc"):
                    row["sheet"] = above
                    self.assumed["sheet"] = "A row with no sheet was given that of the row above."
                name = "".join(cells[columns["name"] :][:1]) if "name" in columns else ""
                name = " ".join(unguard_cell(name).split())[:LONGEST_NAME]
                row["name"] = name or (name_above if row["sheet"] == above else "")
                above, name_above = row["sheet"], row["name"]
                self._row(f"{place} {line}", row)

    def _row(self, place: str, row: dict[str, str]) -> None:
        sheet = self.sheets.get(_folded(row["sheet"]))
        if sheet is None:
            self.notes.append(f"{place} was left out: there is no sheet {quoted(row['sheet'])}.")
            return
        key = self.headers, sheet.id, row["name"]
        answer = self.answers.setdefault(key, Answer(sheet.id, row["name"]))
        index = self._arc(sheet, place, row, answer.remarks)
        if index is None or not row["flow"]:
            return
        numbers = Numbers(local=True)
        try:
            amount = numbers.amount(row["flow"].removeprefix("'"))
        except InputError as error:
            answer.faults[index] = f"{place}: the flow {error}"
            return
        for note in numbers.notes():  # one example of each kind
            self.assumed.setdefault(note.partition("'")[0], note)
        if answer.flow.setdefault(index, amount) != amount:
            answer.faults[index] = f"{place} gives it a second, different flow."

    def _arc(self, sheet: Sheet, place: str, row: dict[str, str], remarks: list[str]) -> int | None:
        """The arc that the row's number names or, if it has no number, its two ends."""
        arcs, number = sheet.network.arcs, row.get("arc", "")
        ends = _folded(row.get("source", "")), _folded(row.get("target", ""))
        named = [i for i, arc in enumerate(arcs) if (_folded(arc.tail), _folded(arc.head)) == ends]
        if not number and len(named) == 1:
            return named[0]
        digits = re.fullmatch(r"([0-9]{1,9})(?:[.,]0*)?", number)
        if not digits or int(digits[1]) >= len(arcs):
            remarks.append(f"{place} was left out: there is no arc {quoted(number)}.")
            self.notes.append(remarks[-1])
            return None
        index = int(digits[1])
        if named and index not in named:
            remarks.append(
                f"{place} was taken as arc {index} ({arcs[index]}), but names {arcs[named[0]]}."
            )
            self.notes.append(remarks[-1])
        return index
