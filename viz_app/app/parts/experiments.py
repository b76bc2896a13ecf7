"""Run many seeded networks, plot the results, and open the network behind a point."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import pandas as pd
import streamlit as st

from solver.formats.spreadsheet import safe_csv
from solver.studies.experiments import MAX_INSTANCES, Row
from viz_app.app.parts.elements import download, long_button, notice, run_with_progress
from viz_app.app.parts.plots import COLORS, series
from viz_app.app.session import persistent, send, workspace
from viz_app.workspace.commands import experiments
from viz_app.workspace.screen import reports
from viz_app.workspace.screen.options import FAMILY_TITLES

_PAPER, _TWO = "Haeupler–Tarjan", "Two trees"
_QUESTION = (
    "How often do two trees overflow on a network that was not built for it, and does size matter? "
    "Guess first."
)


def show() -> None:
    w = workspace()
    recipe, fewest, before = w.forms.recipe, w.forms.recipe.vertices, w.experiments.rows
    st.text(_QUESTION)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        family = st.selectbox(
            "Experiment on",
            FAMILY_TITLES,
            list(FAMILY_TITLES).index(experiments.default_family(recipe)),
            FAMILY_TITLES.__getitem__,
            width=260,
            **persistent(f"experiment-{recipe.family}"),
        )
        count = st.number_input(
            "Instances", 1, MAX_INSTANCES, 200, 100, width=150, **persistent("count")
        )
        most = st.number_input(
            "Up to this many vertices", 6, None, 25, width=190, **persistent("most")
        )
        start = long_button("Run the experiment", main=True)
        st.text(f"The next run starts from {fewest} vertices and seed {recipe.seed}.")
    if start:
        arguments = replace(recipe, family=family), w.network.choices, count, max(most, fewest)
        run_with_progress("Solving", experiments.run_experiment, w.experiments, *arguments)
        if w.experiments.rows is not before:
            st.rerun()  # The backup has been sent already, and must include the results.
    if w.experiments.rows:
        _report(w.experiments.rows)


def _report(rows: Sequence[Row]) -> None:
    notice(reports.experiment_summary(rows))
    cells = [row.cells() for row in rows]
    frame = pd.DataFrame(cells)
    peaks = frame.rename(columns={"peak": _PAPER, "two_tree_peak": _TWO}).melt(
        ["seed", "vertices"], [_PAPER, _TWO], "method", "peak"
    )
    top, bottom = st.columns(2), st.columns(2)
    with top[0]:
        _plot(
            peaks,
            ("seed", "Seed"),
            ("peak", "Largest arc flow / B"),
            series("method", [_PAPER, _TWO]),
        )
    with top[1]:
        _plot(frame, ("seed", "Seed"), ("held", "Supply held back / B"))
    with bottom[0]:
        _plot(frame, ("seed", "Seed"), ("tightness", "Largest S(x) / D(x) below the root"))
    with bottom[1]:
        _plot(frame, ("size", "n + m"), ("work", "Work: events and arcs scanned"))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.number_input("Or open the seed", rows[0].seed, rows[-1].seed, width=170, key="instance")
        st.button("Open it", on_click=lambda: _open(st.session_state["instance"]))
        download(
            "Download the table (CSV)",
            lambda: safe_csv([cells[0], *(row.values() for row in cells)]),
            "experiment.csv",
            "text/csv",
        )


def _open(seed: int) -> None:
    send(experiments.open_instance, workspace().history, workspace().experiments, seed)


def _plot(
    frame: pd.DataFrame, x: tuple[str, str], y: tuple[str, str], more: dict[str, Any] | None = None
) -> None:
    # A plot reports only a change of selection, so each starts anew once a point has been opened.
    key = f"plot-{y[0]}-{workspace().pages.reveals}"

    def picked() -> None:
        for point in st.session_state[key]["selection"]["instance"][:1]:
            _open(point["seed"])

    spec = {
        "title": y[1],
        "height": 300,
        "autosize": {"type": "fit-x"},  # Otherwise the legend takes half of the height.
        "mark": {
            "type": "point",
            "filled": True,
            "size": 60,
            "cursor": "pointer",
            "color": COLORS[0],
        },
        "params": [{"name": "instance", "select": {"type": "point", "fields": ["seed"]}}],
        "encoding": {
            "x": {"field": x[0], "title": x[1], "type": "quantitative", "scale": {"zero": False}},
            "y": {"field": y[0], "title": None, "type": "quantitative"},
            "tooltip": [{"field": name} for name in ("seed", "vertices", y[0])],
            **(more or {}),
        },
    }
    columns = {"seed", "vertices", "method", x[0], y[0]}.intersection(frame.columns)
    st.vega_lite_chart(frame[sorted(columns)], spec, key=key, on_select=picked)
