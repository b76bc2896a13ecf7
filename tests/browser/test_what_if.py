"""What if…, the pen and the detours of a lecture, in both hosts and from the presenter's window."""

import pytest
from playwright.sync_api import expect

from tests.browser.driver import PHONE
from tests.browser.test_access import AUDIT, AXE

MINE = 11  # its turn in the opening example


@pytest.fixture(params=["app", "static"])
def address(request):
    if request.param == "app":
        return f"{request.getfixturevalue('server').url}/#step={MINE}"
    return f"{request.getfixturevalue('site')}/playground.html#page=step-through&step={MINE}"


def is_changed(tab, changed=True):
    expect(tab.player).to_have_attribute("data-what-if", str(changed).lower())


def panel_of(page):
    return page.get_by_role("group", name="What if").last


def open_panel(tab):
    tab.settle()
    tab.button("What if…").click()
    expect(panel_of(tab.page)).to_be_visible()
    tab.settle()


def come_back(tab, step, *keys):
    tab.press(*keys)
    expect(panel_of(tab.page)).to_be_hidden()
    is_changed(tab, False)
    tab.at_step(step)


def gate_at(page, share):
    box = panel_of(page).get_by_label("Gate").bounding_box()
    return box["x"] + 6 + share * (box["width"] - 12), box["y"] + box["height"] / 2


def drag_gate(page, start, end):
    page.mouse.move(*gate_at(page, start))
    page.mouse.down()
    page.mouse.move(*gate_at(page, end), steps=6)
    page.mouse.up()


def test_branch_return_and_keep(address, new_tab):
    tab = new_tab(address)
    tab.settle()
    tab.at_step(MINE)
    original = tab.state()
    open_panel(tab)
    is_changed(tab, False)
    tab.shows("safe: exactly 5")
    tab.player.get_by_label("Amount sent").fill("9")
    tab.press("Enter")
    is_changed(tab)
    tab.says("Mine sends all 9")
    expect(tab.player).not_to_contain_text("feasible")
    tab.button("How does it end?").click()
    tab.shows("Town holds back 7 instead of 3")
    tab.page.evaluate(AXE.read_text("utf-8"))
    assert panel_of(tab.page).evaluate(AUDIT) == []
    tab.press("ArrowRight")
    tab.says("holds 7 back")
    tab.shows("Nothing is proved safe after Mine’s amount")
    tab.press("1", "2", "Enter")
    tab.says("Town sends all 12")
    expect(tab.player).not_to_contain_text("feasible")
    tab.button("How does it end?").click()
    tab.shows("Mine → Town carries 16, over its capacity of 12")
    come_back(tab, MINE, "Backspace")
    assert tab.state() == original

    open_panel(tab)
    drag_gate(tab.page, 5 / 9, 1)
    tab.says("Mine sends all 9")
    tab.button("Make it the root").click()
    tab.shows("Mine can no longer send 9")
    come_back(tab, MINE, "Escape")
    assert tab.state() == original

    open_panel(tab)
    panel_of(tab.page).get_by_label("Gate").press("ArrowRight")
    tab.says("Mine sends 6")
    tab.button("Increase").click()
    tab.says("Mine sends 6. That leaves room for 7")
    tab.use("Keep this")
    is_changed(tab, False)
    tab.page.wait_for_url("**n=1.*")
    tab.page.reload()
    tab.settle()
    tab.says("Mine sends 6. That leaves room for 7")
    tab.use("Undo")
    assert tab.state() == original


def test_a_reload_in_a_branch_shows_the_step_that_was_left(server, new_tab):
    tab = new_tab(f"{server.url}/#step={MINE}")
    open_panel(tab)
    tab.button("Decrease").click()
    is_changed(tab)
    tab.press("End")
    tab.button("Go to Mine’s turn").click()
    tab.at_step(MINE)
    tab.press("End")
    tab.settle()
    tab.page.reload()
    tab.settle()
    come_back(tab, MINE)
    tab.says("Mine sends 5, its limit, and holds 4 back")


def test_a_finger_drags_the_gate(server, new_tab):
    tab = new_tab(f"{server.url}/#step={MINE}", **PHONE)
    open_panel(tab)
    tab.swipe(gate_at(tab.page, 5 / 9), gate_at(tab.page, 0))
    tab.says("Mine sends nothing")
    tab.settle()
    tab.shows("Lemma 1 fails at Mine")
    tab.button("Back to the original").tap()
    come_back(tab, MINE)


def test_the_chosen_vertex_stays_chosen_beside_another_run(server, new_tab):
    tab = new_tab(f"{server.url}/compare#step={MINE}")
    open_panel(tab)
    panel_of(tab.page).get_by_label("Vertex to change").select_option("Port")
    for B in (13, 14, 15):
        tab.button("Decrease").click()
        tab.shows(f"B = {B}")
        tab.settle()


