import random
from fractions import Fraction

import networkx as nx
import pytest

from solver import Arc, InputError, Network, read, solve
from solver.algorithms import METHODS
from solver.formats.examples import example_paths
from solver.maxflow import maximum_flow
from tests.networks import is_feasible, random_network
from tests.viz_app.stories.screens import amount, check_questions, screens, tell_maxflow
from viz_app.stories.composition import lay_out
from viz_app.stories.goldberg_rao import detail, inner_runs
from viz_app.storyboard.text import plain
from viz_app.web.payload import payload

M = read(example_paths()["13_maximum_flow"])
SPECIAL = read(example_paths()["14_special_arc"])
STORY = tell_maxflow(M)


def at(story, tick):
    return [screen for screen in screens(story) if screen.frame.tick == tick]


def facts(screen):
    return dict(fact.split(" = ") for fact in plain(screen.frame.facts).split("  ·  "))


def flow_on(screen, network):
    labels = (look.chips[0].words for look in screen.arcs[: len(network.arcs)])
    over = " of " if "/" in network.spell(Fraction(1, network.denominator)) else "/"
    return [amount(label.split(over)[0]) for label in labels]


def special_arcs(story, screen):
    looks = zip(story.network.arcs, screen.arcs, strict=True)
    return [arc.tail + arc.head for arc, look in looks if look.kind == "out"]


def capacitated(seed):
    rng, shape = random.Random(seed), random_network(seed, 9)
    unit = Fraction(1, 3) if seed % 4 == 0 else 1
    arcs = [Arc(a.tail, a.head, rng.randint(0, 30) * unit) for a in shape.arcs[seed % 3 :]]
    return Network(dict.fromkeys(shape.imports, 0), arcs, source=0, sink=1)


def networkx_value(network):
    graph = nx.DiGraph()
    graph.add_nodes_from(network.vertices)
    for arc in network.arcs:
        before = graph.get_edge_data(arc.tail, arc.head, {"capacity": 0})["capacity"]
        graph.add_edge(arc.tail, arc.head, capacity=before + arc.capacity)
    return nx.maximum_flow_value(graph, network.source, network.sink)


def test_distances_and_cuts_are_those_of_the_worked_table():
    rows = [
        (
            facts(screen)["F"],
            facts(screen)["Δ"],
            "".join(plain(screen.cards[v].right)[-1] for v in "sabcdt"),
            [amount(bar.value[0].words) for bar in reversed(screen.bars)],
        )
        for screen in at(STORY, "cuts")
    ]
    assert rows == [
        ("4", "2", "100000", [4]),
        ("4", "2", "221110", [3, 6]),
        ("4", "2", "321220", [2, 3, 1]),
        ("1", "1", "100000", [1]),
    ]


def test_components_paths_and_routings_are_those_of_the_worked_table():
    contracted = [[names for names, _ in screen.bubbles] for screen in at(STORY, "contract")]
    assert contracted == [[set("abcd")], [], [set("abcdt")]]
    assert [special_arcs(STORY, screen) for screen in at(STORY, "arcs")] == [[], [], ["ad"]]
    paths = [screen.frame.sentence[3].words for screen in at(STORY, "path")]
    assert paths == ["s → a ⋯ b → t", "s → c ⋯ b → t", "s → c → d → t", "s → c ⋯ t"]
    imports = [
        {v: amount(plain(card.corner)) for v, card in screen.cards.items() if card.corner}
        for screen in at(STORY, "route")
    ]
    assert imports == [{"a": 1, "b": -2, "c": 1}, {"c": 1, "t": -1}]
    routed = {bar.label: amount(bar.value[0].words) for bar in at(STORY, "routed")[0].bars}
    assert routed == {"a → b": 2, "c → d": 1, "d → a": 1}


def test_the_story_ends_in_the_worked_flow_and_cut():
    *_, last = screens(STORY)
    assert flow_on(last, M) == [1, 3, 3, 0, 3, 2, 3, 1]
    assert [names for names, _ in last.bubbles] == [{"s"}]
    assert [bar.badge for bar in last.bars] == ["", "blocked", ""]


@pytest.mark.parametrize(
    ("network", "router", "sent", "iteration"),
    [
        (SPECIAL, "haeupler-tarjan", [4, 7, 3, 3, 1, 1], 4),
        (
            Network(
                dict.fromkeys("sabt", 0),
                map(Arc, "ssaba", "abbtt", [9, 5, 17, 9, 3]),
                source="s",
                sink="t",
            ),
            "goldberg-rao",
            [5, 3, 3, 1],
            3,
        ),
    ],
)
def test_a_special_arc_points_the_way_that_it_is_used(network, router, sent, iteration):
    story = tell_maxflow(network, router=router)
    assert special_arcs(story, at(story, "arcs")[iteration - 1]) == ["ba"]
    assert [amount(bar.value[0].words) for bar in at(story, "value")[-1].bars] == sent


