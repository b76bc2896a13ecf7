"""The differences between the app and the static page that affect the screen."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Protocol

from viz_app.documents.lectures import Lecture
from viz_app.documents.runs import Page
from viz_app.workspace.lectures import Lectures
from viz_app.workspace.screen.controls import Control


class Deck(Protocol):
    """What the screen needs of a lecture that has been built."""

    @property
    def warnings(self) -> list[str]: ...

    @property
    def notes(self) -> list[str]: ...

    def source_at(self, step: int) -> str: ...


@dataclass(frozen=True)
class LectureTools:
    """A host's functions for loading and building lectures, which the workspace does not import."""

    shipped: Callable[[str], Lecture]
    build: Callable[[Lecture], Deck]  # It raises InputError if the lecture has an error.

    def current(self, lectures: Lectures) -> Lecture:
        return lectures.own.get(lectures.current) or self.shipped(lectures.current)

    def deck(self, lectures: Lectures) -> Deck:
        return self.build(self.current(lectures))


@dataclass(frozen=True)
class Host:
    addresses: Mapping[Page, str]  # The address of each page that it has.
    max_vertices: int  # The limit for a random network.
    extras: tuple[Control, ...] = ()  # These go at the end of the More menu.
    lecture_tools: LectureTools | None = None  # Without them, Lesson links to another document.
