"""The script that Streamlit runs: five pages round one current network."""

from pathlib import Path

import streamlit as st

from solver import InputError
from viz_app.app.parts import address, toolbar
from viz_app.app.parts.plain import notice
from viz_app.app.state import visit
from viz_app.app.views import compare, lesson, maximum_flow, playground, step_through

st.set_page_config(page_title="feasible-flow", page_icon="🚰", layout="wide")
st.html(Path(__file__).with_name("style.css"))

page = st.navigation(
    [
        st.Page(step_through.show, title="Step through", default=True),
        st.Page(playground.show, title="Playground", url_path="playground"),
        st.Page(compare.show, title="Compare", url_path="compare"),
        st.Page(lesson.show, title="Lesson", url_path="lesson"),
        st.Page(maximum_flow.show, title="Maximum flow", url_path="maximum-flow"),
    ],
    position="top",
)
address.keep(page.url_path)
toolbar.show(with_network=page.url_path != "lesson")  # the lesson has networks of its own
with st.container(key="notices"):
    if visit().error:
        notice(visit().error, error=True)
        visit().error = ""
try:
    page.run()
except InputError as error:
    notice(str(error), error=True)
