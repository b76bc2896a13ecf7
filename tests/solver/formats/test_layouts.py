"""A random network in any layout is read back correctly, or is among the choices offered."""

import random
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise, permutations

import networkx as nx
import numpy as np
import pytest

from solver import InputError
from solver.formats import NeedsOption
from tests.solver.formats.samples import arcs, notes, reading, workbook


@dataclass
class Drawn:
    vertices: list
    arcs: list
    source: int
    sink: int

    @property
    def matrix(self):
        capacity = {(v, w): c for v, w, c in self.arcs}
        return [[capacity.get((v, w), 0) for w in self.vertices] for v in self.vertices]

    def is_in(self, network):
        found = sorted((arc.tail, arc.head, arc.capacity) for arc in network.arcs)
        return found == sorted((str(v), str(w), c) for v, w, c in self.arcs) and set(
            network.vertices
        ) == set(map(str, self.vertices))


def draw(rng, first):
    """Draw a network with small numbers, so that counts, vertices and capacities often coincide."""
    vertices = list(range(first, first + rng.randint(3, 7)))
    path = rng.sample(vertices, len(vertices))
    pairs = {(v, w) for v, w in pairwise(path)}
    pairs |= {tuple(rng.sample(vertices, 2)) for _ in range(rng.randint(0, 7))}
    rows = [(v, w, rng.randint(1, 9)) for v, w in rng.sample(sorted(pairs), len(pairs))]
    source, sink = sorted(rng.sample(path, 2), key=path.index)
    return Drawn(vertices, rows, source, sink)


def lines(rows, mark=" "):
    return "".join(mark.join(map(str, row)) + "\n" for row in rows)


def networks_offered(content, least=2):
    """Return the network that is read or, if the file is ambiguous, one for each choice."""
    try:
        return [reading(content).network]
    except NeedsOption as question:
        assert len(question.choices) >= least
        offered = []
        for choice in question.choices:
            with suppress(InputError):  # such as a lower bound above its capacity
                offered.append(reading(content, **{question.option: choice}).network)
        return offered


ORDERS = [order for size in range(4) for order in permutations(("n", "m", "st"), size)]


@pytest.mark.parametrize("body", ["arcs", "matrix"])
@pytest.mark.parametrize("order", ORDERS, ids="".join)
def test_bare_numbers_give_their_network_or_a_question(order, body):
    rng, outcomes = random.Random(f"{order}{body}"), Counter()
    for _ in range(30):
        drawn = draw(rng, rng.randint(0, 1) if body == "arcs" or "st" in order else 0)
        given = {"n": [len(drawn.vertices)], "m": [len(drawn.arcs)]}
        given["st"] = [drawn.source, drawn.sink]
        numbers = [number for part in order for number in given[part]]
        leading = rng.choice([[numbers], [[x] for x in numbers], [given[part] for part in order]])
        rows = [*filter(None, leading), *(drawn.arcs if body == "arcs" else drawn.matrix)]
        text = lines(rows, rng.choice([" ", "\t", ","]))
        if order == ("st",) and drawn.source >= len(drawn.vertices):
            continue  # this looks like counts: see the test of cut-off files
        offered = networks_offered(text)
        right = [network for network in offered if drawn.is_in(network)]
        assert right, text
        if "st" in order and len(offered) == 1:
            ends = (str(drawn.source), str(drawn.sink))
            assert (right[0].source, right[0].sink) in (ends, (None, None)), text
        outcomes[len(offered) == 1] += 1
    if len(order) == 3:
        assert outcomes[True] > 5


@pytest.mark.parametrize("body", ["arcs", "matrix"])
@pytest.mark.parametrize("order", ["", "n", "m", "nm", "mn"])
def test_a_source_and_sink_may_be_below(order, body):
    rng = random.Random(f"{order}{body}")
    for _ in range(60):
        drawn = draw(rng, rng.randint(0, 1))
        given = {"n": len(drawn.vertices), "m": len(drawn.arcs)}
        ends = [drawn.source, drawn.sink]
        rows = [[given[letter] for letter in order], *getattr(drawn, body)]
        text = lines([*filter(None, rows), *rng.choice([[ends], [ends[:1], ends[1:]]])])
        right = [n for n in networks_offered(text, least=1) if drawn.is_in(n)]
        assert any([n.source, n.sink] == list(map(str, ends)) for n in right), text


