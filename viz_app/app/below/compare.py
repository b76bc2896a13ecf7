"""Under Compare's player: all the methods in a table, and their work against size."""

import streamlit as st

from viz_app.app.parts import handouts
from viz_app.app.parts.plain import Progress, long_button, notice, section, table, work
from viz_app.app.parts.plots import growth_plot
from viz_app.app.session import kept, workspace
from viz_app.documents.option_labels import FAMILY_WORDS
from viz_app.stories import can_draw
from viz_app.workspace.commands import experiments
from viz_app.workspace.screen import reports


def show() -> None:
    run = workspace().run()
    drawn = can_draw(run.network)
    section("All the methods on this network", f"methods-{drawn}", _methods, expanded=drawn)
    section("The race: arcs looked at, against size", "race", _race)
    section("Linear time, measured on this machine", "timing", _timing)
    if drawn:
        handouts.show_exports(run.drawing, run.storyboard)


def _methods() -> None:
    w = workspace()
    if not w.results.methods:
        with Progress("Running the methods") as progress:
            experiments.compare_methods(w, progress)
    name, head, rows = reports.method_table(w.network, w.results.methods)
    table(name, head, rows())
    st.text(
        "Steps are the events after the first search. They do not measure work: for augmenting "
        "paths, one step can be a whole search. Wheels and lowpoint routing are reconstructions "
        "from the paper’s account of them, so their authors’ own steps and bounds may differ."
    )


def _race() -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        family = st.selectbox(
            "Race on",
            FAMILY_WORDS,
            format_func=FAMILY_WORDS.__getitem__,
            width=300,
            **kept("race-family"),
        )
        start = long_button("Count")
    if start:
        work("Counting", experiments.run_race, family)
    if heats := workspace().heats:
        points, words = reports.race_report(heats)
        growth_plot(points, "Vertices + arcs", "Arcs looked at")
        notice(words)


def _timing() -> None:
    if long_button("Measure (a few seconds)"):
        work("Timing", experiments.measure_times)
    if timings := workspace().timings:
        points, words = reports.timing_report(timings)
        growth_plot(points, "Vertices + arcs", "Milliseconds of processor time")
        notice(words)
