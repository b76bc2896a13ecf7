"""Read a dict of dicts, in Python or JSON: {'s': {'a': 7}}, or {'s': {'a': {'capacity': 7}}}."""

import re

from solver.formats import literals
from solver.formats.draft import Draft
from solver.formats.literals import ASSIGNMENT, SPACE, STRING, VALUE
from solver.formats.numbers import looks_numeric
from solver.formats.text import File, LineCounter
from solver.formats.unrecognised import first_line_error
from solver.model import fields

_KEY = rf"{SPACE}({STRING}|\w++){SPACE}:{SPACE}"
_START = re.compile(rf"{ASSIGNMENT}\{{")
_TAIL = re.compile(rf"{_KEY}\{{")
_HEAD = re.compile(rf"{_KEY}(\{{[^{{}}]*+\}}|{VALUE}){SPACE},?")
_CLOSE = re.compile(rf"{SPACE}\}}{SPACE},?")
_END = re.compile(rf"{SPACE}\}}[\s);]*+{SPACE}\Z")
_SECTIONS = {"nodes", "edges", "links", "arcs", "supplies", "demands", "imports", *fields.CAPACITY}

DictEntry = tuple[str, str | None, str, int]  # tail, head (None for an outer key), value, offset


def recognises(file: File) -> bool:
    return bool(_entries(file.text))


def read(file: File, draft: Draft) -> None:
    """Read a network written as {tail: {head: capacity}}. The outer keys order the vertices."""
    entries, lines = _entries(file.text), LineCounter(file.text)
    if not entries:
        raise first_line_error(file)
    draft.declares_vertices = False
    for tail, *_ in entries:
        draft.mention(tail)
    for tail, head, value, at in entries:
        if head is not None:
            line, nested = lines.at(at), value.startswith("{")
            values = literals.fields(value, f"Line {line}") if nested else [("capacity", value)]
            draft.arc(tail, head, values, line)


def _entries(text: str) -> list[DictEntry]:
    """Parse {tail: {head: value}} into an entry per tail and per arc. Other text gives []."""
    entries: list[DictEntry] = []
    at = start.end() if (start := _START.match(text)) else len(text)
    while outer := _TAIL.match(text, at):
        tail, at = literals.plain(outer[1]), outer.end()
        entries.append((tail, None, "", at))
        while inner := _HEAD.match(text, at):
            value, at = literals.plain(inner[2]), inner.end()
            if value and not (value[0] == "{" or looks_numeric(value)):
                return []
            entries.append((tail, literals.plain(inner[1]), value, inner.start(1)))
        if not (close := _CLOSE.match(text, at)) or fields.normalise(tail) in _SECTIONS:
            return []
        at = close.end()
    return entries if _END.match(text, at) else []
