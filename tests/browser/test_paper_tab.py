"""The Paper tab in the player: pointing at a term, the switch, and agreement with the exports."""

import pytest
from playwright.sync_api import expect

import solver
from solver.families import Recipe, generate
from tests.browser.driver import PHONE
from tests.viz_app.stories.test_paper_tab import OPENING, claims_of, tabs
from viz_app.stories.runs import storyboard_of
from viz_app.storyboard.text import plain
from viz_app.web.payload import payload

FILL = """
const timeline = new Timeline(unpack(data[0]));
return data[1].map(([step, choice, scaled, term]) => {
  timeline.seek(step);
  const { paper } = timeline.frame.panels.flat().find((pane) => pane.paper);
  const [scene, state] = [timeline.board.scenes[0], timeline.states[0]];
  const filled = new FilledArgument(paper, sumsOf(scene, state), choice, scaled);
  const [title, definitions, claims] = filled.passage;
  if (term) return Object.fromEntries([...filled.counted(term)].map(
    ([v, share]) => [scene.nodes[v].name, share === null ? null : Number(share)]));
  const rows = claims.map((claim) => Object.values(filled.claim(claim)).map(plainText));
  return [plainText(filled.words(title)), plainText(filled.words(definitions)), rows];
});"""
PIXELS = "canvas => canvas.toDataURL()"


def term(tab, symbol):
    return tab.player.locator(f'.symbols [data-term="{symbol}"]').first


@pytest.mark.parametrize("method", [None, "root-first", "unscaled-cap", "sent = s / 3"])
def test_the_player_fills_in_the_same_text_as_the_exports(script, method):
    huge = solver.Network(
        {0: -1, 1: 10**20 + 3, 2: -(10**20) - 2}, [solver.Arc(v, (v + 1) % 3) for v in range(3)]
    )
    for network in (huge, generate(Recipe("overflow", 8, 2, fractions=True))):
        asked, ours = [], []
        for scaled in (False, True):
            for step, x, arc, filled in tabs(network, method, scaled):
                choice = {key: i for key, i in (("vertex", x), ("arc", arc)) if i is not None}
                asked.append([step, choice, scaled])
                opening = (plain(filled.words(words)) for words in filled.passage[:2])
                ours.append([*opening, list(map(list, claims_of(filled)))])
        board = payload(storyboard_of(network, method))
        assert script("player/player", FILL, [board, asked]) == ours


def test_each_term_counts_the_vertices_of_its_definition(script):
    counted = {
        (12, "s(v)"): {"Town": 8},
        (12, "s′(v)"): {"Town": 3},
        (12, "S(x)"): {"Well": 0, "Port": 0, "Mine": 4},
        (12, "S′(x)"): {"Well": 0, "Port": 0, "Mine": 4, "Town": 3},
        (12, "D(v)"): {"Town": 2, "Well": 0, "Port": 5},
        (12, "D(x)"): {"Mine": 0, "Town": 2, "Well": 0, "Port": 5},
        (12, "B"): {"Mine": 9, "Well": 3},
        (10, "P"): {"Well": None, "Port": None},
        (5, "P"): {},
        (21, "d(w)"): {"Mine": 0},
    }
    mine = {"vertex": OPENING.vertices.index("Mine")}
    asked = [[step, mine, False, symbol] for step, symbol in counted]
    board = payload(storyboard_of(OPENING))
    assert script("player/player", FILL, [board, asked]) == list(counted.values())


@pytest.mark.parametrize("view", ["network", "trees"])
def test_hover_and_focus_light_a_term_until_they_leave_it(opening_page, new_tab, view):
    tab = new_tab(f"{opening_page}#step=19&view={view}")
    canvas = tab.player.locator(".diagram canvas" if view == "trees" else ".surface canvas").first
    tab.button("Paper").click()
    pictures = [canvas.evaluate(PIXELS)]
    for symbol in ("S(w)", "d(w)", "f(v,w)", "B"):
        term(tab, symbol).hover()
        pictures.append(canvas.evaluate(PIXELS))
    assert len(set(pictures)) == 5
    tab.page.mouse.move(0, 0)
    assert canvas.evaluate(PIXELS) == pictures[0]
    tab.player.get_by_role("group", name="Paper").focus()
    tab.press("Tab")
    expect(tab.player.get_by_role("tooltip")).to_contain_text("held back")
    assert canvas.evaluate(PIXELS) == pictures[1]
    tab.press("Shift+Tab")
    assert canvas.evaluate(PIXELS) == pictures[0]


def test_a_tap_lights_a_term_while_the_drawing_stays_in_sight(opening_page, new_tab):
    tab = new_tab(f"{opening_page}#step=12", **PHONE)
    tab.button("Paper").tap()
    canvas = tab.player.locator(".surface canvas").first
    before = canvas.evaluate(PIXELS)
    term(tab, "D(x)").tap()
    assert canvas.evaluate(PIXELS) != before
    expect(canvas).to_be_in_viewport(ratio=0.99)
    tab.button("as drawn").tap()
    assert canvas.evaluate(PIXELS) == before


def test_the_switch_lasts_from_step_to_step_and_every_step_fits(player):
    player.go(12)
    player.button("Paper").click()
    player.button("B = 1, as in the paper").click()
    pane = player.player.get_by_role("group", name="Paper")
    expect(pane).to_contain_text("s(v) ≤ 1 − S(x)8/12 ≤ 1 − 4/12")
    for view in ("network", "trees"):
        player.go(1)
        expect(player.player).to_have_attribute("data-view", view)
        for step in range(1, 23):
            player.at_step(step)
            assert "B" not in "".join(pane.locator(".symbols").all_text_contents())
            assert pane.evaluate("pane => pane.scrollHeight <= pane.clientHeight"), (view, step)
            player.press("PageDown")
        player.press("T")
    player.go(12)
    player.button("as drawn").click()
    expect(pane).to_contain_text("s(v) ≤ B − S(x)8 ≤ 12 − 4")


def test_a_parked_pointer_lights_nothing_at_the_next_step(opening_page, new_tab):
    tab = new_tab(f"{opening_page}#step=11")
    tab.button("Paper").click()
    term(tab, "S(x)").hover()
    expect(tab.player.locator(".is-pointed").first).to_be_visible()
    tab.press("PageDown")
    tab.at_step(12)
    tab.state()  # This waits long enough for the browser to look under the pointer again.
    expect(tab.player.locator(".is-pointed, .tip:visible")).to_have_count(0)
