"""Text around typed arcs is either understood or reported, and is never read as an arc."""

import networkx as nx
import pytest

from solver import InputError
from solver.formats import NeedsOption
from tests.solver.formats.samples import arcs, notes, reading, workbook

TABLE = "from,to,capacity\na,b,10\nb,c,4\n"
READ = "a>b:10 b>c:4"


def sheet(text):
    return workbook(S=[line.split(",") for line in text.splitlines()])


@pytest.mark.parametrize(
    "content",
    [
        "source: a\nsink: c\na b 10\nb c 4",
        "a -> b 10\nb -> c 4\n\nSink c\nSource a",
        "[('a', 'b', 10), ('b', 'c', 4)]\ns = 'a'; t = 'c'  # ends",
        TABLE + ",,\nSource,a,\nSink,c,",
        "Source,a\nSink,c\n\n" + TABLE.replace("from,to", "source,target"),
        sheet(TABLE + "\nSource:,a\nSink:,c"),
    ],
)
def test_a_source_and_sink_in_words_are_not_arcs(content):
    network = reading(content).network
    assert (arcs(content), network.source, network.sink) == (READ, "a", "c")


@pytest.mark.parametrize(
    "content",
    [
        str(
            nx.to_dict_of_dicts(
                nx.DiGraph([("a", "b", {"capacity": 10}), ("b", "c", {"capacity": 4})])
            )
        ),
        '{"a": {"b": 10}, "b": {"c": 4.0}}',
        "G = {\n 'a': {'b': 10, },  # one\n 'b': {'c': 4},\n}",
        '[{"from": "a", "to": "b", "cap": 10}, {"from": "b", "to": "c", "cap": 4}]',
        '{"n": 3, "arcs": [["a", "b", 10], ["b", "c", {"capacity": 4}]]}',
    ],
)
def test_a_dict_of_dicts_and_json_with_arcs_alone(content):
    assert arcs(content) == READ


def test_json_with_arcs_alone_may_name_its_ends():
    network = reading('{"source": "s", "sink": 7, "edges": [["s", 7, 10]]}').network
    assert (network.source, network.sink) == ("s", "7")


@pytest.mark.parametrize(
    "text",
    [
        "add_edge(0, 1, 7);\nadd_edge(1, 2, 3);",
        "edge(a, b)\nedge(b, c)",
        "graph[0][1] = 7\ngraph[1][2] = 3",
        "{'a': [('b', 7)], 'b': []}",
        "graph = {'s': ['a', 'b'], 'a': ['t']}",
        "graph = {\n 's': [('a', 10), ('b', 5)],\n}",
        '{"supplies": {"a": 3}, "capacities": {"b": 2}}',
        "a: b 7, c 2\nb: c 1",
    ],
)
def test_an_unrecognised_line_is_quoted_with_an_example_that_works(text):
    with pytest.raises(InputError, match=r"not recognised\. .* is ['\"].*'A -> C 12'"):
        reading(text)


def test_vertices_may_be_called_source_and_sink():
    assert arcs("source a\na sink\nsink b") == "source>a:None a>sink:None sink>b:None"
    found = reading("from,to\nsource,a\nsource,b\n\nnode,supply\nsource,5\na,0\nb,0\nsink,-5")
    assert found.network.imports["sink"] == -5


MATRIX = [",A,B,C", "A,0,4,6", "B,0,0,5", "C,0,0,0"]


def beside(*cells):
    return "\n".join(f"{row},{more}" for row, more in zip(MATRIX, cells, strict=True))


@pytest.mark.parametrize("save", [str, sheet, lambda text: text.replace(",", "\t")])
@pytest.mark.parametrize(
    "text",
    [
        beside("Supply", "8", "0", "-8"),
        "Pipes\n" + beside("Total,Supply,Demand", "10,8,", "5,,", "0,,8") + "\nTotal,0,4,11",
        beside(",Node,Supply", ",C,-8", ",B,0", ",A,8"),
        beside(",City,Demand", ",C,8", ",B,0", ",A,-8"),
        "\n".join([*MATRIX, "Supply,8,0,-8"]),
        "\n".join([*MATRIX, "Supply,8", "Demand,,,8"]),
        "\n".join([*MATRIX, "", "Supplies", "City,Supply", "C,-8", "A,8", "B,0"]),
    ],
)
def test_a_matrix_may_have_its_imports_around_it(text, save):
    assert arcs(save(text)) == "A>B:4 A>C:6 B>C:5"
    assert reading(save(text)).network.imports == {"A": 8, "B": 0, "C": -8}


