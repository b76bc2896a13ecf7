"""A lecture as its user holds it: its text, and the files that it names."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from hashlib import sha256
from itertools import count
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
MAX_KEPT = 50  # of a user's own, and again of their earlier versions


@dataclass(frozen=True)
class Lecture:
    name: str  # its file's, for messages
    text: str
    files: Mapping[str, bytes] = field(default_factory=dict)  # that came with it, by name
    folder: Path | None = None  # where its files are, if it was named on the command line
    withheld: bool = False  # This user may see its slides, but not its notes or its source.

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
    return _Markdown(data, MAX_BYTES, name).text


def with_files(lecture: Lecture, files: Mapping[str, bytes]) -> Lecture:
    """A Markdown file among these gives the name and the text. The others join its files."""
    texts = [name for name in files if name.lower().endswith(ENDINGS)]
    if len(texts) > 1:
        raise InputError(f"There are {len(texts)} Markdown files. Open one lecture at a time.")
    for name in texts:
        lecture = replace(lecture, name=name, text=lecture_text(files[name], name))
    others = {name: data for name, data in files.items() if name not in texts}
    return replace(lecture, files={**lecture.files, **others})


@dataclass
class Library:
    """A user's own lectures. A version that is replaced stays within reach of Undo."""

    own: dict[str, Lecture] = field(default_factory=dict)  # by name, the latest last
    earlier: list[Lecture] = field(default_factory=list)  # for Undo, the latest last
    later: list[Lecture] = field(default_factory=list)  # for Redo

    def finished(self, draft: Lecture) -> Lecture:
        """Pasted text with no name yet is named after its first heading, and replaces no other."""
        if not draft.text.strip():
            raise InputError(
                "Give the lecture itself too: a file that ends in .md, or pasted text."
            )
        heading = re.search(r"^#+ +(\S.{0,59})", draft.text, re.MULTILINE)
        stem = re.sub(r"[/\\]", " ", heading[1]).strip() if heading else "Pasted"
        names = (f"{stem}{f' {k}' * (k > 1)}.md" for k in count(1))
        name = draft.name or next(n for n in names if self.own.get(n, draft).text == draft.text)
        return Lecture(name, lecture_text(draft.text.encode(errors="replace"), name), draft.files)

    def reveal_notes(self) -> None:
        """Give this user the notes and the source of a lecture that the server was started on."""
        for name, lecture in self.own.items():
            if lecture.withheld:
                self.own[name] = replace(lecture, withheld=False)

    def add(self, lecture: Lecture) -> None:
        replaced = [old for old in self._put(lecture) if old != lecture]
        self.earlier, self.later = [*self.earlier, *self.later, *replaced][-MAX_KEPT:], []

    def travel(self, back: bool) -> str | None:
        """Bring back a version, and return its name."""
        source, other = (self.earlier, self.later) if back else (self.later, self.earlier)
        if not source:
            return None
        lecture = source.pop()
        other += self._put(lecture)
        return lecture.name

    def _put(self, lecture: Lecture) -> list[Lecture]:
        """Returns the one that makes way: its namesake, or else the oldest of too many."""
        full = len(self.own) >= MAX_KEPT and lecture.name not in self.own
        old = self.own.pop(next(iter(self.own)) if full else lecture.name, None)
        self.own[lecture.name] = lecture
        return [old] if old else []
