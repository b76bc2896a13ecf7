"""Split lines into cells, for the formats that are only rows of values."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import islice
from unicodedata import normalize

from solver.formats import limits, literals
from solver.formats.numbers import looks_numeric
from solver.formats.tables import markdown
from solver.formats.text import File
from solver.model.errors import InputError

Row = tuple[int, list[str]]  # a line's number and its cells
Rows = Callable[[], Iterator[Row]]  # each call iterates over all rows from the first

ARROW = re.compile(r"(<-{1,2}>|<=>|↔|-{1,2}>|=>|→|⟶|<-{1,2}|←|(?<=\s)--(?=\s))")
SAMPLE = 50  # how many rows are examined to recognise a format
DELIMITERS = ",;\t|"
_SNIFFED = 1000  # characters that `csv.Sniffer` is given
_ENDING = 50_000  # characters that are searched for the last rows
_WORD = re.compile(r'"([^"]*+)"(?!\S)|(\S+)')
_BRACKETED = re.compile(  # (A, C) 12 or (A, C, 12)
    r"\s*+\(([^(),]++),([^(),]++)(?:\)[\s:=,;]*+([\d.]++|inf|∞)|,([^(),]++)\))[\s,;]*+"
)
_BARE = re.compile(r"[0-9. ]*")
_DELIMITER = re.compile(r"[;,]")


def sniff_delimiter(file: File, rate_header: Callable[[str], tuple[int, ...]]) -> str:
    """Return the delimiter of a CSV file that has a header.

    That is the one that gives the best header, as `rate_header` judges. `csv.Sniffer` only breaks
    ties, because it fails on titles and short rows, and mistakes decimal commas for delimiters.
    """
    ratings = {delimiter: rate_header(delimiter) for delimiter in DELIMITERS}
    best = "".join(one for one, rating in ratings.items() if rating == max(ratings.values()))
    if len(best) > 1:
        with suppress(csv.Error):
            first_lines = file.text[:_SNIFFED].split("\n")[:10]
            return csv.Sniffer().sniff("\n".join(first_lines), best).delimiter
    return best[0]


def trimmed(cells: Iterable[str]) -> list[str]:
    """Return the cells without surrounding spaces or invisible marks, in Unicode form NFC."""
    return [
        cell.strip() if cell.isascii() else normalize("NFC", cell.strip().strip("\ufeff\u200b"))
        for cell in cells
    ]


def without_padding(cells: list[str]) -> list[str]:
    """Return the cells without the empty ones at the end."""
    return cells[: next((i for i in range(len(cells), 0, -1) if cells[i - 1]), 0)]


def split_words(text: str, line: int) -> list[str]:
    """Split a line at spaces, except inside quotation marks."""
    if '"' in text:
        found = islice(_WORD.finditer(text), limits.MAX_FIELDS + 1)
        words = [word[2] or word[1] for word in found]
    else:
        words = text.split(None, limits.MAX_FIELDS)
    limits.check_fields(len(words), line)
    return words


def plain_rows(file: File, keep_empty: bool = False) -> Iterator[Row]:
    """Split a headerless file into rows of cells. The arrow in 'A -> B' is a cell of its own."""
    if literals.recognises(file):
        rows = literals.rows(file)
    elif markdown.recognises(file):
        rows = ((line, trimmed(cells)) for line, cells in markdown.rows(file))
    else:
        lines = ((line, text) for line, text in file.lines() if text.lstrip()[:1] != "#")
        rows = ((line, _cells(text, line)) for line, text in lines)
    return (row for row in rows if any(row[1]) or (keep_empty and len(row[1]) > 1))


def last_rows(file: File) -> list[Row]:
    """Parse only the last few rows of a long file. Return [] for Markdown or a list of lists."""
    if literals.recognises(file) or markdown.recognises(file):
        return []
    lines = file.text[-_ENDING:].split("\n")[1:]  # the first may be incomplete
    numbered = enumerate(lines, file.text.count("\n") + 2 - len(lines))
    filled = [(line, text) for line, text in numbered if text.strip()[:1] not in ("", "#")]
    return [(line, _cells(text, line)) for line, text in filled[-4:]]


def _cells(text: str, line: int) -> list[str]:
    if _BARE.fullmatch(text):
        return split_words(text, line)
    text = normalize("NFC", text)
    ends, brace, rest = text.rstrip().partition("{")
    if rest.endswith("}") and ends[-1:] in (" ", "\t", ",", ";") and rest[0] in "'\"}":
        return [*_split(ends.rstrip(" \t,;"), line, usual=2), brace + rest]  # NetworkX's fields
    if pair := _BRACKETED.fullmatch(text):
        return [cell.strip("'\" ") for cell in pair.groups() if cell]
    arrow = ARROW.search(text)
    if arrow is None or text.count('"', 0, arrow.start()) % 2:
        return _split(text, line, usual=3)
    tail = text[: arrow.start()].strip().rstrip(",;").strip().strip('"')
    return [tail, arrow[0], *name_and_amount(text[arrow.end() :], line)]


def name_and_amount(text: str, line: int) -> list[str]:
    """Split text such as 'New York 12' or 'A: 3' into a vertex name and an amount."""
    rest = text.strip().strip(",;").strip()
    name, colon, amount = rest.rpartition(":")
    if colon and looks_numeric(amount):
        return [name.strip().strip('"'), amount.strip()]
    cells = [cell for cell in _split(rest, line, usual=2) if cell]
    named = len(cells) - (len(cells) > 1 and looks_numeric(cells[-1]))
    if named > 1 and not re.search(r"[\d,;\t<>→]", name := " ".join(cells[:named])):
        cells[:named] = [name]  # a name of several words
    return cells


def _split(text: str, line: int, usual: int) -> list[str]:
    """Split a line into cells, preferring the separator that gives the `usual` number of them."""
    words = split_words(text, line)
    delimiters = [mark for mark in ";\t," if mark in text]
    if not delimiters:
        return words
    loose = [word.rstrip(",;") for word in words]
    spaced = len(words) >= usual and looks_numeric(loose[-1])
    marked = (word for word in words if _DELIMITER.search(word))
    if spaced and delimiters == [","] and all(w[-1] != "," and looks_numeric(w) for w in marked):
        return words  # every comma is inside a number
    limits.check_fields(max(map(text.count, delimiters)), line)
    try:
        splits = [
            trimmed(next(csv.reader([text], delimiter=mark, skipinitialspace=True)))
            for mark in delimiters
        ]
    except csv.Error as error:
        raise InputError(f"Line {line}: The row cannot be read: {error}.") from None
    for cells in splits:
        if len(cells) >= usual:
            return cells
    return loose if spaced and not any(map(_DELIMITER.search, loose[:-1])) else splits[0]
