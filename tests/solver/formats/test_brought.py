"""Networks as users supply them: from pandas or R, typed by hand, or with parts left out."""

import pytest

import solver
from solver import InputError
from tests.networks import DATA
from tests.solver.formats.samples import arcs, notes, reading, workbook


def sheet(text):
    return workbook(S=rows(text))


def rows(text):
    return [[cell.strip('"') for cell in line.split(",")] for line in text.splitlines()]


def imports(content, **options):
    return reading(content, **options).network.imports


@pytest.mark.parametrize(
    ("name", "arc_count", "expected"),
    [
        ("index_column.csv", 2, {"1": 5, "2": 0, "3": -5}),
        ("supply_lines.txt", 3, {"A": 3, "B": 0, "C": -3}),
        ("nonzero_vertices_only.csv", 3, {"Well": 4, "Pump": 0, "Farm": -4}),
        ("keyword_counts.txt", 5, {"0": 8, "1": 0, "2": 0, "3": -8}),
        (
            "tableau_production.csv",
            6,
            {"Harbour": -12, "Market": -9, "Abbey": -4, "Kiln": 10, "Forge": 15},
        ),
    ],
)
def test_each_file_gives_its_feasible_network(name, arc_count, expected):
    network = solver.read(DATA / "brought" / name)
    assert (len(network.arcs), network.imports) == (arc_count, expected)
    assert solver.solve(network).status == "feasible"


PATH = "from,to,capacity\n1,2,6\n2,3,6\n"


def side_by_side(left, right, gap=","):
    left, right = left.splitlines(), right.splitlines()
    left += ["," * left[0].count(",")] * (len(right) - len(left))
    right += [""] * (len(left) - len(right))
    return "\n".join(f"{a},{gap}{b}" for a, b in zip(left, right, strict=True))


@pytest.mark.parametrize(
    "read",
    [
        lambda table: imports(f"{PATH}\n{table}"),
        lambda table: imports(f"{PATH}{table}"),
        lambda table: imports(f"{table}\n\n{PATH}"),
        lambda table: imports(side_by_side(PATH, table)),
        lambda table: imports(side_by_side(table, PATH)),
        lambda table: imports(PATH, nodes=table),
        lambda table: imports(PATH, nodes=sheet(table)),
        lambda table: imports(sheet(f"{PATH}\n{table}")),
        lambda table: imports(workbook(Nodes=rows(table), Arcs=rows(PATH))),
        lambda table: imports(workbook(N=rows(table), M=rows(",1,2,3\n1,0,6,0\n2,0,0,6\n3,0,0,0"))),
    ],
)
@pytest.mark.parametrize(
    "table",
    [
        ",priority,supply\n1,3,5\n2,2,0\n3,1,-5",
        ",supply\n1,5\n2,0\n3,-5",
        "Unnamed: 0,priority,supply\n1,3,5\n2,2,0\n3,1,-5",
        '"","kind","supply"\n"1","well",5\n"2","pump",0\n"3","farm",-5',
        ",Unnamed: 0,priority,supply\n0,1,3,5\n1,2,2,0\n2,3,1,-5",
        ",name,supply\n1,Well,5\n2,Pump,0\n3,Farm,-5",
        # In the rest, the index holds only row numbers.
        ",id,supply\n1,3,-5\n2,2,0\n3,1,5",
        ",station,supply\n1,3,-5\n2,2,0\n3,1,5",
        "Unnamed: 0,pit,supply\n0,1,5\n1,2,0\n2,3,-5",
    ],
)
def test_an_index_names_the_vertices_unless_it_only_numbers_the_rows(table, read):
    assert read(table) == {"1": 5, "2": 0, "3": -5}


def test_a_source_sink_and_supply_beside_the_arcs_are_not_a_vertex_table():
    assert not any(imports(side_by_side(PATH, "Source,Sink,Supply\n1,3,5")).values())


def test_a_dash_below_the_header_is_not_a_vertex():
    assert list(imports("from,to,capacity\n-,,\n1,2,6")) == ["1", "2"]


def test_a_note_says_that_the_index_was_chosen():
    assert "no heading before 'priority'" in notes(PATH, nodes=",priority,supply\n1,3,5\n3,1,-5")


