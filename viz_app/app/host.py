"""What the app has that the static page lacks: routes, lectures and a theme."""

import streamlit as st

from solver import InputError
from solver.families import MAX_VERTICES
from viz_app.app import launcher
from viz_app.course.lecture.deck import Deck, deck_of
from viz_app.course.lecture.files import shipped
from viz_app.documents.lectures import Lecture
from viz_app.documents.runs import PAGES
from viz_app.workspace.screen import share
from viz_app.workspace.screen.controls import Control
from viz_app.workspace.screen.delivery import Delivery
from viz_app.workspace.screen.hosts import Host, LectureTools
from viz_app.workspace.state import Workspace


@st.cache_resource(max_entries=8, show_spinner=False)
def _deck(key: str, _lecture: Lecture) -> Deck | str:
    """Build a lecture, or return why it cannot be built, since finding that out can be slow too."""
    try:
        return deck_of(_lecture, launcher.site)
    except InputError as error:
        return str(error)


def deck(one: Lecture) -> Deck:
    if isinstance(built := _deck(one.key, one), str):
        raise InputError(built)
    return built


def lecture(w: Workspace) -> Lecture:
    return share.lecture(w, LECTURE_TOOLS)


LECTURE_TOOLS = LectureTools(shipped, deck)
DELIVERY = Delivery(32, lambda w: deck(lecture(w)).storyboard)
APP = Host(
    {page: f"./{page}" for page in PAGES} | {"step-through": "./"},
    MAX_VERTICES,
    (Control("button", "Light or dark…", action="theme"),),
    LECTURE_TOOLS,
)
