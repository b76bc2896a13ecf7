"""The story of augmenting paths, the race, and every method's second view."""

import re

import pytest

import solver
from solver.algorithms import MAXIMUM_FLOW
from solver.families import FAMILIES, Recipe, generate
from solver.studies.race import total_arcs_examined
from tests.networks import DATA
from tests.solver.algorithms.test_augmenting_paths import PATHS, any_network
from tests.viz_app.workspace.users import arrive, do, fresh, reloaded
from viz_app.documents.runs import run_on
from viz_app.documents.setups import Methods, Setup
from viz_app.exports.export import export_bytes
from viz_app.stories.runs import storyboard_of
from viz_app.stories.wheels.bubbles import tree_prefixes
from viz_app.storyboard.text import plain
from viz_app.workspace.commands import options


def drawn(board, states, scene):
    """Return each visible arc as the names of its ends, with the text of its first chip."""
    nodes, edges = board.scenes[scene].nodes, board.scenes[scene].edges
    return [
        (nodes[edges[i].tail].name, nodes[edges[i].head].name, look.chips[0].words)
        for i, look in sorted(states[scene].arcs.items())
        if look.kind != "absent"
    ]


@pytest.mark.parametrize("name", ["backward_arc", "opening", "capacity_too_small"])
def test_the_residual_view_is_the_flow_views_residual_network_at_every_step(name):
    problem = {"problem": MAXIMUM_FLOW} if name == "backward_arc" else {}
    board, seen = storyboard_of(solver.read(name), PATHS, **problem), 0
    for frame, states in board.replay():
        if frame.other:
            rooms = []
            for v, w, words in drawn(board, states, frame.scenes[0]):
                flow, capacity = map(int, words.split("/"))
                rooms += [(v, w, str(capacity - flow)), (w, v, str(flow))]
            expected = sorted(arc for arc in rooms if arc[2] != "0")
            assert sorted(drawn(board, states, frame.other.scene)) == expected
            seen += 1
    assert seen > 8


def test_predict_asks_for_each_bottleneck_and_for_the_cut():
    board = storyboard_of(solver.read("backward_arc"), PATHS, problem=MAXIMUM_FLOW)
    asked = [question.answers[0] for frame in board.frames for question in frame.questions]
    assert asked == ["5", "2", "1", "3", "2", "11"]  # the cut has 2 vertices, and capacity 11


@pytest.mark.parametrize("seed", range(12))
def test_any_network_ends_in_the_solvers_verdict(seed):
    network = any_network(seed)
    board = storyboard_of(network, PATHS)
    assert plain(board.frames[-1].sentence).lower().startswith(solver.solve(network).status)
    assert export_bytes(board, ".svg", len(board.frames) - 2, view="network")


@pytest.mark.parametrize("name", ["capacity_too_small", "not_strongly_connected"])
def test_a_verdict_by_maximum_flow_can_be_stepped_into(name):
    verdict = storyboard_of(solver.read(name)).frames[-1]
    ((_, run),) = verdict.inner_runs
    assert plain(run.frames[-1].sentence) == plain(verdict.sentence)
    assert any("Add a source" in plain(frame.sentence) for frame in run.frames)


def test_the_race_counts_up_to_each_methods_total():
    network = generate(Recipe("sparse", 10, 4))
    board = storyboard_of(network, PATHS, beside="haeupler-tarjan")
    counts = [[int(plain(p[0].lines[-1].bar.value)) for p in f.panels] for f in board.frames]
    assert counts[-1] == [
        total_arcs_examined(network, PATHS),
        total_arcs_examined(network, "haeupler-tarjan"),
    ]
    assert all(list(side) == sorted(side) and side[0] == 0 for side in zip(*counts, strict=True))


def test_a_tied_step_of_the_race_has_both_sentences_and_no_step_is_lost():
    network, methods = solver.read("opening"), (PATHS, "haeupler-tarjan")
    race = storyboard_of(network, PATHS, beside=methods[1]).frames
    assert plain(race[21].sentence) == "Both methods take a step. Each has now looked at 34 arcs."
    for side, (name, method) in enumerate(zip(("left", "right"), methods, strict=True)):
        headlines = {plain(frame.sentence) for frame in race}
        in_panel = {frame.panels[side][0].lines[0].left for frame in race}
        for frame in storyboard_of(network, method).frames[1:-1]:
            headline = f"On the {name}: {plain(frame.sentence)}"
            assert headline in headlines or frame.sentence in in_panel


