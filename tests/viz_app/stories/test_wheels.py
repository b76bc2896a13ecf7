import pytest

from solver import read
from solver.formats.examples import example_paths
from tests.networks import random_network, two_way_path
from tests.viz_app.stories.screens import amount, screens, shown_flow, steps_of, tight
from viz_app.stories import tell
from viz_app.storyboard.text import plain

R = read(example_paths()["12_wheels"])
STORY = tell(R, "wheels")


def test_wheels_form_as_nested_bubbles():
    nested = {"".join(sorted(names)): g.level for names, g in steps_of(STORY, "wheel")[-1].bubbles}
    assert nested == {"bcd": 0, "ef": 0, "abcdef": 1, "abcdefgh": 2}
    assert [len(screen.bubbles) for screen in steps_of(STORY, "split")] == [3, 2, 1, 0]


def test_the_running_totals_are_those_of_the_worked_table():
    table = [
        (["W3", "g", "h"], [-2, 3, -1], [-2, 1, 0], [0, 3, 2]),
        (["a", "W1", "W2"], [-1, 2, -1], [-1, 1, 0], [0, 2, 1]),
        (["e", "f"], [-1, 1], [-1, 0], [0, 1]),
        (["b", "c", "d"], [0, -2, 2], [0, -2, 0], [2, 0, 2]),
    ]
    for screen, (parts, nets, P, flows) in zip(steps_of(STORY, "open"), table, strict=True):
        assert [bar.label for bar in screen.bars] == parts
        assert [amount(bar.value[0].words) for bar in screen.bars] == nets
        assert [amount(bar.value[1].words) for bar in screen.bars] == P
        assert [5 * sum(length for _, length, _ in bar.segments) for bar in screen.bars] == flows
        assert [bar.badge == "min" for bar in screen.bars] == [not flow for flow in flows]
    assert shown_flow(list(screens(STORY))[-1]) == [0, 2, 0, 2, 0, 2, 0, 1, 1, 0, 3, 2]


def test_each_part_says_what_it_gets_and_why_it_sends_what_it_does():
    assert [screen.sentence for screen in steps_of(STORY, "push")[:3]] == [
        "W3 will get 2 and needs 2, so it sends nothing on to g.",
        "g gets nothing and has 3 to spare, so it sends 3 on to h.",
        "h gets 3 and needs 1, so it sends 2 on to W3.",
    ]


def test_summing_imports_for_a_net_is_a_known_mistake():
    (question,) = steps_of(STORY, "open")[1].frame.questions
    assert question.answers == ("2",)
    assert "imports" in dict(question.mistakes)["0"]


def test_the_bound_is_said_to_hold_for_each_wheel_when_all_supplies_pass_b():
    second = steps_of(tell(tight(R), "wheels"), "split")[1]
    assert plain(second.frame.panels[1][0].lines[1].left).endswith("All supplies total 5.")


@pytest.mark.parametrize("seed", range(15))
def test_after_a_split_the_cards_in_each_bubble_sum_to_zero_with_supply_at_most_b(seed):
    network = random_network(seed)
    for screen in steps_of(tell(network, "wheels"), "split"):
        balances = {v: amount(plain(card.left)) for v, card in screen.cards.items()}
        outermost = [
            names
            for names, _ in screen.bubbles
            if not any(names < other for other, _ in screen.bubbles)
        ]
        for names in outermost:
            assert sum(balances[v] for v in names) == 0
            assert sum(max(0, balances[v]) for v in names) <= network.total_supply
        assert not any(balances[v] for v in set(balances).difference(*outermost))


def test_deep_nesting_draws_the_outer_three_wheels():
    last = steps_of(tell(two_way_path(9), "wheels"), "wheel")[-1]
    assert sorted((g.level, len(names)) for names, g in last.bubbles) == [(0, 7), (1, 8), (2, 9)]
