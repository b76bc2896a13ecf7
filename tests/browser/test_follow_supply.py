"""Follow the supply: the Routes tab, the purple units and their motion."""

from playwright.sync_api import expect

import solver
from tests.networks import random_network
from viz_app.stories.runs import storyboard_of
from viz_app.web.payload import payload

# Records each unit's animation, and stops the clock that would end the motion.
WATCH = """() => {
  window.colors = [];
  window.setTimeout = () => 0;
  const animate = Element.prototype.animate;
  Element.prototype.animate = function (...how) {
    if (this.matches(".unit")) colors.push(this.style.background);
    return animate.apply(this, how);
  };
}"""


def test_the_player_walks_the_same_routes_as_the_solver(script):
    walk = """const { frames, scenes } = unpack(data);
    const { routes } = frames.at(-1).panels[0].at(-1);
    return walkRoutes(routes, scenes[0], {}).map(({ arcs }) => arcs);"""
    for seed, method in enumerate(["haeupler-tarjan", "goldberg-rao"] * 2, 5):
        network = random_network(seed)
        walked = script("player/player", walk, payload(storyboard_of(network, method)))
        assert walked == [route.arcs for route in solver.routes(network, method)]


def test_with_reduced_motion_the_routes_are_read_and_chosen_by_keyboard(player):
    player.press("End")
    plain = player.picture()
    player.button("Follow the supply").press("Enter")
    routes = player.player.get_by_label("Routes", exact=True)
    expect(routes).to_contain_text("Well → Port → Town → City → Inn → Hub → City")
    assert player.player.locator(".unit").count() == 0
    player.player.get_by_role("combobox").press("M")
    for words in (
        "supply of Mine went",
        "1 unit was held at Town, then pulled",
        "City → Inn twice",
    ):
        expect(routes).to_contain_text(words)
    expect(routes).not_to_contain_text("Well → Port → Town")
    assert player.picture() != plain
    player.player.get_by_role("combobox").select_option(label="Port")
    expect(routes).to_contain_text("How the demand of Port was met")


def test_a_click_opens_routes_and_every_unit_runs_until_a_key_is_pressed(opening_page, new_tab):
    tab = new_tab(opening_page, reduced_motion="no-preference")
    tab.press("End")
    nodes = storyboard_of(solver.read("opening")).scenes[0].nodes
    tab.click_at(*next((node.x, node.y) for node in nodes if node.name == "Mine"))
    expect(tab.button("Routes")).to_have_attribute("aria-pressed", "true")
    tab.page.evaluate(WATCH)
    tab.button("Follow the supply").click()
    expect(tab.player.locator(".unit")).to_have_count(12)
    assert sorted(tab.page.evaluate("colors")) == ["var(--chosen)"] * 9 + ["var(--supply)"] * 3
    tab.press("PageDown")
    expect(tab.player.locator(".unit")).to_have_count(0)
