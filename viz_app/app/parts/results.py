"""Under the player: the verdict, repairs, and the run as tables to read and download."""

import streamlit as st

from solver import CannotStart, steps
from solver.algorithms import PAPER
from solver.solving import FALLBACK
from viz_app.app.parts import widgets
from viz_app.app.parts.plain import download, downloadable, notice, section, vertex_box
from viz_app.app.session import on_submit, workspace
from viz_app.reports import event_json, result_json
from viz_app.workspace import commands, controls, reports, views
from viz_app.workspace.runs import terminals


def ask_for_imports() -> None:
    """Above the player, for a network that came with none."""
    if views.needs_imports(workspace()):
        with st.container(key="ask"):
            _amount_row()


def _amount_row() -> None:
    w = workspace()
    network = w.network
    # The fields start anew for another network, or other terminals.
    keys = [f"{k}-{w.setup.number}-{terminals(network)}" for k in ("from", "to", "amount")]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        for label, key, own in zip(("Send from", "To"), keys, terminals(network), strict=False):
            if st.session_state.get(key) not in network.imports:
                st.session_state[key] = own
            vertex_box(label, network, 160, key=key)
        st.text_input("Amount", key=keys[2], placeholder="the maximum flow", width=180)
        st.button(
            "Set the imports",
            type="primary",
            **on_submit(commands.set_amount, *keys),
        )
        if not any(network.imports.values()):
            st.text(
                "The network has no imports. You can also type them in the Playground’s tables."
            )


def show_details(expanded: bool) -> None:
    holds = workspace().results.solved().theorem.holds
    title = "About this network" if holds else "Outside the theorem: why, and repairs"
    section(title, "about", _about, expanded or not holds)
    section("Tables of flows and events", "tables", _tables, expanded)


def _about() -> None:
    w = workspace()
    notice("\n".join(views.about(w)))
    widgets.show(controls.repairs(w))
    if w.network.source is not None and any(w.network.imports.values()):
        _amount_row()


def _tables() -> None:
    """With the numbers of the method in the player."""
    w = workspace()
    network, method = w.network, w.run().algorithm
    found = w.results.solved(method)
    if found.algorithm == FALLBACK:
        st.text("The verdict is that of maximum flow. The events are those of the paper’s method.")
    flows, events = st.columns(2)
    with flows:
        downloadable(reports.flow_table(network, found.flow))
        download(
            "Download the result (JSON)",
            lambda: "".join(result_json(network, found)),
            views.file_name(w, "-result.json"),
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
                views.file_name(w, "-trace.jsonl"),
                "application/x-ndjson",
            )
