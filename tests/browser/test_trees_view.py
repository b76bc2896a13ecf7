"""The trees view, and following a large run."""

from itertools import combinations

import pytest
from playwright.sync_api import expect

import solver
from solver import SupplyMoved
from solver.families import Recipe, generate
from tests.browser.driver import token_for
from viz_app.drawing.geometry import Box
from viz_app.exports.export import export_bytes
from viz_app.stories import tell
from viz_app.stories.composition import lay_out
from viz_app.stories.runs import storyboard_of
from viz_app.web.payload import payload

LARGE = generate(Recipe("tight", 200, 1))


@pytest.fixture(scope="module")
def large(tmp_path_factory):
    page = tmp_path_factory.mktemp("large") / "run.html"
    page.write_bytes(export_bytes(storyboard_of(LARGE), ".html"))
    return page.as_uri()


def expect_view(tab, view):
    expect(tab.player).to_have_attribute("data-view", view)


def test_switching_views_keeps_the_players_state_and_each_page_keeps_its_view(app):
    app.go(11)
    app.player.get_by_role("button", name="Mine").first.click()
    app.press("q", "t")
    expect_view(app, "trees")
    app.at_step(11)
    app.press("PageDown", "5", "Enter")
    app.shows("Score: 1 of 1")
    app.press("PageDown", "7", "Enter")
    app.press("q")
    app.visit("Compare")
    expect_view(app, "network")
    app.press("t")
    above, below = (box.bounding_box() for box in app.player.locator(".diagram").all())
    assert above["x"] == below["x"] and above["y"] + above["height"] <= below["y"]
    app.visit("Step through")
    expect_view(app, "trees")
    app.page.reload()
    expect_view(app, "trees")
    app.at_step(12)
    nested = app.player.get_by_role("list", name="Out-tree U").locator("li li li")
    expect(nested.filter(has_text="s 3, D 7")).to_contain_text("Well")


def test_vertices_glide_unless_motion_is_reduced(large, new_tab):
    for motion, moves in (("no-preference", True), ("reduce", False)):
        tab = new_tab(f"{large}#step=5", reduced_motion=motion)
        count = """player => {
            document.body.dispatchEvent(new KeyboardEvent('keydown', {key: 't'}));
            return player.querySelectorAll('.glider').length }"""
        assert (tab.player.evaluate(count) > 10) == moves
        expect_view(tab, "trees")


def test_one_key_reaches_a_level_a_step_or_a_hold(large, new_tab):
    events = list(solver.steps(LARGE))
    sends = [event for event in events if isinstance(event, solver.SupplyMoved)]
    depth = events[0].in_tree.depths()
    tab = new_tab(f"{large}#step=3&view=trees")
    tab.press("s")
    tab.says(f"Vertex {sends[0].vertex} sends")
    level = next(depth[a.vertex] for a in sends[1:])
    tab.press("l")
    tab.says(f"Vertex {[e for e in sends if depth[e.vertex] == level][-1].vertex} sends")
    for hold in [event for event in sends if event.held][:2]:
        tab.button("Next hold").click()
        tab.says(f"Vertex {hold.vertex} sends")


@pytest.mark.parametrize(("view", "canvas"), [("network", ".surface"), ("trees", ".diagram")])
def test_patches_leave_the_same_pixels_as_a_fresh_painting(large, new_tab, view, canvas):
    pixels = """c => c.getContext('2d').getImageData(0, 0, c.width, c.height).data
        .filter((_, i) => i % 28 === 3).join()"""
    stepped, fresh = (new_tab(f"{large}#step={step}&view={view}") for step in (70, 100))
    stepped.press(*["PageDown"] * 36, *["PageUp"] * 6)
    stepped.at_step(100)
    a, b = (
        list(map(int, tab.player.locator(f"{canvas} canvas").first.evaluate(pixels).split(",")))
        for tab in (stepped, fresh)
    )
    assert any(a) and sum(abs(p - q) > 64 for p, q in zip(a, b, strict=True)) < 5


def test_a_zoomed_view_follows_the_run_until_it_is_panned(large, new_tab):
    yellow = """c => { const d = c.getContext('2d').getImageData(0, 0, c.width, c.height).data;
        let n = 0;
        for (let i = 0; i < d.length; i += 4) n += d[i] > 235 && d[i + 1] > 215 && d[i + 2] < 120;
        return n > 300 }"""
    tab = new_tab(f"{large}#step=3")
    canvas = tab.player.locator(".surface canvas").first
    tab.page.mouse.move(*tab.point(700, 450))
    for _ in range(25):
        tab.page.mouse.wheel(0, -100)

    def in_sight():
        tab.press(*["PageDown"] * 5)
        return canvas.evaluate(yellow)

    assert all(in_sight() for _ in range(6))
    tab.drag((3, 3), (200, 200))
    assert not all(in_sight() for _ in range(6))


def test_the_page_offers_trees_that_overflow_and_a_figure_of_the_screen(server, new_tab):
    tab = new_tab(f"{server.url}/#n={token_for(generate(Recipe('grid', 16, 1)))}")
    tab.button("Search for trees that overflow").click()
    tab.shows("more than B")
    tab.settle()
    tab.go(7)
    tab.press("t")
    tab.expand("Take this to class")
    tab.pick("What to make", "drawing alone as SVG")
    tab.button("Make it").click()
    with tab.page.expect_download() as download:
        tab.button("Download grid-16-vertices-seed-1-trees-step-7-figure.svg").click()
    assert "Out-tree U" in download.value.path().read_text("utf-8")


# Returns, for each step on a phone, the labels' font size on the screen and the labels themselves.
PHONE_LABELS = """
const timeline = new Timeline(unpack(data[0]));
const view = new TreesView({});
Object.assign(view.surface, { width: data[1], height: 440 });
Object.defineProperty(PHONE, "matches", { value: true });
return timeline.board.frames.map((_, step) => {
  timeline.seek(step);
  const [scene, state] = [timeline.board.scenes[0], timeline.states[0]];
  view.show({ scene, state, emphasis: { choice: {}, question: null }, colors: PALETTES.light });
  const words = (label) => label.words.map(([part]) => part).join("");
  const labels = view.painter.placed.map((l) => [words(l), l.x, l.y, l.width, l.height]);
  return [18 * view.fit[0], labels];
});"""


@pytest.mark.parametrize(("vertices", "width"), [(7, 378), (7, 185), (25, 378), (100, 378)])
def test_a_phone_shows_few_large_labels_and_always_the_steps_own(script, vertices, width):
    network = generate(Recipe("overflow", vertices, 1)) if vertices > 7 else solver.read("opening")
    story = tell(network)
    drawn = script("player/player", PHONE_LABELS, [payload(lay_out(story)), width])
    sends = {("send", e.vertex): e for e in solver.steps(network) if isinstance(e, SupplyMoved)}
    for step, (font, labels) in zip(story.steps, drawn, strict=True):
        assert font >= 14
        assert not any(Box(*a[1:]).overlap(Box(*b[1:])) for a, b in combinations(labels, 2))
        if event := sends.get(step.key):
            texts = [words for words, *_ in labels]
            assert f"sends {event.increment}" in texts and len(texts) <= 20
            assert {event.vertex, event.parent} <= {words.split()[0] for words in texts}