def test_the_last_line_of_a_long_file_may_be_its_source_and_sink():
    text = lines(
        [[9000, 9000], *([v, (v + 1) % 9000, 4] for v in range(9000)), [3, 70], [], ["# end"]]
    )
    network = reading(text).network
    assert (len(network.arcs), network.source, network.sink) == (9000, "3", "70")


def test_an_arc_that_is_cut_short_is_not_a_source_and_sink():
    with pytest.raises(InputError, match="Line 4"):
        reading("4 3\n1 2 5\n2 3 6\n3 4")
    for text in ("1 2 5\n2 3 6\n3 4", "4 3\n2 3 4\n3 2 6\n1 2 6\n2 3"):  # 4 arcs, or 4 vertices?
        with pytest.raises(NeedsOption, match="If that is an arc"):
            reading(text)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("1\n4 5 1 4\n{}", "1 case"),
        ("1\n4 5\n{}1 4", "1 case"),
        ("4 5 1 4 12\n{}", "a 12 that is not used"),
        ("4 5\n1 4\n{}0", "a closing 0"),
    ],
)
def test_a_note_names_the_extra_lines_of_contest_input(text, said):
    text = text.format("1 2 5\n2 3 6\n3 4 7\n1 3 2\n2 4 1\n")
    network = reading(text).network
    assert (arcs(text), network.source, network.sink) == ("1>2:5 2>3:6 3>4:7 1>3:2 2>4:1", "1", "4")
    assert said in notes(text)


def markdown(rows):
    head, *rest = (f"| {' | '.join(map(str, row))} |" for row in rows)
    return "\n".join(
        ["# Pipes", "Our data:", "", head, "|:--" * len(rows[0]) + "|", *rest, "", "Bye"]
    )


def named(drawn):
    return [
        ["", *drawn.vertices],
        *([v, *r] for v, r in zip(drawn.vertices, drawn.matrix, strict=True)),
    ]


def with_totals(drawn):
    head, *rest = named(drawn)
    total = ["Total", *map(sum, zip(*drawn.matrix, strict=True)), ""]
    return [[*head, "Total"], *([*row, sum(row[1:])] for row in rest), total]


def edgelist(drawn):
    graph = nx.DiGraph((v, w, {"name": "a, b", "capacity": np.int64(c)}) for v, w, c in drawn.arcs)
    return "\n".join(nx.generate_edgelist(graph))


def solver_sheet(drawn):
    rows = [
        [
            "",
            "From",
            "To",
            "Ship",
            "",
            "Capacity",
            "Unit Cost",
            "",
            "Nodes",
            "Net Flow",
            "",
            "Supply",
        ]
    ]
    for i in range(max(len(drawn.arcs), len(drawn.vertices))):
        left = [[v, w, 0, "<=", c, 7] for v, w, c in drawn.arcs[i : i + 1]] or [[""] * 6]
        right = [[v, "=SUMIF(B:B,I2,D:D)", "=", 0] for v in drawn.vertices[i : i + 1]] or [[]]
        rows.append(["", *left[0], "", *right[0]])
    return workbook(Model=[["", "Pipes"], [], *rows, [], ["", "Total Cost", "=SUM(D:D)"]])


HEAD = ["From", "To", "Capacity"]
WRITINGS = {
    "list of lists": lambda d: f"graph = {d.matrix}  # capacities",
    "NumPy's print": lambda d: str(np.array(d.matrix)),
    "NumPy's repr": lambda d: repr(np.array(d.matrix, dtype=np.float32)),
    "C array": lambda d: "int g[V][V] = " + str(d.matrix).translate({91: 123, 93: 125}) + ";",
    "list of tuples": lambda d: str([(str(v), str(w), c) for v, w, c in d.arcs]),
    "tuples with fields": lambda d: str([(v, w, {"capacity": c}) for v, w, c in d.arcs]),
    "NetworkX's edge list": edgelist,
    "savetxt": lambda d: lines([f"{c:.18e}" for c in row] for row in d.matrix),
    "pandas matrix": lambda d: lines([range(len(d.vertices)), *d.matrix], ","),
    "Markdown arcs": lambda d: markdown([[f"**{name}**" for name in HEAD], *d.arcs]),
    "Markdown matrix": lambda d: markdown(named(d)),
    "matrix with no corner": lambda d: lines(named(d)),
    "matrix with totals": lambda d: lines(with_totals(d), ","),
    "units and total": lambda d: lines([HEAD, ["", "", "m3/s"], *d.arcs, ["Total", "", 99]], ";"),
    "ruled": lambda d: lines([HEAD, ["----", "--", "--------"], *d.arcs]),
    "padded with tabs": lambda d: lines([HEAD]).replace(" ", "\t\t") + lines(d.arcs, " \t "),
    "Solver sheet": solver_sheet,
    "counts on a sheet": lambda d: workbook(S=[[len(d.vertices), len(d.arcs), 0, 1], *d.arcs]),
    "matrix and supplies": lambda d: workbook(
        Supplies=[["node", "supply"], [0, 1], [1, -1], ["Total", 0]],
        Costs=named(d)[:3],
        Capacities=[[], *([None, *row] for row in named(d))],
    ),
    "TNTP": lambda d: (
        f"<NUMBER OF NODES> {len(d.vertices)}\n<NUMBER OF LINKS> {len(d.arcs)}\n"
        + "<END OF METADATA>\n"
        + lines([*row, ";"] for row in d.arcs)
    ),
}


