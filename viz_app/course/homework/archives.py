"""The files in a zip of answers, as a learning platform hands them over."""

import io
from collections.abc import Iterator
from pathlib import PurePosixPath
from zipfile import ZipFile

from solver import InputError
from solver.formats import limits
from solver.model.phrases import quoted

MAX_FILES = 10_000
_DEEPEST = 2  # a student may zip her file too
# Parts of the documents that are zips themselves.
_DOCUMENTS = {"[Content_Types].xml", "xl/workbook.xml", "mimetype", "Index/Document.iwa"}


def is_litter(name: str) -> bool:
    """What a system or an office program leaves beside the real files."""
    parts = PurePosixPath(name.replace("\\", "/")).parts
    return any(p.startswith(("._", "~$", "__MACOSX", ".DS_Store", ".~")) for p in parts) or (
        name.lower().endswith(("thumbs.db", "desktop.ini"))
    )


def unpacked(name: str, data: bytes) -> list[tuple[str, bytes]]:
    """The file itself, unless it is a zip."""
    files: list[tuple[str, bytes]] = []
    size = 0
    for file in _files(name, data, _DEEPEST):
        files.append(file)
        limits.check_size(size := size + len(file[1]), limits.MAX_BYTES, "Unpacked, the zip file")
        if len(files) > MAX_FILES:
            raise InputError(f"The zip file is past the limit of {MAX_FILES:,} files.")
    if not files:
        raise InputError("The zip file is empty.")
    return files


def _files(name: str, data: bytes, depth: int) -> Iterator[tuple[str, bytes]]:
    if not depth or not data.startswith(b"PK") or name.lower().endswith(".xlsx"):
        yield name, data
        return
    try:
        archive = ZipFile(io.BytesIO(data))
        if _DOCUMENTS.intersection(archive.namelist()):
            yield name, data
            return
        for part in sorted(archive.infolist(), key=lambda part: part.filename):
            if not (part.is_dir() or is_litter(part.filename)):
                with archive.open(part) as stream:
                    inner = stream.read(limits.MAX_UPLOAD_BYTES + 1)
                yield from _files(f"{name}/{part.filename}", inner, depth - 1)
    except Exception as error:  # damage can make zipfile and each decompressor raise anything
        if depth == _DEEPEST:
            raise InputError(f"The zip file cannot be read: {quoted(error, 100)}.") from None
        yield name, data
