"""A lecture, the guided lesson at first; and material to take to class."""

from pathlib import PurePath

import streamlit as st

from viz_app.app.parts import handouts, lectures, screen
from viz_app.app.parts.plain import Progress, notice, section
from viz_app.app.session import workspace
from viz_app.course.site import course_files, lecture_entry
from viz_app.workspace.backup import outlasts_reload

_TOO_LARGE = "This lecture and its files are over 1 MB, so a reload will not keep them."


def show() -> None:
    lecture = lectures.current()
    deck = lectures.deck(lecture)
    with st.container(key="screen"):
        screen.show_player(lecture.key, lambda: deck.storyboard)
    with st.container(key="below"):
        for note in deck.notes + [_TOO_LARGE] * (not outlasts_reload(lecture)):
            notice(note)
        handouts.show_exports(lecture.key, lambda: deck.storyboard)
        section("The lectures and all examples, for a course page", "course", _site)


def _site() -> None:
    st.text("A folder of HTML files with an index, for any static host. Your notes are left out.")
    own = workspace().lectures.values()

    def make(progress: Progress) -> dict[str, bytes]:
        boards = ((PurePath(one.name).stem, lectures.deck(one).storyboard) for one in own)
        return course_files(progress, [lecture_entry(*pair) for pair in boards])

    handouts.offer_folder("Make the folder", "course", make)
