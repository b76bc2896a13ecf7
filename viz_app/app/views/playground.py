"""Generate, edit and experiment. The player opens on the result, so a change shows at once."""

import streamlit as st

from solver.algorithms import PAPER
from viz_app.app.parts import choices, experiments, generator, handouts, results, sheets
from viz_app.app.parts.plain import section
from viz_app.app.parts.screen import Showing, show_player
from viz_app.app.state import visit
from viz_app.stories import can_draw


def show() -> None:
    history, w = visit().history, visit().workspace
    drawn = can_draw(w.network)
    earlier = choices.earlier_flow() if drawn else None
    method = None if w.method == PAPER else w.method  # None adds the verdict by maximum flow
    showing = Showing("playground", lambda: w.storyboard(method, earlier=earlier), earlier)
    with st.container(key="screen"):
        with st.container(key="bar", horizontal=True, vertical_alignment="bottom", gap="xsmall"):
            generator.show()
            choices.show_choices()
            st.button("Undo", key="undo", on_click=history.undo, disabled=not history.past)
            st.button("Redo", key="redo", on_click=history.redo, disabled=not history.future)
            if drawn:
                with st.container(key="dial-box"):
                    choices.show_dial()
        results.ask_for_imports()
        if drawn:
            show_player(showing, start=-1, editable=True)
        else:
            results.show_undrawn(method)
    with st.container(key="below"):
        if drawn:
            section("Edit in tables", "sheets-section", sheets.show)
        section("Experiment on many instances", "experiment", experiments.show)
        results.show_details(not drawn, method)
        if drawn:
            handouts.show_exports(showing)
