"""Standard output that either takes every byte or raises, so that no result is cut off unseen."""

import io
import os
import sys
from contextlib import suppress
from typing import TextIO


def prepare() -> None:
    if sys.stderr is None:  # `print` would send the notes to standard output
        sys.stderr = _text(os.open(os.devnull, os.O_WRONLY))
    if sys.stdout is None:  # closed: an error only for a command that prints
        sys.stdout = _text(os.open(os.devnull, os.O_RDONLY))
    elif (
        isinstance(getattr(sys.stdout, "buffer", None), io.FileIO) and sys.stdout is sys.__stdout__
    ):
        # With PYTHONUNBUFFERED, Python drops the rest of a write that was only partly taken.
        sys.stdout = _text(descriptor=1)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # Windows pipes default to a code page
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def _text(descriptor: int) -> TextIO:
    return open(descriptor, "w", buffering=1, encoding="utf-8", closefd=False)


def settle(stream: TextIO) -> None:
    """Flush the stream, or drop what it cannot take: Python would try again as it exits."""
    try:
        stream.flush()
    except OSError:
        with suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
