"""All that differs between the app and the static page, as far as the screen goes."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Protocol

from viz_app.documents.lectures import Lecture
from viz_app.documents.runs import Page
from viz_app.workspace.screen.controls import Control


class Deck(Protocol):
    """A lecture that has been built."""

    @property
    def warnings(self) -> list[str]: ...

    @property
    def notes(self) -> list[str]: ...

    def source_at(self, step: int) -> str: ...


@dataclass(frozen=True)
class LectureTools:
    """What a host needs to present lectures."""

    shipped: Callable[[str], Lecture]
    build: Callable[[Lecture], Deck]  # raises InputError for a fault in the lecture


@dataclass(frozen=True)
class Host:
    addresses: Mapping[Page, str]  # of the pages that it has
    most_vertices: int  # in a random network
    extras: tuple[Control, ...] = ()  # at the end of More
    lectern: LectureTools | None = None  # without one, Lesson is a link to another document
