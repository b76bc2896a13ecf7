"""Refuse files in no supported format, including those that could be misread as a list of arcs."""

import re
from collections.abc import Sequence
from itertools import takewhile

from solver.formats.draft import Draft
from solver.formats.messages import Message
from solver.formats.numbers import looks_numeric
from solver.formats.text import File
from solver.model.errors import InputError
from solver.model.phrases import quoted

_SKIPPED = r"(?:\s++|%(?!%MatrixMarket)[^\n]*+|---\n(?s:.{0,2000}?)\n---)*+"
_UNSUPPORTED = {
    "Matrix Market": r"%%MatrixMarket",
    "Mermaid": r"(?:flowchart|graph)(?:[ \t]++(?:LR|RL|TB|TD|BT))?[ \t]*+(?:;|\n)",
    "Pajek": r"\*(?:vertices|network|arcs|edges)\b",
    "GDF": r"(?:node|edge)def>",
}
_DITTO = ('"', "〃", "''", '-"-', "„", "”", "ditto")
_WITH_AMOUNT = re.compile(r"\w+(:[\d.]+|\([\d.]+\))|\d+ \d+")
_HYPHENATED = re.compile(r"(\w++)[-–—](\w++):?")
_MAX_TYPED = 100_000  # a file with more arcs than this was not typed by hand
_ADVICE = (
    " This form always works: one arc on each line, such as 'A -> C 12'. For more columns, write a "
    "header such as 'source,target,capacity,cost'."
)


class Unrecognised(InputError):
    """The error for a file in no known format. It quotes a line, and `fact` may say what is odd."""

    def __init__(self, line: int, cells: Sequence[str], fact: str = "", place: str = "Line {}"):
        self.line, self.fact = line, fact
        words = quoted(" ".join(filter(None, cells)).strip(), 60)
        start = f"The format is not recognised. {place.format(line)} is {words}."
        super().__init__(Message(start, fact, _ADVICE))

    def with_source_line(self, file: File) -> "Unrecognised":
        """Return a copy of this error that quotes the file's own line, not its parsed cells."""
        lines = takewhile(lambda row: row[0] <= self.line, file.lines())
        line, typed = max((row for row in lines if row[1].strip()), default=(self.line, ""))
        return Unrecognised(line, [typed], self.fact)


def first_line_error(file: File, fact: str = "") -> Unrecognised:
    """Return an `Unrecognised` error that quotes the first non-blank line of the file."""
    line, text = next(row for row in file.lines() if row[1].strip())
    return Unrecognised(line, [text], fact)


def refuse_other_formats(file: File) -> None:
    for name, start in _UNSUPPORTED.items():
        if re.match(_SKIPPED + start, file.text, re.I):
            raise first_line_error(file, f" {name} is not read.")


def refuse_lookalikes(draft: Draft, format: str) -> None:
    """Reject a file read as a list of arcs if its vertex names suggest some other notation."""
    if len(draft.tails) > _MAX_TYPED:
        return
    names = list(draft.mentioned)
    tails, heads = ({names[v]: None for v in ends} for ends in (draft.tails, draft.heads))
    odd = [mark for mark in _DITTO if mark in tails and mark not in heads]
    for name in odd or (_suspicious_names(tails, heads) if format == "edgelist" else ()):
        pairs = enumerate(zip(draft.tails, draft.heads, strict=True))
        row = next(i for i, ends in pairs if draft.mentioned[name] in ends)
        fact = Message(f" If {quoted(name)} is a vertex, use ", {"format": format}, ".")
        raise Unrecognised(draft.arcs.lines[row], draft.ends(row), fact, draft.arcs.place)


def _suspicious_names(tails: dict[str, None], heads: dict[str, None]) -> list[str]:
    """Find vertex names that suggest misread lines: 'A: B 3', 'A B:3', 'A-B 3', 'A -> B, C'."""
    if tails.keys().isdisjoint(heads):
        pairs = [found.groups() for found in map(_HYPHENATED.fullmatch, tails) if found]
        chained = len(pairs) == len(tails) and {v for v, _ in pairs} & {w for _, w in pairs}
        if (
            all(name.endswith(":") for name in tails)
            or all(name.count("(") > name.count(")") for name in tails)
            or all(map(_WITH_AMOUNT.fullmatch, tails))
            or (chained and all(map(looks_numeric, heads)))
        ):
            return list(tails)
        if all(map(_WITH_AMOUNT.fullmatch, heads)):
            return list(heads)
    return [
        name
        for name in heads
        if name not in tails
        and any(word in tails for word in name.split())
        and all(len(word) == 1 or word in tails or word in heads for word in name.split())
    ]
