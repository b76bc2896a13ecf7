"""CSV and TSV files with a header."""

import csv
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from solver.formats import limits
from solver.formats.draft import Draft
from solver.formats.readers import edgelist, literals, margins, markdown, tableau, tables
from solver.formats.readers.rows import Row, split_words, trimmed, without_padding
from solver.formats.readers.tables import Header
from solver.formats.text import File
from solver.model.errors import InputError

_DELIMITERS = ",\t;| "
_END = "\0"  # follows the last line, to show a quotation that is still open


def recognises(file: File) -> bool:
    if literals.recognises(file):
        return False
    found = _find(file, bare_vertices=False)
    if found and (found[1][1].arcs or not edgelist.starts_with_arc(file)):
        return True
    return (_find_tableau(file) or _find_margins(file)) is not None


def read(file: File, draft: Draft) -> None:
    found = _find(file, bare_vertices=False)
    if not (found and found[1][1].arcs) and (start := _find_tableau(file)):
        tableau.read_rows(_rows(file, start[0]), start[1], draft)
        return
    if not (found and found[1][1].arcs) and (framed := _find_margins(file)):
        margins.read_rows(lambda: _rows(file, framed[0]), framed[1], draft)
        return
    if found is None:
        raise InputError(
            "No row names both ends of an arc. Start with a header such as "
            "'source,target,capacity'."
        )
    kinds = tables.read_tables(_rows(file, found[0]), found[1], draft)
    tables.require_arcs(kinds)
    draft.declares_vertices = "vertices" in kinds


def read_vertices(file: File, draft: Draft) -> set[str]:
    """Read a second file. Returns the kinds of table in it."""
    found = _find(file, bare_vertices=False) or _find(file, bare_vertices=True)
    return tables.read_tables(_rows(file, found[0]), found[1], draft) if found else set()


def _sample(file: File, delimiter: str) -> list[Row]:
    sample: list[Row] = []
    with suppress(InputError):  # a fault below the header is reported when it is read
        sample.extend(islice(_rows(file, delimiter), tables.SEARCHED))
    return sample


def _find(file: File, bare_vertices: bool) -> tuple[str, tuple[int, Header]] | None:
    """The delimiter that makes a header match, and that header."""
    found = {}
    for delimiter in _DELIMITERS:
        start = tables.find_header(_sample(file, delimiter), bare_vertices)
        if start and (delimiter != " " or _is_typed_header(start[1])):
            found[delimiter] = start
    if " " in found and _is_padded(file, found[" "]):
        return " ", found[" "]
    # Under the wrong delimiter, a header has fewer columns. Spaces are the last resort.
    return min(found.items(), key=lambda f: (f[0] == " ", -len(f[1][1].names)), default=None)


def _is_padded(file: File, start: tuple[int, Header]) -> bool:
    """Whether tabs only line the cells up: the rows agree in their words, but not in their tabs."""
    line, header = start
    words, tabbed = ([c for n, c in _sample(file, mark) if n >= line] for mark in " \t")
    if any(mark in name for name in header.names for mark in ",;|"):
        return False
    if any(len(cells) != len(header.names) for cells in words):
        return False
    places = {tuple(i for i, cell in enumerate(cells) if cell) for cells in tabbed}
    return len(places) > 1 or all(without_padding(cells)[-1].endswith(";") for cells in tabbed)


def _find_tableau(file: File) -> tuple[str, int] | None:
    """The delimiter and the line of a tableau's header."""
    for delimiter in _DELIMITERS:
        line = tableau.find_header(_sample(file, delimiter))
        if line and tableau.fits(_rows(file, delimiter), line):
            return delimiter, line
    return None


def _find_margins(file: File) -> tuple[str, margins.Frame] | None:
    """The delimiter and the place of a matrix that has imports around it."""
    frames = ((mark, margins.find(_sample(file, mark))) for mark in _DELIMITERS)
    return next(((mark, frame) for mark, frame in frames if frame), None)


def _is_typed_header(header: Header) -> bool:
    """Words split by spaces must start with the key columns, unlike 'Roads from A to B'."""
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
