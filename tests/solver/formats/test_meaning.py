"""How fields are interpreted, which notes say so, and which option resolves an ambiguity."""

from fractions import Fraction

import pytest

from solver import InputError
from solver.formats import NeedsOption, with_imports
from tests.solver.formats.samples import TEXTS, arcs, notes, reading


def dot(statements):
    return f"digraph {{ {statements} }}"


@pytest.mark.parametrize(
    ("given", "sign", "expected"),
    [
        ("import=3", None, 3),
        ("B=3", None, 3),
        ("demand=3", None, -3),
        ("supply=5 demand=3", None, 2),
        ("import=3 demand=-3", None, 3),
        ("demand=3", "supply", 3),
        ("supply=3", "demand", -3),
        ("Net_Flow=3", "demand", -3),
        ('"Supply/Demand (t)"="1/3"', "supply", Fraction(1, 3)),
        ("r=255 g=0 b=30", None, 0),
    ],
)
def test_imports_follow_the_name_of_their_field(given, sign, expected):
    assert reading(dot(f"a [{given}]"), sign=sign).network.imports == {"a": expected}


@pytest.mark.parametrize(
    ("content", "option", "answer", "expected"),
    [
        (dot("a [balance=1] a -> b [cap=2]"), "sign", "supply", "a>b:2"),
        ("from,to,upper,lower\na,b,-1,-1.0\n", "unlimited", "-1", "a>b:None"),
        ("from,to,capacity\na,b,n/a\n", "unlimited", "n/a", "a>b:None"),
        (dot("a [supply=1] a -> b [value=2]"), "capacity", "value", "a>b:2"),
        (dot("a [supply=1] a -> b [value=2]"), "capacity", "none", "a>b:None"),
        (dot('a -> b [label="4,2" weight=5]'), "capacity", "weight", "a>b:5"),
        (dot('a -> b [label="4 ($2)"]'), "capacity", "none", "a>b:None"),
        ("from,to,MaxFlow,weight\na,b,1,2\n", "capacity", "MaxFlow", "a>b:1"),
        (
            dot('a -> b [label="9/1"] b -> a [label="2/5"]'),
            "capacity",
            "label-first",
            "a>b:9 b>a:2",
        ),
        ("from,to,cap,upper\na,b,1,2\n", "capacity", "upper", "a>b:2"),
        ("0 1 2\n0 0 0\n0 0 0", "format", "matrix", "0>1:1 0>2:2"),
        ("0 1 2\n0 0 0\n0 0 0", "format", "edgelist", "0>1:2 0>0:0 0>0:0"),
    ],
)
def test_an_ambiguity_names_the_option_that_resolves_it(content, option, answer, expected):
    with pytest.raises(NeedsOption, match=f"--{option}") as caught:
        reading(content)
    assert caught.value.option == option
    assert answer in caught.value.choices
    assert arcs(content, **{option: answer}) == expected


@pytest.mark.parametrize(
    ("content", "expected", "notice"),
    [
        (dot('a -> b [label="3/4"]'), "a>b:4", "flow/capacity"),
        (dot('a -> b [capacity="3/4" label="x1"]'), "a>b:3/4", ""),
        (dot("a -> b [weight=2]"), "a>b:None", "pick another field: 'weight'"),
        ("u,v,weight\na,b,2", "a>b:2", "'weight' was taken"),
        ("u,v,cap,cost\na,b,2,9\nb,a,,9", "a>b:2 b>a:None", "1 arc has no capacity"),
        ("u,v,cap,cost\na,b,inf,9", "a>b:None", "Costs"),
        ("graph { a -- b [cap=2] }", "a>b:2 b>a:2", "two opposite arcs"),
        ("Source,Target,Type,Label,Weight\na,b,Undirected,e1,2", "a>b:2 b>a:2", "two opposite"),
        ("from;to;cap\na;b;1,5\na;b;0,125", "a>b:3/2 a>b:1/8", "decimal mark"),
        ("from;to;cap\na;b;1.250,5", "a>b:2501/2", "grouped"),
        ("from,to,,cost\na,b,5,1", "a>b:None", "'column 3'"),
        ("from,to,cap,oneway\na,b,1,False", "a>b:1", "'oneway' is ignored"),
        ("from,to,cap,direction\na,b,1,north", "a>b:1", "not a known direction"),
        ("a b 1\nB a 2", "a>b:1 B>a:2", "look alike"),
        ("a b 1\nb. a 2", "a>b:1 b.>a:2", "look alike"),
        ("3 2\n1 2\n2 1", "3>2:None 1>2:None 2>1:None", "If it holds counts"),
        ("digraph { a -> b [xlabel=5] }", "a>b:None", "another field: 'xlabel'"),
        ("Köln Bonn 4".encode("cp1252"), "Köln>Bonn:4", "Windows-1252"),
    ],
)
def test_each_assumption_gets_a_note(content, expected, notice):
    assert arcs(content) == expected
    assert notice in notes(content)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (dot("a -> b [demand=1]"), "is on an arc"),
        (dot("a -> b [cap=1 low=2]"), "above its capacity"),
        ("graph { a -- b [cap=3 low=2] }", "no direction"),
        (dot("a [import=1 supply=2]"), "differs"),
        ("from,to,cap,Cap\na,b,1,2", "given twice"),
        ("from;to;cap\na;b;1,250", "Write 1250 or 1.25"),
        ("from;to;cap\na;b;1.250\na;b;2,5", "thousands or decimals"),
        (" \n", "empty"),
        ("a b 1".encode("utf-16-le"), "not text"),
        ("a b 1".encode("utf-32"), "Use UTF-8"),
    ],
)
def test_what_cannot_be_settled_is_refused(content, message):
    with pytest.raises(InputError, match=message):
        reading(content)