@pytest.mark.parametrize("writing", WRITINGS)
def test_common_classroom_notation_gives_its_network_or_a_question(writing):
    rng, read_at_once = random.Random(writing), 0
    for _ in range(25):
        drawn = draw(rng, rng.choice([1, 501, 10**11]) if writing == "TNTP" else 0)
        content = WRITINGS[writing](drawn)
        offered = networks_offered(content)
        assert any(map(drawn.is_in, offered)), content
        read_at_once += len(offered) == 1
    assert read_at_once > 12


@pytest.mark.parametrize("turned", [False, True])
def test_a_tableau_is_its_routes_with_the_margins_as_imports(turned):
    rng = random.Random(turned)
    for _ in range(40):
        supplies = {f"P{i}": rng.randint(1, 9) for i in range(rng.randint(2, 4))}
        demands = {f"M{i}": rng.randint(1, 9) for i in range(rng.randint(2, 4))}
        costs = {(p, m): rng.choice([0, 3, 8, "-"]) for p in supplies for m in demands}
        rows = [["Plant", *demands, "Supply (t)"]]
        rows += ([p, *(costs[p, m] for m in demands), b] for p, b in supplies.items())
        rows.append(["Demand", *demands.values(), rng.choice(["", 20])])
        rows = [list(row) for row in zip(*rows, strict=True)] if turned else rows
        save = rng.choice(
            [markdown, lambda r: lines(r, ","), lambda r: workbook(T=[["Costs"], *r])]
        )
        network = reading(save(rows)).network
        assert network.imports == supplies | {m: -b for m, b in demands.items()}
        assert {(arc.tail, arc.head, arc.capacity) for arc in network.arcs} == {
            (*route, None) for route, cost in costs.items() if cost != "-"
        }


@pytest.mark.parametrize("leading", ["4 5 0 3", "4 5\n0 3", "4\n5\n0\n3", "4 5", "4 3"])
def test_a_file_that_is_cut_off_is_refused(leading):
    with pytest.raises(InputError, match="cut off"):
        reading(f"{leading}\n1 2 5\n3 4 6\n")


def test_a_plain_list_is_not_ambiguous_when_a_number_matches_a_count_by_chance():
    assert arcs("0 1 4\n0 2 3\n1 3 2\n2 3 5").startswith("0>1:4")  # there are 4 vertices
    assert arcs("4\n0 1 9\n0 2 3\n1 2 1\n1 3 2\n2 3 5").startswith("0>1:9")  # and 4 more arcs


def test_a_source_and_sink_that_could_be_either_way_are_left_open():
    text = "3 1 3\n0 4 4\n4 0 4\n4 4 0"
    found = reading(text, format="matrix")
    assert (found.network.source, found.offer) == (None, ("1", "3"))
    assert reading(text, layout="s, t, n:matrix-from-1").network.source == "3"


def test_a_layout_that_the_file_contradicts_is_refused_with_those_it_fits():
    with pytest.raises(NeedsOption, match="agrees with: n,m:arcs"):
        reading("3 2\n0 1 5\n1 2 6", layout="m,n:arcs")


def test_unnamed_columns_are_asked_about():
    text = "3 2 0 2\n0 1 2 5\n1 2 3 6"
    assert arcs(text, layout="n,m,s,t:cost,capacity") == "0>1:5 1>2:6"
    assert "ignored: 'cost'" in notes(text, layout="n,m,s,t:capacity,cost")
    assert [[arc.lower for arc in n.arcs] for n in networks_offered(text)] == [
        [0, 0],
        [0, 0],
        [2, 3],
    ]