@pytest.mark.parametrize(
    "text",
    [
        "supply A 3\ndemand C 3\nA B 5\nB C 5",
        "A -> B 5\nB -> C 5\nSupply A 3\nDEMAND C 3",
        "A B 5\nsupply: A 3\nB C 5\ndemand C: 3",
        "A B 5\nB C 5\nSupplies: A 3\nDemands: C 3",
        "A B\nB C\nsupply A = 3\nsupply C = -3",
        "A;B;5\nB;C;5\nimport;A;3,0\nimport;C;-3",
        "# supply and demand\nfrom to capacity\nA B 5\nB C 5\nsupply A 3\ndemand C 3",
        sheet("A,B,5\nB,C,5\nSupply,A,3\nDemand,C,3"),
    ],
)
def test_a_supply_line_is_an_import(text):
    assert imports(text) == {"A": 3, "B": 0, "C": -3}
    assert len(reading(text).network.arcs) == 2


@pytest.mark.parametrize("text", ["1 2 5\n2 3 5\n3 1 5", "3 3\n1 2 5\n2 3 5\n3 1 5"])
def test_supply_lines_may_follow_bare_numbers(text):
    assert imports(f"{text}\nsupply 1 3\ndemand 3 3") == {"1": 3, "2": 0, "3": -3}


def test_a_supply_line_may_have_a_name_of_two_words():
    text = "New York -> Boston 5\nsupply New York 3\ndemand Boston 3"
    assert imports(text) == {"New York": 3, "Boston": -3}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("supply -> A 3\nA -> demand 2", "supply>A:3 A>demand:2"),
        ("supply A 3\nA demand 2", "supply>A:3 A>demand:2"),
        ("supply A 3\nA supply 2", "supply>A:3 A>supply:2"),
        ("from,to,capacity\nsupply,A,3\nA,B,2", "supply>A:3 A>B:2"),
        ("source: supply\nsink: B\nsupply A 3\nA B 2", "supply>A:3 A>B:2"),
    ],
)
def test_a_vertex_may_be_called_supply(text, expected):
    assert arcs(text) == expected
    assert "'supply' was read as a vertex" in notes(text)


def test_a_name_in_a_vertex_table_may_start_with_supply():
    text = "Supply Depot -> A 5\nnode,supply\nSupply Depot,3\nA,-3"
    assert imports(text) == {"Supply Depot": 3, "A": -3}


def test_the_supply_row_of_a_small_matrix_is_not_a_supply_line():
    assert imports(",1,2\n1,0,4\n2,0,0\nSupply,2,-2") == {"1": 2, "2": -2}


COUNTED = "0 1 6\n1 2 3\n0 2 1\n"


@pytest.mark.parametrize(
    "text",
    [
        f"Vertices: 4\nEdges: 3\nSource: 0\nSink: 2\n{COUNTED}",
        f"# a network\nnodes 4 arcs 3\nsource 0\ntarget 2\n{COUNTED}",
        f"n = 4\nm = 3\ns = 0\nt = 2\n{COUNTED}",
        f"number of nodes = 4\n{COUNTED}source 0\nsink 2",
        sheet(f"nodes,4\narcs,3\nsource,0\nsink,2\n{COUNTED.replace(' ', ',')}"),
    ],
)
def test_counts_may_be_named(text):
    network = reading(text).network
    assert arcs(text) == "0>1:6 1>2:3 0>2:1"
    assert (network.vertices, network.source, network.sink) == (("0", "1", "2", "3"), "0", "2")


@pytest.mark.parametrize(
    "text",
    [
        ",A,B,Output\nP,1,2,7\nOrders,3,4,",
        "Plant,P,Need\nA,1,3\nB,2,4\nTotal production,7,",
        sheet(",P,Demand\nA,1,3\nB,2,4\nStock (t),7,"),
    ],
)
def test_the_margins_of_a_tableau_have_other_names(text):
    assert imports(text) == {"P": 7, "A": -3, "B": -4}


