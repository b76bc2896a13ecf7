"""The guided lesson, and material to take to class."""

import streamlit as st

from viz_app.app.parts import course, handouts
from viz_app.app.parts.screen import Showing, show_player
from viz_app.course.lesson import guided_lesson


def show() -> None:
    showing = Showing("lesson", guided_lesson, uses_workspace=False)
    with st.container(key="screen"):
        show_player(showing)
    with st.container(key="below"):
        handouts.show_exports(showing)
        course.show()
