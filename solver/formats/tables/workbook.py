"""Read the parts of an xlsx workbook: its sheets, and the strings and styles that they share.

The XML is streamed here because openpyxl builds a whole row before it can be counted, pads each
row up to its last empty cell, and ignores merged cells when it streams.
"""

import io
import posixpath
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from itertools import islice
from zipfile import ZipFile

from solver.formats import limits
from solver.formats.tables.cells import Attributes, SharedParts, SheetReader, XmlStream
from solver.formats.tables.rows import SAMPLE, Row, Rows
from solver.formats.text import File
from solver.model.errors import InputError
from solver.model.phrases import quoted

_UNPACKED_TIMES = 10  # how much larger than the limit on its size a workbook may unpack
_MAX_PART_BYTES = 20 * limits.MEGABYTE  # for the parts whose elements are all kept
_DATE_FORMATS = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)}  # built in
_NOT_A_CODE = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].')


@dataclass(frozen=True)
class Worksheet:
    title: str
    hidden: bool
    sample: list[Row]  # the first filled rows
    rows: Rows


def read_sheets(file: File) -> list[Worksheet]:
    """Return a workbook's non-empty sheets, hidden ones last. Reading them may add file notes."""
    with _explain_damage():
        sheets = [sheet for sheet in _Workbook(file).sheets() if sheet.sample]
    return sorted(sheets, key=lambda sheet: sheet.hidden)


@contextmanager
def _explain_damage() -> Iterator[None]:
    """Turn any exception that a damaged workbook causes in zipfile or expat into an InputError."""
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception as error:
        cause = quoted(error, 100)
        raise InputError(f"The file is not a readable xlsx workbook: {cause}.") from None


class _Workbook:
    def __init__(self, file: File) -> None:
        self.file, self.archive = file, ZipFile(io.BytesIO(file.data))
        # zipfile never unpacks more than a part declares.
        size = sum(part.file_size for part in self.archive.infolist())
        most = min(limits.MAX_BYTES, _UNPACKED_TIMES * file.max_bytes)
        limits.check_size(size, most, "Unpacked, the workbook")

    def sheets(self) -> Iterator[Worksheet]:
        main = next(path for kind, path in self._links("").values() if kind == "officeDocument")
        links, elements = self._links(main), self._elements(main)
        parts = dict(links.values())
        shared = SharedParts(
            strings=self._strings(parts["sharedStrings"]) if "sharedStrings" in parts else [],
            date_styles=self._date_styles(parts["styles"]) if "styles" in parts else set(),
            uncomputed=any(a.get("fullCalcOnLoad") in ("1", "true") for _, a in elements),
        )
        seen = set()
        for sheet in (attributes for name, attributes in elements if name == "sheet"):
            link = next(value for name, value in sheet.items() if name.endswith(":id"))
            kind, path = links[link]
            if kind == "worksheet" and path not in seen:
                seen.add(path)
                rows = partial(self._rows, path, sheet["name"], shared)
                hidden = sheet.get("state", "visible") != "visible"
                yield Worksheet(sheet["name"], hidden, list(islice(rows(), SAMPLE)), rows)

    def _rows(self, path: str, title: str, shared: SharedParts) -> Iterator[Row]:
        with _explain_damage():
            yield from SheetReader(title, shared, self.file.note).rows(self.archive.read(path))

    def _elements(self, path: str) -> list[tuple[str, Attributes]]:
        what = f"Unpacked, the workbook's part {quoted(path)}"
        limits.check_size(self.archive.getinfo(path).file_size, _MAX_PART_BYTES, what)
        found: list[tuple[str, Attributes]] = []
        XmlStream(lambda *element: found.append(element)).read(self.archive.read(path))
        return found

    def _links(self, path: str) -> dict[str, tuple[str, str]]:
        """Map each link id in one part of an xlsx archive to the kind and path of its target."""
        folder, name = posixpath.split(path)
        return {
            link["Id"]: (
                link["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link["Target"])).lstrip("/"),
            )
            for tag, link in self._elements(posixpath.join(folder, "_rels", f"{name}.rels"))
            if tag == "Relationship"
        }

    def _strings(self, path: str) -> list[str]:
        strings: list[str] = []

        def end(name: str) -> None:
            if name == "si":
                strings.append(stream.take_text())

        stream = XmlStream(end=end)
        if path in self.archive.namelist():
            stream.read(self.archive.read(path))
        return strings

    def _date_styles(self, path: str) -> set[str]:
        """Return the ids of a workbook's date styles, since Excel turns a typed 3/4 into a date."""
        dates, inside = set(map(str, _DATE_FORMATS)), False
        styles: list[str | None] = []
        for name, attributes in self._elements(path):
            if name == "numFmt" and not styles:
                code = _NOT_A_CODE.sub("", attributes.get("formatCode", "")[:255])
                mark = dates.add if re.search("[dmhys]", code, re.I) else dates.discard
                mark(attributes["numFmtId"])
            elif name in ("cellXfs", "cellStyleXfs"):
                inside = name == "cellXfs"
            elif name == "xf" and inside:
                styles.append(attributes.get("numFmtId"))
        return {str(index) for index, style in enumerate(styles) if style in dates}
