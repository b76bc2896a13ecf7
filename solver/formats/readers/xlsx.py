"""Excel workbooks, whose sheets hold the same tables as CSV files."""

from __future__ import annotations

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain, islice
from typing import Any

from solver.formats import limits
from solver.formats.draft import Draft
from solver.formats.readers import edgelist, matrix, tables
from solver.formats.readers.rows import SAMPLE, Row, trimmed
from solver.formats.text import File
from solver.model.errors import InputError
from solver.model.phrases import listed, quoted

MAX_ROWS = 2**20  # Excel's own limit
MAX_CELLS = 50_000_000  # empty ones included, since one far cell pads its whole row
_UNPACKED_TIMES = 10  # how much larger than the limit on its size a workbook may unpack
_MAX_PART_BYTES = 20 * limits.MEGABYTE  # for styles and other parts that are parsed whole
_FORMULA = re.compile(rb"<(?:\w+:)?f[\s>/]")


def recognises(file: File) -> bool:
    return file.data.startswith(b"PK\x03\x04")


def read(file: File, draft: Draft) -> None:
    found: dict[str, str] = {}  # "arcs" or "vertices" -> the sheet
    unread = []
    for title, sample, rest in read_sheets(file):
        start = tables.find_header(sample)
        if start is None:
            unread.append((title, sample, rest))
            continue
        for kind, records, table in (
            ("arcs", draft.arcs, start[1].arcs),
            ("vertices", draft.vertices, start[1].vertices),
        ):
            if table and kind in found:
                raise InputError(
                    f"The sheets {quoted(found[kind])} and {quoted(title)} both hold {kind}. "
                    "Keep one, or save the one you mean as CSV."
                )
            if kind not in found:
                records.place = _place(title)
        found |= dict.fromkeys(tables.read_tables(chain(sample, rest), start, draft), title)
    if len(unread) == 1 and not found:
        title, sample, rest = unread.pop()
        draft.arcs.place = draft.vertices.place = _place(title)
        if is_matrix := matrix.fits(list(_even(sample, iter(())))):
            if matrix.counts_empty_rows(sample):
                raise InputError(
                    f"The matrix on the sheet {quoted(title)} has empty cells and no names, so its "
                    "edges are unclear. Name its rows and columns, or write 0 for no arc."
                )
            matrix.read_rows(_even(sample, rest), draft)
        else:
            edgelist.read_rows(chain(sample, rest), draft)
        kind = "a capacity matrix" if is_matrix else "a list of arcs"
        draft.note(f"The sheet {quoted(title)} was read as {kind}.")
        return
    if not found:
        raise InputError("No sheet has a header such as 'source', 'target', 'capacity'.")
    tables.require_arcs(set(found), draft)
    sheets = [f"{kind} from the sheet {quoted(title)}" for kind, title in found.items()]
    skipped = f"; skipped {listed([quoted(title) for title, _, _ in unread])}" if unread else ""
    draft.note(f"Took the {listed(sorted(sheets))}{skipped}.")


def read_vertices(file: File, draft: Draft) -> set[str]:
    """Read the first vertex table of a second file. Returns the kinds of table read."""
    for title, sample, rest in read_sheets(file):
        start = tables.find_header(sample) or tables.find_header(sample, bare_vertices=True)
        if start and start[1].vertices:
            draft.vertices.place = _place(title)
            return tables.read_tables(chain(sample, rest), start, draft)
    return set()


def _place(title: str) -> str:
    return f"Sheet {quoted(title)}".replace("{", "{{").replace("}", "}}") + ", row {}"


def _even(sample: list[Row], rest: Iterator[Row]) -> Iterator[Row]:
    """A sheet leaves out a row's last empty cells, which a matrix needs."""
    width = max(len(cells) for _, cells in sample)
    return ((line, cells + [""] * (width - len(cells))) for line, cells in chain(sample, rest))


@contextmanager
def _damage_explained() -> Iterator[None]:
    """A damaged workbook can make zipfile, zlib, the XML parser or openpyxl raise anything."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (InputError, MemoryError):
        raise
    except Exception as error:
        cause = quoted(error.__cause__ or error, 100)
        raise InputError(f"The file is not a readable xlsx workbook: {cause}.") from None


def read_sheets(file: File) -> Iterator[tuple[str, list[Row], Iterator[Row]]]:
    """Each sheet that is not empty: its title, its first rows, and the rest."""
    from openpyxl import load_workbook

    with _damage_explained():
        has_formulas = _inspect(file)
        books = [
            load_workbook(io.BytesIO(file.data), read_only=True, data_only=cached, keep_links=False)
            for cached in ([True, False] if has_formulas else [True])
        ]
    for views in zip(*(book.worksheets for book in books), strict=True):
        rows = _rows(views)
        if sample := list(islice(rows, SAMPLE)):
            yield views[0].title, sample, rows


def _inspect(file: File) -> bool:
    """Refuse a workbook that unpacks past the limits. Returns whether it has formulas."""
    from zipfile import ZipFile

    archive = ZipFile(io.BytesIO(file.data))
    parts = archive.infolist()
    # zipfile never unpacks more than a part declares.
    most = min(limits.MAX_BYTES, _UNPACKED_TIMES * file.max_bytes)
    limits.check_size(sum(part.file_size for part in parts), most, "Unpacked, the workbook")
    has_formulas = False
    for part in parts:
        if "worksheets/" in part.filename and not part.filename.endswith(".rels"):
            has_formulas = has_formulas or bool(_FORMULA.search(archive.read(part)))
        elif part.filename.endswith((".xml", ".rels")) and "sharedStrings" not in part.filename:
            what = f"Unpacked, the workbook's part {quoted(part.filename)}"
            limits.check_size(part.file_size, _MAX_PART_BYTES, what)
    return has_formulas


def _rows(views: tuple[Any, ...]) -> Iterator[Row]:
    """A sheet's filled rows. `views` has it with values and, if there are any, with formulas."""
    for view in views:
        view.reset_dimensions()  # some programs declare a wrong size
    rows = enumerate(zip(*(view.iter_rows() for view in views), strict=False), 1)
    count = 0
    while True:
        with _damage_explained():
            batch = [
                (line, trimmed(map(_text, row[0], row[-1]))) for line, row in islice(rows, 200)
            ]
        if not batch:
            return
        count += sum(len(cells) for _, cells in batch)
        if batch[-1][0] > MAX_ROWS or count > MAX_CELLS:
            raise InputError(
                f"The sheet {quoted(views[0].title)} is past the limit of {MAX_ROWS:,} rows or "
                f"{MAX_CELLS:,} cells."
            )
        yield from (row for row in batch if any(row[1]))


def _text(cell: Any, with_formula: Any) -> str:
    value = cell.value
    if value is None:  # a formula that was never computed must not pass for an empty cell
        uncomputed = with_formula.data_type == "f" and cell.data_type != "str"
        return str(with_formula.value) if uncomputed else ""
    # Excel keeps 15 digits: it shows =0.1+0.2 as 0.3, and stores 0.30000000000000004.
    return f"{value:.15g}" if isinstance(value, float) else str(value)
