"""Read the non-empty rows of one sheet of a workbook from its XML, as text."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import lru_cache
from xml.parsers import expat

from solver.formats import limits
from solver.formats.numbers import Uncomputed, looks_numeric
from solver.formats.tables.rows import Row, trimmed, without_padding
from solver.model.errors import InputError
from solver.model.phrases import quoted

Attributes = dict[str, str]

_CHUNK = 2**14
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3})(\d{1,9}):([A-Z]{1,3})(\d{1,9})""")


class XmlStream:
    """Calls `start` and `end` with each element's local name, and gathers the text of values."""

    def __init__(
        self,
        start: Callable[[str, Attributes], object] = lambda name, attributes: None,
        end: Callable[[str], object] = lambda name: None,
    ) -> None:
        self._start, self._end = start, end
        self._path = [""]
        self._text: list[str] = []
        self._parser = parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._open, self._close
        parser.CharacterDataHandler, parser.EntityDeclHandler = self._data, self._refuse

    def feed(self, data: bytes) -> Iterator[None]:
        """Parse XML in chunks, yielding after each so that the caller can collect results."""
        for start in range(0, len(data), _CHUNK):
            self._parser.Parse(data[start : start + _CHUNK], False)
            yield
        self._parser.Parse(b"", True)
        yield

    def read(self, data: bytes) -> None:
        for _ in self.feed(data):
            pass

    def take_text(self) -> str:
        text, self._text = "".join(self._text), []
        return text

    def _open(self, tag: str, attributes: Attributes) -> None:
        name = tag.rpartition(":")[2]
        self._path.append(name)
        limits.check_depth(len(self._path) - 1)
        self._start(name, attributes)

    def _close(self, _: str) -> None:
        self._end(self._path.pop())

    def _data(self, text: str) -> None:
        if self._path[-1] in ("v", "t", "f") and self._path[-2] != "rPh":  # rPh is a phonetic guide
            self._text.append(text)

    def _refuse(self, *_: object) -> None:
        raise InputError("The workbook's XML declares an entity, which is refused.")


@dataclass(frozen=True)
class SharedParts:
    """The strings, styles and settings that all sheets of a workbook share."""

    strings: list[str]
    date_styles: set[str]
    uncomputed: bool  # the workbook comes from a program that stores 0 for each formula


@dataclass
class _Merge:
    columns: range
    last_row: int
    text: str = ""


class SheetReader:
    def __init__(self, title: str, shared: SharedParts, note: Callable[[str], None]) -> None:
        self._sheet, self._shared, self._note = f"sheet {quoted(title)}", shared, note
        self._stream = XmlStream(self._start, self._end)
        self._finished: list[Row] = []
        self._cells: list[str] = []
        self._cell: Attributes = {}
        self._formula: str | None = None
        self._line = self._column = self._on_row = self._on_sheet = 0
        self._hidden = False
        self._merges_from: dict[int, list[_Merge]] = {}  # by their first row
        self._merges: list[_Merge] = []  # the merged cells that cover the current row

    def rows(self, xml: bytes) -> Iterator[Row]:
        for found in _MERGED.finditer(xml):  # the XML lists merged cells after the rows
            left, top, right, bottom = (part.decode() for part in found.groups())
            merge = _Merge(range(_column(left) - 1, _column(right)), int(bottom))
            self._merges_from.setdefault(int(top), []).append(merge)
        for _ in self._stream.feed(xml):
            yield from self._finished
            self._finished.clear()

    def _start(self, name: str, attributes: Attributes) -> None:
        if name == "c":
            place = attributes.get("r")
            self._column = _column(place.rstrip("0123456789")) if place else self._column + 1
            self._cell, self._formula = attributes, None
            self._on_row += 1
            limits.check_fields(max(self._on_row, self._column), self._line)
        elif name == "row":
            self._line = int(float(attributes.get("r", self._line + 1)))
            self._cells, self._column, self._on_row = [], 0, 0
            self._hidden = attributes.get("hidden") in ("1", "true")
            self._count(0)

    def _end(self, name: str) -> None:
        if name == "c":
            if text := self._value(self._stream.take_text()):
                self._put(self._column - 1, text)
        elif name == "f":
            self._formula = self._stream.take_text()
        elif name == "row":
            cells = self._cells = without_padding(self._cells)
            self._count(max(len(cells), self._on_row))
            if cells:
                self._spread_merges()
                self._finished.append((self._line, cells))
                if self._hidden:
                    self._note(f"The {self._sheet} has hidden rows, which were read too.")

    def _put(self, index: int, text: str) -> None:
        self._cells += [""] * (index + 1 - len(self._cells))
        self._cells[index] = text

    def _count(self, cells: int) -> None:
        self._on_sheet += cells
        if not 0 < self._line <= limits.MAX_ROWS or self._on_sheet > limits.MAX_CELLS:
            raise InputError(
                f"The {self._sheet} is past the limit of {limits.MAX_ROWS:,} rows or "
                f"{limits.MAX_CELLS:,} cells."
            )

    def _value(self, text: str) -> str:
        kind = self._cell.get("t", "n")
        if self._formula is not None:
            never_set = not text and kind != "str"
            if never_set or (text == "0" and self._shared.uncomputed):
                return Uncomputed(f"={self._formula or '…'}")
        if not text:
            return ""
        if kind == "n":
            return _number(text, is_date=self._cell.get("s") in self._shared.date_styles)
        if kind == "b":
            return str(text != "0")
        return trimmed([self._shared.strings[int(text)] if kind == "s" else text])[0]

    def _spread_merges(self) -> None:
        """Copy a merged cell's value to every row it spans and, if a number, every column."""
        cells, starting = self._cells, self._merges_from.pop(self._line, [])
        for merge in starting:
            merge.text = "".join(cells[merge.columns.start :][:1])
            if not looks_numeric(merge.text):  # a title, or a name
                merge.columns = merge.columns[:1]
        self._merges = [m for m in self._merges + starting if m.text and m.last_row >= self._line]
        for merge in self._merges:
            self._count(len(merge.columns))
            for index in merge.columns:
                if not any(cells[index : index + 1]):
                    self._put(index, merge.text)
                    self._note(f"On the {self._sheet}, each part of a merged cell has its value.")


@lru_cache(maxsize=2**10)
def _column(letters: str) -> int:
    """Return the number of a spreadsheet column: 1 for A, 27 for AA."""
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError(f"{letters} is not a column")
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters)))


def _number(text: str, is_date: bool) -> str:
    if is_date and 0 <= float(text) < 10**6:
        return str(datetime(1899, 12, 30) + timedelta(float(text)))
    # Excel keeps 15 digits: it shows =0.1+0.2 as 0.3, and stores 0.30000000000000004.
    return text if text.lstrip("-").isdigit() else f"{float(text):.15g}"
