"""Keyboards, screen readers, contrast and phones."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.conftest import require

AXE = Path(__file__).parents[2] / ".ci" / "node_modules" / "axe-core" / "axe.min.js"
AUDIT = """async element =>
    (await axe.run(element, {resultTypes: ['violations']})).violations
    .filter(v => ['serious', 'critical'].includes(v.impact))
    .flatMap(v => v.nodes.map(node => `${v.id}: ${node.html} ${node.failureSummary}`))"""


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_serious_in_our_markup(server, new_tab, scheme):
    require(AXE.exists(), "axe-core is not installed: run `npm install` in .ci.")
    tab = new_tab(server.url, color_scheme=scheme)
    tab.page.evaluate(AXE.read_text("utf-8"))

    def audit(element=tab.player):
        tab.page.wait_for_timeout(400)
        assert element.evaluate(AUDIT) == []

    audit()
    tab.go(12)
    for name in ("Steps", "Proof", "Python", "Edit"):
        tab.button(name).click()
        audit()
    tab.go(10)
    tab.button("Predict").click()
    tab.press("PageDown")
    audit()
    tab.visit("Compare")
    tab.button("First overflow").click()
    audit()
    audit(tab.page.get_by_role("region", name="Methods"))
    tab.visit("Playground")
    audit(tab.page.locator(".st-key-bar"))
    for page in ("Lesson", "Maximum flow"):
        tab.visit(page)
        tab.go(6)
        audit()


def test_tab_reaches_every_control_of_the_player_with_a_visible_focus(app):
    app.go(12)
    app.settle()
    focused = """player => { const e = player.getRootNode().activeElement;
        return e && [e.ariaLabel || e.textContent, getComputedStyle(e).outlineStyle] }"""
    reached = {}
    for _ in range(70):
        app.press("Tab")
        reached.update(filter(None, [app.player.evaluate(focused)]))
    names = {"Proof", "Mine437 = 7tight", "in-tree T", "Predict", "Full screen", "Play", "Step"}
    assert names <= set(reached) and set(reached.values()) == {"solid"}


def test_the_player_works_by_touch_on_a_phone(server, new_tab):
    phone = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
    tab = new_tab(server.url, **phone)
    tab.button("Forward").tap()
    tab.at_step(1)
    tab.button("Step 3′  pull demands").tap()
    tab.at_step(15)
    expect(tab.button("Forward")).to_be_in_viewport()
    assert tab.player.evaluate("player => player.scrollWidth") <= 390
    picture, top = tab.picture(), tab.player.bounding_box()["y"]
    touch, (x, y) = tab.page.context.new_cdp_session(tab.page), tab.point(650, 470)
    for k, kind in enumerate(["touchStart", *["touchMove"] * 8, "touchEnd"]):
        points = [] if kind == "touchEnd" else [{"x": x, "y": y - 20 * k}]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    assert tab.picture() == picture and tab.player.bounding_box()["y"] < top - 50


def test_the_keyboard_gets_into_a_popover_and_back(server, new_tab):
    tab = new_tab(f"{server.url}/playground")
    for name, field in (("Choices", "Method"), ("Share", "Link")):
        opener = tab.page.get_by_role("button", name=name)
        tab.settle()
        opener.press("Enter")
        expect(tab.page.get_by_test_id("stPopoverBody").locator(":focus")).to_have_count(1)
        expect(tab.page.get_by_label(field).first).to_be_visible()
        tab.press("Escape")
        expect(opener).to_be_focused()
    tab.button("Next seed").press("Enter")
    tab.settle()
    expect(tab.button("Next seed")).to_be_focused()
    link = tab.page.get_by_role("link", name="Compare")
    link.focus()
    expect(link).to_have_css("outline-style", "solid")
