"""Write several files as a zip archive, or into a folder without overwriting the user's files."""

import io
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from solver import InputError
from viz_app.exports.atomic_files import check_writable, write_together


def zip_files(files: Mapping[str, bytes]) -> bytes:
    output = io.BytesIO()
    with ZipFile(output, "w", ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return output.getvalue()


def write_folder(
    folder: str | Path, files: Mapping[str, bytes], signature: bytes | None = None
) -> None:
    """Write files into a folder. On failure, remove the files and folders that were created.

    Nothing is written if a file exists with different content, unless it contains `signature`.
    """
    targets = {Path(folder, name): data for name, data in files.items()}
    new: list[Path] = []
    try:
        for path, data in targets.items():
            check_writable(path)
            old = path.read_bytes() if path.exists() else data
            same = old.replace(b"\r\n", b"\n") == data.replace(b"\r\n", b"\n")  # Git may add CRs
            if not same and not (signature and signature in old):
                raise InputError(
                    f"'{path}' is there already, with other content. Nothing was written. "
                    "Choose a new folder."
                )
        for path in targets:
            new += [part for part in (*reversed(path.parents), path) if not part.exists()]
            path.parent.mkdir(parents=True, exist_ok=True)
        write_together(targets)
        new.clear()
    except OSError as error:
        raise InputError(f"Cannot write '{error.filename}': {error.strerror}.") from None
    finally:
        for path in reversed(new):
            with suppress(OSError):
                path.rmdir() if path.is_dir() else path.unlink()
