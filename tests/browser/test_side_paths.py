"""The page and the workspace stay in step, also after a reload or a restart of the server."""

import os
import signal

import pytest
from playwright.sync_api import expect

from tests.browser.driver import OTHER_BROWSER
from tests.browser.test_step_through import POSITIONS


def test_each_page_keeps_its_step_through_other_pages_choices_and_a_reload(app):
    app.go(12)
    app.button("Paper").click()
    app.visit("Compare")
    app.select("Method or broken rule", "Wheels")
    app.go(3)
    app.page.wait_for_function("location.hash.includes('step=3')")
    app.page.reload()
    app.player.wait_for()
    app.settle()
    app.at_step(3)
    app.visit("Step through")
    app.at_step(12)
    expect(app.button("Paper")).to_have_attribute("aria-pressed", "true")
    app.press("PageDown")
    app.page.go_back()
    expect(app.player).to_contain_text("Wheels within wheels")
    app.at_step(3)
    app.page.go_forward()
    app.says("City sends all that it has, 5")
    app.visit("Maximum flow")
    expect(app.page.get_by_role("combobox", name="Root")).to_have_count(0)
    app.button("Undo").click()
    app.visit("Compare")
    expect(app.player).to_contain_text("Two trees (Goldberg–Rao)")


def test_a_download_opens_elsewhere_on_the_same_run_and_step(server, new_tab):
    tab = new_tab(f"{server.url}/playground#step=22")  # this opens the opening example
    tab.settle()
    tab.select("Trees", "Depth-first")
    tab.says("changed the flow")
    menu = tab.page.get_by_role("group", name="Options")
    assert menu.bounding_box()["x"] > tab.point(780, 0)[0]
    tab.press("Escape")
    tab.go(12)
    tab.button("Share").click()
    with tab.page.expect_download() as download:
        tab.button("Download").click()
    other = new_tab(server.url, **OTHER_BROWSER)
    other.use("Open…")
    other.page.locator("input[type=file]").first.set_input_files(download.value.path())
    other.button("Open this network").click()
    other.at_step(12)
    other.says(tab.sentence.inner_text())
    other.shows("This run uses depth-first trees")
    other.button("Reset the choices").click()
    expect(other.page.get_by_text("This run uses")).to_have_count(0)
    other.settle()
    other.go(12)
    other.says("Town sends 5, its limit")


def test_only_first_answers_count_and_the_score_stays(app):
    app.go(10)
    app.press("q", "PageDown")
    app.click_at(700, 480)
    app.page.keyboard.type("7")
    app.press("PageDown")  # submits the answer
    app.shows("Score: 0 of 1")
    app.drag(POSITIONS["Port"], (640, 440))
    expect(app.button("Undo")).to_be_enabled()
    app.settle()
    app.press("PageDown", "5", "Enter")
    app.at_step(11)
    app.press("PageDown", "PageDown", "PageUp", "PageDown", "5", "Enter")  # revealed, then typed
    app.shows("Right. min{8, 12 − 7} = 5")
    app.press("PageDown", "7", "PageDown")
    app.at_step(12)
    app.shows("Score: 1 of 2")
    app.visit("Lesson")
    app.visit("Step through")
    for _ in range(2):
        app.at_step(12)
        app.settle()
        app.press("PageDown")
        app.shows("Score: 1 of 2")
        app.page.reload()
        expect(app.button("Predict")).to_have_attribute("aria-pressed", "true")
    app.settle()
    app.press("PageUp", "PageDown")
    app.shows("will not count again")
    app.button("Reset").click()
    app.shows("Score: 0 of 0")
    expect(app.player).not_to_contain_text("will not count again")


def test_the_proof_can_pin_the_vertex_it_shows_and_hides_what_predict_will_ask(player):
    player.go(12)
    player.button("Paper").click()
    chooser, proof = player.player.get_by_role("combobox"), player.player.get_by_label("Paper")
    expect(proof).to_contain_text("x = Mine and v = Town")
    expect(chooser).to_have_value("{}")
    chooser.select_option(label="Mine")
    player.press("PageDown")
    expect(proof).to_contain_text("x = Mine and v = City")
    player.go(18)
    chooser.select_option(label="Town")
    expect(proof).to_contain_text("? = 7 − 3 ≥ 0")
    player.button("Predict").click()
    chooser.select_option(label="Town")
    expect(proof).to_contain_text("Corollary 1, with w = Town")
    expect(proof).not_to_contain_text("7")


@pytest.mark.skipif(os.name != "posix", reason="It pauses the server with a signal.")
def test_edits_on_a_slow_server_all_apply(server, new_tab):
    tab = new_tab(server.url)
    tab.use("Edit the network")
    server.process.send_signal(signal.SIGSTOP)
    try:
        tab.click_at(*POSITIONS["Mine"])
        tab.player.get_by_label("Name", exact=True).fill("Pit")
        tab.press("Tab")
        tab.page.keyboard.type("10\n")
        tab.button("Add vertex").click()
        tab.page.mouse.dblclick(*tab.point(600, 450))
    finally:
        server.process.send_signal(signal.SIGCONT)
    expect(tab.player.locator(".unseen tr").get_by_text("A", exact=True)).to_be_attached()
    tab.settle()
    state = tab.state()
    assert state["Pit"].startswith("+10") and "C" not in state


def test_the_address_catches_up_where_the_browser_limits_changes(app):
    app.settle()
    app.page.evaluate("""() => { const replace = history.replaceState.bind(history);
        const until = performance.now() + 1500;
        history.replaceState = (...given) => {
            if (performance.now() < until) throw new DOMException('', 'SecurityError');
            replace(...given) } }""")
    app.go(9)
    app.page.wait_for_function("location.hash === '#step=9'")


def test_controls_show_the_workspace_after_steps_and_a_change_of_page(app):
    app.go(3)
    app.visit("Playground")
    expect(app.field("Vertices")).to_have_value("9")
    expect(app.field("Capacity of every arc")).to_have_attribute("aria-valuetext", "17 = B")
    for title, step in (("Maximum flow", 4), ("Lesson", 5), ("Maximum flow", 4)):
        app.visit(title)
        app.go(step)
    app.visit("Step through")
    app.visit("Maximum flow")
    app.at_step(4)
    expect(app.button("Undo")).to_be_disabled()


def test_rapid_undo_and_redo_lose_no_history(server, new_tab):
    tab = new_tab(f"{server.url}/playground")
    for _ in range(2):
        tab.button("New network").click()
        tab.settle()
    for pause in (0, 30, 60, 120):
        for key in ("Control+z", "Control+z", "Control+y", "Control+y"):
            tab.press(key)
            tab.page.wait_for_timeout(pause)
        tab.settle()
        expect(tab.field("Seed")).to_have_value("3")
        expect(tab.field("Vertices")).to_have_value("9")


def test_the_editor_keeps_the_step_and_leads_to_a_repair(app):
    app.go(12)
    app.use("Edit the network")
    app.at_step(12)
    app.button("Edit").click()
    app.at_step(12)
    app.press("End")
    app.use("Edit the network")
    app.click_at(*POSITIONS["Town"])
    app.player.get_by_label("Name", exact=True).fill("Burg")
    app.press("Tab")
    app.page.keyboard.type("-3\n", delay=40)
    app.shows("Mine is now +10. B and every capacity are now 13.")
    app.player.get_by_label("Keep it balanced").click()
    app.says("Infeasible")
    app.button("Edit").click()
    app.says("Infeasible")
    app.button("Repair: meet every condition").click()
    app.shows("The import of Mine goes from 9 to 10")
    assert app.state()["Burg"].startswith("−3")
