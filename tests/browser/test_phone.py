"""The pages on a phone: a touch screen of 390×720 pixels."""

import pytest
from playwright.sync_api import expect

from tests.browser.driver import PHONE
from tests.browser.test_step_through import POSITIONS
from viz_app.documents.links import from_token

# Returns the selectors whose elements are missing, or cut off by the window or a scrolling box.
CUT_OFF = """(player, selectors) => selectors.filter(selector => {
    const shown = [...player.querySelectorAll(selector)].filter(e => e.checkVisibility());
    return !shown.length || shown.some(e => {
        const box = e.getBoundingClientRect();
        const outer = (e.closest('.middle') ?? player).getBoundingClientRect();
        return box.left < 0 || box.right > innerWidth || box.top < Math.max(0, outer.top) - 1
            || box.bottom > Math.min(innerHeight, outer.bottom) + 1 }) })"""
PICTURE = ":is(.drawings, .trees)"
BROKEN_FORMULAS = """player => [...player.querySelectorAll('.sentence')].flatMap(sentence => {
    const walker = document.createTreeWalker(sentence, NodeFilter.SHOW_TEXT), range = new Range();
    let words = '', top = null;
    for (let node; (node = walker.nextNode()); ) for (let i = 0; i < node.length; i++) {
        if (node.parentElement.closest('.unseen')) break;
        range.setStart(node, i); range.setEnd(node, i + 1);
        const box = node.data[i] === ' ' ? null : range.getBoundingClientRect();
        if (box && top !== null && box.top > top + 10) words += '¶';
        [words, top] = [words + node.data[i], box?.top ?? top] }
    return words.match(/[=+−≤→] ¶|¶[=+≤→] |[{][^}]*¶/) ? [words] : [] })"""


def cut_off(tab, *selectors):
    return tab.player.evaluate(CUT_OFF, [".sentence", ".is-forward", *selectors])


@pytest.mark.parametrize("host", ["app", "static"])
def test_every_page_opens_on_its_sentence_drawing_and_forward(server, site, new_tab, host):
    tab = new_tab(server.url if host == "app" else f"{site}/playground.html", **PHONE)
    tab.settle()
    places = set()
    for page in ("Playground", "Compare", "Maximum flow", "Step through"):
        tab.visit(page)
        assert cut_off(tab, PICTURE) == [], page
        assert tab.page.locator(".top").bounding_box()["height"] < 90, page  # Two rows of controls
        places.add(str(tab.button("Forward").bounding_box()))
    expect(tab.page.get_by_text("Press →")).to_be_hidden()
    tab.visit("Playground")
    tab.enter("Vertices", 2)
    tab.button("Close").tap()
    expect(tab.page.get_by_role("alert")).to_be_in_viewport(ratio=1)
    assert cut_off(tab, PICTURE) == []
    assert places == {str(tab.button("Forward").bounding_box())}


@pytest.mark.parametrize("host", ["app", "exported"])
def test_the_lesson_shows_each_question_with_its_picture_and_box(server, site, new_tab, host):
    tab = new_tab(f"{server.url}/lesson" if host == "app" else f"{site}/lesson.html", **PHONE)
    last, asked = int(tab.player.get_attribute("data-steps")) - 1, 0
    box = tab.button("Forward").bounding_box()
    while int(tab.player.get_attribute("data-step")) < last:
        tab.page.touchscreen.tap(box["x"] + 30, box["y"] + 20)
        if tab.player.locator(".quiz .reveal").is_visible():
            asked += 1
            assert cut_off(tab, PICTURE, ".quiz .answer") == []
        assert tab.player.evaluate(BROKEN_FORMULAS) == []
        assert tab.button("Forward").bounding_box() == box
    assert asked >= 12


def test_both_trees_are_in_sight_and_a_name_can_be_tapped(opening_page, new_tab):
    tab = new_tab(f"{opening_page}#step=12&view=trees", **PHONE)
    assert cut_off(tab, ".diagram") == []
    tab.button("Paper").tap()
    chosen = []
    tab.player.locator(".middle").evaluate("middle => middle.scrollTo(0, 0)")
    box = tab.player.locator(".diagram").bounding_box()
    for y in range(4, int(box["height"]), 12):
        tab.page.touchscreen.tap(box["x"] + box["width"] / 2, box["y"] + y)
        chosen.append(tab.player.locator(".tabs option:checked").text_content())
    names = [name for name in dict.fromkeys(chosen) if name in POSITIONS]
    assert names.index("City") < names.index("Inn") < names.index("Hub") < names.index("Well")


def test_a_swipe_from_a_vertex_drags_it_and_one_from_elsewhere_scrolls(server, new_tab):
    tab = new_tab(server.url, **PHONE)
    tab.go(12)
    tab.settle()
    moves = {"Inn": (0, -60), "Well": (0, 90), "Hub": (-10, 120)}
    for name, (dx, dy) in moves.items():
        x, y = POSITIONS[name]
        tab.swipe(tab.point(x, y), tab.point(x + dx, y + dy))
        tab.settle()
    places = from_token(tab.page.url.partition("n=")[2].partition("&")[0]).network.positions
    for name, (x, y) in POSITIONS.items():
        dx, dy = moves.get(name, (0, 0))
        assert places[name] == pytest.approx((x + dx, y + dy), abs=25), name
    picture, (x, y) = tab.picture(), tab.point(650, 490)
    tab.swipe((x, y), (x, y - 120))
    assert tab.picture() == picture
    assert tab.player.locator(".middle").evaluate("middle => middle.scrollTop") > 50


def test_a_task_starts_from_the_tasks_menu(site, new_tab):
    tab = new_tab(f"{site}/playground.html", **PHONE)
    tab.settle()
    tab.button("Tasks").tap()
    tab.button("Challenges").tap()
    tab.shows("Challenge 1 of")
    expect(tab.button("Tasks")).to_be_hidden()


def test_a_term_explains_itself_on_a_tap(opening_page, new_tab):
    tab = new_tab(opening_page, **PHONE)
    tab.player.locator("[data-means]", has_text="import").tap()
    expect(tab.player.get_by_role("tooltip")).to_be_in_viewport(ratio=1)
