"""Tests that apply to both the wheels story and the lowpoint story."""

import pytest

from solver import Arc, Network, read, solve
from solver.formats.examples import example_paths
from tests.networks import is_feasible, random_network, two_way_path
from tests.viz_app.stories.screens import (
    amount,
    awkward_networks,
    check_questions,
    screens,
    shown_flow,
    tight,
)
from viz_app.stories import tell
from viz_app.stories.composition import lay_out, side_by_side
from viz_app.storyboard.text import plain
from viz_app.web.payload import payload

R = read(example_paths()["12_wheels"])

pytestmark = pytest.mark.parametrize("router", ["wheels", "lowpoint"])


def test_the_tight_variant_ends_in_its_worked_flow(router):
    *_, last = screens(tell(tight(R), router))
    assert shown_flow(last) == [0, 3, 0, 1, 0, 3, 2, 0, 2, 0, 1, 1]


def test_every_step_says_that_it_is_a_reconstruction_and_marks_its_code(router):
    for screen in list(screens(tell(R, router)))[1:-1]:
        assert "reconstruction" in plain(screen.frame.subtitle)
        assert screen.rule
        assert any(line.tone == "current" for line in screen.frame.panels[0][1].lines)


@pytest.mark.parametrize("seed", range(20))
def test_the_flow_drawn_by_the_last_step_is_feasible(router, seed):
    network = random_network(seed)
    story = tell(network, router)
    *_, last_step, check = screens(story)
    drawn = [sum(amount(chip.words) for chip in look.chips) for look in last_step.arcs]
    assert is_feasible(network, drawn)
    assert drawn == shown_flow(check)
    check_questions(story)


def test_awkward_networks_give_a_story_and_a_payload(router):
    for network in awkward_networks():
        story = tell(network, router)
        feasible = solve(network, router).status == "feasible"
        assert plain(story.steps[-1].frame.sentence).startswith("Feasible.") == feasible
        assert payload(lay_out(story))


def test_playing_stops_where_an_arc_overflows(router):
    story = tell(Network({"a": 3, "b": -3}, [Arc("a", "b", 2), Arc("b", "a", 3)]), router)
    first = next(step for step in story.steps if step.frame.alarm)
    assert first.key[0] == router
    assert first.frame.alarm == ("a → b carries 3, over its capacity of 2.", "capacity")


def test_beside_another_method_only_the_problem_and_the_check_go_together(router):
    ours = tell(R, router)
    keys = [step.key for step in ours.steps]
    assert len(set(keys)) == len(keys)
    for other in {"haeupler-tarjan", "wheels", "lowpoint"} - {router}:
        theirs = tell(R, other)
        assert set(keys) & {step.key for step in theirs.steps} == {"network", "check"}
        assert len(side_by_side(theirs, ours).frames) == max(len(keys), len(theirs.steps))


def test_a_large_network_is_abridged_and_says_so(router):
    network = two_way_path(100)
    story = tell(network, router)
    assert len(story.steps) <= 4 * 100
    assert all("Abridged" in plain(step.frame.subtitle) for step in story.steps[1:-1])
    *_, last = screens(story)
    assert is_feasible(network, shown_flow(last))
