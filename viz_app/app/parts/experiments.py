"""Run many seeded instances, plot them, and open the one that is chosen."""

from collections.abc import Sequence
from typing import Any

import pandas as pd
import streamlit as st

from solver.formats.spreadsheet import safe_csv
from solver.studies.experiments import MAX_INSTANCES, Row
from viz_app.app.parts.plain import download, long_button, notice, work
from viz_app.app.parts.plots import COLORS, series
from viz_app.app.session import kept, on_submit, send, workspace
from viz_app.documents.option_labels import FAMILY_WORDS
from viz_app.workspace.commands import experiments
from viz_app.workspace.screen import reports

_PAPER, _TWO = "Haeupler–Tarjan", "Two trees"
_QUESTION = (
    "How often do two trees overflow on a network that was not built for it, and does size matter? "
    "Guess first."
)


def show() -> None:
    w = workspace()
    recipe, fewest, before = w.recipe, w.recipe.vertices, w.experiment
    st.text(_QUESTION)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        family = st.selectbox(
            "Experiment on",
            FAMILY_WORDS,
            list(FAMILY_WORDS).index(experiments.open_family(w)),
            FAMILY_WORDS.__getitem__,
            width=260,
            **kept(f"experiment-{recipe.family}"),
        )
        count = st.number_input("Instances", 1, MAX_INSTANCES, 200, 100, width=150, **kept("count"))
        most = st.number_input("Up to this many vertices", 6, None, 25, width=190, **kept("most"))
        start = long_button("Run the experiment", main=True)
        st.text(f"The next run starts from {fewest} vertices and seed {recipe.seed}.")
    if start:
        work("Solving", experiments.run_experiment, family, count, max(most, fewest))
        if w.experiment is not before:
            st.rerun()  # the browser's backup, which has been sent already, is to hold the results
    if w.experiment:
        _report(w.experiment)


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
        st.button("Open it", **on_submit(experiments.open_instance, "instance"))
        download(
            "Download the table (CSV)",
            lambda: safe_csv([cells[0], *(row.values() for row in cells)]),
            "experiment.csv",
            "text/csv",
        )


def _plot(
    frame: pd.DataFrame, x: tuple[str, str], y: tuple[str, str], more: dict[str, Any] | None = None
) -> None:
    # A plot reports only a change of selection, so each starts anew once a point has been opened.
    key = f"plot-{y[0]}-{workspace().reveals}"

    def picked() -> None:
        for point in st.session_state[key]["selection"]["instance"][:1]:
            send(experiments.open_instance, point["seed"])

    spec = {
        "title": y[1],
        "height": 300,
        "autosize": {"type": "fit-x"},  # or the legend would take half of the height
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
