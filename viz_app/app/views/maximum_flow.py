"""Maximum flow: by augmenting paths, or by Goldberg and Rao, who put the paper's method to work."""

import streamlit as st

from solver.studies.iterations import CAPACITIES
from viz_app.app.parts import handouts, screen, widgets
from viz_app.app.parts.plain import Progress, downloadable, notice, section, vertex_box
from viz_app.app.parts.plots import growth_plot
from viz_app.app.session import controlled, kept, send, workspace
from viz_app.stories import can_draw
from viz_app.workspace import commands, controls, reports, studies, views

_TOO_LARGE = "This network is too large to draw. The chosen method can take minutes on it."


def show() -> None:
    w = workspace()
    run, obstacle = w.run(), views.maximum_flow_obstacle(w)
    drawn = can_draw(run.network) and not obstacle
    with st.container(key="screen"):
        with st.container(key="slim-bar", horizontal=True, vertical_alignment="center"):
            _controls()
        if drawn:
            screen.show_run()
        else:
            with st.container(key="undrawn"):
                notice(obstacle or _TOO_LARGE, error=bool(obstacle))
                if not obstacle:
                    _result(asked=False)
    with st.container(key="below"):
        if drawn:
            section("The flow and the cut", "cut", lambda: _result(asked=True))
        section(
            "In Goldberg–Rao, what does capacity B instead of 2B buy?", "iterations", _iterations
        )
        if drawn:
            handouts.show_exports(run.drawing, run.storyboard)


def _controls() -> None:
    w = workspace()
    network = w.run().network
    for word, role in (("From", "source"), ("to", "sink")) if network.source is not None else ():
        st.text(word)
        control = controlled(role, getattr(network, role), commands.set_terminal, role)
        vertex_box(role.capitalize(), network, 130, label_visibility="collapsed", **control)
    method, *more = controls.maximum(w)
    widgets.show([controls.words("by"), method], label_visibility="collapsed", width=190)
    widgets.show(
        [*[controls.words("routed by")] * (len(more) > 1), *more],
        label_visibility="collapsed",
        width=280,
    )


def _result(asked: bool) -> None:
    w = workspace()
    solved, key = w.results.maximum_flows, (w.run().algorithm, w.run().router)
    if key not in solved:
        with st.container(horizontal=True):
            quickly = not asked and st.button("Solve it quickly, by a library", type="primary")
            start = asked or quickly or st.button("Solve it")
        if start:
            with Progress("Flow so far, in percent of what its ends allow") as progress:
                studies.solve_maximum_flow(w, progress, quickly)
    if found := solved.get(key):
        notice(reports.maximum_flow_summary(w.network, found))
        downloadable(reports.flow_table(w.network, found.flow))


def _iterations() -> None:
    st.text(
        "A router that needs B instead of 2B lowers the worst-case bound on iterations by a factor "
        "of about 1.4. In practice the gain is small, and sometimes it is a loss: real runs stay "
        "far below either bound."
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        capacities = st.selectbox("Random capacities", list(CAPACITIES), width=180, **kept("kind"))
        seed = st.number_input("Seed", 0, 10**6, width=140, **kept("iteration-seed"))
        start = st.button("Measure")
    if start:
        with Progress("Solving") as progress:
            send(studies.count_iterations, capacities, seed, progress)
    if counts := workspace().iteration_counts:
        points, words = reports.iteration_report(counts)
        growth_plot(points, "Vertices", "Mean iterations")
        notice(words)
