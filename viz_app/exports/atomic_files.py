"""Write a file whole or not at all."""

import os
import shutil
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from solver import InputError


def write_atomically(path: str | Path, content: bytes) -> None:
    """Replace the file in one step, so that a failure leaves what was there."""
    write_together({Path(path): content})


def write_together(files: Mapping[Path, bytes]) -> None:
    """No file is replaced until all are on the disk, so a full one leaves the old ones whole."""
    drafts: dict[Path, Path] = {}
    try:
        for path, content in files.items():
            check_writable(path)
            if path.exists() and not path.is_file():  # a pipe or a device cannot be replaced
                path.write_bytes(content)
                continue
            target = Path(os.path.realpath(path))  # a link keeps pointing at its file
            drafts[target] = target.with_name(f".{os.urandom(8).hex()}.part")
            _write(drafts[target], content, like=target)
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        raise InputError(f"Cannot write '{path}': {error.strerror}.") from None
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()


def check_writable(path: Path) -> None:
    """Replacing a file needs only the right to write its folder, so its own is checked here."""
    if path.is_file() and not (path.stat().st_mode & 0o222 and os.access(path, os.W_OK)):
        raise InputError(f"'{path}' is write-protected. Nothing was written.")


def _write(draft: Path, content: bytes, like: Path) -> None:
    with draft.open("xb") as stream:
        stream.write(content)
        stream.flush()
        os.fsync(stream.fileno())
    if like.exists():
        shutil.copymode(like, draft)
