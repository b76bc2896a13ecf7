"""A fault in a lecture names its line."""

from collections.abc import Iterator
from contextlib import contextmanager

from solver import InputError
from solver.formats.messages import Settings, message_of, worded


class Fault(InputError):
    def __init__(self, line: int, words: str) -> None:
        super().__init__(f"line {line}: {words}")
        self.line = line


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
