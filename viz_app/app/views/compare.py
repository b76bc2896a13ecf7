"""Two methods in lockstep, the broken rules, and all the methods in a table."""

from dataclasses import replace
from typing import Any

import streamlit as st

from solver.algorithms import ALGORITHMS
from solver.model.phrases import counted
from solver.studies.comparison import compare_methods
from solver.studies.counterexamples import search
from solver.studies.timings import SIZES, SOLVERS, measure_times
from viz_app.app.parts import handouts, results
from viz_app.app.parts.plain import Progress, notice, section, table, with_progress
from viz_app.app.parts.plots import growth_plot
from viz_app.app.parts.screen import Showing, show_player
from viz_app.app.state import bound, visit
from viz_app.stories import can_draw
from viz_app.workspace.model import Workspace

TRIES = 2000
_ALONE = ""


def show() -> None:
    w = visit().workspace
    showing = Showing("compare", lambda: w.storyboard(w.compared, w.beside))
    with st.container(key="screen"):
        with st.container(key="slim-bar", horizontal=True, vertical_alignment="center"):
            _controls(w)
        if can_draw(w.network):
            show_player(showing)
        else:
            results.show_undrawn()
    with st.container(key="below"):
        section("All four methods on this network", "methods", _methods, expanded=True)
        section("Linear time, measured on this machine", "timing", _timing)
        if can_draw(w.network):
            handouts.show_exports(showing)


def _title(name: str) -> str:
    if name == _ALONE:
        return "Nothing: show it alone"
    algorithm = ALGORITHMS[name]
    return f"Break it? {algorithm.title}" if algorithm.variant else algorithm.title


def _method_box(label: str, names: list[str], binding: dict[str, Any]) -> None:
    st.selectbox(
        label, names, format_func=_title, label_visibility="collapsed", width=280, **binding
    )


def _controls(w: Workspace) -> None:
    now = visit()
    binding = bound("compared", w.compared, lambda name: replace(w, compared=name))
    _method_box("Method or broken rule", list(ALGORITHMS), binding)
    st.text("beside")
    binding = bound("beside", w.beside or _ALONE, lambda name: replace(w, beside=name or None))
    _method_box("Beside", [*ALGORITHMS, _ALONE], binding)
    if st.button("Find a counterexample"):
        with Progress("Trying networks") as progress:
            outcome = search(w.compared, 0, TRIES, lambda tried: progress(tried, TRIES))
        tried = counted(outcome.tried, "network")
        if outcome.found is None:
            now.keep("search", f"None in {tried}. That is evidence, not proof.")
        else:
            now.open(outcome.found)
            frames = now.workspace.storyboard(w.compared, w.beside).frames
            now.wanted_step = next((i for i, frame in enumerate(frames) if frame.alarm), -1)
            size = counted(len(now.network.imports), "vertex", "vertices")
            now.keep("search", f"Tried {tried}; shrunk to {size}.")
            st.rerun()
    if report := now.recall("search"):
        st.text(report, width="stretch")
        if now.network.title.startswith("Counterexample"):
            st.button("Go back", on_click=now.history.undo)


def _methods() -> None:
    now = visit()
    network = now.network
    head = ("Method", "Capacity needed", "Largest flow", "Largest ÷ B", "Steps", "Time", "Here")
    rows = [
        (
            row.method.title,
            ("2B = " if row.method.capacity_factor == 2 else "B = ")
            + network.spell(row.capacity_needed),
            None if row.largest_flow is None else network.spell(row.largest_flow),
            row.largest_over_b,
            row.routing_steps,
            row.method.time_bound,
            "feasible" if row.feasible else row.fault,
        )
        for row in now.remember("methods", lambda: compare_methods(network))
    ]
    table("Methods", head, rows)
    st.text(
        "Steps are the events after the search; T and U are breadth-first. Wheels and lowpoint "
        "routing are reconstructions from the paper’s account of them, so their authors’ own steps "
        "and bounds may differ."
    )


def _timing() -> None:
    if st.button("Measure (a few seconds)"):
        timings = with_progress(measure_times(), len(SIZES) * len(SOLVERS), "Timing")
        st.session_state.timings = list(timings)
    if timings_made := st.session_state.get("timings"):
        points = [(t.solver, t.vertices + t.arcs, 1000 * t.seconds) for t in timings_made]
        growth_plot(points, "Vertices + arcs", "Milliseconds of processor time")
        ours, *others = timings_made[-len(SOLVERS) :]
        ratios = " and ".join(
            f"{t.solver} takes {t.seconds / ours.seconds:.0f} times as long" for t in others
        )
        notice(
            "Both axes are logarithmic, so linear time is a line on which ten times the size takes "
            f"ten times as long. Against the paper’s method at the last point ({ours.vertices:,} "
            f"vertices and {ours.arcs:,} arcs), {ratios}. They solve a harder problem: any "
            "capacities, on any network."
        )
