"""Generate, edit and experiment."""

import streamlit as st

from viz_app.app.parts import experiments, handouts, results, screen, sheets, widgets
from viz_app.app.parts.plain import section
from viz_app.app.session import workspace
from viz_app.stories import can_draw
from viz_app.workspace import controls


def show() -> None:
    w = workspace()
    run = w.run()
    drawn = can_draw(run.network)
    with st.container(key="screen"):
        # The popovers come last, so that they open over the panels and not over the drawing.
        with st.container(key="bar", horizontal=True, vertical_alignment="bottom", gap="xsmall"):
            with st.container(key="dial-box"):
                widgets.show(controls.dial(w))
            widgets.show(controls.generator(w))
            for title, inside in (("More", controls.more), ("Choices", controls.choices)):
                with st.popover(title), st.container(width=350):
                    widgets.show(inside(w))
        results.ask_for_imports()
        screen.show_run(editable=True)
    with st.container(key="below"):
        if drawn:
            section("Edit in tables", "sheets-section", sheets.show)
        section("Experiment on many instances", "experiment", experiments.show)
        results.show_details(expanded=not drawn)
        if drawn:
            handouts.show_exports(run.alone.drawing, run.alone.storyboard)
