"""A lecture, the guided lesson at first; and material to take to class."""

import streamlit as st

from viz_app.app.parts import course, handouts, lectures, screen
from viz_app.app.parts.plain import notice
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
        course.show()
