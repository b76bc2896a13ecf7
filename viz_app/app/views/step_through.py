"""The first page: the paper's method on the current network, ready to step."""

import streamlit as st

from viz_app.app.parts import handouts, results, screen
from viz_app.app.session import workspace
from viz_app.stories import can_draw


def show() -> None:
    run = workspace().run()
    drawn = can_draw(run.network)
    with st.container(key="screen"):
        results.ask_for_imports()
        screen.show_choices_note()
        screen.show_run(editable=True)
    with st.container(key="below"):
        results.show_details(expanded=not drawn)
        if drawn:
            handouts.show_exports(run.drawing, run.storyboard)
