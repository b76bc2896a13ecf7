"""The player's logic that needs no page, run in the browser's own engine."""

import re
from dataclasses import asdict

import pytest

import solver
from solver.families import Recipe, generate
from viz_app.drawing.geometry import Box, arc_path
from viz_app.drawing.metrics import card_size
from viz_app.player.assets import joined
from viz_app.player.payload import payload
from viz_app.stories import tell
from viz_app.stories.staging import alone


@pytest.fixture
def script(browser):
    page = browser.new_page()
    yield lambda module, body, data: page.evaluate(f"data => {{ {joined(module)}; {body} }}", data)
    page.close()


def test_typed_numbers(script):
    typed = {"0.5": "1/2", "2/4": "1/2", " ,50 ": "1/2", "−1 / 3": "-1/3", "+7.": "7", "-0": "0"}
    typed |= dict.fromkeys(["", ".", "1/0", "1 2", "1e3", "five"])
    assert script("answers", "return data.map(lowestTerms)", list(typed)) == list(typed.values())


def test_seeking_back_restores_every_state(script):
    body = """const timeline = new Timeline(unpack(JSON.parse(data)).board);
        const looks = step => (timeline.seek(step), JSON.stringify(
            timeline.states.map(s => Object.values(s).map(all => all.filter(Boolean)))));
        const steps = [...timeline.board.frames.keys()];
        return [steps.map(looks), steps.reverse().map(looks).reverse()]"""
    for method in ("haeupler-tarjan", "wheels"):
        board = alone(tell(generate(Recipe("tight", 12, 1)), method))
        forward, back = script("timeline", body, payload(board))
        assert forward == back and len(set(forward)) > 10


def test_the_player_and_the_figures_draw_the_same_curves(script):
    arcs = [solver.Arc(*ends) for ends in ("ab", "ab", "ba", "bc", "ca", "cc")]
    scene = alone(tell(solver.Network({"a": 1, "b": 0, "c": -1}, arcs))).scenes[0]
    body = """const cards = data.spots.map(spot => cardBox(spot, data.level, spot));
        return data.routes.flatMap(r => arcPath(r, cards[r.tail], cards[r.head]).flat())"""
    cards = [Box(spot.x, spot.y, *card_size(spot, scene.level)) for spot in scene.spots]
    ours = [c for r in scene.routes for p in arc_path(r, cards[r.tail], cards[r.head]) for c in p]
    assert script("geometry", body, asdict(scene)) == pytest.approx(ours)


@pytest.mark.parametrize("entry", ["app-host", "page-host"])
def test_joined_modules_share_no_name(entry):
    names = re.findall(r"^(?:const|let|class|function) (\w+)", joined(entry), re.MULTILINE)
    assert len(names) == len(set(names)) > 50
