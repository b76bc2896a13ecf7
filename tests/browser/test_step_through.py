"""The Step through page, as a lecturer uses it with a clicker."""

import json

from playwright.sync_api import expect

import solver
from solver.families import Recipe, generate
from tests.browser.driver import serving
from viz_app.exports.export import export_bytes
from viz_app.stories import tell
from viz_app.stories.composition import lay_out
from viz_app.stories.runs import storyboard_of

POSITIONS = {s.name: (s.x, s.y) for s in lay_out(tell(solver.read("opening"))).scenes[0].nodes}
OVERFLOWING = """player => [...player.querySelectorAll('.pane, .is-chart, .sentence, .legend')]
    .filter(e => e.scrollHeight > e.clientHeight + 2 || e.scrollWidth > e.clientWidth + 2)
    .map(e => e.textContent)"""
SMALLEST_TEXT = """player => Math.min(...[...player.querySelectorAll('.slide *')]
    .filter(e => e.offsetWidth && e.textContent)
    .map(e => parseFloat(getComputedStyle(e).fontSize)))"""


def test_the_clicker_works_with_no_first_click_and_no_server(app):
    sent = []
    app.settle()
    session = app.page.context.new_cdp_session(app.page)
    session.send("Network.enable")
    session.on("Network.webSocketFrameSent", lambda frame: sent.append(frame))
    expect(app.player).to_have_attribute("data-steps", "23")
    app.press(*["PageDown", "ArrowRight", "Space"] * 4)
    app.says("Town sends 5, its limit, and holds 3 back for the demand in its subtree.")
    app.shows("Town has s = 8")
    state = app.state()
    assert state["Town"] == "−2 | s 3, D 7, held, current"
    assert state["Mine to Town"] == "both | 5 sent, room kept for Step 3′"
    for key, step in (
        ("PageUp", 11),
        ("ArrowLeft", 10),
        ("End", 22),
        ("PageDown", 22),
        ("Home", 0),
    ):
        app.press(key)
        app.at_step(step)
    assert not sent


def test_every_step_fits_and_going_back_is_exact(app):
    app.settle()
    box = app.player.bounding_box()
    assert box["y"] + box["height"] <= 720 and box["width"] <= 1280
    pictures = []
    for step in range(23):
        app.at_step(step)
        assert app.player.evaluate(OVERFLOWING) == []
        pictures.append(app.picture())
        app.press("PageDown")
    assert len(set(pictures)) == 23
    for step in reversed(range(22)):
        app.press("PageUp")
        assert app.picture() == pictures[step], step


def test_full_screen_text_is_18_px_and_the_screen_blanks(app):
    app.go(12)
    app.press("F5")
    app.page.wait_for_function("document.fullscreenElement !== null")
    expect(app.player).to_have_css("height", "720px")
    assert app.player.evaluate(SMALLEST_TEXT) >= 18
    drawing = app.player.locator(".surface").bounding_box()
    assert drawing["width"] >= 780 and drawing["height"] >= 520  # so its text is not scaled down
    app.press("b")
    expect(app.player.locator(".blank")).to_be_visible()
    app.press(".")
    expect(app.player.locator(".blank")).to_be_hidden()
    app.at_step(12)


def test_pan_zoom_and_a_dragged_vertex_survive_steps(app):
    app.go(12)
    app.settle()
    seen = [app.picture()]
    app.drag(POSITIONS["Port"], (640, 440))
    app.settle()
    seen.append(app.picture())
    app.drag((500, 480), (450, 450))
    seen.append(app.picture())
    app.page.mouse.move(*app.point(300, 300))
    app.page.mouse.wheel(0, -200)
    seen.append(app.picture())
    assert len(set(seen)) == 4
    app.at_step(12)
    app.press("PageDown", "End", "Home", *["PageDown"] * 12)
    assert app.picture() == seen[3]
    app.button("Fit").click()
    assert app.picture() == seen[1]


def test_a_drawing_is_not_repainted_once_for_each_vertex(new_tab, tmp_path):
    page = tmp_path / "run.html"
    page.write_bytes(export_bytes(storyboard_of(generate(Recipe("ring", 80, 1))), ".html"))
    tab = new_tab("about:blank", drawn=False)
    tab.page.add_init_script("""window.paints = 0;
        const canvas = CanvasRenderingContext2D.prototype, clear = canvas.clearRect;
        canvas.clearRect = function (...box) { paints++; clear.apply(this, box) }""")
    tab.page.goto(page.as_uri())
    tab.picture()
    assert 0 < tab.page.evaluate("paints") < 80


