"""A lecture's source: its Markdown text and the files that it names. `course/` builds it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from hashlib import sha256
from pathlib import Path
from secrets import token_hex

from solver import InputError
from solver.formats.limits import MEGABYTE
from solver.formats.text import File

MAX_BYTES = MEGABYTE
ENDINGS = (".md", ".markdown")
SHIPPED = {
    "lesson": "The lesson, for a student alone",
    "paper": "The lecture, in 50 minutes",
    "background": "The background: flows and cuts",
}


@dataclass(frozen=True)
class Lecture:
    name: str  # The name of its file, for messages.
    text: str
    files: Mapping[str, bytes] = field(default_factory=dict)  # Uploaded with it, by name.
    folder: Path | None = None  # Where its files are, if it was named on the command line.
    withheld: bool = False  # This user may see its slides, but not its notes or its source.

    @cached_property
    def key(self) -> str:
        if self.folder:  # Its files may have changed since it was last read.
            return token_hex(10)
        digest = sha256(self.text.encode(errors="replace"))
        for name, data in sorted(self.files.items()):
            digest.update(ascii((name, len(data))).encode() + data)
        return digest.hexdigest()[:20]


class _Markdown(File):
    unfence = False


def lecture_text(data: bytes, name: str) -> str:
    return _Markdown(data, MAX_BYTES, name).text


def with_files(lecture: Lecture, files: Mapping[str, bytes]) -> Lecture:
    """Add uploaded files to a lecture. A Markdown file among them replaces its name and text."""
    texts = [name for name in files if name.lower().endswith(ENDINGS)]
    if len(texts) > 1:
        raise InputError(f"There are {len(texts)} Markdown files. Open one lecture at a time.")
    for name in texts:
        lecture = replace(lecture, name=name, text=lecture_text(files[name], name))
    others = {name: data for name, data in files.items() if name not in texts}
    return replace(lecture, files={**lecture.files, **others})
