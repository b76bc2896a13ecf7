"""A step is played as cause and effect, and never gets in the way of the next key."""

import pytest
from playwright.sync_api import expect

SPRITES = ".overlay > *"


@pytest.fixture
def moving(opening_page, new_tab):
    """Open the opening example with motion on, and a clock that moves only when told to."""
    tab = new_tab(opening_page, reduced_motion="no-preference")
    # The context is shared, so its clock is replaced in this page alone.
    tab.page.evaluate("""() => {
      const waiting = new Map();
      let count = 1e6;
      const [set, clear] = [setTimeout, clearTimeout];
      window.setTimeout = (run, ms) =>
        run.name === "nextStage" ? (waiting.set(++count, run), count) : set(run, ms);
      window.clearTimeout = (id) => waiting.delete(id) || clear(id);
      window.nextStage = () => [...waiting].map(([id, run]) => (waiting.delete(id), run())).length;
    }""")
    return tab


def stages(tab):
    """Yield the things that move in each stage of the step, with the canvas under them."""
    expect(tab.player.locator(".unseen[aria-busy=true]")).to_have_count(0)  # The step is drawn.
    while True:
        names = tab.player.locator(SPRITES).evaluate_all("all => all.map(e => e.className)")
        yield names, tab.picture()
        if not tab.page.evaluate("nextStage()"):
            return


def test_the_gate_closes_then_discs_pass_and_rings_travel_then_a_disc_drops(moving, player):
    for step, expected in (
        (12, [["closing-gate"], ["unit"] * 5, []]),
        (17, [[], ["unit"] * 5, ["unit"], []]),
    ):
        moving.go(step)
        sprites, pictures = zip(*stages(moving), strict=True)
        assert list(sprites) == expected and len(set(pictures)) == len(pictures)
        player.go(step)  # With reduced motion, it shows the end state at once.
        expect(player.player.locator(SPRITES)).to_have_count(0)
        assert pictures[-1] == player.picture()


def test_a_key_finishes_the_motion_at_once_and_going_back_is_exact(moving, player):
    player.go(12)
    moving.go(12)
    moving.player.locator(".closing-gate").wait_for(state="attached")
    moving.page.evaluate("nextStage()")
    moving.press("PageDown", "PageDown", "PageUp", "PageUp")
    moving.at_step(12)
    assert list(stages(moving)) == [([], player.picture())]


def test_a_question_shades_its_own_vertex_and_not_the_one_before(opening_page, new_tab):
    tabs = [new_tab(f"{opening_page}#step=11") for _ in range(2)]
    tabs[0].button("Paper").click()
    for tab in tabs:
        tab.press("q", "PageDown")
        expect(tab.button("Reveal")).to_be_visible()
    assert tabs[0].picture() == tabs[1].picture()