def test_play_the_scrubber_and_layers(player):
    player.chapter("Step 2′").click()
    player.at_step(9)
    player.player.locator(".ticks i", has_text="Town").click()
    player.at_step(12)
    pictures = [player.picture()]
    for layer in ("in-tree T", "out-tree U", "both", "both"):
        player.button(layer).click()
        pictures.append(player.picture())
    assert len(set(pictures)) == 4 and pictures[-1] == pictures[0]
    player.button("Play").click()
    for speed in ("1×", "2×", "4×"):
        player.button(speed).click()
    player.at_step(22)
    expect(player.button("Play")).to_be_visible()


def test_flow_is_seen_to_move_unless_motion_is_reduced(opening_page, new_tab):
    moving = """async overlay => {
        document.body.dispatchEvent(new KeyboardEvent('keydown', {key: 'PageDown'}));
        const drawn = () => overlay.closest('.player').querySelector('.is-step').textContent;
        while (!drawn().includes('Town has')) await new Promise(done => setTimeout(done));
        return overlay.getAnimations({subtree: true}).length > 0 }"""
    for preference, moves in (("no-preference", True), ("reduce", False)):
        tab = new_tab(f"{opening_page}#step=11", reduced_motion=preference)
        tab.at_step(11)
        overlay = tab.player.locator(".overlay").element_handle()
        assert overlay.evaluate(moving) == moves


def test_choosing_x_or_an_arc_shows_its_proof(player):
    player.go(12)
    plain = player.picture()
    player.button("Mine 7 = 7 tight").click()
    assert player.picture() != plain
    player.button("Paper").click()
    for numbers in ("8 ≤ 12 − 4", "3 ≤ 8 − 5", "7 ≤ 7 ≤ 7"):
        player.shows(numbers)
    player.click_at(*POSITIONS["City"])
    player.shows("Town is not in City’s subtree")
    player.press("End")
    (x1, y), (x2, _) = POSITIONS["Mine"], POSITIONS["Town"]
    player.click_at((x1 + x2) / 2, y)
    for numbers in ("5 ≤ 12 − 7", "4 ≤ 7 ≤ 7", "9 = 5 + 4 ≤ 12"):
        player.shows(numbers)
    player.go(12)
    player.button("Python").click()
    expect(player.player.locator(".is-code .is-current > span").first).to_have_text(
        "sent = min(s[v], B - D[v])"
    )


def test_example_root_and_step_survive_a_reload(app):
    app.select("Network", "The root changes the flow")
    app.select("Root", "Mine")
    app.press("PageDown", "ArrowRight", "ArrowLeft")  # the select box still has the focus
    app.says("to the root, Mine")
    app.page.wait_for_url(lambda url: "step=1" in url)
    app.page.reload()
    app.says("to the root, Mine")
    app.at_step(1)


def test_tables_are_read_and_downloaded_with_no_rerun(app):
    app.expand("Tables of flows and events")
    expect(app.page.get_by_role("region", name="Events").locator("tbody tr")).to_have_count(18)
    with app.page.expect_download() as download:
        app.button("Download the result (JSON)").click()
    flows = [arc["flow"] for arc in json.loads(download.value.path().read_text("utf-8"))["arcs"]]
    assert flows == [0, 5, 9, 5, 5, 0, 6, 5, 8, 3]
    app.page.evaluate("""() => { window.reruns = 0; new MutationObserver(() => reruns++).observe(
        document.querySelector('[data-test-script-state]'),
        {attributeFilter: ['data-test-script-state']}) }""")
    for name in ("flows (CSV)", "events (CSV)", "trace (JSON lines)"):
        with app.page.expect_download():
            app.button(f"Download the {name}").click()
    app.settle()
    assert app.page.evaluate("reruns") == 0


def test_an_open_player_outlives_its_server(new_tab):
    with serving("triangle") as server:
        tab = new_tab(server.url)
        expect(tab.player).to_have_attribute("data-steps", "11")
    tab.shows("No server. Stepping still works")
    expect(tab.page.get_by_role("dialog")).to_have_count(0)
    tab.press("PageDown")
    tab.button("Forward").click()
    tab.at_step(2)
