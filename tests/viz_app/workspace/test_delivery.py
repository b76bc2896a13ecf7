"""A preview, and the storyboard that follows it, match the one that is exported."""

import json
from dataclasses import replace
from itertools import islice, pairwise
from unittest.mock import patch

import pytest

import solver
from solver.algorithms import GOLDBERG_RAO, MAXIMUM_FLOW
from solver.families import FAMILIES, Recipe, generate
from tests.viz_app.static_site.tour import control
from tests.viz_app.workspace.users import do, fresh
from viz_app.documents.runs import PageRun
from viz_app.documents.setups import examples
from viz_app.drawing.arrange import arrange
from viz_app.static_site.host import STATIC_PAGE, Host
from viz_app.stories.previews import PreviewStep
from viz_app.stories.runs import tell_run
from viz_app.web.payload import payload
from viz_app.workspace.commands import networks
from viz_app.workspace.delivery import Delivery
from viz_app.workspace.tabs import Tab


def on_screen(board, step, trees, proofs=True):
    """Return everything that a painter reads to show one step."""
    frame, states = next(islice(board.replay(), step, None))
    shown = [(board.scenes[i], states[i]) for i in frame.all_scenes]
    if not trees:
        shown = [(replace(a, diagram=None, inset=None), replace(b, marks={})) for a, b in shown]
    for _, state in () if proofs else shown:
        unproved = {"explanation": (), "argument": None}
        state.vertices = {i: replace(one, **unproved) for i, one in state.vertices.items()}
        state.arcs = {i: replace(one, **unproved, shares=()) for i, one in state.arcs.items()}
    labels = [label for label, _ in frame.inner_runs]
    return (
        replace(frame, changes=(), inner_runs=()),
        labels,
        shown,
        len(board.frames),
        board.bookmarks,
    )


@pytest.mark.parametrize(
    ("page", "name"),
    [("step-through", name) for name in list(examples())[:13:2]]
    + [
        ("compare", "00_opening"),
        ("by-hand", "00_opening"),
        ("playground", "08_capacity_too_small"),
    ]
    + [("maximum-flow", "13_maximum_flow"), ("maximum-flow", "15_backward_arc")],
)
def test_a_preview_is_the_wholes_own_step(page, name):
    w = fresh(page)
    do(w, networks.open_example, name)
    told, whole = w.history.run().narrate(), w.history.run().storyboard()
    for step in {*range(0, len(whole.frames), 1 + len(whole.frames) // 6), len(whole.frames) - 1}:
        for trees in (False, True):
            part = told.storyboard(wanted=PreviewStep(step, trees))
            assert on_screen(part, step, trees) == on_screen(whole, step, trees)
            assert [f.chapter for f in part.frames] == [f.chapter for f in whole.frames]


def skimmed_networks():
    yield from (generate(Recipe(family, size, 3)) for family in FAMILIES for size in (7, 20, 60))
    yield generate(Recipe("tight", 9, 1, fractions=True))
    yield from (
        n for n in examples().values() if solver.solve(n, "haeupler-tarjan").status == "feasible"
    )
    opening = solver.read("opening")
    for count in (1, 6):  # few arcs with labels of their own, and many
        grid = generate(Recipe("grid", 9 * count, 1)) if count > 1 else opening
        yield replace(grid, arcs=[replace(a, capacity=200 + i) for i, a in enumerate(grid.arcs)])


@pytest.mark.parametrize("network", list(skimmed_networks()), ids=lambda n: n.title[:24])
def test_skipping_to_the_end_gives_the_wholes_last_step(network):
    run = fresh("playground", network).history.run()
    told, whole = run.narrate(last_only=True), run.storyboard()
    part, last = told.storyboard(wanted=PreviewStep(-1)), len(whole.frames) - 1
    assert told.story.skipped_steps
    assert on_screen(part, last, False, False) == on_screen(whole, last, False, False)


def slices(host):
    while (whole := host.go_on()) is not None:
        yield whole


def test_a_prefetched_network_is_the_one_that_would_have_been_built():
    ahead, surprised = Host(), Host()
    for host in (ahead, surprised):
        host.answer(control("bar", "New network"))
    list(slices(ahead))
    with patch.object(PageRun, "narrate", autospec=True, side_effect=PageRun.narrate) as telling:
        prefetched = json.loads(ahead.answer(control("bar", "New network")))["payload"]
    assert not telling.called
    assert prefetched == json.loads(surprised.answer(control("bar", "New network")))["payload"]


def test_the_whole_follows_as_it_would_be_exported_unless_it_is_overtaken():
    host = Host()
    host.answer(control("bar", "New network"))
    assert host.go_on() == ""
    host.answer(control("bar", "New network"))
    (whole,) = map(json.loads, filter(None, slices(host)))
    assert whole == {
        "drawing": host.workspace.history.run().drawing,
        "payload": payload(host.workspace.history.run().storyboard()),
    }
    assert "seed 3" in whole["payload"] and host.show([])["whole"]
    drag = {"op": "nudge", "vertex": 1, "by": 1, "gesture": "a"}
    host.show([drag | {"id": "held", "held": True}])
    assert not list(slices(host))
    host.show([drag | {"id": "let go", "held": False}])
    assert any(slices(host))


@pytest.mark.parametrize("name", ["capacity_too_small", "maximum_flow"])
def test_no_slice_places_more_than_one_scene(name):
    network = solver.read(name)
    how = {"problem": MAXIMUM_FLOW, "algorithm": GOLDBERG_RAO} if name == "maximum_flow" else {}
    run, counts = tell_run(network, **how), [0]
    with patch("viz_app.stories.composition.arrange", wraps=arrange) as placed:
        counts += (placed.call_count for _ in run.storyboard_in_slices())
    assert any(one.inner_runs for one in run.story.steps)
    assert counts[-1] > 1 and max(b - a for a, b in pairwise(counts)) == 1


def test_a_step_that_is_asked_for_twice_is_built_once_and_another_step_anew():
    tab, delivery = Tab(fresh(), STATIC_PAGE), Delivery(2)
    with patch.object(PageRun, "narrate", autospec=True, side_effect=PageRun.narrate) as telling:
        first, again = (delivery.screen(tab, "") for _ in range(2))
        assert first[0] == again[0] and telling.call_count == 1
    tab.workspace.pages.go_to(3)
    assert delivery.screen(tab, "")[0]["payload"] != first[0]["payload"]
    assert next(filter(None, again[1])) == payload(tab.workspace.history.run().storyboard())
