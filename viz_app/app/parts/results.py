"""The run as tables to read and download."""

import streamlit as st

from solver import CannotStart, steps
from solver.algorithms import PAPER
from solver.feasible_flow import FALLBACK
from viz_app.app.parts.elements import download, downloadable, notice, section
from viz_app.app.session import workspace
from viz_app.exports.results import event_json, result_json
from viz_app.workspace.screen import reports


def show_tables(expanded: bool) -> None:
    section("Tables of flows and events", "tables", _tables, expanded)


def _tables() -> None:
    """Show tables of the final flow and of the events, for the algorithm that is being played."""
    w = workspace()
    network, method = w.network, w.history.run().algorithm
    found = w.history.results.solved(method)
    if found.algorithm == FALLBACK:
        st.text("A maximum flow gave the verdict, but the events come from the paper’s method.")
    flows, events = st.columns(2)
    with flows:
        downloadable(reports.flow_table(network, found.flow))
        download(
            "Download the result (JSON)",
            lambda: "".join(result_json(network, found)),
            w.file_name("-result.json"),
            "application/json",
        )
    with events:
        try:
            downloadable(reports.event_table(network, method))
        except CannotStart as obstacle:
            notice(f"There are no events. {obstacle}")
        else:
            download(
                "Download the trace (JSON lines)",
                lambda: "".join(f"{event_json(e)}\n" for e in steps(network, method or PAPER)),
                w.file_name("-trace.jsonl"),
                "application/x-ndjson",
            )