@pytest.mark.parametrize(
    "read",
    [
        lambda table: reading(f"{PATH}\n{table}"),
        lambda table: reading(PATH, nodes=table),
        lambda table: reading(workbook(Arcs=rows(PATH), Nodes=rows(table))),
    ],
)
def test_a_vertex_table_may_leave_vertices_out(read):
    found = read("node,supply\n1,5\n3,-5")
    assert found.network.imports == {"1": 5, "2": 0, "3": -5}
    assert "does not list '2'" in " ".join(found.notes)
    said = " ".join(read("node,supply\n1,5\n2,0\n33,-5").notes)
    assert "does not list '3'" in said and "lists '33', which no arc uses" in said


MATRIX = "0 4 0 0 0 1\n0 0 2 0 0 0\n0 0 0 3 0\n0 0 0 0 4 0\n0 0 0 0 0 5\n1 0 0 0 0 0"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A B 5\nB supply 2\nsupply A 3\ndemand B 3", "Line 4 could be .* vertex 'supply'"),
        ("supply -> A 3\nA -> B 5\nsupply A 3", "Line 3 could be the supply of 'A' or an arc"),
        ("supply A 3\nA B 5", "Line 1 could be .* add a demand"),
        ("A B 5\nsupply A 3\ndemand Z 3", "Line 3: No arc uses 'Z'"),
        ("A B 5\nsupply A 3\nsupply A 1\ndemand B 4", "Line 3: The supply of 'A' is given twice"),
        ("A B 5\nsupply A 1,250\ndemand B 4", "Line 2: The import of vertex 'A'"),
        ("Homework problem 3\ns -> a 10", "Line 1: 'Homework problem' has no arrow"),
        (f"nodes 3\narcs 4\n{COUNTED}", "Line 2 declares 4 arcs, but the file has 3"),
        (f"nodes 2\n{COUNTED}", "Line 1 counts 2 vertices; the arcs use 3"),
        (f"size 3\n{COUNTED}", "Line 1 is 'size 3'"),
        (",P,Q,Demand\nA,6,8,3\nB,6,3,4\nMade,3,4,", "last row here is 'Made'"),
        ("To,P,Q,Demand\nA,6,8,3\nB,6,3,4\nMade,3,4,", "last row here is 'Made'"),
        (",A,B,Made\nP,6,8,3\nQ,6,3,4\nDemand,3,4,", "last column here is 'Made'"),
        (f"{PATH}\nnode,supply\nWell,5\nFarm,-5", "uses '1', which is not in"),
        ("from,to\nWell,Farm\n\nnode,supply\nWell,5\nfarm,-5", "Did you mean 'farm'"),
        (f"{PATH}\nnode,supply\n1,5\n3.0,-5", r"Did you mean '3\.0'"),
        ("A B 5\nsupply A 3\ndemand B -3", "Line 3: The demand of 'B' is negative"),
        (",A,B,C\nA,0,1,0\nB,0,0\nC,2,3,0", "Line 3: The row has 2 values"),
        ("s 1 2 3\n1 2\n2 3 4\n3 4", "not recognised"),
        (MATRIX, "Line 3: The row has 5 values, but the matrix has 6 columns"),
        ("0 1 7 2 5 3 1\n1 2 4\n2 3 9 1 2\n3", "not recognised"),
        ("4\n1 7 2 5\n2 4\n3 9\n0 1", "not recognised"),
        ("4\n1 7 2 5 3 1\n2 4\n3 9\n0 1", "not recognised"),
        ("1 2 3 4\n2 3 4 1\n3 4\n4 1 2 3", "not recognised"),
        ("1 2 3 4 5 6\n2 3 4 5 6 1", "not recognised"),
    ],
)
def test_the_refusal_names_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        reading(text)


@pytest.mark.parametrize(("arcs", "others"), [(60, {}), (3, {"Notes": [["Read me"]]})])
def test_import_lines_in_a_larger_workbook_are_not_taken_for_arcs(arcs, others):
    table = [["from", "to", "capacity"], *([f"v{i}", f"v{i + 1}", 5] for i in range(arcs))]
    data = workbook(Arcs=[*table, ["supply", "v0", 3], ["demand", "v2", 3]], **others)
    with pytest.raises(InputError, match=f"{arcs + 2} states an import"):
        reading(data)
    real = workbook(Arcs=[*table, ["supply", "v0", 3], ["v2", "demand", 3]], **others)
    assert len(reading(real).network.arcs) == arcs + 2
