"""The rows of the tables in a page of Markdown."""

import re
from collections.abc import Iterator

from solver.formats import limits
from solver.formats.text import File

_SEARCHED = 20_000  # characters in which the first table must start
_RULE = re.compile(r"^(?=.*\|)[ \t|:+]*+-[ \t|:+-]*+$", re.M)  # the line under a header
_BAR = re.compile(r"(?<!\\)\|")
_MARKED = re.compile(r"(\*\*|`)(.+)\1")


def recognises(file: File) -> bool:
    rule = _RULE.search(file.text, 1, _SEARCHED)
    return rule is not None and "|" in file.text[: rule.start() - 1].rpartition("\n")[2]


def rows(file: File) -> Iterator[tuple[int, list[str]]]:
    on_table = 0  # lines so far
    for line, written in file.lines():
        text = written.strip()
        if "|" not in text:
            on_table = 0
            if text[:1] not in ("", "#"):
                file.note("The text outside the Markdown tables is skipped.")
            continue
        on_table += 1
        if not (on_table == 2 and _RULE.match(text)):
            limits.check_fields(text.count("|"), line)
            cells = _BAR.split(text.removeprefix("|").removesuffix("|"))
            yield line, [_unmarked(cell.strip().replace("\\|", "|")) for cell in cells]


def _unmarked(cell: str) -> str:
    marked = _MARKED.fullmatch(cell)
    return marked[2] if marked else cell
