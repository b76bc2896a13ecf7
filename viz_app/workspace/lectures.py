"""A lecture as its user holds it: its text, and the files that it names."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from hashlib import sha256
from pathlib import Path
from secrets import token_hex

from solver import InputError
from solver.formats.limits import MEGABYTE
from solver.formats.text import File

MOST_BYTES = MEGABYTE
ENDINGS = (".md", ".markdown")
SHIPPED = {
    "lesson": "The lesson, for a student alone",
    "paper": "The lecture, in 50 minutes",
    "background": "The background: flows and cuts",
}
MOST_KEPT = 8  # of a user's own


@dataclass(frozen=True)
class Lecture:
    name: str  # its file's, for messages
    text: str
    files: Mapping[str, bytes] = field(default_factory=dict)  # that came with it, by name
    folder: Path | None = None  # where its files are, if it was named on the command line

    @cached_property
    def key(self) -> str:
        if self.folder:  # its files may have changed since it was last read
            return token_hex(10)
        digest = sha256(self.text.encode(errors="replace"))
        for name, data in sorted(self.files.items()):
            digest.update(ascii((name, len(data))).encode() + data)
        return digest.hexdigest()[:20]


class _Markdown(File):
    unfence = False


def lecture_text(data: bytes, name: str) -> str:
    return _Markdown(data, MOST_BYTES, name).text


def uploaded(files: Mapping[str, bytes], pasted: str) -> Lecture:
    """The one Markdown file among these, or else the pasted text, with all the others.

    Pasted text is named after its first heading.
    """
    texts = [name for name in files if name.lower().endswith(ENDINGS)]
    if len(texts) > 1:
        raise InputError(f"There are {len(texts)} Markdown files. Open one lecture at a time.")
    others = {name: data for name, data in files.items() if name not in texts}
    if texts:
        return Lecture(texts[0], lecture_text(files[texts[0]], texts[0]), others)
    if not pasted.strip():
        raise InputError("Give the lecture itself too: a file that ends in .md, or pasted text.")
    heading = re.search(r"^#+ +(\w[\w ]{0,39})", pasted, re.MULTILINE)
    name = f"{heading[1].strip() if heading else 'Pasted'}.md"
    return Lecture(name, lecture_text(pasted.encode(errors="replace"), name), others)
