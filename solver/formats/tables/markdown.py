"""Read the rows of the tables in a Markdown document."""

import re
from collections.abc import Iterator

from solver.formats import limits
from solver.formats.text import File

_SEARCHED = 20_000  # characters in which the first table must start
_RULE = re.compile(r"^(?=.*\|)[ \t|:+]*+-[ \t|:+-]*+$", re.M)  # the line under a header
_BAR = re.compile(r"(?<!\\)\|")
_MARKUP = re.compile(r"\A(\*\*|`)(.+)\1\Z")  # a whole cell in bold or as code


def recognises(file: File) -> bool:
    rule = _RULE.search(file.text, 1, _SEARCHED)
    return rule is not None and "|" in file.text[: rule.start() - 1].rpartition("\n")[2]


def rows(file: File) -> Iterator[tuple[int, list[str]]]:
    table_lines = 0  # how many lines of the current table have been read
    for line, written in file.lines():
        text = written.strip()
        if "|" not in text:
            table_lines = 0
            if text[:1] not in ("", "#"):
                file.note("The text outside the Markdown tables is skipped.")
            continue
        table_lines += 1
        if not (table_lines == 2 and _RULE.match(text)):
            limits.check_fields(text.count("|"), line)
            cells = _BAR.split(text.removeprefix("|").removesuffix("|"))
            yield line, [_MARKUP.sub(r"\2", cell.strip().replace("\\|", "|")) for cell in cells]