@pytest.mark.parametrize(
    ("imports", "lower", "terms", "stuck"),
    [
        ((5, -5, 0), 0, ["2", "2"], "3 of the 5"),
        ((5, -6, 1), 0, ["2", "+1", "3"], "3 of the 6"),
        ((5, -5, 0), 1, ["2", "−1", "1"], "3 of the 4"),
    ],
)
def test_a_cuts_capacity_is_worked_out_from_the_one_in_the_verdict(imports, lower, terms, stuck):
    arcs = [solver.Arc("a", "b", 2, lower), solver.Arc("b", "c", 9), solver.Arc("c", "b", 9)]
    network = solver.Network(dict(zip("abc", imports, strict=True)), arcs)
    *_, full, last = storyboard_of(network, PATHS).frames
    verdict = plain(last.sentence)
    assert plain(full.sentence).endswith(f"so {stuck} cannot get through.")
    assert [plain(line.right) for line in full.panels[1][0].lines[1:]] == terms
    assert verdict.endswith("can carry only 2.")


def test_a_method_that_cannot_start_keeps_saying_why_while_the_other_runs():
    one_way = solver.Network({"a": 1, "b": -1, "r": 0}, [solver.Arc("a", "b")], root="r")
    last = storyboard_of(one_way, PATHS, beside="haeupler-tarjan").frames[-1]
    assert plain(last.sentence).startswith("Feasible")
    assert "No in-tree T exists" in plain(last.panels[1][0].lines[0].left)


def test_the_page_opens_on_augmenting_paths_and_a_stored_link_on_goldberg_rao():
    w = fresh()
    do(w, w.history.visit, "maximum-flow")
    assert (reloaded(w).history.run().algorithm, len(w.network.imports)) == (PATHS, 6)
    for token in (None, (DATA / "link_format_1.txt").read_text("utf-8").strip()):
        arrive(w, token, 3)
        assert reloaded(w).history.run().algorithm == "goldberg-rao"


def test_layers_are_columns_and_a_component_is_one_point():
    board = storyboard_of(solver.read("maximum_flow"), problem=MAXIMUM_FLOW)
    assert len(drawn(board, next(board.replay())[1], 0)) == 8  # only the user's arcs, at first
    names = set()
    for frame, states in board.replay():
        if frame.other:
            nodes, looks = board.scenes[frame.other.scene].nodes, states[frame.other.scene].vertices
            far = [float(plain(looks[i].right)[5:].replace("∞", "inf")) for i in range(len(nodes))]
            pairs = ((i, j) for i in range(len(nodes)) for j in range(len(nodes)))
            assert all(nodes[i].x < nodes[j].x for i, j in pairs if far[i] > far[j])
            names |= {node.name for node in nodes}
        assert not re.search(r"\bd\b ?[(=←]", plain(frame.sentence) + plain(frame.facts))
    assert "{a, b, c, d}" in names
    assert b"dist 1" in export_bytes(board, ".svg", 5, view="layers")


@pytest.mark.parametrize("family", FAMILIES)
def test_a_network_with_cards_in_the_playground_has_cards_in_maximum_flow(family):
    network = generate(Recipe(family, 16, 1))
    setups = (Setup(network, Methods(maximum=name)) for name in MAXIMUM_FLOW.algorithms)
    boards = [storyboard_of(network), *(run_on("maximum-flow", s).storyboard() for s in setups)]
    assert len({board.scenes[0].level.name == "dots" for board in boards}) == 1


def test_the_search_tree_has_each_child_below_its_parent():
    network = solver.read("opening")
    board, arcs = storyboard_of(network, "lowpoint"), network.arcs
    y = {node.name: node.y for node in board.scenes[board.frames[1].other.scene].nodes}
    tree = [e.arc for e in solver.steps(network, "lowpoint") if hasattr(e, "number")][1:]
    assert len(tree) == 6 and all(y[arcs[i].tail] < y[arcs[i].head] for i in tree)


def test_every_wheel_is_named_and_nested():
    board = storyboard_of(solver.read("wheels"), "wheels")
    frame, states = next((f, s) for f, s in board.replay() if "whole network" in plain(f.sentence))
    assert {group.label for group in states[0].groups.values()} == {"W1", "W2", "W3", "W4"}
    rows = [plain(line.left).partition(":")[0] for line in frame.panels[1][0].lines[-4:]]
    assert rows == ["W4", "└ W3", "  ├ W1", "  └ W2"]
    assert tree_prefixes([0, 1, 2, 1]) == ["", "├ ", "│ └ ", "└ "]


def test_slides_after_a_change_of_method_say_nothing_of_the_one_before():
    w = fresh("playground")
    do(w, options.set_method, "method", "wheels")
    assert b"was " in export_bytes(w.history.run().storyboard(), ".svg")
    assert b"was " not in export_bytes(w.history.run().alone.storyboard(), ".svg")


def test_a_long_run_is_abridged_and_its_value_still_adds_up():
    network = generate(Recipe("sparse", 200, 1, supplies=60, demands=60))
    frames = storyboard_of(network, PATHS).frames
    assert "Long run" in plain(frames[-2].subtitle)
    assert plain(frames[-2].sentence).endswith(f"rises to {network.total_supply}.")
