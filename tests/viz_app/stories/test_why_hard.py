"""The opening example's first step, and its detour "Why is this hard?"."""

import pytest

import solver
from viz_app.stories.runs import storyboard_of
from viz_app.storyboard.text import plain

OPENING = solver.read("opening")


def drawn(storyboard):
    return [(dict(state.vertices), dict(state.arcs)) for _, (state,) in storyboard.replay()]


def test_the_first_step_explains_the_picture_and_gives_nothing_away():
    first = storyboard_of(OPENING).frames[0]
    lines = (line for panel in first.panels for pane in panel for line in pane.lines)
    words = " ".join(plain(line.left) for line in lines)
    assert "discs are supply" in words and "rings are demand" in words
    assert not any(answer in words for answer in ("hold", "held", "limit", "wait"))


def test_the_detour_shows_the_triangles_own_two_runs():
    first, *rest = storyboard_of(OPENING).frames
    ((label, detour),) = first.inner_runs
    assert label == "Why is this hard?" and not any(frame.inner_runs for frame in rest)
    triangle = solver.read("triangle")
    obvious, paper = (drawn(storyboard_of(triangle, name)) for name in ("goldberg-rao", None))
    assert drawn(detour) == [obvious[k] for k in (2, 3, 4, 6, 7)] + [paper[k] for k in (4, 5, 8)]
    gates = [any(line.sketch for line in frame.panels[0][0].lines) for frame in detour.frames]
    assert [k for k, has_gate in enumerate(gates) if has_gate] == [6]


@pytest.mark.parametrize(
    ("name", "algorithm", "beside"),
    [("triangle", None, None), ("opening", "wheels", None), ("opening", None, "goldberg-rao")],
)
def test_no_other_run_has_the_detour(name, algorithm, beside):
    assert not storyboard_of(solver.read(name), algorithm, beside=beside).frames[0].inner_runs
