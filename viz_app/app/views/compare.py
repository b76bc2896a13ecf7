"""Two methods in lockstep, the broken rules, and all the methods in a table."""

import streamlit as st

from solver.algorithms import ALGORITHMS
from solver.families import FAMILIES
from viz_app.app.parts import handouts, screen, widgets
from viz_app.app.parts.plain import Progress, notice, section, table
from viz_app.app.parts.plots import growth_plot
from viz_app.app.session import kept, send, workspace
from viz_app.stories import can_draw
from viz_app.workspace import controls, reports, studies

_EVERY_RULE = "every-rule"


def show() -> None:
    run = workspace().run()
    drawn = can_draw(run.network)
    with st.container(key="screen"):
        with st.container(key="slim-bar", horizontal=True, vertical_alignment="center"):
            _controls()
        screen.show_choices_note()
        screen.show_run()
    with st.container(key="below"):
        section("All the methods on this network", f"methods-{drawn}", _methods, expanded=drawn)
        section("The race: arcs looked at, against size", "race", _race)
        section("Linear time, measured on this machine", "timing", _timing)
        if drawn:
            handouts.show_exports(run.drawing, run.storyboard)


def _controls() -> None:
    left, right, *buttons = controls.compared(workspace(), st.session_state.get(_EVERY_RULE, False))
    widgets.show([left, controls.words("beside"), right], label_visibility="collapsed", width=280)
    rules = sum(algorithm.variant for algorithm in ALGORITHMS.values())
    st.checkbox(f"Offer all {rules} broken rules", **kept(_EVERY_RULE))
    widgets.show(buttons)


def _methods() -> None:
    w = workspace()
    if not w.results.methods:
        with Progress("Running the methods") as progress:
            studies.compare_methods(w, progress)
    name, head, rows = reports.method_table(w.network, w.results.methods)
    table(name, head, rows())
    st.text(
        "Steps are the events after the first search. They do not measure work: for augmenting "
        "paths, one step can be a whole search. Wheels and lowpoint routing are reconstructions "
        "from the paper’s account of them, so their authors’ own steps and bounds may differ."
    )


def _race() -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        family = st.selectbox("Family", list(FAMILIES), width=160, **kept("race-family"))
        start = st.button("Count")
    if start:
        with Progress("Counting") as progress:
            send(studies.run_race, family, progress)
    if heats := workspace().heats:
        points, words = reports.race_report(heats)
        growth_plot(points, "Vertices + arcs", "Arcs looked at")
        notice(words)


def _timing() -> None:
    if st.button("Measure (a few seconds)"):
        with Progress("Timing") as progress:
            send(studies.measure_times, progress)
    if timings := workspace().timings:
        points, words = reports.timing_report(timings)
        growth_plot(points, "Vertices + arcs", "Milliseconds of processor time")
        notice(words)
