"""Which lecture a workspace shows, and any page as a lecture's block."""

from dataclasses import replace

import pytest

import solver
from solver.families import Recipe, generate
from tests.viz_app.workspace.users import attempt, do, fresh, reloaded, step_to, uploaded
from viz_app.course.lecture.deck import build_deck
from viz_app.documents.lectures import Lecture
from viz_app.workspace.commands import networks, options
from viz_app.workspace.pages import Mode
from viz_app.workspace.screen.lecture_block import run_block

OWN = replace(generate(Recipe("overflow", 9, 4)), title='A "quoted" ``` title')


@pytest.mark.parametrize("page", ["step-through", "playground", "compare", "maximum-flow"])
@pytest.mark.parametrize("network", [solver.read("opening"), OWN], ids=["example", "own"])
def test_a_copied_block_shows_what_the_page_shows(page, network):
    w = fresh(page, network)
    do(w, options.set_root, network.vertices[2])
    do(w, options.choose, "search", "depth-first")
    board = replace(w.history.run().alone, stable_layout=False).storyboard()
    w.pages.modes[page] = Mode(True, "Paper", "trees", str(network.vertices[2]))
    for step in range(0, len(board.frames), 1 + len(board.frames) // 5):
        w.pages.set_step(page, step)
        lecture = build_deck(Lecture("t.md", run_block(w.history, board))).storyboard
        frame = board.frames[step]
        assert lecture.frames[0].sentence == frame.sentence
        assert lecture.scenes[0].nodes == board.scenes[0].nodes
        assert (lecture.parts[0].view == "trees") == frame.in_trees


def test_own_lectures_and_their_steps_outlast_other_lectures_and_a_reload():
    w, mine = fresh("lesson"), uploaded({"a.csv": b"\xff"}, "# One\n---\nTwo")
    assert not attempt(w, w.lectures.select, "One.md")
    step_to(w, 9)
    do(w, networks.open_lecture, mine)
    assert w.pages.steps["lesson"] == 0
    step_to(w, 1)
    do(w, networks.open_lecture, mine := replace(mine, text="# One\n---\nDeux"))
    assert w.pages.steps["lesson"] == 1
    do(w, networks.open_lecture, other := uploaded({}, "# Another"))
    w = reloaded(w)
    assert w.lectures.own == {"One.md": mine, "Another.md": other}
    for name, step in (("One.md", 1), ("paper", 0)):
        do(w, w.lectures.select, name)
        assert w.pages.steps["lesson"] == step


def test_an_example_opens_with_the_method_that_it_is_about():
    w = fresh()
    do(w, networks.open_example, "12_wheels")
    assert w.history.run().algorithm == w.history.run("playground").algorithm == "wheels"
    assert reloaded(w).history.run().algorithm == "wheels"
    do(w, networks.open_example, "00_opening")
    assert w.history.run().algorithm is w.history.run("playground").algorithm is None
    do(w, options.set_method, "method", "lowpoint")
    do(w, networks.open_example, "01_triangle")
    assert (w.history.run().algorithm, w.history.run("playground").algorithm) == (None, "lowpoint")
