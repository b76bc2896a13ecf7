import json
import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import islice, pairwise

import networkx as nx
import pytest

import solver
from solver import Arc, Network
from solver.algorithms import METHODS
from solver.algorithms.goldberg_rao import events as ev
from solver.algorithms.goldberg_rao import phases
from solver.checks.certify import check_maximum
from solver.maxflow import maximum_flow, maximum_flow_steps
from solver.model.trace import Answer, record
from solver.studies.iterations import PHASE_BOUND, measure_iterations
from tests.networks import is_feasible, two_way_path
from viz_app.exports.results import event_json


def network_of(vertices, **capacities):
    arcs = [Arc(*ends, capacity) for ends, capacity in capacities.items()]
    return Network(dict.fromkeys(vertices, 0), arcs, source="s", sink="t")


WORKED = network_of("sabcdt", sa=1, sc=3, ab=5, bc=18, cd=11, da=10, bt=4, dt=1)


def run(network, router="haeupler-tarjan"):
    return list(islice(maximum_flow_steps(network, router=router), 100_000))


def only(events, kind):
    return [event for event in events if isinstance(event, kind)]


def stalls(events):
    """Return whether dist(s) ever fails to rise after a blocking iteration."""
    marks = only(events, (ev.DistancesFound, ev.IterationEnded))
    return any(
        getattr(ended, "blocking", False) and before.source_distance == after.source_distance
        for before, ended, after in zip(marks, marks[1:], marks[2:], strict=False)
    )


@pytest.mark.parametrize("router", ["haeupler-tarjan", "wheels", "lowpoint"])
def test_every_number_of_the_worked_network(router):
    events = run(WORKED, router)
    assert only(events, ev.PhaseStarted) == [
        ev.PhaseStarted(4, 3, 2, 2, 4),
        ev.PhaseStarted(1, 3, 1, 1, 2),
    ]
    assert [["".join(layer) for layer in e.layers] for e in only(events, ev.DistancesFound)] == [
        ["abcdt", "s"],
        ["t", "bcd", "sa"],
        ["t", "b", "acd", "s"],
        ["abcdt", "s"],
        ["t", "abcd"],
    ]
    assert [e.capacities for e in only(events, ev.CutsMeasured)] == [(4,), (3, 6), (2, 3, 1), (1,)]
    assert [e.components for e in only(events, ev.ComponentsContracted)] == [
        (tuple("abcd"),),
        (),
        (tuple("abcdt"),),
    ]
    assert only(events, ev.ArcsClassified)[-1].special == ((5, True),)
    paths = [[step.arc for step in e.path] for e in only(events, ev.PathAugmented)]
    assert paths == [[0, 6], [1, 6], [1, 4, 7], [1]]
    assert only(events, ev.RoutingStarted)[0].component.imports == {"a": 1, "b": -2, "c": 1, "d": 0}
    ended = only(events, ev.IterationEnded)
    assert [(e.sent, e.blocking) for e in ended] == [(2, False), (1, True), (1, False)]
    assert ended[-1].flow == (1, 3, 3, 0, 3, 2, 3, 1)
    assert events[-1] == ev.MinimumCutFound(("s",), 4)
    assert not any({"vertex", "step"} & set(json.loads(event_json(e))) for e in events)


@pytest.mark.parametrize(
    ("router", "capacities", "sent", "when"),
    [
        ("goldberg-rao", {"sa": 9, "sb": 5, "ab": 17, "bt": 9, "at": 3}, [5, 3, 3, 1], 2),
        (
            "haeupler-tarjan",
            {"sa": 9, "sb": 6, "st": 4, "ab": 14, "bt": 9, "at": 6},
            [4, 7, 3, 3, 1, 1],
            3,
        ),
    ],
)
def test_without_special_arcs_a_blocking_flow_stalls(router, capacities, sent, when, monkeypatch):
    network = network_of("sabt", **capacities)
    events = run(network, router)
    assert [e.sent for e in only(events, ev.IterationEnded)] == sent
    assert (list(capacities).index("ab"), True) in only(events, ev.ArcsClassified)[when].special
    assert not stalls(events)
    monkeypatch.setattr(phases, "is_special", lambda *_: False)
    assert stalls(run(network, router))


def test_a_special_arc_must_have_room_for_the_router(monkeypatch):
    network = network_of("sabt", sa=9, sb=1, at=11, bt=6)
    assert maximum_flow(network).value == 10
    monkeypatch.setattr(phases, "is_special", lambda r, back, D, k: r < (k + 1) * D <= back)
    assert any(e.flow[0] == 10 for e in only(run(network), ev.IterationEnded))


def random_problem(seed):
    """Return a network with loops, parallel arcs, zeros and some fractions or unlimited arcs."""
    rng = random.Random(seed)
    n, top = rng.randint(2, 14), rng.choice([3, 100, 10**9])
    arcs = []
    for _ in range(rng.randint(n, 5 * n)):
        v, w = rng.randrange(n), rng.randrange(n)
        capacity = Fraction(rng.randint(0, top), rng.choice([1, 2, 3, 7]) if seed % 3 == 0 else 1)
        unlimited = seed % 2 and w != n - 1 and rng.random() < 0.2
        arcs.append(Arc(v, w, None if unlimited else capacity))
    return Network(dict.fromkeys(range(n), 0), arcs, source=0, sink=n - 1)


def networkx_value(network):
    merged = Counter()
    for arc in network.arcs:
        merged[arc.tail, arc.head] += 10**20 if arc.capacity is None else int(42 * arc.capacity)
    graph = nx.DiGraph()
    graph.add_nodes_from(network.vertices)
    graph.add_weighted_edges_from([(*ends, c) for ends, c in merged.items()], weight="capacity")
    return Fraction(nx.maximum_flow_value(graph, network.source, network.sink), 42)


