"""The lecture on the Lesson page, and the user's own lectures with their Undo history."""

import re
from dataclasses import dataclass, field, replace
from itertools import count

from solver import InputError
from viz_app.documents.lectures import SHIPPED, Lecture, lecture_text
from viz_app.workspace.pages import Pages

MAX_LECTURES = 50  # There may be as many earlier versions again.


@dataclass
class Lectures:
    current: str = "lesson"  # The name of a shipped lecture, or a key of `own`.
    own: dict[str, Lecture] = field(default_factory=dict)  # By name. The latest is last.
    past: list[Lecture] = field(default_factory=list)
    future: list[Lecture] = field(default_factory=list)
    steps: dict[str, int] = field(default_factory=dict)  # The step at which each was left.
    drafts: dict[str, Lecture] = field(default_factory=dict)  # In the dialog, by `editing`.
    editing: str = ""  # The lecture that the dialog edits, or "" if it adds a new one.

    def __post_init__(self) -> None:
        self.first = self.current  # An address that names no lecture stands for this one.

    @property
    def key(self) -> str:
        """A cache key that changes whenever the current lecture's content may have changed."""
        return self.own[self.current].key if self.current in self.own else self.current

    @property
    def draft(self) -> Lecture:
        return self.drafts.get(self.editing) or self.own.get(self.editing) or Lecture("", "")

    def select(self, pages: Pages, name: str) -> None:
        """Show the named lecture, at the step where it was left."""
        if name not in self.own and name not in SHIPPED:
            raise InputError("A link does not hold a lecture of your own. Open its file here.")
        self.steps[self.current] = pages.steps["lesson"]
        self.current = name
        pages.set_step("lesson", self.steps.get(name, 0))

    def finish(self, draft: Lecture) -> Lecture:
        """Check a submitted lecture and return it. Name pasted text uniquely, after its heading."""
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
        """Let this user see the speaker's notes and source of a lecture given at server start."""
        for name, lecture in self.own.items():
            if lecture.withheld:
                self.own[name] = replace(lecture, withheld=False)

    def add(self, lecture: Lecture) -> None:
        """Add a lecture. If it replaces another, Undo can bring that one back."""
        replaced = [old for old in self._put(lecture) if old != lecture]
        self.past, self.future = [*self.past, *self.future, *replaced][-MAX_LECTURES:], []

    def undo(self, pages: Pages, redo: bool = False) -> None:
        """Undo or redo the replacement of one of the user's lectures, and show the restored one."""
        source, other = (self.future, self.past) if redo else (self.past, self.future)
        if source:
            lecture = source.pop()
            other += self._put(lecture)
            self.select(pages, lecture.name)

    def _put(self, lecture: Lecture) -> list[Lecture]:
        """Store a lecture. Return any that it displaces: its namesake, or the oldest if full."""
        full = len(self.own) >= MAX_LECTURES and lecture.name not in self.own
        old = self.own.pop(next(iter(self.own)) if full else lecture.name, None)
        self.own[lecture.name] = lecture
        return [old] if old else []
