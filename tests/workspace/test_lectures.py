"""Which lecture a workspace shows, and any page as a lecture's block."""

from dataclasses import replace

import pytest

import solver
from solver.families import Recipe, generate
from tests.workspace.using import do, fresh, reloaded, step_to
from viz_app.course.lecture.deck import deck_of
from viz_app.workspace import commands
from viz_app.workspace.blocks import run_block
from viz_app.workspace.lectures import Lecture
from viz_app.workspace.state import Mode, Workspace

OWN = replace(generate(Recipe("overflow", 9, 4)), title='A "quoted" ``` title')


@pytest.mark.parametrize("page", ["step-through", "playground", "compare", "maximum-flow"])
@pytest.mark.parametrize("network", [solver.read("opening"), OWN], ids=["example", "own"])
def test_a_copied_block_shows_what_the_page_shows(page, network):
    w = fresh(page, network)
    do(w, commands.set_root, network.vertices[2])
    do(w, commands.choose, "search", "depth-first")
    board = replace(w.run(), before=None).storyboard()
    w.modes[page] = Mode(True, "Proof", "trees", str(network.vertices[2]))
    for step in range(0, len(board.frames), 1 + len(board.frames) // 5):
        w.set_step(page, step)
        lecture = deck_of(Lecture("t.md", run_block(w, board))).storyboard
        frame = board.frames[step]
        assert lecture.frames[0].sentence == frame.sentence
        assert lecture.scenes[0].spots == board.scenes[0].spots
        assert (lecture.parts[0].view == "trees") == frame.in_trees


def test_her_lecture_outlasts_other_lectures_and_a_reload_and_a_new_version_keeps_the_step():
    w, mine = fresh("lesson"), Lecture("mine.md", "One\n---\nTwo", {"a.csv": b"\xff"})
    assert not w.send(Workspace.set_lecture, "own")
    step_to(w, 9)
    do(w, commands.open_lecture, mine)
    assert w.steps["lesson"] == 0
    step_to(w, 1)
    do(w, commands.open_lecture, mine := replace(mine, text="Un\n---\nDeux"))
    assert w.steps["lesson"] == 1
    do(w, Workspace.set_lecture, "paper")
    assert w.steps["lesson"] == 0 and reloaded(w).own_lecture == mine
