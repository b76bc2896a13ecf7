"""Choose a lecture or open one's own; and copy any page as a block for one."""

import secrets
from collections.abc import Callable

import streamlit as st

from solver import InputError
from solver.model.phrases import listed
from viz_app.app.parts import channel
from viz_app.app.parts.plain import notice
from viz_app.app.session import controlled, kept, send, workspace
from viz_app.course.lecture.deck import Deck, deck_of
from viz_app.course.lecture.files import shipped
from viz_app.stories import can_draw
from viz_app.storyboard import Storyboard
from viz_app.workspace import commands, views
from viz_app.workspace.blocks import run_block
from viz_app.workspace.lectures import ENDINGS, Lecture, uploaded
from viz_app.workspace.state import Workspace

_HINT = (
    '# A text slide\n---\nText beside a run.\n```run\nnetwork = "opening"\nto = "first hold"\n```'
)


def current() -> Lecture:
    w = workspace()
    return w.lectures.get(w.lecture) or shipped(w.lecture)


@st.cache_resource(max_entries=8, show_spinner=False)
def _deck(key: str, _lecture: Lecture) -> Deck:
    return deck_of(_lecture)


def deck(lecture: Lecture) -> Deck:
    return _deck(lecture.key, lecture)


@st.cache_resource(max_entries=4, show_spinner=False)
def _storyboard(drawing: str, _build: Callable[[], Storyboard]) -> Storyboard:
    return _build()


def show_controls() -> None:
    titles = views.lecture_list(workspace())
    control = controlled(
        f"lecture-{len(titles)}", workspace().lecture, Workspace.set_lecture, among=list(titles)
    )
    st.selectbox(
        "Lecture",
        format_func=titles.__getitem__,
        label_visibility="collapsed",
        width=270,
        **control,
    )
    if st.button("Open a lecture…", key="open-lecture"):
        _open_dialog(secrets.token_hex(4))


@st.dialog("Open a lecture", width="large", dismissible=False)
def _open_dialog(key: str) -> None:
    """It starts with her lecture on screen, so that she can mend a line and open it again."""
    last = workspace().lectures.get(workspace().lecture)
    left, right = st.columns([2, 3])
    given = left.file_uploader(
        "A Markdown file, with the networks and pictures that it names",
        accept_multiple_files=True,
        key=f"lecture-files-{key}",
    )
    files = {file.name: file.getvalue() for file in given}
    if earlier := dict(last.files) if last else {}:
        left.text(f"Kept from last time: {listed(earlier)}.")
    pasted = right.text_area(
        "Or paste the lecture",
        last.text if last else "",
        height=280,
        placeholder=_HINT,
        disabled=any(name.lower().endswith(ENDINGS) for name in files),
        **kept(f"lecture-text-{last and last.key}"),
    )
    row = st.container(horizontal=True)
    pressed = row.button("Open this lecture", type="primary")
    if row.button("Cancel"):
        st.rerun()
    if pressed:
        try:
            lecture = uploaded(earlier | files, pasted)
            deck(lecture)
        except InputError as error:
            notice(str(error), error=True)
        else:
            send(commands.open_lecture, lecture)
            st.rerun()


def show_block() -> None:
    w = workspace()
    if w.page == "lesson":
        found = deck(current())
        parts = zip(found.storyboard.parts, found.sources, strict=True)
        block = [source for part, source in parts if part.first <= max(0, w.steps[w.page])][-1]
    elif can_draw(w.network) and w.page != "by-hand" and not w.setup.work.sheet:
        block = run_block(w, _storyboard(w.run().drawing, w.run().storyboard))
    else:
        return
    channel.show_to_copy("Copy as a lecture block", block)
