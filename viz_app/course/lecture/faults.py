"""A fault in a lecture stops it, and a warning does not. Each names its line."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from solver import InputError
from solver.formats.messages import Settings, message_of, worded
from solver.model.phrases import counted

MAX_LISTED = 10
_LONGEST_QUOTE = 100


class Fault(InputError):
    def __init__(self, line: int, words: str) -> None:
        super().__init__(f"line {line}: {words}")
        self.line = line


class Warnings:
    """The first for each line. None quotes its line, since the app shows them under the slide."""

    def __init__(self) -> None:
        self._by_line: dict[int, str] = {}

    def add(self, line: int, words: str) -> None:
        if words:
            self._by_line.setdefault(line, words)

    def listed(self, name: str) -> list[str]:
        """Lines with the same warning share one."""
        lines: dict[str, list[str]] = {}
        for line, words in sorted(self._by_line.items()):
            lines.setdefault(words, []).append(str(line))
        return [
            f"{name}, line {first}: {words}"
            + f" The same goes for line{'s' * (len(more) > 1)} {', '.join(more)}." * bool(more)
            for words, (first, *more) in lines.items()
        ]


def refusal(faults: Iterable[Fault], name: str, source: str) -> InputError:
    found = sorted({str(fault): fault for fault in faults}.values(), key=lambda fault: fault.line)
    rows, said = dict(enumerate(source.split("\n"), 1)), []
    for fault in found[:MAX_LISTED]:
        said.append(f"{name}, {fault}")
        row = " ".join(re.sub("<!--.*?(-->|$)", "<!-- … -->", rows.get(fault.line, "")).split())
        if row := "".join(filter(str.isprintable, row)):
            said.append(f"    {row[:_LONGEST_QUOTE]}{'…' * (len(row) > _LONGEST_QUOTE)}")
    if more := found[MAX_LISTED:]:
        said.append(f"And {counted(len(more), 'more fault')}, from line {more[0].line} on.")
    return InputError("\n".join(said))


@contextmanager
def at_line(line: int) -> Iterator[None]:
    try:
        yield
    except Fault:
        raise
    except InputError as error:
        raise Fault(line, in_lecture_words(message_of(error))) from None


def in_lecture_words(words: str) -> str:
    """A key of the run block, where the command has a flag."""
    return worded(words, _keys)


def _keys(settings: Settings) -> str:
    return " and ".join(f'{key} = "{value or "…"}"' for key, value in settings.items())
