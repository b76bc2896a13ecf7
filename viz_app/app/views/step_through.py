"""The first page: the paper's method on the current network, ready to step."""

import streamlit as st

from viz_app.app.parts import handouts, results
from viz_app.app.parts.screen import Showing, show_player
from viz_app.app.state import visit
from viz_app.stories import can_draw


def show() -> None:
    w = visit().workspace
    drawn, showing = can_draw(w.network), Showing("step", w.storyboard)
    with st.container(key="screen"):
        results.ask_for_imports()
        if drawn:
            show_player(showing, editable=True)
        else:
            results.show_undrawn()
    with st.container(key="below"):
        results.show_details(expanded=not drawn)
        if drawn:
            handouts.show_exports(showing)
