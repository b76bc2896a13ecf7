"""The guided lesson, and material to take to class."""

import streamlit as st

from viz_app.app.parts import course, handouts, screen
from viz_app.course.lesson import guided_lesson


def show() -> None:
    with st.container(key="screen"):
        screen.show_player("lesson", guided_lesson)
    with st.container(key="below"):
        handouts.show_exports("lesson", guided_lesson)
        course.show()
