"""Write files atomically, so that a failure never leaves one half written."""

import os
import shutil
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from solver import InputError


def write_atomically(path: str | Path, content: bytes) -> None:
    """Write a file in one step, so that a failure leaves the old file as it was."""
    write_together({Path(path): content})


def write_together(files: Mapping[Path, bytes]) -> None:
    """Write several files, replacing none until all are on disk, in case the disk fills up."""
    drafts: dict[Path, Path] = {}
    try:
        for path, content in files.items():
            check_writable(path)
            if path.exists() and not path.is_file():  # a pipe or a device cannot be replaced
                path.write_bytes(content)
                continue
            target = Path(os.path.realpath(path))  # follow a symbolic link, to preserve it
            drafts[target] = draft = target.with_name(f".{os.urandom(8).hex()}.part")
            with draft.open("xb") as stream:
                stream.write(content)
                stream.flush()
                os.fsync(stream.fileno())
            if target.exists():
                shutil.copymode(target, draft)
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        raise InputError(f"Cannot write '{path}': {error.strerror}.") from None
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()


def check_writable(path: Path) -> None:
    """Raise InputError for a write-protected file, which a rename would replace regardless."""
    if path.is_file() and not (path.stat().st_mode & 0o222 and os.access(path, os.W_OK)):
        raise InputError(f"'{path}' is write-protected. Nothing was written.")