def test_editing_keeps_the_step(app):
    app.settle()
    app.go(MINE)
    app.use("Edit the network")
    app.player.get_by_label("Selected").select_option("Port")
    app.player.get_by_label("Import").fill("0")
    app.press("Enter")
    app.shows("B and every capacity are now")
    app.says("Mine sends")
    app.select("Method", "Wheels")
    app.press("Escape", "End")
    app.select("Root", "Inn")
    app.says("Feasible")


def test_a_course_page_opens_its_playground_at_the_same_step(site, new_tab, player):
    player.go(MINE)
    expect(player.button("What if…")).to_have_count(0)
    tab = new_tab(f"{site}/00_opening.html#step={MINE}")
    tab.button("What if…").click()
    tab.page.wait_for_url("**/playground.html*")
    expect(panel_of(tab.page)).to_be_visible()
    tab.says("Mine sends 5")
    come_back(tab, MINE, "Backspace")
    tab.says("Mine sends 5")

    tab.page.goto(f"{site}/paper.html")
    ask_about_mine(tab)
    tab.button("Try it").click()
    tab.page.wait_for_url("**/playground.html*")
    is_changed(tab)
    tab.says("Mine sends all 9")


def go_to_part(tab, title):
    tab.press("o")
    tab.player.locator(".overview button", has_text=title).click()
    return int(tab.player.get_attribute("data-step"))


def ask_about_mine(tab):
    """Go to the lecture's question about Mine's turn, and answer it wrongly. Return the step."""
    step = go_to_part(tab, "Step 2′ holds supply back") + 1
    tab.press("PageDown", "PageDown", "PageDown")
    tab.says("Mine has 9")
    tab.press("9", "Enter")
    tab.shows("Not 9.")
    return step


def test_a_lecture_is_interrupted_without_leaving_full_screen_or_its_place(server, new_tab):
    tab = new_tab(f"{server.url}/lesson#lecture=paper&step=0")
    tab.settle()
    with tab.page.expect_popup() as opened:
        tab.press("n")
    presenter = opened.value
    tab.page.bring_to_front()
    tab.press("f")
    tab.page.wait_for_function("document.fullscreenElement !== null")

    step = go_to_part(tab, "How much should a vertex send?") + 1
    tab.press("PageDown")  # The link must still work once the answer is shown.
    tab.button("Try the room’s rules").click()
    tab.says("This rule fails")
    presenter.locator(".remote").get_by_label("sent =").fill("min(s, B - D)")
    presenter.keyboard.press("Enter")
    tab.says("the paper’s rule")
    presenter.keyboard.press("Backspace")
    tab.shows("On the way in, each vertex should send")
    tab.at_step(step)

    step = ask_about_mine(tab)
    tab.button("Try it").click()
    tab.says("Mine sends all 9")
    expect(presenter.locator(".notes")).to_contain_text("Town holds back 7")
    expect(presenter.locator(".notes")).to_contain_text("Minutes 24–29")
    tab.settle()
    drag_gate(presenter, 1, 0)
    tab.says("Mine sends nothing")
    panel_of(presenter).get_by_role("button", name="How does it end?").click()
    tab.shows("The flow is not feasible")
    panel_of(presenter).get_by_role("button", name="Go first").click()
    tab.at_step(9)
    presenter.keyboard.press("Backspace")
    come_back(tab, step)
    tab.says("Mine has 9")
    expect(tab.player).to_contain_text("Score: 0 of 1")
    tab.press("d")
    open_panel(tab)
    tab.shows("What if Mine sent…")
    tab.button("Back to the original").click()
    come_back(tab, step, "d")

    go_to_part(tab, "Step 3′ fills the rings")
    tab.press("q", "PageDown", "w", "End")
    expect(presenter.get_by_role("heading", name="Next: back to the run")).to_be_visible()
    line = tab.player.get_attribute("data-step")
    open_panel(tab)
    tab.says("pulls")
    come_back(tab, line, "Backspace")
    tab.button("Come back").click()

    step = go_to_part(tab, "To take away")
    tab.button("Take the nine challenges").click()
    expect(tab.button("Back to the lecture")).to_be_visible()
    tab.settle()
    tab.button("Back to the lecture").click()
    tab.shows("To take away")
    tab.at_step(step)
    assert tab.page.evaluate("document.fullscreenElement !== null") and not presenter.is_closed()
    assert "/lesson#" in tab.page.url


def test_the_pen_draws_until_the_next_step(opening_page, new_tab):
    tab = new_tab(f"{opening_page}#step={MINE}", has_touch=True)
    ink, before = tab.player.locator(".ink path"), tab.picture()
    tab.press("d")
    tab.drag((100, 100), (400, 300))
    tab.swipe((300, 400), (600, 420))
    expect(ink).to_have_count(2)
    box = ink.first.bounding_box()
    assert (box["x"], box["y"]) == pytest.approx(tab.point(100, 100), abs=12)
    assert tab.picture() == before  # No vertex was dragged, and the camera did not move.
    tab.button("Forward").click()
    expect(ink).to_have_count(0)
    tab.press("Escape")
    tab.drag((100, 100), (400, 300))
    expect(ink).to_have_count(0)
