"""The script that Streamlit runs: seven pages round one workspace."""

from pathlib import Path

import streamlit as st

from solver import InputError
from viz_app.app.parts import channel, toolbar
from viz_app.app.parts.plain import notice
from viz_app.app.session import hear_browser, session, workspace
from viz_app.app.views import (
    by_hand,
    compare,
    homework,
    lesson,
    maximum_flow,
    playground,
    step_through,
)
from viz_app.app.visitors import attend
from viz_app.launch import prepare_server
from viz_app.workspace import commands, views
from viz_app.workspace.runs import PAGES

prepare_server()
st.set_page_config(page_title="feasible-flow", page_icon="🚰", layout="wide")
st.html(Path(__file__).with_name("style.css"))

pages = [
    st.Page(step_through.show, title="Step through", default=True),
    st.Page(playground.show, title="Playground", url_path="playground"),
    st.Page(compare.show, title="Compare", url_path="compare"),
    st.Page(lesson.show, title="Lesson", url_path="lesson"),
    st.Page(maximum_flow.show, title="Maximum flow", url_path="maximum-flow"),
    st.Page(homework.show, title="Homework", url_path="homework"),
    st.Page(by_hand.show, title="By hand", url_path="by-hand"),
]
page = st.navigation([*pages[:2], pages[-1], *pages[2:-1]], position="top")
name, w = PAGES[pages.index(page)], workspace()
if name != session().page:
    w.send(commands.visit, name)
    session().page = name
attend(w)
hear_browser()
if w.page != name:  # a file or a link has opened on another page
    session().page = w.page
    st.switch_page(pages[PAGES.index(w.page)])
channel.show()
if name != "homework":
    toolbar.show()
with st.container(key="notices"):
    if w.message and w.message.error and not w.message.in_player:
        notice(w.message.words, error=True)
try:
    if obstacle := views.sheet_obstacle(w):
        raise InputError(obstacle)
    page.run()
except InputError as error:
    notice(str(error), error=True)
