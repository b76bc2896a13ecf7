"""What the app has that the static page lacks: an address for each page, lectures and a theme."""

from typing import TYPE_CHECKING

import streamlit as st

from solver import InputError
from solver.families import MAX_VERTICES
from viz_app.app import launcher
from viz_app.documents.lectures import Lecture
from viz_app.documents.runs import PAGES
from viz_app.workspace.delivery import Delivery
from viz_app.workspace.screen.controls import Control
from viz_app.workspace.screen.hosts import Host, LectureTools

if TYPE_CHECKING:
    from viz_app.course.lecture.deck import Deck


@st.cache_resource(max_entries=8, show_spinner=False)
def _deck_or_error(key: str, _lecture: Lecture) -> "Deck | str":
    """Return a lecture's slides or its error message, so that a slow failure is cached too."""
    from viz_app.course.lecture.deck import build_deck

    try:
        return build_deck(_lecture, launcher.site)
    except InputError as error:
        return str(error)


def deck(lecture: Lecture) -> "Deck":
    if isinstance(built := _deck_or_error(lecture.key, lecture), str):
        raise InputError(built)
    return built


def _shipped(name: str) -> Lecture:
    from viz_app.course.lecture.files import shipped

    return shipped(name)


LECTURE_TOOLS = LectureTools(_shipped, deck)
DELIVERY = Delivery(32, lambda lectures: deck(LECTURE_TOOLS.current(lectures)).storyboard)
APP = Host(
    {page: f"./{page}" for page in PAGES} | {"step-through": "./#page=step-through"},
    MAX_VERTICES,
    (Control("button", "Light or dark…", action="theme"),),
    LECTURE_TOOLS,
)
