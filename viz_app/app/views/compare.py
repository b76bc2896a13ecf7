"""Two methods in lockstep, the broken rules, and all the methods in a table."""

import streamlit as st

from solver.algorithms import ALGORITHMS
from viz_app.app.parts import handouts, screen
from viz_app.app.parts.plain import Progress, notice, section, table
from viz_app.app.parts.plots import growth_plot
from viz_app.app.session import controlled, kept, send, workspace
from viz_app.stories import can_draw
from viz_app.workspace import commands, reports, studies

_ALONE = ""
_FIRST_RULES, _EVERY_RULE = 3, "every-rule"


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
        section("Linear time, measured on this machine", "timing", _timing)
        if drawn:
            handouts.show_exports(run.drawing, run.storyboard)


def _title(name: str) -> str:
    if name == _ALONE:
        return "Nothing: show it alone"
    algorithm = ALGORITHMS[name]
    return f"Break it? {algorithm.title}" if algorithm.variant else algorithm.title


def _method_box(label: str, role: str, names: list[str]) -> None:
    current = getattr(workspace().setup.methods, role) or _ALONE
    names = names if current in names else [*names, current]
    control = controlled(
        f"{role}-{len(names)}",
        current,
        lambda w, name: commands.set_method(w, role, name or None),
        among=names,
    )
    st.selectbox(label, format_func=_title, label_visibility="collapsed", width=280, **control)


def _controls() -> None:
    rules = [name for name, algorithm in ALGORITHMS.items() if algorithm.variant]
    every = st.session_state.get(_EVERY_RULE, False)
    names = [name for name in ALGORITHMS if every or name not in rules[_FIRST_RULES:]]
    _method_box("Method or broken rule", "compared", names)
    st.text("beside")
    _method_box("Beside", "beside", [*names, _ALONE])
    st.checkbox(f"Offer all {len(rules)} broken rules", **kept(_EVERY_RULE))
    if st.button("Find a counterexample"):
        with Progress("Trying networks") as progress:
            send(studies.find_counterexample, progress)
        st.rerun()


def _methods() -> None:
    w = workspace()
    if not w.results.methods:
        with Progress("Running the methods") as progress:
            studies.compare_methods(w, progress)
    name, head, rows = reports.method_table(w.network, w.results.methods)
    table(name, head, rows())
    st.text(
        "Steps are the events after the search. Wheels and lowpoint routing are reconstructions "
        "from the paper’s account of them, so their authors’ own steps and bounds may differ."
    )


def _timing() -> None:
    if st.button("Measure (a few seconds)"):
        with Progress("Timing") as progress:
            send(studies.measure_times, progress)
    if timings := workspace().timings:
        points, words = reports.timing_report(timings)
        growth_plot(points, "Vertices + arcs", "Milliseconds of processor time")
        notice(words)
