"""Written files can be read back, by this package and by other programs."""

import csv
import io
import json
import random
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import pytest

import solver
from solver import Arc, InputError, Network
from solver.formats import WRITERS, parse, write
from solver.formats.examples import example_paths
from solver.formats.nodelink import from_document, to_document
from solver.formats.spreadsheet import safe_csv
from tests.networks import random_network

NAMES = [
    *("<b>", "*a*", "$x$", "=1+1", "007", "7", "NA", "-1", "+x", "@a", "'q", "'=", 'say "hi"'),
    *(
        "a,b",
        "a;=1",
        "x\ty",
        "two\nlines",
        "back\\",
        "\\n",
        "Köln",
        "東京",
        "#1",
        "a -> b",
        "&amp;",
    ),
    *("source", "target", "node", "import", "from", "to", "u", "v", "id", "x", "graph", "inf"),
]


def awkward_network(seed):
    rng = random.Random(seed)
    plain = random_network(seed, 8)
    name = dict(zip(plain.vertices, rng.sample(NAMES, len(plain.vertices)), strict=True))
    arcs = [
        Arc(name[a.tail], name[a.head], *rng.choice([(a.capacity, 0), (None, 0), (0, 0), (9, 2)]))
        for a in plain.arcs[: rng.randint(0, 12)]
    ]
    source, sink = rng.sample(list(name.values()), 2) if seed % 2 else (None, None)
    return Network(
        {name[v]: b * (seed % 5 > 0) for v, b in plain.imports.items()},
        arcs,
        root=rng.choice([None, *name.values()]),
        source=source,
        sink=sink,
        positions={v: (rng.uniform(-9, 9), -3.0) for v in name.values() if seed % 4},
        title=rng.choice(NAMES),
        lesson=rng.choice(["", *NAMES]),
    )


@pytest.mark.parametrize("format", ["json", "graphml", "dot", "csv"])
def test_a_written_file_reads_back_whole(format):
    for seed in range(150):
        network = awkward_network(seed)
        written = write(network, format)
        if format == "csv":
            assert "title" in written.notes[0]
            network = replace(network, title="", lesson="")
        back = parse(written.data)
        assert (back.format, back.network, back.network.vertices) == (
            format,
            network,
            network.vertices,
        )


def test_dimacs_keeps_the_verdict_and_says_what_it_lost():
    for seed in range(100):
        network = awkward_network(seed)
        written = write(network, "dimacs")
        back = parse(written.data).network
        assert list(back.imports.values()) == list(network.imports.values())
        for old, new in zip(network.arcs, back.arcs, strict=True):
            assert network.vertices[int(new.tail) - 1] == old.tail
            assert network.vertices[int(new.head) - 1] == old.head
            assert old.lower == new.lower and old.capacity in (None, new.capacity)
        before, after = solver.solve(network), solver.solve(back)
        assert (before.status, before.theorem.holds) == (after.status, after.theorem.holds)
        said = " ".join(written.notes)
        assert "names" in said
        assert ("unlimited" in said) == any(arc.capacity is None for arc in network.arcs)
        assert ("positions" in said) == bool(network.positions)


def test_a_document_survives_json():
    for network in (
        Network({}),
        *map(awkward_network, range(30)),
        *map(solver.read, example_paths()),
    ):
        document = to_document(network)
        assert document["graph"]["format"] == 1
        assert document == json.loads(write(network, "json").data)
        assert from_document(json.loads(json.dumps(document))) == network


@pytest.mark.parametrize(
    "document", [[], {}, {"nodes": 1, "edges": []}, {"nodes": [], "edges": [1]}]
)
def test_a_wrong_document_is_refused(document):
    with pytest.raises(InputError):
        from_document(document)


def test_networkx_opens_the_json_and_the_graphml():
    network = Network({"a": 2, "<b>": -2}, [Arc("a", "<b>", 3), Arc("a", "<b>", Fraction(4))])
    for graph in (
        nx.node_link_graph(json.loads(write(network, "json").data), edges="edges"),
        nx.read_graphml(io.BytesIO(write(network, "graphml").data)),
    ):
        assert dict(graph.nodes(data="import")) == network.imports
        assert list(graph.edges(data="capacity")) == [("a", "<b>", 3), ("a", "<b>", 4)]


def test_graphml_gives_an_unlimited_arc_a_capacity_that_igraph_understands():
    data = write(Network({"a": 0, "b": 0}, [Arc("a", "b"), Arc("b", "a", 9)]), "graphml").data
    assert nx.read_graphml(io.BytesIO(data)).graph["edge_default"] == {"capacity": float("inf")}


def test_no_text_cell_starts_a_formula():
    data = safe_csv(
        [["=1+1", " @x", "-a", "'", "a;=1", -3, Fraction(-1, 2), Fraction(-1, 3), None]]
    )
    assert next(csv.reader([data.decode()])) == [
        *("'=1+1", "' @x", "'-a", "''", "a;=1", "-3", "-0.5", "'-1/3", "")
    ]
    assert b'"a;=1"' in data
    assert safe_csv([["ö"]]) == b"\xef\xbb\xbf\xc3\xb6\r\n"


@pytest.mark.parametrize(("format", "name"), [("csv", " a"), ("csv", ""), ("graphml", "a\x01")])
def test_a_name_that_would_change_is_refused(format, name):
    with pytest.raises(InputError, match="cannot hold"):
        write(Network({name: 0}), format)


@pytest.mark.parametrize("format", WRITERS)
def test_two_vertices_are_never_merged(format):
    with pytest.raises(InputError, match="both be written"):
        write(Network({1: 0, "1": 0}), format)
