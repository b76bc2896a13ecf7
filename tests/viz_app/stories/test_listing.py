"""Check that the Python tab shows the code that really runs."""

import re

import pytest

import solver
from solver import Arc, Network
from solver.algorithms import ALGORITHMS
from solver.model.trace import finish
from viz_app.stories import tell
from viz_app.stories.runs import storyboard_of
from viz_app.storyboard.text import plain

OPENING = solver.read("opening")
WITH_TREES = [name for name, algorithm in ALGORITHMS.items() if algorithm.needs == "trees"]


def listing(name, key):
    story = tell(OPENING, name)
    (pane,) = (p for p in story.steps[story.step_of(key)].frame.panels[0] if p.style == "code")
    return [(plain(line.left), plain(line.right), line.tone) for line in pane.lines]


@pytest.mark.parametrize("name", WITH_TREES)
def test_the_marked_rule_gives_the_amount_that_is_sent(name):
    """Evaluate the line on screen with the run's own variables, as they were before it sent."""
    run, checked = solver.steps(OPENING, name), []

    def watch(event):
        if isinstance(event, solver.SupplyMoved):
            inner = run
            while inner.gi_yieldfrom:
                inner = inner.gi_yieldfrom
            variables = inner.gi_frame.f_locals | {"s": {event.vertex: event.supply}}
            lines = listing(name, ("send", event.vertex))
            (rule,) = (
                code[7:] for code, _, tone in lines if tone == "current" and code[:7] == "sent = "
            )
            checked.append(eval(rule, variables) == event.increment)

    finish(run, watch)
    assert checked == [True] * 6


def test_the_papers_listing_marks_its_changes_and_fits_a_projector():
    lines = [
        line for key in (("sum", "Inn"), ("send", "Town"), "demands") for line in listing(None, key)
    ]
    assert [code for code, mark, _ in lines if mark == "new"][2:] == [
        "sent = min(s[v], B - D[v])",
        "s[v] -= sent",
        "d[v] = max(0, -b[v]) - s[v]",
    ]
    assert all(len(code) <= 36 and not re.search(r"yield.*,", code) for code, _, _ in lines)


def test_a_variant_shows_its_own_step_3():
    assert ("d[v] = max(0, -b[v])", "swapped", "") in listing("no-cancelling", "demands")


def test_a_vertexs_name_does_not_affect_the_story():
    names = {"Mine": "capacity"}
    renamed = Network(
        {names.get(v, v): b for v, b in OPENING.imports.items()},
        [
            Arc(names.get(a.tail, a.tail), names.get(a.head, a.head), a.capacity)
            for a in OPENING.arcs
        ],
    )
    for name in WITH_TREES:
        ours, theirs = (
            storyboard_of(n, name, beside="wheels").bookmarks for n in (OPENING, renamed)
        )
        assert ours == theirs
