"""Goldberg and Rao's maximum flow, which is where the paper's algorithm is put to work."""

from dataclasses import replace

import streamlit as st

from solver import InputError, Network
from solver.algorithms import MAXIMUM_FLOW, METHODS
from solver.maxflow import maximum_flow
from solver.model.network import Vertex
from solver.model.phrases import counted, listed
from solver.studies.iterations import CAPACITIES, SIZES, measure_iterations
from viz_app.app.parts import handouts, results
from viz_app.app.parts.plain import notice, section, with_progress
from viz_app.app.parts.plots import growth_plot
from viz_app.app.parts.screen import Showing, show_player
from viz_app.app.state import bound, examples, visit
from viz_app.stories import can_draw, tell
from viz_app.stories.staging import alone
from viz_app.workspace.model import Workspace

WORKED_EXAMPLE = "13_maximum_flow"
MOST_ARCS_UNASKED = 10_000
_TOO_LARGE = (
    "This network is too large to draw. “The flow and the cut” below solves it, which can take "
    "minutes with many thousands of arcs."
)


def show() -> None:
    w = visit().workspace
    network = w.network
    source, sink = _terminals(network)
    showing = Showing(
        "maximum-flow",
        lambda: alone(
            tell(replace(network, source=source, sink=sink), problem=MAXIMUM_FLOW, router=w.router),
            w.pinned,
        ),
    )
    solvable = False
    with st.container(key="screen"):
        with st.container(key="slim-bar", horizontal=True, vertical_alignment="center"):
            _controls(source, sink)
        try:
            if source is None:
                raise InputError("Maximum flow needs at least two vertices.")
            if can_draw(network):
                show_player(showing)
            else:
                with st.container(key="undrawn"):
                    notice(_TOO_LARGE)
            solvable = True
        except InputError as error:
            with st.container(key="undrawn"):
                notice(str(error), error=True)
    with st.container(key="below"):
        if solvable:
            at_once = not can_draw(network) and len(network.arcs) <= MOST_ARCS_UNASKED
            section("The flow and the cut", "cut", lambda: _result(source, sink), at_once)
        section("What does capacity B instead of 2B buy?", "iterations", _iterations)
        if solvable and can_draw(network):
            handouts.show_exports(showing)


def _terminals(network: Network) -> tuple[Vertex, Vertex]:
    """The network's own, or else its largest supply and its largest demand."""
    if len(network.vertices) < 2:
        return None, None
    source, sink, size = network.source, network.sink, network.imports.__getitem__
    if source is None:
        source = max((v for v in network.vertices if v != sink), key=size)
    if sink is None:
        sink = min((v for v in reversed(network.vertices) if v != source), key=size)
    return source, sink


def _controls(source: Vertex, sink: Vertex) -> None:
    now = visit()
    w = now.workspace

    def terminal(word: str, role: str, own: Vertex, opposite: str, other: Vertex) -> None:
        def change(v: Vertex) -> Workspace:  # choosing the other terminal swaps the two
            return w.with_network(**{role: v, opposite: own if v == other else other})

        st.text(word)
        binding = bound(role, own, change)
        results.vertex_box(role.capitalize(), w.network, label_visibility="collapsed", **binding)

    if source is not None:
        terminal("From", "source", source, "sink", sink)
        terminal("to", "sink", sink, "source", source)
    st.text("routed by")
    st.selectbox(
        "Router inside a component",
        list(METHODS),
        format_func=lambda name: METHODS[name].title,
        label_visibility="collapsed",
        width=290,
        **bound("router", w.router, lambda name: replace(w, router=name)),
    )
    st.button("Open the worked example", on_click=lambda: now.open(examples()[WORKED_EXAMPLE]))
    st.text("A reconstruction.")


def _result(source: Vertex, sink: Vertex) -> None:
    now = visit()
    network = now.network
    with st.spinner("Solving"):
        found = now.remember(
            "maximum flow", lambda: maximum_flow(network, source, sink, now.workspace.router)
        )
    notice(
        f"The maximum flow is {network.spell(found.value)}, after {counted(found.phases, 'phase')} "
        f"and {counted(found.iterations, 'iteration')}. The source’s side of a minimum cut: "
        f"{listed(found.cut, 50)}."
    )
    results.flow_table(network, found.flow)


def _iterations() -> None:
    st.text(
        "A router that needs B instead of 2B lowers the worst-case bound on iterations by a factor "
        "of about 1.4. In practice the gain is small, and sometimes it is a loss: real runs stay "
        "far below either bound."
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        capacities = st.selectbox("Random capacities", list(CAPACITIES), width=180)
        seed = st.number_input("Seed", 0, 10**6, width=140)
        start = st.button("Measure")
    if start:
        rows = measure_iterations(seed=seed, capacities=capacities)
        st.session_state.iteration_counts = list(with_progress(rows, len(SIZES), "Solving"))
    if counts := st.session_state.get("iteration_counts"):
        names = {
            "with_b": "Measured, B router",
            "with_2b": "Measured, 2B router",
            "bound_b": "Worst case, B router",
            "bound_2b": "Worst case, 2B router",
        }
        points = [
            (name, c.vertices, getattr(c, field)) for field, name in names.items() for c in counts
        ]
        growth_plot(points, "Vertices", "Mean iterations")
        notice(
            f"Of {sum(c.trials for c in counts)} random networks, the B router took fewer "
            f"iterations on {sum(c.b_fewer for c in counts)} and more on "
            f"{sum(c.b_more for c in counts)}."
        )
