import csv
import json
import random
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest

import solver
from solver import Arc, Network
from solver.algorithms.augmenting_paths import Augmented, Searched
from solver.large import library_flow
from solver.maxflow import maximum_flow, maximum_flow_steps
from solver.studies.race import race, total_arcs_examined
from tests.networks import is_feasible
from viz_app.cli import main

PATHS = "augmenting-paths"
FILES = Path(__file__).parents[4] / "shared" / "files"


def any_network(seed):
    """Return a random network with loops, parallel arcs, unlimited arcs and fractions."""
    rng = random.Random(seed)
    n, unit = rng.randint(2, 9), rng.choice([1, 1, Fraction(1, 6)])
    capacities = [None, *(k * unit for k in range(9))]
    ends = ((rng.randrange(n), rng.randrange(n)) for _ in range(rng.randint(0, 4 * n)))
    amounts = [rng.randint(-3, 3) * unit for _ in range(n - 1)]
    arcs = [Arc(v, w, rng.choice(capacities)) for v, w in ends]
    return Network(dict(enumerate([*amounts, -sum(amounts)])), arcs, source=0, sink=n - 1)


def networkx_value(arcs, source, sink):
    graph = nx.DiGraph()
    graph.add_nodes_from([source, sink])
    for v, w, capacity in arcs:
        before = graph.get_edge_data(v, w, {"capacity": 0})["capacity"]
        graph.add_edge(v, w, capacity=before + (10**9 if capacity is None else capacity))
    return nx.maximum_flow_value(graph, source, sink)


@pytest.mark.parametrize("method", [PATHS, "fastest", "scipy"])
def test_the_maximum_flow_value_matches_networkx(method, monkeypatch):
    if method == "scipy":
        monkeypatch.setattr(library_flow, "SMALL", 0)
    for network in map(any_network, range(150)):
        arcs = [(arc.tail, arc.head, arc.capacity) for arc in network.arcs]
        if (value := networkx_value(arcs, 0, network.sink)) < 10**9:
            found = maximum_flow(network, algorithm=method.replace("scipy", "fastest"))
            sent = dict.fromkeys(network.imports, 0) | {0: value, network.sink: -value}
            assert found.value == value and is_feasible(replace(network, imports=sent), found.flow)


def test_it_decides_as_networkx_does_and_a_cut_is_a_proof():
    verdicts = []
    for network in map(any_network, range(300)):
        arcs = [(arc.tail, arc.head, arc.capacity) for arc in network.arcs]
        arcs += [("s", v, b) if b > 0 else (v, "t", -b) for v, b in network.imports.items()]
        result = solver.solve(network, PATHS)
        verdicts.append(result.status)
        if networkx_value(arcs, "s", "t") == network.total_supply:
            assert result.status == "feasible" and is_feasible(network, result.flow)
        else:
            cut = result.cut
            out = [a.capacity for a in network.arcs if a.tail in cut and a.head not in cut]
            assert sum(network.imports[v] for v in result.cut) > sum(out)
    assert min(map(verdicts.count, ("feasible", "infeasible"))) > 50


def test_the_example_needs_a_backward_arc_and_paths_only_grow():
    events = list(maximum_flow_steps(solver.read("backward_arc"), algorithm=PATHS))
    sent = [event for event in events if isinstance(event, Augmented)]
    assert [(e.amount, len(e.path)) for e in sent] == [(5, 3), (2, 3), (1, 3), (3, 5)]
    assert [a.arc for e in sent for a in e.path if a.backward] == [2]  # a → d
    assert events[-1].source_side == ("s", "b")


def test_vertices_called_source_and_sink_stay_apart_from_the_added_ones():
    network = Network({"source": -1, "sink": 1}, [Arc("sink", "source", 1)])
    assert solver.solve(network, PATHS).flow == [1]


def test_the_race_matches_a_count_by_hand():
    # r → a → b → r. The two searches scan 3 arcs each; U has 2 arcs, twice, and T has 2.
    ring = Network({"r": 0, "a": 1, "b": -1}, [Arc(*ends, 1) for ends in ("ra", "ab", "br")])
    assert total_arcs_examined(ring, "haeupler-tarjan") == 6 + 4 + 2
    # source has 1 residual arc, a has 3, and b meets the sink with its third. The path has 3.
    (search,) = (e for e in solver.steps(ring, PATHS) if isinstance(e, Searched))
    assert (search.looked_at, total_arcs_examined(ring, PATHS)) == (7, 10)
    first = next(race("ring"))
    assert first.vertices == 10 and first.paper >= 2 * first.arcs


def test_the_commands(capsys):
    assert main(["solve", "capacity_too_small", "--algorithm", PATHS, "--json"]) == 1
    assert json.loads(capsys.readouterr().out)["cut"]["vertices"] == ["Mine", "Well", "Ford"]
    assert main(["trace", "capacity_too_small", "--algorithm", PATHS]) == 3
    assert json.loads(capsys.readouterr().out.splitlines()[-1])["event"] == "cut-found"
    for method in (PATHS, "fastest", "goldberg-rao"):
        assert main(["maxflow", "backward_arc", "--method", method, "--json"]) == 0
        report = json.loads(capsys.readouterr().out)
        assert (report["value"], report["cut"]["vertices"]) == (11, ["s", "b"])
        assert report["router"] == ("haeupler-tarjan" if method == "goldberg-rao" else None)
    assert main(["maxflow", "backward_arc", "--method", PATHS, "--router", "wheels"]) == 0
    assert "--router is ignored" in capsys.readouterr().err


def test_a_large_file_shows_progress_and_names_the_quick_method(tmp_path, capsys):
    file = tmp_path / "wide.max"
    file.write_text("p max 2 3000\nn 1 s\nn 2 t\n" + "a 1 2 0\n" * 3000, "utf-8")
    assert main(["maxflow", str(file)]) == 0
    said = capsys.readouterr().err
    assert "--method fastest" in said and "flow so far: 0" in said


@pytest.mark.skipif(not FILES.exists(), reason="The public files are not beside the checkout.")
def test_public_files_get_their_recorded_answers():
    checked = 0
    for row in csv.DictReader((FILES / "sources.tsv").open(encoding="utf-8"), delimiter="\t"):
        ends = {"source": row["source"], "sink": row["sink"], "amount": 1}
        for options in ({}, ends) if row["max flow"] else ({},):
            try:
                network = solver.read(FILES / row["file"], **options)
            except solver.InputError:  # it needs a second file, or an option
                continue
            if options:
                assert str(maximum_flow(network, algorithm=PATHS).value) == row["max flow"]
            elif row["feasible"] in ("yes", "no"):
                status = solver.solve(network, PATHS).status
                assert (status == "feasible") == (row["feasible"] == "yes")
            checked += 1
    assert checked > 20
