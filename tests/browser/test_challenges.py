"""Invent the rule and the challenges, in the app and on the static site."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.driver import PHONE

HOSTS = pytest.mark.parametrize(
    ("host", "device"), [("app", {}), ("static", PHONE)], ids=["app", "static"]
)


def address(host, server, site):
    return f"{server.url}/playground" if host == "app" else f"{site}/playground.html"


def expect_on_screen(tab, *parts):
    for part in parts:
        found = tab.player.locator(part) if part[0] == "." else tab.player.get_by_text(part)
        expect(found.first).to_be_in_viewport(ratio=0.98)


@HOSTS
def test_wrong_rules_are_explained_and_the_papers_rule_is_recognised(
    server, site, new_tab, host, device
):
    tab = new_tab(address(host, server, site), **device)
    tab.use("Invent the rule")
    expect(tab.field("sent =")).to_have_value("s")
    tab.says("Mine → Town carries 2, over its capacity of 1")
    for rule, reason in (("s / 2", "Too little"), ("min(s, B - demand)", "Too much")):
        tab.enter("sent =", rule)
        tab.says("This rule fails")
        expect_on_screen(tab, ".ask", ".surface", ".ruler", f"{reason}:")
    tab.player.get_by_text("D(w)", exact=True).click()
    expect(tab.player.get_by_role("tooltip")).to_contain_text("for the parent w")
    tab.enter("sent =", "min(s, B - d)")
    expect_on_screen(tab, "At character 12")
    expect(tab.field("sent =")).to_have_value("min(s, B - d)")
    tab.enter("sent =", "min(s, B - D)")
    tab.says("You have found the paper’s rule")
    tab.use("✗ s / 2")
    expect(tab.field("sent =")).to_have_value("s / 2")


@HOSTS
def test_one_challenge_is_solved_and_one_given_up_and_a_new_tab_knows(
    server, site, new_tab, host, device
):
    page = address(host, server, site)
    tab = new_tab(f"{page.removesuffix('playground')}#challenge=twice", **device)
    tab.select("Vertex to change", "Well")
    tab.use("Decrease")
    tab.shows("now: 9")
    expect_on_screen(tab, ".surface", ".ruler", ".stepper")
    tab.use("Decrease")
    tab.says("Solved. All the supply")
    tab.select("Challenge", "3.")
    tab.use("I think it cannot be done")
    tab.use("No arc is ever in both trees.")
    expect_on_screen(tab, "That is not the reason")
    tab.use("The limit leaves room for all that Step 3′ can pull.")
    expect_on_screen(tab, "Mine → Town is in both trees")
    other = new_tab(f"{page}#challenge=twice", **device)
    other.settle()
    other.says("Solved")
    expect(other.field("Challenge")).to_contain_text("3. Burst a pipe ✓")
    other.use("Watch the run")
    other.at_step(0)


def test_predict_calls_a_safe_amount_safe_and_does_not_score_it(player):
    player.go(11)
    player.press("q", "PageDown")
    player.says("Town has 8")
    player.press("8", "Enter")
    player.shows("8 is safe. This arc is not in U")
    player.shows("Score: 0 of 0")


def test_each_task_has_its_own_link_and_controls_and_back_returns_to_it(site, new_tab):
    tab = new_tab(f"{site}/playground.html#challenge=two-holds")
    tab.settle()
    tab.player.get_by_role("button", name="Edit", exact=True).click()
    tab.select("Challenge", "4.")
    expect_on_screen(tab, "I think it cannot be done")
    expect(tab.field("Link to the task")).to_have_value(re.compile("#challenge=own-demand$"))
    tab.page.goto(f"{site}/playground.html#challenge=rule")
    tab.says("This rule fails")
    tab.use("Beside the paper’s rule")
    tab.page.wait_for_function("location.hash.includes('page=compare')")
    tab.page.go_back()
    expect(tab.field("sent =")).to_have_value("s")
