"""Accessibility: keyboard use, screen readers, contrast and the dark theme."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.conftest import require

AXE = Path(__file__).parents[2] / ".ci" / "node_modules" / "axe-core" / "axe.min.js"
AUDIT = """async (element, rules) =>
    (await axe.run(element, {resultTypes: ['violations'], runOnly: rules ?? undefined}))
    .violations
    .filter(v => ['serious', 'critical'].includes(v.impact))
    .flatMap(v => v.nodes.map(node => `${v.id}: ${node.html} ${node.failureSummary}`))"""


@pytest.mark.parametrize(
    ("scheme", "ground", "rules"),
    [
        ("light", "251, 250, 247", None),
        ("dark", "17, 22, 29", ["color-contrast", "link-in-text-block"]),  # only colours differ
    ],
    ids=["light", "dark"],
)
def test_axe_finds_nothing_serious_in_our_markup(server, new_tab, scheme, ground, rules):
    require(AXE.exists(), "axe-core is not installed: run `npm install` in .ci.")
    tab = new_tab(server.url, color_scheme=scheme)
    expect(tab.player).to_have_css("background-color", f"rgb({ground})")
    tab.page.evaluate(AXE.read_text("utf-8"))

    def audit(element=tab.player):
        tab.page.wait_for_timeout(400)
        assert element.evaluate(AUDIT, rules) == []

    audit()
    tab.go(12)
    for name in ("Steps", "Paper", "Python", "Edit the network"):
        tab.use(name)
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
    for name in ("More", "Options", "Share", "Open…"):
        tab.button(name).click()
        audit(tab.page.locator(".screen"))
    tab.use("Cancel")
    for page in ("Lesson", "Maximum flow"):
        tab.visit(page)
        tab.go(6)
        audit()


def test_the_screen_follows_a_change_of_theme(server, new_tab):
    tab = new_tab(server.url)
    tab.use("Light or dark…")
    for theme, ground in (("Dark", "17, 22, 29"), ("Light", "251, 250, 247")):
        tab.page.get_by_role("menuitemradio", name=theme).click()
        expect(tab.player).to_have_css("background-color", f"rgb({ground})")


def test_tab_reaches_every_control_of_the_player_with_a_visible_focus(app):
    app.go(12)
    app.settle()
    focused = """player => { const e = player.getRootNode().activeElement;
        return e && [e.ariaLabel || e.textContent, getComputedStyle(e).outlineStyle] }"""
    reached = {}
    for _ in range(70):
        app.press("Tab")
        reached.update(filter(None, [app.player.evaluate(focused)]))
    names = {"Paper", "Mine7 = 7tight", "in-tree T", "Predict", "Full screen", "Play", "Step"}
    assert names <= set(reached) and set(reached.values()) == {"solid"}


def test_the_keyboard_gets_into_a_menu_and_back(server, new_tab):
    tab = new_tab(f"{server.url}/playground")
    for name, field in (("Options", "Family"), ("Share", "Link")):
        tab.settle()
        tab.button(name).press("Enter")
        tab.press("Tab")
        expect(tab.page.get_by_label(field, exact=True)).to_be_focused()
        tab.press("Escape")
        expect(tab.button(name)).to_be_focused()
    tab.button("New network").press("Enter")
    tab.settle()
    expect(tab.button("New network")).to_be_focused()
    link = tab.page.get_by_role("link", name="Lesson")
    link.focus()
    expect(link).to_have_css("outline-style", "solid")
