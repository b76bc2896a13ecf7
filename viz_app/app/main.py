"""The script that Streamlit runs: the workspace's screen, and below it the server's own tools."""

from importlib import import_module
from pathlib import Path

import streamlit as st

from solver import InputError
from viz_app.app.launcher import prepare_server
from viz_app.app.parts import screen
from viz_app.app.parts.elements import notice
from viz_app.app.session import receive_messages, session, workspace
from viz_app.app.visitors import note_visit
from viz_app.workspace.screen.groups import TITLES
from viz_app.workspace.screen.notes import sheet_obstacle

prepare_server()
st.set_page_config(page_title="feasible-flow", page_icon="🚰", layout="wide")
st.html(Path(__file__).with_name("style.css"))

pages = {
    name: st.Page(lambda: None, title=title, url_path=name, default=name == "step-through")
    for name, title in TITLES.items()
}
page = st.navigation(list(pages.values()), position="hidden")
name, w = next(name for name in pages if pages[name] is page), workspace()
if name != session().page:  # The browser has opened this address, or gone back to it.
    w.reply.attempt(w.history.visit, name)
    w.close_stale_branch()
    session().page, session().job = name, ""
note_visit(session())
receive_messages()
if w.pages.home != name:
    session().page, session().job = w.pages.home, ""
    st.switch_page(pages[w.pages.home])
rest = screen.show()
with st.container(key="below"):
    try:
        if name != "by-hand" and not sheet_obstacle(w.history):
            import_module(f"viz_app.app.below.{name.replace('-', '_')}").show()
    except InputError as error:
        notice(str(error), error=True)
screen.build(rest)
