"""Things to take to class, made in memory when they are asked for."""

import streamlit as st

from viz_app.app.parts.plain import Progress, download, notice, section
from viz_app.app.parts.screen import Showing
from viz_app.app.state import visit
from viz_app.exports import MEDIA_TYPES, export_bytes, export_notes

_KINDS = {
    ".html": "The player, as one offline HTML file",
    ".pdf": "Slides, a PDF page for each step",
    ".svg": "One step as SVG",
    ".tex": "One step as TikZ",
}


def show_exports(showing: Showing) -> None:
    section(
        "Take this to class: offline player, slides, figures", "exports", lambda: _exports(showing)
    )


def _exports(showing: Showing) -> None:
    now = visit()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        ending = st.selectbox(
            "What to make", list(_KINDS), format_func=_KINDS.__getitem__, width=330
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
    name = f"export {showing.page} {ending} {step}"
    if start:
        storyboard = showing.build()
        with Progress("Drawing") as progress:
            data = export_bytes(storyboard, ending, step, progress)
        now.keep("export", (name, data, export_notes(storyboard, ending)))
    made, data, notes = now.recall("export") or ("", b"", [])
    if made == name:
        for note in notes:
            notice(note)
        file = f"feasible-flow{'' if step is None else f'-step-{step}'}{ending}"
        download(f"Download {file}", data, file, MEDIA_TYPES[ending])
