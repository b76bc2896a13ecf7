"""What a user keeps, on the side paths between pages and choices."""

import subprocess
import sys
from dataclasses import replace

import pytest

import solver
from solver.model.choices import DEFAULT_CHOICES
from tests.viz_app.workspace.users import OPENING, do, edit, fresh, paste, quiet, reloaded, step_to
from viz_app.documents.runs import END
from viz_app.workspace.commands import experiments, networks
from viz_app.workspace.commands.messages import receive
from viz_app.workspace.screen import views


def test_it_loads_nothing_heavy():
    code = """
import sys
from tests.viz_app.workspace.users import *
from viz_app.workspace import studies, tables, views, reports
w = fresh("playground")
do(w, commands.set_recipe, "family", "random")
do(w, commands.new_network)
edit(w, "add-vertex", x=1, y=1)
views.dial(reloaded(w)), views.about(w), w.run().storyboard()
print(*sys.modules)"""
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "viz_app.workspace.state" in loaded
    assert not {"streamlit", "numpy", "pandas", "pyvis"}.intersection(loaded)


@pytest.mark.parametrize(
    "change",
    [
        (networks.set_method, "compared", "wheels"),
        (networks.set_method, "method", "lowpoint"),
        (networks.set_method, "router", "wheels"),
        (networks.set_terminal, "sink", "Inn"),
        (networks.set_root, "Hub"),
    ],
)
def test_another_pages_choice_leaves_this_page_where_it_was(change):
    w = fresh()
    step_to(w, 12)
    do(w, *change)
    assert w.steps["step-through"] == 12


def test_a_new_run_starts_at_its_beginning_and_undo_returns_to_the_old_step():
    w = fresh()
    do(w, networks.set_root, "Inn")  # until a first change, each page has a network of its own
    step_to(w, 12)
    stale = {"op": "place", "page": w.page, "run": w.run().key, "step": 7}
    w.set_step("maximum-flow", 5)
    do(w, networks.set_root, "Mine")
    receive(w, stale | {"predicting": False, "tab": ""})
    assert (w.steps["step-through"], w.steps["playground"], w.steps["maximum-flow"]) == (0, END, 5)
    do(w, networks.undo)
    assert w.steps["step-through"] == 12


def test_a_new_change_ends_redo():
    w = fresh()
    do(w, networks.set_root, "Mine")
    do(w, networks.undo)
    do(w, networks.set_root, "Town")
    assert ([moment.setup for moment in w.past], w.future) == ([w.first], [])


def capacities(w):
    return {str(arc): arc.capacity for arc in w.network.arcs}


def test_typed_capacities_stay_on_the_dial():
    w = fresh("playground")
    edit(w, "set-capacity", arc=2, value="30")
    typed = capacities(w)
    do(w, networks.turn_dial, 9)
    do(w, networks.set_root, "Mine")
    w = reloaded(w, with_backup=False)
    edit(w, "delete-arc", arc=0)
    do(w, networks.turn_dial, 10)
    assert set(capacities(w).values()) == {10}
    do(w, networks.turn_dial, views.dial(w).stops["as given"])
    del typed["Hub → Mine"]
    assert (capacities(w), w.network.root, views.dial(w).at) == (typed, "Mine", "as given")


def test_one_capacity_past_the_dials_end_stays_on_it_with_its_title():
    roomy = replace(OPENING, arcs=[replace(arc, capacity=100) for arc in OPENING.arcs])
    w = fresh("playground", roomy)
    do(w, networks.turn_dial, 5)
    do(w, networks.turn_dial, views.dial(w).stops["100"])
    assert w.setup == w.first


def test_my_network_stays_in_the_list_and_undo_leads_back_to_it():
    w = fresh("compare")
    paste(w)
    do(w, networks.set_amount, "s", "t", "2")
    mine = w.network
    do(w, networks.open_example, "13_maximum_flow")
    for rule in ("own-demand-cap", "no-cancelling"):
        do(w, networks.set_method, "compared", rule)
        do(w, experiments.find_counterexample, quiet)
    for again in (w, reloaded(w)):
        titles, _ = views.network_list(again)
        (entry,) = (entry for entry, title in titles.items() if title == "mine.csv (edited)")
        do(again, views.open_entry, entry)
        assert again.network == mine and not again.shelf
        for _ in range(6):
            do(again, networks.undo)
        assert again.network == mine


def test_a_network_that_was_undone_is_not_lost_to_the_next_change():
    w = fresh()
    for data in (b"a -> b 1", b"a -> b 2"):
        paste(w, data)
        do(w, networks.undo)
    do(w, networks.set_root, "Mine")
    assert list(views.network_list(w)[0].values())[:2] == ["mine.csv", "mine.csv 2"]


