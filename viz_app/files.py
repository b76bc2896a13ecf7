"""Write a file whole or not at all."""

import os
import shutil
from pathlib import Path

from solver import InputError


def write_atomically(path: str | Path, content: bytes) -> None:
    """Replace the file in one step, so that a failure leaves what was there."""
    try:
        target = Path(os.path.realpath(path))  # a link keeps pointing at its file
        if target.exists() and not target.is_file():  # a pipe or a device cannot be replaced
            target.write_bytes(content)
        else:
            _replace(target, content)
    except OSError as error:
        raise InputError(f"Cannot write '{path}': {error.strerror}.") from None


def _replace(target: Path, content: bytes) -> None:
    draft = target.with_name(f".{os.urandom(8).hex()}.part")
    try:
        with draft.open("xb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
