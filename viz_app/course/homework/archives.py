"""Unpack a zip of answers, such as a learning platform provides."""

import io
from collections.abc import Iterator
from pathlib import PurePosixPath
from zipfile import ZipFile

from solver import InputError
from solver.formats import limits
from solver.model.phrases import quoted

MAX_FILES = 10_000
_MAX_DEPTH = 2  # A student's own zip may be inside the platform's.
# A zip with one of these members is an office document, and is not unpacked.
_DOCUMENTS = {"[Content_Types].xml", "xl/workbook.xml", "mimetype", "Index/Document.iwa"}


def is_system_file(name: str) -> bool:
    """Return whether a file is metadata or a lock file that a system or office program left."""
    parts = PurePosixPath(name.replace("\\", "/")).parts
    return any(p.startswith(("._", "~$", "__MACOSX", ".DS_Store", ".~")) for p in parts) or (
        name.lower().endswith(("thumbs.db", "desktop.ini"))
    )


def unpack(name: str, data: bytes) -> list[tuple[str, bytes]]:
    """Return (name, content) for each file in a zip, or for the given file if it is not a zip."""
    files: list[tuple[str, bytes]] = []
    size = 0
    for file in _members(name, data, _MAX_DEPTH):
        files.append(file)
        limits.check_size(size := size + len(file[1]), limits.MAX_BYTES, "Unpacked, the zip file")
        if len(files) > MAX_FILES:
            raise InputError(f"The zip file is past the limit of {MAX_FILES:,} files.")
    if not files:
        raise InputError("The zip file is empty.")
    return files


def _members(name: str, data: bytes, depth: int) -> Iterator[tuple[str, bytes]]:
    if not depth or not data.startswith(b"PK") or name.lower().endswith(".xlsx"):
        yield name, data
        return
    try:
        archive = ZipFile(io.BytesIO(data))
        if _DOCUMENTS.intersection(archive.namelist()):
            yield name, data
            return
        for part in sorted(archive.infolist(), key=lambda part: part.filename):
            if not (part.is_dir() or is_system_file(part.filename)):
                with archive.open(part) as stream:
                    inner = stream.read(limits.MAX_UPLOAD_BYTES + 1)
                yield from _members(f"{name}/{part.filename}", inner, depth - 1)
    except Exception as error:  # A damaged zip can raise any kind of exception.
        if depth == _MAX_DEPTH:
            raise InputError(f"The zip file cannot be read: {quoted(error, 100)}.") from None
        yield name, data
