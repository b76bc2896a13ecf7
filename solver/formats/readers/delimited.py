"""CSV and TSV files with a header."""

import csv
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from solver.formats import limits
from solver.formats.draft import Draft
from solver.formats.readers import tables
from solver.formats.readers.rows import Row, split_words, trimmed
from solver.formats.readers.tables import Header
from solver.formats.text import File
from solver.model.errors import InputError

_DELIMITERS = ",\t;| "
_END = "\0"  # follows the last line, to show a quotation that is still open


def recognises(file: File) -> bool:
    return _find(file, bare_vertices=False) is not None


def read(file: File, draft: Draft) -> None:
    found = _find(file, bare_vertices=False)
    if found is None:
        raise InputError(
            "No row names both ends of an arc. Start with a header such as "
            "'source,target,capacity'."
        )
    tables.require_arcs(tables.read_tables(_rows(file, found[0]), found[1], draft), draft)


def read_vertices(file: File, draft: Draft) -> set[str]:
    """Read a second file. Returns the kinds of table in it."""
    found = _find(file, bare_vertices=False) or _find(file, bare_vertices=True)
    return tables.read_tables(_rows(file, found[0]), found[1], draft) if found else set()


def _find(file: File, bare_vertices: bool) -> tuple[str, tuple[int, Header]] | None:
    """The delimiter that makes a header match, and that header."""
    found = []
    for delimiter in _DELIMITERS:
        sample: list[Row] = []
        with suppress(InputError):  # a fault below the header is reported when it is read
            sample.extend(islice(_rows(file, delimiter), tables.SEARCHED))
        start = tables.find_header(sample, bare_vertices)
        if start and (delimiter != " " or _is_typed_header(start[1])):
            found.append((delimiter, start))
    # Under the wrong delimiter, a header has fewer columns. Spaces are the last resort.
    return min(found, key=lambda f: (f[0] == " ", -len(f[1][1].names)), default=None)


def _is_typed_header(header: Header) -> bool:
    """Words split by spaces must start with the key columns, unlike 'Roads from A to B'."""
    table = header.arcs or header.vertices
    return table is not None and table.keys in ((0, 1), (0,)) and header.names[0].isalpha()


def _rows(file: File, delimiter: str) -> Iterator[Row]:
    if delimiter == " ":
        split = ((line, split_words(text, line)) for line, text in file.lines())
        yield from ((line, cells) for line, cells in split if cells and cells[0][:1] != "#")
        return
    reader = csv.reader(_lines(file, delimiter), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for written in reader:
            if written == [_END]:
                return
            if written and written[-1].endswith(_END):
                raise csv.Error("a quotation mark is never closed")
            if any(cells := trimmed(written)):
                yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"Line {line}: The row cannot be read: {error}.") from None


def _lines(file: File, delimiter: str) -> Iterator[str]:
    for line, text in file.lines():
        if len(text) > limits.MAX_FIELDS:
            limits.check_fields(text.count(delimiter), line)
        yield text + "\n"
    yield _END
