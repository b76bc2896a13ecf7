"""The script that Streamlit runs: the workspace's screen, and under it what only a server does."""

from pathlib import Path

import streamlit as st

from solver import InputError
from viz_app.app.below import compare, homework, lesson, maximum_flow, playground, step_through
from viz_app.app.launcher import prepare_server
from viz_app.app.parts import screen
from viz_app.app.parts.plain import notice
from viz_app.app.session import hear_browser, session, workspace
from viz_app.app.visitors import attend
from viz_app.workspace.commands import networks
from viz_app.workspace.screen import views
from viz_app.workspace.screen.groups import TITLES

prepare_server()
st.set_page_config(page_title="feasible-flow", page_icon="🚰", layout="wide")
st.html(Path(__file__).with_name("style.css"))

below = {
    "step-through": step_through.show,
    "playground": playground.show,
    "compare": compare.show,
    "lesson": lesson.show,
    "maximum-flow": maximum_flow.show,
    "homework": homework.show,
    "by-hand": lambda: None,
}
pages = {
    name: st.Page(below[name], title=title, url_path=name, default=name == "step-through")
    for name, title in TITLES.items()
}
page = st.navigation(list(pages.values()), position="hidden")
name, w = next(name for name in pages if pages[name] is page), workspace()
if name != session().page:  # the browser has come by its address, or gone back
    w.send(networks.visit, name)
    session().page, session().job = name, ""
attend(w)
hear_browser()
if w.page != name:
    session().page, session().job = w.page, ""
    st.switch_page(pages[w.page])
rest = screen.show()
with st.container(key="below"):
    try:
        if not views.sheet_obstacle(w):
            page.run()
    except InputError as error:
        notice(str(error), error=True)
screen.finish(rest)
