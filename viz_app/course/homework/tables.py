"""Find the tables in a filled answer form, in CSV or a workbook, and identify their columns."""

import csv
import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain, islice

from solver import InputError
from solver.formats.signatures import is_workbook
from solver.formats.tables.rows import DELIMITERS, SAMPLE, Row, sniff_delimiter, trimmed
from solver.formats.tables.workbook import read_sheets
from solver.formats.text import File
from solver.model.phrases import quoted

_COLUMNS = {
    spelling: name
    for name, spellings in {
        "sheet": "sheet sheetid",
        "code": "sheetcode",
        "arc": "arc arcindex",
        "source": "source from",
        "target": "target to",
        "flow": "flow flows",
        "first": "firstname givenname",
        "last": "lastname surname familyname",
        "sent": "sent",
        "question": "question",
        "answer": "answer",
        "name": "name fullname studentname yourname student",
        "id": "id idnumber sid studentid studentnumber studentno studentnr matriculationnumber "
        "email emailaddress studentemail mail",
    }.items()
    for spelling in spellings.split()
}
# Dashes that a word processor swaps in, and the wide forms that an East Asian keyboard types.
_PLAIN = str.maketrans("−–‑", "---") | {0xFEE0 + code: code for code in range(0x21, 0x7F)}


@dataclass
class FormTable:
    """The rows under one header. Several forms pasted together are several tables."""

    place: str  # what a message calls one of its rows
    columns: dict[str, list[int]]
    width: int
    lines: list[int] = field(default_factory=list)
    rows: list[list[str]] = field(default_factory=list)

    def column(self, name: str) -> list[str]:
        """Return the named column's cells. Of duplicate columns, use each row's first nonblank."""
        cells = [""] * len(self.rows)
        for i in self.columns.get(name, ()):
            cells = [cell or row[i] for cell, row in zip(cells, self.rows, strict=True)]
        return cells

    def cell(self, row: int, name: str) -> str:
        return next(filter(None, (self.rows[row][i] for i in self.columns.get(name, ()))), "")


def fold_text(words: object) -> str:
    """Return text in lower case, with typographic dashes and full-width forms made ASCII."""
    return str(words).translate(_PLAIN).casefold()


def tables_in(file: File, ids: Collection[str]) -> list[FormTable]:
    """Find the tables in a file of students' answers. `ids` are the homework sheets' IDs."""
    tables: list[FormTable] = []
    for place, rows in _tabs(file, ids):
        table, at = None, 0
        for line, cells in rows:
            if not (table and cells[at : at + 1] and cells[at] in ids) and (
                found := _header(cells)
            ):
                table, at = FormTable(place, found, len(trimmed(cells))), found["sheet"][0]
                tables.append(table)
            elif table:
                table.lines.append(line)
                table.rows.append(cells + [""] * (table.width - len(cells)))
    if not tables:
        raise InputError(
            "The answers file has no header with the columns sheet, arc and flow. "
            "Fill in the folder's answers.csv, and keep its first row."
        )
    return tables


def _tabs(file: File, ids: Collection[str]) -> Iterator[tuple[str, Iterator[Row]]]:
    """Yield (row label for error messages, rows) for each workbook tab, or once for a CSV file."""
    if is_workbook(file):
        for sheet in read_sheets(file):
            yield f"Tab {quoted(sheet.title)}, row", sheet.rows()
        return

    def rate_header(delimiter: str) -> tuple[int, ...]:
        sample = islice(_rows(file, delimiter, ids), SAMPLE)
        return next(((len(cells),) for _, cells in sample if _header(cells)), ())

    if rate_header(delimiter := sniff_delimiter(file, rate_header)):
        yield "Line", _rows(file, delimiter, ids)


def _rows(file: File, delimiter: str, ids: Collection[str]) -> Iterator[Row]:
    """Yield a CSV file's rows. An unclosed quote ends at the next line with a homework sheet ID."""
    record, start = "", 0
    for line, text in chain(file.lines(), [(0, "")]):
        if delimiter not in record:  # a form that was pasted in may have another delimiter
            delimiter = next((d for d in DELIMITERS if _header(record.split(d))), delimiter)
        cells = record.split(delimiter)
        if '"' in record:
            still_open = line and record.count('"') % 2 and len(record) < 10_000
            if still_open and not any(
                word in ids for word in re.findall(r"[\w-]+", fold_text(text))
            ):
                record += " " + text
                continue
            if len(record) < csv.field_size_limit():
                cells = next(csv.reader([record], delimiter=delimiter, skipinitialspace=True))
        if any(cells := list(map(str.strip, cells))):
            yield start, cells
        record, start = text, line


def _header(cells: Sequence[str]) -> dict[str, list[int]] | None:
    """Parse a row as an answer form's header: return {column name: indexes}, or else None."""
    names = list(map(_column, cells))
    if "sheet" not in names or "flow" not in names:
        return None
    if "arc" not in names and not {"source", "target"} <= set(names):
        return None
    for name in ("sheet", "arc", "flow"):
        if names.count(name) > 1:
            raise InputError(f"The answers file has more than one '{name}' column. Keep one.")
    return {name: [i for i, own in enumerate(names) if own == name] for name in names if name}


@lru_cache(maxsize=4096)
def _column(title: str) -> str:
    """Return the standard name for a column heading, or "". "Step 1" or "Step 3" tells D from d."""
    title = title[:100].translate(_PLAIN)
    bare = re.sub(r"(?i)step[\W_]*[123]|[(\[【].*|[\W_]", "", title)
    if bare.lower() in ("v", "vertex"):
        return "v" + "".join(re.findall("[123]", title))
    if bare in ("D", "d"):
        return "D" if "1" in title else "d" if "3" in title else bare
    return _COLUMNS.get(bare.lower(), "")