def test_a_typed_matrix_with_supplies_needs_no_corner():
    assert reading("A B Supply\nA 0 4 3\nB 0 0 -3").network.imports == {"A": 3, "B": -3}


def test_arcs_above_their_supplies_are_not_a_matrix():
    text = "0 1 2\n1 2 5\n2 3 4\n0 3 1\n0 2 1\nnode supply\n0 2\n3 -2"
    assert arcs(text) == "0>1:2 1>2:5 2>3:4 0>3:1 0>2:1"


def test_a_bad_cell_in_a_matrix_with_supplies_is_named():
    with pytest.raises(InputError, match="capacity of arc B → C"):
        reading(beside("Supply", "8", "0", "-8").replace("5", "#N/A"))


def test_what_else_is_below_a_matrix_is_refused():
    with pytest.raises(InputError, match=r"Line 5.*below the matrix"):
        reading(beside("Supply", "8", "0", "-8") + "\nLimit,1,2,3")


def test_a_tableau_may_number_both_its_sides():
    network = reading(",1,2,Supply\n1,4,-,20\n2,5,3,30\nDemand,25,25,").network
    assert network.imports == {"row 1": 20, "row 2": 30, "column 1": -25, "column 2": -25}
    with pytest.raises(InputError, match="both a row and a column"):
        reading(",1,2,Supply\n1,0,4,20\n2,5,0,30\nDemand,25,25,")


@pytest.mark.parametrize("row", ["Total,all pipes,14", "Maximum,flow,4"])
def test_a_caption_in_two_cells_is_not_an_arc(row):
    assert arcs(TABLE + row) == READ
    assert "Line 4 holds a total" in notes(TABLE + row)


def test_a_vertex_may_be_called_total():
    assert arcs(TABLE + "Total,d,3\nd,a,1") == READ + " Total>d:3 d>a:1"


@pytest.mark.parametrize("text", ["(a, b) 10\n(b,c): 4", "('a', 'b', 10),\n('b', 'c', 4)"])
def test_brackets_are_not_part_of_a_name(text):
    assert arcs(text) == READ


@pytest.mark.parametrize(
    ("text", "said"), [("a-b 10\nb-c 4", "1 is 'a-b 10'"), ("n = 3\na b 1", "1 is 'n = 3'")]
)
def test_a_line_that_only_resembles_an_arc_is_refused(text, said):
    with pytest.raises(InputError, match=said):
        reading(text)
    assert arcs("user-1 10\nuser-2 4") == "user-1>10:None user-2>4:None"


def test_flow_over_capacity_is_not_taken_for_a_fraction():
    text = "a b 0/10\nb c 3/4"
    with pytest.raises(NeedsOption) as question:
        reading(text)
    readings = [arcs(text, capacity=choice) for choice in question.value.choices]
    assert readings == [READ, "a>b:0 b>c:3", "a>b:0 b>c:3/4"]


@pytest.mark.parametrize(
    ("name", "cells"), [("Flow/Capacity", ("3/10", "3/4")), ("cap / flow", ("10/3", "4/3"))]
)
def test_a_header_says_which_number_is_the_capacity(name, cells):
    assert arcs("from,to,{}\na,b,{}\nb,c,{}".format(name, *cells), capacity=name) == READ


@pytest.mark.parametrize("name", ["lb", "Min flow", "min_capacity"])
def test_a_lower_bound_has_other_names(name):
    assert reading(f"from,to,{name},capacity\na,b,2,5").network.arcs[0].lower == 2


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("a b 3/10\nb c 3/4", "read as a fraction"),
        ("A -> B 5\nC A 3", "Line 2 has no arrow, but was read as an arc from 'C'"),
        ("from,to,capacity\n1,2.0,10\n2,3.0,4", "'2' and '2.0' look alike"),
        (f"{TABLE}\nProblem 2\n{TABLE}", "join the same network"),
        ("To\\From,A,B\nA,0,0\nB,4,0", "transpose"),
        ("digraph { a -> b [arrowhead=none] }", "dir=none"),
    ],
)
def test_a_likely_other_meaning_is_named(text, said):
    assert said in notes(text)
