"""Find the table in a CSV or TSV file that has a header."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, partial
from itertools import islice

from solver.formats import limits
from solver.formats.numbers import looks_numeric
from solver.formats.tables import columns, markdown, with_header
from solver.formats.tables.columns import Header
from solver.formats.tables.rows import (
    ARROW,
    Row,
    plain_rows,
    sniff_delimiter,
    split_words,
    trimmed,
    without_padding,
)
from solver.formats.tables.with_header import HeadedTable
from solver.formats.text import File
from solver.model.errors import InputError

_KINDS = ("arcs", "tableau", "matrix", "vertices")
_SEPARATOR = re.compile(r"[\s,;|]")
_END = "\0"  # added after the last line, to detect an unclosed quotation mark


def _sample(file: File, delimiter: str) -> list[Row]:
    sample: list[Row] = []
    with suppress(InputError):  # a fault below the header is reported when it is read
        sample.extend(islice(_rows(file, delimiter), columns.SEARCHED))
    return sample


def find(file: File, bare_vertices: bool = False) -> HeadedTable | None:
    """Find a table with a header in a text file, its cells separated by a delimiter or spaces."""

    @cache
    def table(mark: str) -> HeadedTable | None:
        sample = _sample(file, mark)
        if _splits_only_comments(sample):
            return None
        return with_header.find(sample, partial(_rows, file, mark), bare_vertices)

    spaced = table(" ")
    if spaced and (start := spaced.header):
        if not _is_typed_header(start[1]):
            spaced = None
        elif _is_padded(file, start):
            return spaced
    delimited = table(sniff_delimiter(file, lambda mark: _rate(table(mark))))
    best = max(delimited, spaced, key=lambda found: _rate(found)[:1])
    return None if best and best.kind == "vertices" and _starts_with_arc(file) else best


def _splits_only_comments(sample: list[Row]) -> bool:
    """Return whether a trial CSV delimiter splits only comments, like '# from, to' above a;b."""
    rows = [cells for _, cells in sample if not cells[0].startswith("#")]
    is_split = any(len(cells) > 1 for _, cells in sample)
    return is_split and bool(rows) and all(len(c) == 1 and _SEPARATOR.search(c[0]) for c in rows)


def _rate(table: HeadedTable | None) -> tuple[int, ...]:
    """Score a trial CSV delimiter's table by kind, then width: wrong ones give fewer columns."""
    if table is None:
        return ()
    return -_KINDS.index(table.kind), len(table.header[1].names) if table.header else 0


def _starts_with_arc(file: File) -> bool:
    """Return whether the file's first line is an arc, with an arrow or with a capacity."""
    _, cells = next(plain_rows(file), (0, []))
    return len(cells) > 2 and (
        bool(ARROW.fullmatch(cells[1])) or (len(cells) == 3 and looks_numeric(cells[2]))
    )


def _is_padded(file: File, start: tuple[int, Header]) -> bool:
    """Return whether a file's tabs are only padding: rows have equal word counts, uneven tabs."""
    line, header = start
    words, tabbed = ([c for n, c in _sample(file, mark) if n >= line] for mark in " \t")
    if any(mark in name for name in header.names for mark in ",;|"):
        return False
    if any(len(cells) != len(header.names) for cells in words):
        return False
    places = {tuple(i for i, cell in enumerate(cells) if cell) for cells in tabbed}
    return len(places) > 1 or all(without_padding(cells)[-1].endswith(";") for cells in tabbed)


def _is_typed_header(header: Header) -> bool:
    """Return whether a header starts with its vertex columns, unlike 'Roads from A to B'."""
    table = header.arcs or header.vertices
    return table is not None and table.keys in ((0, 1), (0,)) and header.names[0].isalpha()


def _rows(file: File, delimiter: str) -> Iterator[Row]:
    if delimiter == "|" and markdown.recognises(file):
        yield from ((line, trimmed(cells)) for line, cells in markdown.rows(file) if any(cells))
        return
    if delimiter == " ":  # a TNTP node file ends each row with a semicolon
        split = ((line, split_words(text.rstrip("; \t"), line)) for line, text in file.lines())
        yield from ((line, cells) for line, cells in split if any(cells) and cells[0][:1] != "#")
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
