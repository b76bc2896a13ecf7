"""Set up the standard streams so that a failed write raises, and never truncates a result."""

import io
import os
import sys
from contextlib import suppress
from typing import TextIO


def prepare() -> None:
    if sys.stderr is None:  # Otherwise `print` would send the notes to standard output.
        sys.stderr = _open_text(os.open(os.devnull, os.O_WRONLY))
    if sys.stdout is None:  # It is closed, so make writes fail, but only if there are any.
        sys.stdout = _open_text(os.open(os.devnull, os.O_RDONLY))
    elif (
        isinstance(getattr(sys.stdout, "buffer", None), io.FileIO) and sys.stdout is sys.__stdout__
    ):
        # With PYTHONUNBUFFERED, Python drops the rest of a write that only partly succeeded.
        sys.stdout = _open_text(descriptor=1)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # Windows pipes default to a code page
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def _open_text(descriptor: int) -> TextIO:
    return open(descriptor, "w", buffering=1, encoding="utf-8", closefd=False)


def flush_or_discard(stream: TextIO) -> None:
    """Flush the stream, or discard its buffer if that fails, so Python does not retry on exit."""
    try:
        stream.flush()
    except OSError:
        with suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
