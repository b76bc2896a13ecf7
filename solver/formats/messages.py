"""Messages that mention reading options: the command line shows flags, and the app its controls."""

from __future__ import annotations

import shlex
from collections.abc import Callable, Mapping

from solver.model.errors import InputError

Settings = Mapping[str, str]  # an option -> its value, or "" for one that the user must choose

_PLACEHOLDERS = {"source": "V", "sink": "V", "amount": "Q"}


class Message(str):
    """A message made of text and option settings. As a string, it shows the settings as flags."""

    parts: tuple[str | Settings, ...]

    def __new__(cls, *parts: str | Settings) -> Message:
        flat = tuple(p for part in parts for p in getattr(part, "parts", [part]))
        message = super().__new__(cls, _join_parts(flat, _format_flags))
        message.parts = flat
        return message


def format_message(text: str, name: Callable[[Settings], str]) -> str:
    """Return a message's text, calling `name` to write each option it mentions, as a flag, say."""
    return _join_parts(text.parts, name) if isinstance(text, Message) else text


def message_of(error: InputError) -> str:
    """Return an error's message. Unlike `str(error)`, keep the options that a `Message` marks."""
    return error.args[0] if error.args and isinstance(error.args[0], Message) else str(error)


def _join_parts(parts: tuple[str | Settings, ...], name: Callable[[Settings], str]) -> str:
    return "".join(part if isinstance(part, str) else name(part) for part in parts)


def _format_flags(settings: Settings) -> str:
    flags = []
    for option, value in settings.items():
        word = shlex.quote(value) if value else _PLACEHOLDERS.get(option, "")
        flags.append(f"--{option}{'=' if word.startswith('-') else ' '}{word}".rstrip())
    return " ".join(flags)
