"""Exports and folders to download. They are made in memory when the user asks for them."""

from collections.abc import Callable

import streamlit as st

from viz_app.app.handouts import Handout, handout
from viz_app.app.parts.elements import Progress, download, long_button, notice, section
from viz_app.app.session import persistent, session, workspace
from viz_app.exports.export import MEDIA_TYPES
from viz_app.exports.folders import zip_files
from viz_app.storyboard.frames import Storyboard

_MAX_KEPT_BYTES = 100 * 2**20  # For one visitor.
_KINDS = {
    "The player, as one offline HTML file": (".html", False),
    "Slides, a PDF page for each step": (".pdf", False),
    "This step’s slide as SVG": (".svg", False),
    "This step’s slide as TikZ": (".tex", False),
    "This step’s drawing alone as SVG": (".svg", True),
    "This step’s drawing alone as PDF": (".pdf", True),
    "This step’s drawing alone as TikZ": (".tex", True),
}


def show_exports(drawing: str, build: Callable[[], Storyboard]) -> None:
    title = "Take this to class: offline player, slides, figures"
    section(title, "exports", lambda: _exports(drawing, build))


def _exports(drawing: str, build: Callable[[], Storyboard]) -> None:
    w = workspace()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        lecture = w.page == "lesson"
        kinds = list(_KINDS)[: 2 if lecture else None]
        kind = st.selectbox(
            "What to make", kinds, width=330, **persistent(f"export-kind-{lecture}")
        )
        start = long_button("Make it", main=True)
        ending, figure = _KINDS[kind]
        notes = False
        if not lecture:
            st.text("It shows the network or the trees, as the player does now.")
        elif ending == ".html" and any(part.notes for part in build().parts):
            notes = st.checkbox("Include the speaker’s notes", key="export-notes")
    inputs = f"{drawing} with notes" if notes else drawing
    if start:
        with Progress("Drawing") as progress:
            made = handout(w, build(), ending, figure, progress, notes)
        _keep(w.page, made, MEDIA_TYPES[ending], inputs)
    _offer(w.page, inputs)


def offer_folder(
    action: str, name: str, make: Callable[[Progress], dict[str, bytes]], inputs: str
) -> None:
    """Show a button that makes a zip, and offer that zip for download until `inputs` changes."""
    if long_button(action, main=True):
        with Progress("Drawing") as progress:
            made = Handout(f"{name}.zip", zip_files(make(progress)), [])
        _keep(action, made, "application/zip", inputs)
    _offer(action, inputs)


def _keep(place: str, made: Handout, kind: str, inputs: str) -> None:
    files = session().files
    files.pop((place, made.file), None)
    files[place, made.file] = made, kind, inputs
    while len(files) > 1 and sum(len(one.data) for one, *_ in files.values()) > _MAX_KEPT_BYTES:
        del files[next(iter(files))]


def _offer(place: str, inputs: str) -> None:
    """Show download buttons for the files made at `place` from these inputs, the latest first."""
    for (where, _), (made, kind, of) in reversed(session().files.items()):
        if (where, of) == (place, inputs):
            download(f"Download {made.file}", made.data, made.file, kind)
            for note in made.notes:
                notice(note)
