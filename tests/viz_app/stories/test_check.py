import pytest

from solver import read, solve
from solver.families import Recipe, generate
from viz_app.stories.problems import Extras
from viz_app.stories.runs import tell_run
from viz_app.storyboard.text import plain


@pytest.mark.parametrize("crowded", [False, True])
def test_earlier_flows_are_on_the_arcs_or_else_in_a_panel(crowded):
    network = generate(Recipe("sparse", 12, 3, density=0.6)) if crowded else read("opening")
    now, before = solve(network, "wheels").flow, solve(network, "goldberg-rao").flow
    changed = [i for i in range(len(now)) if now[i] != before[i]]
    *_, (frame, (state,)) = tell_run(network, "wheels", extras=Extras(before)).storyboard().replay()
    chips = {i: c.words for i, look in state.arcs.items() for c in look.chips if "was" in c.words}
    rows = [(plain(x.left), plain(x.right)) for x in frame.panels[1][0].lines if x.right]
    assert changed
    if crowded:
        assert not chips
        assert rows == [(str(network.arcs[i]), f"{now[i]}  was {before[i]}") for i in changed]
    else:
        assert chips == {i: f"was {before[i]}" for i in changed}
