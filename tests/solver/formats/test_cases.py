"""Files whose right results were worked out beforehand."""

import csv
import json
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest

import solver
from solver.formats import ReadOptions, with_terminals
from solver.formats.messages import format_message
from solver.formats.paths import parse_path
from solver.studies.repairs import reversed_sign_notes
from tests.networks import DATA, is_feasible

CASES = DATA / "cases"
EXPECTED = json.loads((CASES / "expected.json").read_text("utf-8"))
PUBLIC = Path(__file__).parents[4] / "shared" / "files"
PAIRS = [
    ("gurobi_edges.csv", "gurobi_nodes.csv"),
    ("pyomo_arcs.csv", "pyomo_nodes.csv"),
    ("SiouxFalls_net.tntp", "SiouxFalls_trips.tntp"),
    ("Braess_net.tntp", "Braess_trips.tntp"),
]


@pytest.mark.parametrize("name", EXPECTED)
def test_each_case_has_its_expected_result(name):
    expected = EXPECTED[name]
    options = expected["options"] or {}
    if expected["outcome"] == "refused":
        with pytest.raises(solver.InputError, match=expected["message_contains"]):
            solver.read(CASES / name, **options)
        return
    network = solver.read(CASES / name, **options)
    result = solver.solve(network)
    assert (len(network.vertices), len(network.arcs)) == (expected["vertices"], expected["arcs"])
    assert network.spell(network.total_supply) == expected["total_supply"]
    assert result.theorem.holds == expected["meets_theorem"]
    assert result.status == expected["outcome"]
    assert result.flow is None or is_feasible(network, result.flow)


def test_a_yed_drawing_keeps_its_names_places_and_labels():
    network = parse_path(CASES / "yed_labels.graphml", ReadOptions()).network
    assert network.positions == {"Lake": (15, 15), "City": (135, 15)}
    assert [arc.capacity for arc in network.arcs] == [6, 4]


def test_a_lower_bound_shows_in_the_cut():
    assert solver.solve(solver.read(CASES / "lower_bound.min")).cut == ["2", "3"]


def test_signs_that_look_reversed_are_pointed_out_and_left_alone():
    flipped = solver.read(CASES / "demand_sign.json", sign="supply")
    assert solver.solve(flipped).status == "infeasible"
    (note,) = reversed_sign_notes(flipped)
    assert "reversed" in note and note.endswith("--sign.")
    assert "--" not in format_message(note, lambda settings: "the control")
    assert reversed_sign_notes(solver.read(CASES / "bottleneck.min")) == ()


def public_facts():
    if not PUBLIC.is_dir():
        return []
    lines = (PUBLIC / "sources.tsv").read_text("utf-8").splitlines()
    return list(csv.DictReader(lines, delimiter="\t"))


@pytest.mark.parametrize("facts", public_facts(), ids=lambda facts: facts["file"])
def test_a_public_file_gives_its_recorded_facts(facts):
    name, nodes = next((pair for pair in PAIRS if facts["file"] in pair), (facts["file"], None))
    options = ReadOptions(sign="demand", unlimited="-1") if "pyomo" in name else ReadOptions()
    if "negative" in name:
        with pytest.raises(solver.InputError, match="negative"):
            parse_path(PUBLIC / name, options)
        return
    reading = parse_path(PUBLIC / name, options, nodes and PUBLIC / nodes)
    network, word = reading.network, {True: "yes", False: "no"}
    assert (len(network.vertices), len(network.arcs)) == (
        int(facts["vertices"]),
        int(facts["arcs"]),
    )
    assert word[nx.is_strongly_connected(network.to_networkx())] == facts["strongly connected"]
    assert reading.has_imports == (facts["feasible"] != "no imports")
    if reading.has_imports:
        result = solver.solve(network)
        assert network.total_supply == Fraction(facts["total supply"])
        assert word[result.theorem.holds] == facts["meets theorem"]
        assert word[result.status == "feasible"] == facts["feasible"]
    if facts["max flow"]:
        sent = with_terminals(network, facts["source"], facts["sink"])
        assert sent.total_supply == Fraction(facts["max flow"])
