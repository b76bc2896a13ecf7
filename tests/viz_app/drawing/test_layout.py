import math
import os
import subprocess
import sys
from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest

from solver import Arc, Network
from solver.families import Recipe, generate
from tests.networks import random_network, ring
from tests.sketches import crossings, overlapping_cards, struck_cards
from viz_app.drawing.layout import layout
from viz_app.stories.runs import storyboard_of


@pytest.mark.parametrize("sign", [1, -1])
def test_supplies_are_on_the_left_of_the_drawing_that_the_player_gets(sign):
    network = ring(a=sign, b=0, c=-sign, d=0)
    nodes = storyboard_of(network).scenes[0].nodes
    assert sign * (nodes[2].x - nodes[0].x) > 0


def laid_out(graph):
    network = Network.from_networkx(graph)
    return network, layout(network)


def closest(places):
    return min(math.dist(a, b) for a, b in combinations(places.values(), 2))


def test_the_smallest_networks():
    assert layout(Network({})) == {}
    assert layout(Network({"a": 0}, [Arc("a", "a")])) == {"a": (340, 220)}
    assert layout(ring(town=-1, mine=1)) == {"mine": (0, 220), "town": (680, 220)}


@pytest.mark.parametrize("shape", [(3, 4), (4, 4), (5, 5), (5, 6)])
def test_a_grid_is_upright(shape):
    network, places = laid_out(nx.grid_2d_graph(*shape))
    assert sorted(len(set(axis)) for axis in zip(*places.values(), strict=True)) == list(shape)
    for arc in network.arcs:
        (x, y), (a, b) = places[arc.tail], places[arc.head]
        assert x == a or y == b


@pytest.mark.parametrize("n", [*range(3, 21), 60])
def test_a_ring_goes_once_round_an_empty_middle(n):
    network, places = laid_out(nx.cycle_graph(n))
    assert crossings(network, places) == 0
    assert all(math.hypot(x / 340 - 1, y / 220 - 1) > 0.7 for x, y in places.values())
    assert n > 30 or not overlapping_cards(network, places)


@pytest.mark.parametrize(("n", "gap"), [(10, 100), (45, 50), (300, 15)])
def test_a_long_path_is_folded(n, gap):
    network, places = laid_out(nx.path_graph(n))
    assert closest(places) > gap
    assert crossings(network, places) == 0


@pytest.mark.parametrize("n", [7, 9, 12, 16])
def test_a_plane_network_is_drawn_cleanly_without_its_positions(n):
    network = replace(generate(Recipe("sparse", n, seed=n)), positions={})
    places = layout(network)
    assert not struck_cards(network, places)
    assert crossings(network, places) == 0


@pytest.mark.parametrize("seed", range(8))
def test_cards_never_overlap_whatever_the_loops_and_parallel_arcs(seed):
    network = random_network(seed, most_vertices=30)
    places = layout(network)
    assert list(places) == list(network.vertices)
    assert all(0 <= x <= 680 and 0 <= y <= 440 for x, y in places.values())
    assert not overlapping_cards(network, places)


@pytest.mark.parametrize(
    "graph",
    [
        nx.empty_graph(3),
        nx.empty_graph(40),
        nx.disjoint_union(nx.cycle_graph(4), nx.cycle_graph(3)),
        nx.disjoint_union(nx.path_graph(60), nx.empty_graph(2)),
        nx.star_graph(80),
        nx.complete_graph(35),
    ],
)
def test_scattered_and_crowded_graphs_keep_their_vertices_apart(graph):
    assert closest(laid_out(graph)[1]) > 25


def test_the_layout_does_not_depend_on_the_hash_seed():
    script = (
        "from solver.families import *; from viz_app.drawing.layout import layout; "
        "print([layout(generate(Recipe('sparse', n, 1))) for n in (8, 40)])"
    )
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", script], env=os.environ | {"PYTHONHASHSEED": k}
        )
        for k in "12"
    }
    assert len(outputs) == 1