def test_other_trees_are_noted_and_an_example_opens_with_its_own():
    w = fresh()
    assert not views.choices_note(w)
    do(w, networks.choose, "search", "depth-first")
    assert "depth-first trees" in views.choices_note(w)
    do(w, networks.reset_choices)
    assert w.setup == w.first
    do(w, networks.choose, "search", "depth-first")
    do(w, networks.open_example, "00_opening")
    assert w.network.choices == DEFAULT_CHOICES


@pytest.mark.parametrize("search", ["breadth-first", "depth-first", "random"])
@pytest.mark.parametrize(
    ("left", "right"),
    [
        ("own-demand-cap", "haeupler-tarjan"),
        ("haeupler-tarjan", "own-demand-cap"),
        ("goldberg-rao", "own-demand-cap"),
        ("own-demand-cap", None),
    ],
)
def test_a_counterexample_breaks_the_broken_rule_as_it_is_shown(search, left, right):
    w = fresh("compare")
    do(w, networks.choose, "search", search)
    do(w, networks.set_method, "compared", left)
    do(w, networks.set_method, "beside", right)
    do(w, experiments.find_counterexample, quiet)
    result = solver.solve(w.run().network, "own-demand-cap")
    assert (result.status, result.theorem.holds) == ("failed", True)
    assert w.network.choices.search == search and "Cap by own demand" in w.message.words
    assert w.run().storyboard().frames[w.steps["compare"]].alarm


def test_only_a_first_answer_counts_and_the_score_is_the_runs():
    w = fresh()
    run = w.run().key
    for question, right in (("11:0", False), ("11:0", True), ("12:0", None), ("12:0", True)):
        receive(w, {"op": "mark", "run": run, "question": question, "right": right})
        edit(w, "move", vertex="Port", x=600 + len(w.past), y=400)
    assert views.player(w, True)["marks"] == {"11:0": False, "12:0": None}
    do(w, networks.set_root, "Mine")
    assert views.player(w, True)["marks"] == {}
    do(w, networks.undo)
    assert len(views.player(w, True)["marks"]) == 2


def test_an_instance_opens_with_the_trees_that_it_was_measured_with():
    w = fresh("playground")
    do(w, networks.choose, "search", "depth-first")
    do(w, experiments.run_experiment, "overflow", 8, 20, quiet)
    do(w, networks.choose, "search", "breadth-first")
    for row in w.experiment:
        do(w, experiments.open_instance, row.seed)
        assert (
            max(w.results.solved("goldberg-rao").flow) == row.two_tree_peak * w.network.total_supply
        )
        assert row.cells()["trees"] == w.network.choices.search == "depth-first"


def test_notes_describe_the_current_amount():
    w = fresh()
    paste(w)
    do(w, networks.set_amount, "s", "t", "")
    assert "The amount is the maximum flow from s to t: 6." in views.about(w)
    do(w, networks.set_amount, "s", "t", "2")
    notes = " ".join(views.about(w))
    assert "maximum flow" not in notes and "at most" not in notes and "Read as CSV" in notes


def test_the_seed_follows_undo_and_choices_keep_the_next_seed():
    w = fresh("playground")
    for _ in range(2):
        do(w, networks.new_network)
    do(w, networks.undo)
    assert w.recipe.seed == 2 and w.network.title.endswith("seed 2")
    do(w, networks.choose, "order", "postorder")
    do(w, networks.new_network)
    assert w.network.title.endswith("seed 3") and w.network.choices.order == "postorder"
    edit(w, "add-vertex", x=1, y=1)
    do(w, networks.set_recipe, "seed", 7)
    assert w.network.title.endswith("seed 7") and "A" in w.shelf[0].network.imports


def test_a_repair_shows_its_explanation():
    w = fresh(network=solver.read("capacity_too_small"))
    offer = w.results.repairs[0]
    do(w, networks.repair, offer)
    assert w.message.words == offer.explanation in views.about(w) and not w.results.repairs


def test_long_work_stops_where_its_progress_raises_and_leaves_nothing_half_done():
    def leave(done, total):
        raise KeyboardInterrupt

    w = fresh()
    for command, *arguments in (
        (experiments.solve_maximum_flow,),
        (experiments.compare_methods,),
        (experiments.find_counterexample,),
        (experiments.run_experiment, "ring", 5, 9),
    ):
        with pytest.raises(KeyboardInterrupt):
            w.send(command, *arguments, leave)
    assert not (w.results.maximum_flows or w.results.methods or w.experiment or w.past)
