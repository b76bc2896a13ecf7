"""On every page: undo, which network, which root, and files and links in and out."""

import secrets
from contextlib import suppress

import streamlit as st

from solver import InputError
from solver.algorithms import AUGMENTING_PATHS, METHODS, PAPER, TWO_TREES
from solver.formats import WRITERS
from viz_app.app.parts import channel, lectures
from viz_app.app.parts.opening import open_dialog
from viz_app.app.parts.plain import download, notice, vertex_box
from viz_app.app.session import controlled, kept, on_click, session, workspace
from viz_app.workspace import commands, views
from viz_app.workspace.lectures import SHIPPED
from viz_app.workspace.records import saved_file


def show() -> None:
    w = workspace()
    with st.container(key="toolbar", horizontal=True, gap="xsmall", vertical_alignment="center"):
        st.button("Undo", key="undo", disabled=not w.past, **on_click(commands.undo))
        st.button("Redo", key="redo", disabled=not w.future, **on_click(commands.redo))
        if w.page == "lesson":  # a lecture has networks of its own
            lectures.show_controls()
        else:
            _network_box()
            if w.page == "step-through":
                _method_box()
            if views.has_root(w):
                root = controlled("root", w.network.choose_root(), commands.set_root)
                vertex_box("Root", w.network, 116, "Root: ", label_visibility="collapsed", **root)
            if st.button("Open…", key="open"):
                open_dialog(secrets.token_hex(4))
        popover = st.popover("Share", key="share-menu", on_change="rerun")
        if popover.open:
            with popover, st.container(width=400):
                _share()
                with suppress(InputError):  # the page says why it has no run
                    lectures.show_block()


def _network_box() -> None:
    titles, current = views.network_list(workspace())
    entries = {title: entry for entry, title in titles.items()}
    control = controlled(
        "network",
        titles[current],
        lambda w, t: views.open_entry(w, entries[t]),
        among=list(entries),
    )
    width = 164 if workspace().page == "step-through" else 260
    st.selectbox("Network", label_visibility="collapsed", width=width, **control)


def _method_box() -> None:
    def short(name: str) -> str:
        return {
            PAPER: "The paper’s",
            TWO_TREES: "Two trees",
            AUGMENTING_PATHS: "Augmenting",
        }.get(name, name.capitalize())

    now = workspace().setup.methods.stepped
    control = controlled("stepped", now, commands.set_method, "stepped", among=list(METHODS))
    st.selectbox("Method", format_func=short, label_visibility="collapsed", width=132, **control)


def _share() -> None:
    w = workspace()
    if w.page == "lesson":
        if w.lecture in SHIPPED:
            channel.show_to_copy("Copy link")
        text = lectures.current().text
        download("Download the Markdown", text, views.file_name(w, ".md"), "text/markdown")
        return
    if session().backup.token(w.setup) is None:
        notice(
            "This network is too large for a link, and a reload will lose it. Save it as a file."
        )
    else:
        st.text(
            "The link holds the network, your choices and this step. The server stores nothing."
        )
        channel.show_to_copy("Copy link")
    name = st.selectbox(
        "Save the network as", list(WRITERS), format_func=lambda n: WRITERS[n].title, **kept("save")
    )
    try:
        notes = saved_file(w, name).notes
    except InputError as error:
        notice(str(error), error=True)
        return
    for note in notes:
        notice(note)
    writer = WRITERS[name]
    file = views.file_name(w, writer.endings[0])
    download("Download", lambda: saved_file(w, name).data, file, writer.media_type)
