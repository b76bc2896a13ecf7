"""Messages that speak of options, kept as data: a command names a flag, and the app a control."""

from __future__ import annotations

import shlex
from collections.abc import Callable, Mapping

from solver.model.errors import InputError

Settings = Mapping[str, str]  # an option -> its value, or "" for one that the user must choose

_BLANKS = {"source": "V", "sink": "V", "amount": "Q"}


class Message(str):
    """Words and settings in a row. As a string, it has each setting as a flag."""

    parts: tuple[str | Settings, ...]

    def __new__(cls, *parts: str | Settings) -> Message:
        flat = tuple(p for part in parts for p in getattr(part, "parts", [part]))
        message = super().__new__(cls, _joined(flat, _flags))
        message.parts = flat
        return message


def worded(text: str, name: Callable[[Settings], str]) -> str:
    """The text, with any settings in it as `name` calls them."""
    return _joined(text.parts, name) if isinstance(text, Message) else text


def message_of(error: InputError) -> str:
    """Like `str(error)`, but a Message stays one."""
    return error.args[0] if error.args and isinstance(error.args[0], Message) else str(error)


def _joined(parts: tuple[str | Settings, ...], name: Callable[[Settings], str]) -> str:
    return "".join(part if isinstance(part, str) else name(part) for part in parts)


def _flags(settings: Settings) -> str:
    flags = []
    for option, value in settings.items():
        word = shlex.quote(value) if value else _BLANKS.get(option, "")
        flags.append(f"--{option}{'=' if word.startswith('-') else ' '}{word}".rstrip())
    return " ".join(flags)
