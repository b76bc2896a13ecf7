import pytest

from solver import read
from solver.formats.examples import example_paths
from tests.networks import random_network
from tests.viz_app.stories.screens import amount, screens, shown_flow, steps_of
from viz_app.stories import tell
from viz_app.storyboard.text import plain

R = read(example_paths()["12_wheels"])
STORY = tell(R, "lowpoint")


def drawn_as(screen, *kinds):
    looks = zip(R.arcs, screen.arcs, strict=True)
    return {arc.tail + arc.head for arc, look in looks if look.kind in kinds}


def test_the_search_ends_with_the_worked_lowpoints_and_exit_arcs():
    (screen,) = steps_of(STORY, "each")
    assert [plain(screen.cards[v].right)[-1] for v in "bcdefgh"] == list("aabaadd")
    assert drawn_as(screen, "in", "both") == {"bc", "ce", "db", "ef", "fa", "gh", "hd"}
    assert drawn_as(screen, "out", "both") == {"ab", "bc", "cd", "ce", "ef", "ag", "gh"}


def test_vertices_settle_as_in_the_worked_example():
    said = [
        (s.frame.sentence[0].words, s.frame.sentence[2].words)
        for s in screens(STORY)
        if s.key[1] in ("pull", "promise")
    ]
    assert [" ".join(words) for words in said] == [
        "h pulls 1", "g promises 2", "f promises 2", "e pulls 3",
        "d promises 2", "c pulls 3", "b pulls 1",
    ]  # fmt: skip
    assert shown_flow(list(screens(STORY))[-1]) == [1, 3, 0, 2, 0, 3, 0, 0, 2, 0, 3, 2]


def test_a_promise_lies_along_its_whole_exit_path_until_it_is_delivered():
    promise, delivery = steps_of(STORY, "promise")[0], steps_of(STORY, "deliver")[2]
    gh, hd = 10, 11
    assert [promise.chips(gh), promise.chips(hd)] == [
        {"out": "1", "promise": "2"},
        {"promise": "2"},
    ]
    assert [delivery.chips(gh), delivery.chips(hd)] == [{"out": "1", "in": "2"}, {"promise": "2"}]
    assert delivery.cards["h"].badge == "owes 2"


@pytest.mark.parametrize("seed", range(15))
def test_the_cards_show_the_balances_under_pulled_and_promised_flow(seed):
    network = random_network(seed)
    for screen in screens(tell(network, "lowpoint")):
        if screen.key[1] not in ("pull", "promise", "balanced", "deliver"):
            continue
        loads = [sum(amount(chip.words) for chip in look.chips) for look in screen.arcs]
        balances = dict(network.imports)
        for arc, load in zip(network.arcs, loads, strict=True):
            balances[arc.tail] -= load
            balances[arc.head] += load
        assert {v: amount(plain(card.left)) for v, card in screen.cards.items()} == balances
        in_panel = [amount(bar.value[0].words) + amount(bar.value[2].words) for bar in screen.bars]
        assert max(in_panel, default=0) == max(loads) <= network.total_supply
