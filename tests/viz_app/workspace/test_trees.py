"""The search for trees that overflow, and files made from what is on screen."""

from dataclasses import replace
from itertools import product

import solver
from solver.families import Recipe, generate
from solver.studies.thresholds import with_capacity
from tests.viz_app.workspace.users import OPENING, User, do, fresh, reloaded, step_to
from viz_app.app.handouts import handout
from viz_app.documents.setups import Setup
from viz_app.exports.export import export_bytes
from viz_app.workspace.commands import options, searches
from viz_app.workspace.messages import receive
from viz_app.workspace.screen import notes

GRID = generate(Recipe("grid", 16, 1))


def two_trees(w):
    return solver.solve(w.network, "goldberg-rao")


def test_trees_that_share_no_arc_are_traded_for_some_that_overflow():
    assert not notes.offers_other_trees(fresh().history)
    w = fresh(network=GRID)
    assert notes.offers_other_trees(w.history)
    do(w, searches.find_overflowing_trees)
    peak = max(two_trees(w).flow)
    assert peak > GRID.total_supply and f"puts {peak} on" in w.reply.message.words
    assert not notes.offers_other_trees(w.history)
    assert max(two_trees(reloaded(w)).flow) == peak
    do(w, w.undo)
    assert w.network == GRID


def test_two_trees_are_said_to_fit_only_where_they_do():
    claims = 0
    for seed, less in product(range(12), range(4)):
        grid = generate(Recipe("grid", 9, seed))
        peak = max(solver.solve(grid, "goldberg-rao").flow)
        user = User(page="playground")
        user.w.history.open(Setup(with_capacity(grid, peak - less)))
        said = user.headline()
        user.use("Step through")
        said += user.sees()
        fits = "would also fit" in said or "none overflows" in said
        assert not fits or two_trees(user.w).status == "feasible", (seed, less)
        claims += fits
    assert claims > 3


def test_roomy_arcs_are_lowered_to_b_and_the_dial_keeps_them():
    w = fresh(network=with_capacity(GRID, 999))
    do(w, searches.find_overflowing_trees)
    assert "Every capacity is now B" in w.reply.message.words and len(w.history.past) == 1
    w = reloaded(w)
    assert max(two_trees(w).flow) > w.network.arcs[0].capacity == GRID.total_supply
    do(w, options.turn_dial, None)
    assert {arc.capacity for arc in w.network.arcs} == {999}


def test_an_examples_note_goes_when_its_trees_do():
    w = fresh(network=solver.read("no_shared_arc"))
    assert w.history.run().network.lesson
    do(w, searches.find_overflowing_trees)
    assert not w.history.run().network.lesson


def test_a_search_that_finds_nothing_says_so_and_changes_nothing():
    arcs = [solver.Arc(*ends, 1) for ends in ("ar", "ra", "rb", "br")]
    w = fresh(network=solver.Network({"r": 0, "a": 1, "b": -1}, arcs))
    assert notes.offers_other_trees(w.history)
    do(w, searches.find_overflowing_trees)
    assert w.reply.message.words.startswith("None of 500") and not w.history.past
    assert not notes.offers_other_trees(w.history)


def test_a_figure_has_the_step_and_view_on_screen_and_the_networks_name():
    w = fresh()
    step_to(w, 12)
    w.pages.set_view(w.page, "trees")
    made = handout(w, w.history.run().storyboard(), ".svg", True)
    assert made.file == "opening-example-trees-step-12-figure.svg" and b"holds 3 back" in made.data
    w = fresh("playground", replace(OPENING, title="../Zoë’s *net*"))
    assert handout(w, w.history.run().storyboard(), ".tex", False).file == "zoë-s-net-step-22.tex"


def test_a_figure_inside_a_component_shows_that_components_step():
    w = fresh("maximum-flow", solver.read("maximum_flow"))
    do(w, options.set_method, "maximum", "goldberg-rao")
    board = w.history.run().storyboard()
    step, frame = next((i, frame) for i, frame in enumerate(board.frames) if frame.inner_runs)
    place = {"op": "place", "page": w.page, "run": w.run_key(w.page), "step": step, "tab": ""}
    receive(w, place | {"predicting": False, "inner": 1})
    made = handout(w, board, ".svg", False)
    assert made.file.endswith(f"-step-{step}-1.svg") and b"in-tree T" in made.data
    assert made.data == export_bytes(frame.inner_runs[0][1], ".svg", 1)
    receive(w, place | {"predicting": False, "inner": None})
    assert handout(w, board, ".svg", False).data == export_bytes(board, ".svg", step)