def room(network, flow, step):
    capacity = network.arcs[step.arc].capacity
    if step.backward:
        return flow[step.arc]
    return None if capacity is None else capacity - flow[step.arc]


def push(flow, steps, amounts):
    for step, amount in zip(steps, amounts, strict=True):
        flow[step.arc] += -amount if step.backward else amount


def replay(network, events, best):
    """Rebuild the flow from the events alone, and check the invariants on the way."""
    flow, value = [0] * len(network.arcs), 0
    for event in events:
        match event:
            case ev.PhaseStarted():
                phase, d = event, {}
                assert best - value <= phase.bound
            case ev.DistancesFound():
                before, d = d, {v: j for j, layer in enumerate(event.layers) for v in layer}
                assert not before or all(d[v] >= before[v] for v in d)
                rooms = {
                    (i, back): room(network, flow, ev.ResidualArc(i, back))
                    for i, arc in enumerate(network.arcs)
                    for back in (False, True)
                    if arc.tail != arc.head
                }
                wide = [step for step, r in rooms.items() if r is None or r >= phase.wide]
                assert list(event.length_zero) == wide
            case ev.CutsMeasured():
                assert best - value <= min(event.capacities)
            case ev.PathAugmented():
                push(flow, event.path, [event.amount] * len(event.path))
            case ev.RoutingStarted():
                started, inner = event, []
                rooms = [room(network, flow, step) for step in event.arcs]
                assert [arc.capacity for arc in event.component.arcs] == rooms
                assert all(r is None or r >= phase.router_room for r in rooms)
                assert event.component.total_supply <= phase.portion
            case ev.RouterStepped():
                inner.append(event.event)
            case ev.RoutingEnded():
                again = record(solver.steps(started.component, started.router))
                assert (again.events, again.answer.flow) == (inner, list(event.amounts))
                push(flow, event.arcs, event.amounts)
            case ev.IterationEnded():
                value += event.sent
                assert event.sent > 0 and (event.value, list(event.flow)) == (value, flow)
                imports = dict(network.imports) | {network.source: value, network.sink: -value}
                assert is_feasible(replace(network, imports=imports), flow)
    return value


@pytest.mark.parametrize("router", METHODS)
def test_random_networks_keep_the_invariants_and_agree_with_networkx(router):
    routed = 0
    for seed in range(24):
        network = random_problem(seed)
        events, best = run(network, router), networkx_value(network)
        assert replay(network, events, best) == events[-1].value == best, seed
        side = events[-1].source_side
        assert best == sum(
            a.capacity for a in network.arcs if a.tail in side and a.head not in side
        )
        assert not stalls(events)
        starts = [i for i, event in enumerate(events) if isinstance(event, ev.PhaseStarted)]
        most = PHASE_BOUND[METHODS[router].capacity_factor] * events[0].portions
        for start, end in pairwise([*starts, len(events)]):
            assert len(only(events[start:end], ev.IterationEnded)) <= most
        routed += len(only(events, ev.RoutingEnded))
    assert routed > 50


def test_a_long_path_needs_no_recursion():
    assert maximum_flow(two_way_path(3_000), 0, 2_999).value == 3


def test_imports_are_ignored_and_huge_capacities_stay_exact():
    network = network_of("sat", sa=None, at=10**400 + 1)
    assert maximum_flow(network).flow == [10**400 + 1] * 2
    thirds = replace(WORKED, imports=dict.fromkeys("sabcdt", Fraction(1, 3)))
    assert run(thirds) == run(WORKED)


@pytest.mark.parametrize(
    ("network", "options", "words"),
    [
        (network_of("sat", st=1, sa=None, at=None), {}, "path s → a → t is unlimited"),
        (replace(WORKED, arcs=[Arc("s", "t", 3, 1)]), {}, r"Arc 0 \(s → t\) has the lower bound 1"),
        (replace(WORKED, sink=None), {}, "names no sink"),
        (WORKED, {"sink": "s"}, "both 's'"),
        (WORKED, {"source": "z"}, "source 'z' is not a vertex"),
        (WORKED, {"router": "as-printed"}, "Unknown router 'as-printed'"),
    ],
)
def test_bad_input_is_refused_before_the_first_event(network, options, words):
    with pytest.raises(solver.InputError, match=words):
        maximum_flow(network, **options, watch=pytest.fail)


@pytest.mark.parametrize(
    ("flow", "cut", "checks"),
    [
        ([2, 2], "sa", set()),
        ([1, 1], "sa", {"cut"}),
        ([2, 2], "s", {"cut"}),
        ([2, 2], "a", {"cut"}),
        ([2, 1], "sa", {"balance"}),
        ([3, 3], "s", {"capacity"}),
    ],
)
def test_the_check_fails_on_a_tampered_answer(flow, cut, checks):
    found = check_maximum(network_of("sat", sa=3, at=2), Answer(flow, cut))
    assert {violation.check for violation in found} == checks


def test_the_experiment_repeats_and_stays_below_its_bounds():
    rows = list(measure_iterations([6, 12], trials=3, seed=1))
    assert rows == list(measure_iterations([6, 12], trials=3, seed=1))
    assert [(row.vertices, row.arcs) for row in rows] == [(6, 23), (12, 47)]
    for row in rows:
        assert 0 < row.with_b < row.bound_b < row.bound_2b and 0 < row.with_2b < row.bound_2b
    with pytest.raises(solver.InputError, match="at least 5 vertices"):
        measure_iterations([4])