@pytest.mark.parametrize("example", [M, SPECIAL])
def test_an_examples_imports_send_its_maximum_flow(example):
    assert example.total_supply == networkx_value(example)
    assert solve(example).status == "feasible"


@pytest.mark.parametrize("router", METHODS)
def test_an_inner_run_is_the_components_own_run_in_the_same_places(router):
    story = tell_maxflow(M, router=router)
    screen, outer = (
        at(story, "route")[0],
        {node.name: node for node in lay_out(story).scenes[0].nodes},
    )
    (label, board), *_ = (one for frame in lay_out(story).frames for one in frame.inner_runs)
    nodes = board.scenes[0].nodes
    assert label == "Step into the routing"
    assert plain(board.frames[-1].sentence).startswith("Feasible.")
    assert {node.name for node in nodes} == screen.bubbles[0][0]
    for a in nodes:
        for b in nodes:
            assert (a.x < b.x) == (outer[a.name].x < outer[b.name].x)
            assert (a.y < b.y) == (outer[a.name].y < outer[b.name].y)


def test_a_missing_inner_run_is_explained(monkeypatch):
    monkeypatch.setattr(inner_runs, "MAX_IN_ALL", 8)
    first, second = (step for step in tell_maxflow(M).steps if step.frame.tick == "route")
    assert first.inner_runs
    assert not second.inner_runs
    assert "only early routings" in plain(second.frame.panels[1][0].lines[-1].left)


@pytest.mark.parametrize("seed", range(24))
def test_every_number_drawn_belongs_to_a_flow_that_ends_at_the_maximum(seed, monkeypatch):
    monkeypatch.setattr(inner_runs, "MAX_IN_ALL", 10)
    network = capacitated(seed)
    story = tell_maxflow(network, router=list(METHODS)[seed // 2 % 4])
    flow = [0] * len(network.arcs)
    for screen in list(screens(story))[1:]:
        if screen.frame.tick in ("value", ""):
            flow, value = flow_on(screen, network), amount(facts(screen)["value"])
            imports = {**network.imports, 0: value, 1: -value}
            assert is_feasible(Network(imports, network.arcs), flow)
            assert not any(card.corner for card in screen.cards.values())
        if screen.frame.tick == "layers":
            rooms = [
                (a.tail, a.head, a.capacity - f) for a, f in zip(network.arcs, flow, strict=True)
            ]
            rooms += [(a.head, a.tail, f) for a, f in zip(network.arcs, flow, strict=True)]
            lanes = zip(story.network.arcs, screen.arcs, strict=True)
            drawn = [(a.tail, a.head, amount(c.words)) for a, look in lanes for c in look.chips]
            assert sorted(drawn) == sorted((v, w, r) for v, w, r in rooms if r and v != w)
    assert value == networkx_value(network)
    assert not screen.frame.alarm
    check_questions(story)


@pytest.mark.parametrize(
    "arcs",
    [
        [],
        [Arc("t", "s", 2), Arc("s", "s", 1)],
        [Arc("s", "a", 2)],
        [Arc("s", "a"), Arc("a", "s"), Arc("a", "t", 5)],
        [Arc("s", "a", Fraction(7, 2)), Arc("a", "t")],
    ],
)
def test_awkward_networks_give_a_story_and_a_payload(arcs):
    network = Network(dict.fromkeys("sat", 0), arcs)
    story = tell_maxflow(network, "s", "t")
    *_, last = screens(story)
    assert amount(facts(last)["value"]) == maximum_flow(network, "s", "t").value
    assert payload(lay_out(story))


@pytest.mark.parametrize(
    ("work", "words"), [(10_000, "each step shows one iteration"), (50, "up to")]
)
def test_a_long_run_is_abridged_and_says_so(monkeypatch, work, words):
    monkeypatch.setattr(detail, "WORK_IN_FULL", 500)
    monkeypatch.setattr(detail, "WORK_IN_BRIEF", work)
    story = tell_maxflow(SPECIAL)
    assert len(at(story, "arcs")) == 1
    assert all(words in plain(screen.frame.subtitle) for screen in at(story, "value")[1:])
    assert flow_on(at(story, "value")[-1], SPECIAL) == maximum_flow(SPECIAL).flow
    assert facts(at(story, "value")[-1])["value"] == "19"


def test_bad_input_is_refused():
    with pytest.raises(InputError, match="lower bound"):
        tell_maxflow(Network({"s": 0, "t": 0}, [Arc("s", "t", 2, 1)]), "s", "t")
    with pytest.raises(InputError, match="must differ"):
        tell_maxflow(Network({"s": 0}), "s", "s")
    with pytest.raises(InputError, match="limit for drawing"):
        tell_maxflow(Network(dict.fromkeys(range(501), 0)), 0, 1)
