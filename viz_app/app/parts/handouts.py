"""Things to take to class, made in memory when they are asked for."""

from collections.abc import Callable

import streamlit as st

from viz_app.app.parts.plain import Progress, download, notice, section
from viz_app.app.session import kept
from viz_app.exports import MEDIA_TYPES, export_bytes, export_notes
from viz_app.storyboard import Storyboard

_KINDS = {
    ".html": "The player, as one offline HTML file",
    ".pdf": "Slides, a PDF page for each step",
    ".svg": "One step as SVG",
    ".tex": "One step as TikZ",
}


def show_exports(drawing: str, build: Callable[[], Storyboard]) -> None:
    title = "Take this to class: offline player, slides, figures"
    section(title, "exports", lambda: _exports(drawing, build))


def _exports(drawing: str, build: Callable[[], Storyboard]) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        ending = st.selectbox(
            "What to make",
            list(_KINDS),
            format_func=_KINDS.__getitem__,
            width=330,
            **kept("export-kind"),
        )
        step = None
        if ending in (".svg", ".tex"):
            step = st.number_input(
                "Step number",
                0,
                value=None,
                placeholder="the last",
                help="The player shows it after #, beside the speed.",
                width=160,
            )
        start = st.button("Make it", type="primary")
    name = drawing, ending, step
    if start:
        storyboard = build()
        with Progress("Drawing") as progress:
            data = export_bytes(storyboard, ending, step, progress)
        st.session_state.export = name, data, export_notes(storyboard, ending)
    made, data, notes = st.session_state.get("export", (None, b"", []))
    if made == name:
        for note in notes:
            notice(note)
        file = f"feasible-flow{'' if step is None else f'-step-{step}'}{ending}"
        download(f"Download {file}", data, file, MEDIA_TYPES[ending])
