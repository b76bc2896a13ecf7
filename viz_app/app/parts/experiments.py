"""Run many seeded instances, plot them, and open the one that is chosen."""

from typing import Any

import pandas as pd
import streamlit as st

from solver.formats.spreadsheet import safe_csv
from solver.studies.experiments import MOST_INSTANCES, Row, experiment
from viz_app.app.parts import generator
from viz_app.app.parts.plain import download, notice, with_progress
from viz_app.app.parts.plots import COLORS, series
from viz_app.app.state import guarded, visit

MOST_WORK = 2_000_000  # vertices in all: a few minutes
_PAPER, _TWO = "Haeupler–Tarjan", "Two trees"


def show() -> None:
    now, recipe = visit(), generator.recipe()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        count = st.number_input("Instances", 1, MOST_INSTANCES, 200, 100, width=150)
        smallest = recipe.vertices
        most = st.number_input(
            "Up to this many vertices", smallest, None, max(smallest, 25), width=190
        )
        start = st.button("Run the experiment", type="primary")
        st.text(f"The next run: {recipe.family}, from {smallest} vertices and seed {recipe.seed}.")
    if start and count * (smallest + most) // 2 > MOST_WORK:
        notice(f"The limit is {MOST_WORK:,} vertices in all. Run fewer or smaller instances.", True)
    elif start:
        rows = experiment(recipe, count, most, now.workspace.opening(now.network).choices)
        now.experiment = list(with_progress(rows, count, "Solving"))
    if now.experiment:
        _report(now.experiment)


def _report(rows: list[Row]) -> None:
    ran = [row for row in rows if row.peak is not None]
    over = sum((row.two_tree_peak or 0) > 1 for row in ran)
    notice(
        f"The methods could start on {len(ran):,} of {len(rows):,} instances. Two trees exceeded B "
        f"on {over:,}, the paper’s method on {sum((row.peak or 0) > 1 for row in ran):,}. Supply "
        f"was held back on {sum(bool(row.held) for row in ran):,}, and Lemma 1 was tight below the "
        f"root on {sum(row.tightness == 1 for row in ran):,}. Click a point to open its network."
    )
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
        seed = st.number_input("Or open the seed", rows[0].seed, rows[-1].seed, width=170)
        st.button("Open it", on_click=guarded(lambda: _open(seed)))
        download(
            "Download the table (CSV)",
            lambda: safe_csv([cells[0], *(row.values() for row in cells)]),
            "experiment.csv",
            "text/csv",
        )


def _open(seed: int) -> None:
    generator.open_recipe(next(row for row in visit().experiment if row.seed == seed).recipe)


def _plot(
    frame: pd.DataFrame, x: tuple[str, str], y: tuple[str, str], more: dict[str, Any] | None = None
) -> None:
    key = f"plot-{y[0]}"

    def picked() -> None:
        for point in st.session_state[key]["selection"]["instance"][:1]:
            _open(point["seed"])

    spec = {
        "title": y[1],
        "height": 300,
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
    st.vega_lite_chart(frame[sorted(columns)], spec, key=key, on_select=guarded(picked))
