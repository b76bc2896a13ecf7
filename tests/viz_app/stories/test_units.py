"""The discs and rings on screen match the solver's events, and none is created or lost."""

import re
from fractions import Fraction

import pytest

import solver
from solver import DemandMoved, SupplyMoved
from solver.families import Recipe, generate
from tests.networks import random_network
from viz_app.exports.paint.slide import slides
from viz_app.exports.shapes import Layer, Rounded, Words
from viz_app.stories import tell
from viz_app.stories.composition import lay_out
from viz_app.storyboard.text import plain
from viz_app.storyboard.theme import STYLE

NETWORKS = [
    solver.read("opening"),
    *(random_network(seed, 9) for seed in range(12)),
    *(generate(Recipe("tight", n, n, fractions=n % 2 == 1)) for n in (7, 8, 9, 25, 100)),
]


def piles_by_step(network, algorithm):
    """Yield each step with every vertex's discs, empty rings and filled rings, as amounts."""
    story, B = tell(network, algorithm), network.total_supply
    for step, (_, (state,)) in zip(story.steps, lay_out(story).replay(), strict=True):
        looks = zip(network.vertices, state.vertices.values(), strict=True)
        exact = {
            v: [Fraction(x).limit_denominator(10**6) * B for x in o.piles[1:4]] for v, o in looks
        }
        yield step, state, exact


@pytest.mark.parametrize("algorithm", ["haeupler-tarjan", "goldberg-rao", "parent-cap"])
@pytest.mark.parametrize("network", NETWORKS, ids=lambda network: f"{len(network.imports)}")
def test_discs_and_rings_follow_the_events_and_are_conserved(network, algorithm):
    B = network.total_supply
    moves = {
        ("send" if isinstance(event, SupplyMoved) else "pull", event.vertex): event
        for event in solver.steps(network, algorithm)
        if isinstance(event, SupplyMoved | DemandMoved)
    }
    surplus, seen = dict(network.imports), 0  # import + flow in − flow out, by the definition
    for step, state, piles in piles_by_step(network, algorithm):
        if event := moves.get(step.key):
            arc, seen = network.arcs[event.arc], seen + 1
            surplus[arc.tail] -= event.increment
            surplus[arc.head] += event.increment
            moved = sum(pulse.amount for pulse in step.frame.pulses if pulse.arc == event.arc)
            assert moved * B == pytest.approx(abs(event.increment))
        assert {v: discs - rings for v, (discs, rings, _) in piles.items()} == surplus
        if step.key == "check" and any(surplus.values()):
            return  # A wrong rule's last frame shows what each vertex has too much or too little.
        assert sum(discs + met for discs, _, met in piles.values()) == B
        assert sum(rings + met for _, rings, met in piles.values()) == B
        if isinstance(event, SupplyMoved):
            look = state.vertices[network.vertices.index(event.vertex)]
            assert look.piles.held and piles[event.vertex][0] == event.held
    assert seen == len(moves)
    assert all(piles[v] == [0, 0, max(0, -b)] for v, b in network.imports.items())


@pytest.mark.parametrize("network", NETWORKS[:8])
def test_the_gate_is_open_by_the_demand_outside_the_shaded_subtree(network):
    U, B = next(solver.steps(network)).out_tree, network.total_supply
    for step, state, _ in piles_by_step(network, None):
        if step.key[0] != "send":
            continue
        v, (arc,) = step.key[1], [i for i, look in state.arcs.items() if look.tone == "current"]
        inside = [x for x in U.vertices if v in U.ancestors(x)]
        outside = sum(-b for x, b in network.imports.items() if b < 0 and x not in inside)
        assert state.arcs[arc].gate == pytest.approx(outside / network.arcs[arc].capacity, abs=1e-3)
        assert state.vertices[network.vertices.index(v)].shaded == bool(inside)
        pieces = step.frame.panels[0][0].lines[1].sketch.pieces
        closed = sum(piece.end - piece.start for piece in pieces if piece.role == "gate")
        assert closed / 0.96 == pytest.approx(1 - outside / B, abs=2e-3)


def flat(shapes):
    for shape in shapes:
        yield from flat(shape.shapes) if isinstance(shape, Layer) else [shape]


def test_the_key_step_has_at_most_forty_numbers_and_no_disc_under_eight_pixels():
    board = lay_out(tell(solver.read("opening")))
    assert plain(board.frames[12].sentence).startswith("Town sends 5, its limit, and holds 3 back")
    shapes = list(flat(next(slides(board, [12])).shapes))
    words = " ".join(
        run.words for shape in shapes if isinstance(shape, Words) for run in shape.runs
    )
    numbers = re.findall(r"\d+", words)
    assert 25 < len(numbers) <= 40 and "0" not in numbers
    fills = [STYLE.units[role][0] for role in ("supply", "held")]
    discs = [s.box for s in shapes if isinstance(s, Rounded) and s.fill in fills]
    discs = [box for box in discs if box.width == box.height]
    assert len(discs) == 12 + 8 + 17 + 2  # on the cards, in the sketch, in Lemma 1 and the legend
    assert min(box.width for box in discs) >= 8


def test_room_is_kept_only_on_arcs_in_both_trees_and_a_burst_arc_has_no_tick_beside_it():
    for network in NETWORKS[:8]:
        for _, (state,) in lay_out(tell(network)).replay():
            hatched = [o for o in state.arcs.values() if any(f.role == "reserve" for f in o.fills)]
            assert {look.kind for look in hatched} <= {"both"}
    for algorithm in ("goldberg-rao", "lowpoint"):
        *_, (_, (state, *_)) = lay_out(tell(solver.read("capacity_too_small"), algorithm)).replay()
        assert any(look.burst for look in state.arcs.values())
        assert not any(look.right for look in state.vertices.values())


def test_an_arc_that_overflows_shows_both_bands_and_its_total():
    steps = piles_by_step(solver.read("triangle"), "goldberg-rao")
    state = next(state for step, state, _ in steps if step.frame.alarm)
    (look,) = (look for look in state.arcs.values() if look.burst)
    assert (look.fills, look.chips) == ((("in", 0, 0.5), ("out", 0.5, 1)), (("2 > 1", "alert"),))
