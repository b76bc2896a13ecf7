"""Write a file whole or not at all."""

import os
import shutil
from pathlib import Path

from solver import InputError


def write_atomically(path: str | Path, content: bytes) -> None:
    """Replace the file in one step, so that a failure leaves what was there."""
    given = Path(path)
    try:
        check_writable(given)
        if given.exists() and not given.is_file():  # a pipe or a device cannot be replaced
            given.write_bytes(content)
        else:
            _replace(Path(os.path.realpath(given)), content)  # a link keeps pointing at its file
    except OSError as error:
        raise InputError(f"Cannot write '{path}': {error.strerror}.") from None


def check_writable(path: Path) -> None:
    """Replacing a file needs only the right to write its folder, so its own is checked here."""
    if path.is_file() and not (path.stat().st_mode & 0o222 and os.access(path, os.W_OK)):
        raise InputError(f"'{path}' is write-protected. Nothing was written.")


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