def test_the_reading_says_what_was_taken():
    found = reading("From,To,Upper Bound,Cost\na,b,1,2", nodes="id,Demand,x,y\nb,1,0,0\na,-1,5,6")
    assert found.summary == (
        "Read as CSV or TSV: 2 vertices, 1 arc; imports from Demand in the second file; "
        "capacities from Upper Bound; positions from x and y; a positive number is a demand."
    )
    assert found.other_fields == ("Cost",)
    assert found.network.vertices == ("b", "a")


def test_positions_are_used_only_if_every_vertex_has_one():
    assert reading(dot('a [pos="1,2!"]')).network.positions == {"a": (1, -2)}
    assert reading(dot('a [pos="1,2"] b')).network.positions == {}


def test_the_amount_defaults_to_the_maximum_flow_over_parallel_arcs():
    network = reading("s t 1/3\ns t 0.5\ns a inf\na t 4294967301", source="s", sink="t").network
    assert network.imports == {"s": (sent := Fraction(5, 6) + 2**32 + 5), "t": -sent, "a": 0}
    assert "maximum flow" in network.notes[0]
    assert "smallest capacity, 1/3" in network.notes[1]


def test_the_options_override_the_files_terminals_and_imports_with_a_note():
    problem = "p max 3 2\nn 1 s\nn 3 t\na 1 2 5\na 2 3 4\n"
    assert with_imports(reading(problem)).network.imports == {"1": 4, "2": 0, "3": -4}
    assert reading(problem, amount="0.5").network.total_supply == Fraction(1, 2)
    assert reading(problem, sink=2).network.imports == {"1": 5, "2": -5, "3": 0}
    assert "not the file's 3" in notes(problem, sink="2")
    assert "replace the file's imports" in notes(TEXTS["dimacs"], source="4", sink="2", amount=1)


@pytest.mark.parametrize(
    ("options", "option", "message"),
    [
        ({}, "source", "suggests --source s --sink t"),
        ({"source": "s"}, "sink", "--sink"),
        ({"source": "x", "sink": "t"}, "source", "'x' is not a vertex"),
        ({"source": "s", "sink": "s"}, "sink", "must differ"),
        ({"source": "s", "sink": "t"}, "amount", "unlimited"),
        ({"source": "s", "sink": "t", "amount": "-1"}, "amount", "negative"),
        ({"source": "s", "sink": "t", "amount": "1,5"}, "amount", "not a number"),
    ],
)
def test_missing_or_wrong_terminals_are_asked_for(options, option, message):
    with pytest.raises(NeedsOption, match=message) as caught:
        with_imports(reading("s -> t", **options))
    assert caught.value.option == option


@pytest.mark.parametrize(
    ("content", "line"),
    [
        ("from,to,capacity\nA,B,3\n〃,C,4", 3),
        ('A B 3\n" C 4\nB C 1', 2),
        ("A: B 3\nB: C 4\nC: A 2", 1),
        ("1: 2 3\n2: 3 1\n3: 1 2", 1),
        ("A: B(3)\nB: C(4)", 1),
        ("A B:3\nB C:4", 1),
        ("0 1,3\n1 2,4\n2 0,1", 1),
        ("A -> B, C\nB -> C, A", 1),
    ],
)
def test_text_that_only_looks_like_arcs_is_refused_unless_the_format_is_named(content, line):
    with pytest.raises(InputError, match=f"not recognised. Line {line} is") as refusal:
        reading(content)
    assert content.split("\n")[line - 1] in str(refusal.value)
    name = str(refusal.value).partition("--format ")[2].partition(".")[0]
    assert reading(content, format=name).network.arcs
