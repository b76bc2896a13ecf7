"""Under Maximum flow's player: the flow as a table, and Goldberg and Rao's iterations."""

from functools import partial

import streamlit as st

from solver.studies.iterations import CAPACITIES
from viz_app.app.parts import downloads
from viz_app.app.parts.elements import downloadable, long_button, notice, run_with_progress, section
from viz_app.app.parts.plots import growth_plot
from viz_app.app.session import persistent, workspace
from viz_app.stories import can_draw
from viz_app.workspace.commands import experiments
from viz_app.workspace.screen import notes, reports


def show() -> None:
    run = workspace().history.run()
    obstacle = notes.maximum_flow_obstacle(run)
    drawn = can_draw(run.network) and not obstacle
    if drawn:
        section("The flow and the cut", "cut", lambda: _result(asked=True))
    elif not obstacle:
        _result(asked=False)
    section(
        "What does Goldberg–Rao gain from needing capacity B instead of 2B?",
        "iterations",
        _iterations,
    )
    if drawn:
        downloads.show_exports(run.drawing, run.storyboard)


def _result(asked: bool) -> None:
    run, results = workspace().history.run(), workspace().history.results
    solved, key = results.maximum_flows, (run.algorithm, run.router)
    if key not in solved:
        with st.container(horizontal=True):
            quickly = not asked and long_button("Solve it quickly, by a library", main=True)
            start = asked or quickly or long_button("Solve it")
        if start:
            solve = partial(experiments.solve_maximum_flow, results, run, quickly)
            run_with_progress("Flow so far, in percent of what the source and sink allow", solve)
    if found := solved.get(key):
        notice(reports.maximum_flow_summary(run.network, found))
        downloadable(reports.flow_table(run.network, found.flow))


def _iterations() -> None:
    st.text(
        "A router that needs B instead of 2B lowers the worst-case bound on iterations by a factor "
        "of about 1.4. In practice the gain is small, and sometimes it is a loss: real runs stay "
        "far below either bound."
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        capacities = st.selectbox(
            "Random capacities", list(CAPACITIES), width=180, **persistent("kind")
        )
        seed = st.number_input("Seed", 0, 10**6, width=140, **persistent("iteration-seed"))
        start = long_button("Measure")
    if start:
        run_with_progress(
            "Solving", experiments.count_iterations, workspace().experiments, capacities, seed
        )
    if counts := workspace().experiments.iteration_counts:
        points, words = reports.iteration_report(counts)
        growth_plot(points, "Vertices", "Mean iterations")
        notice(words)
