"""Tricky syntax in each format: what is read, and what is refused."""

import pytest

from solver import InputError
from tests.solver.formats.samples import TEXTS, arcs, notes, reading, workbook

KEY = '<key id="d0" for="edge" attr.name="capacity" attr.type="int"><default>9</default></key>'
AB = '<node id="a"/><node id="b"/>'
TRIPS = "<NUMBER OF ZONES> 2\n<END OF METADATA>\nOrigin 1\n 1 : 9; 2 : 5.5;\nOrigin 2\n1 : 2;"


def graphml(body, graph='edgedefault="directed"'):
    return f"<graphml>{KEY}<graph {graph}>{body}</graph></graphml>"


def node_link(edges, nodes='{"id": 1}, {"id": "2"}', more='"directed": true,'):
    return f'{{{more} "nodes": [{nodes}], "edges": [{edges}]}}'


READ = [
    (graphml(f'{AB}<edge source="a" target="b"/>'), "a>b:9"),
    (graphml(f'<edge source="a" target="b"><data key="d0">2.5</data></edge>{AB}'), "a>b:5/2"),
    (graphml(AB + '<edge id="e" source="a" target="b"/>' * 2, ""), "a>b:9 a>b:9"),
    (graphml(f'{AB}<edge source="a" target="b" directed="false"/>'), "a>b:9 b>a:9"),
    (graphml(f'<node id="g"><graph>{AB}<edge source="a" target="b"/></graph></node>'), "a>b:9"),
    (
        graphml(
            '<node id="a"><data key="y"><NodeLabel>Old\n mill<Model/></NodeLabel></data></node>'
            '<edge source="a" target="a"/>'
        ),
        "Old mill>Old mill:9",
    ),
    (node_link('{"source": "1", "target": 2, "capacity": 0.1}'), "1>2:1/10"),
    (
        node_link('{"From": 1, "To": 2, "capacity": null}', more='"directed":false,'),
        "1>2:None 2>1:None",
    ),
    (node_link('{"source": 1, "target": 2, "data": {"cap": 3}}'), "1>2:3"),
    (node_link('{"source": 1, "target": 0, "value": 3}', '{"name": "a"}, {"name": "b"}'), "1>0:3"),
    (node_link('{"source": "b", "target": "a"}', '{"name": "a"}, {"name": "b"}'), "b>a:None"),
    (node_link('{"source": [0, 1], "target": [0, 1]}', '{"id": [0, 1]}'), "(0, 1)>(0, 1):None"),
    (
        'Creator "x"\ngraph\n[ node [ id 1 label "K&#246;ln" ] node [ id 2 label "R&D" ]\n'
        '# a comment\nedge [ source 1 target 2 LabelGraphics [ text "1e3" ] ] ]',
        "Köln>R&D:1000 R&D>Köln:1000",
    ),
    (
        'graph [ directed 1 node [ id 1 label "a" ] node [ id 2 label "a" ] '
        "edge [ source 1 target 2 ] edge [ source 1 target 2 cap 3 ] ]",
        "1>2:None 1>2:3",
    ),
    ("digraph { a -> b -> c [cap=1] }", "a>b:1 b>c:1"),
    ("digraph { {a b} -> {c; d} }", "a>c:None a>d:None b>c:None b>d:None"),
    ('/* x */ DiGraph "g" { a:n -> "b":p:s // y\n "a" + "b" -> <c> }', "a>b:None ab>c:None"),
    (
        "digraph { a->b; edge [cap=1]; subgraph s { b->c; edge [cap=2] c->d } d->a }",
        "a>b:None b>c:1 c>d:2 d>a:1",
    ),
    ("digraph { subgraph s { a } b -> subgraph s { c } }", "b>a:None b>c:None"),
    ("strict digraph { a -> b [cap=1]; a -> b [cap=2]; a -> b }", "a>b:2"),
    ("digraph { 07 -> 7; 1.5->-2 }", "07>7:None 1.5>-2:None"),
    ('@nodes\nlabel\n"a b"\nc\n@edges\nlabel\n"a b" c 5', "a b>c:None c>a b:None"),
    ("@nodes\nlabel\n0\n@arcs\n-\n0 0\n@other\nx y z", "0>0:None"),
    ("P MIN 2 1\nA 0 1 0 3 0\nn 0 1", "0>1:3"),
    ("p max 2 1\na 01 2 3", "1>2:3"),
    ("Roads, from 2024\n\n Tail ; Head ; Cap \n;;\n a ; b ; 1,5\n", "a>b:3/2"),
    ("# from, to\nfrom;to;capacity (t, daily)\na;b;2,5\nb;c;3,5", "a>b:5/2 b>c:7/2"),
    ("# from, to\nfrom;to\na;b\nb;c", "a>b:None b>c:None"),
    ("# from, to\na;b\nb;c", "a>b:None b>c:None"),
    ("# from, to, capacity\na b 3\nb c 4", "a>b:3 b>c:4"),
    ("# to, from\nb,a\nc,b", "a>b:None b>c:None"),
    ("Pipes\nfrom;to;cap\na;b;2\nb;c", "a>b:2 b>c:None"),
    ("A → B 4", "A>B:4"),
    (
        (
            '<?xml version="1.0" encoding="ISO-8859-2"?>'
            + graphml('<node id="Łódź"/><edge source="Łódź" target="Łódź"/>')
        ).encode("iso-8859-2"),
        "Łódź>Łódź:9",
    ),
    ("sep=;\nfrom;to;capacity (t, daily)\nNA;007;1", "NA>007:1"),
    (',source,target,capacity\n0,"a,\nb",c,1\n', "a,\nb>c:1"),
    ("from\tto\tcapacity\t\t\nNew York\tb\t1\t\t", "New York>b:1"),
    ("from to capacity cost\na b 1 2", "a>b:1"),
    ("from,to,cap\n'=a,'b,1\nfrom,to,cap\n#1,b,2\n# the end", "=a>'b:1 #1>b:2"),
    ("from,to,cap\na,b,1\n\nVertices\nnode,supply\nb,-1\na,1", "a>b:1"),
    ("id,supply,,from,to,cap\na,1,,a,b,1\nb,-1,,,,", "a>b:1"),
    (
        "from,to,,node,remark\nKo\u0308ln,b,,b,\nb,b,,Köln,\nb,b,,,seen",
        "Köln>b:None b>b:None b>b:None",
    ),
    ("u,v\nv,u\nu,v", "v>u:None u>v:None"),
    ("2\n1\n1 2 3.0", "1>2:3"),
    ("2\n0 1\n2 0", "0>1:1 1>0:2"),
    (",v,u\nu,1,\nv,,2", "u>v:1 v>u:2"),
    ("  a b\nb 1 0\na 0 2", "b>a:1 a>b:2"),
    ("Capacities\nfrom/to;x;y\nx;-;1,5\ny;inf;0", "x>y:3/2 y>x:None"),
    ("0,1,0,0,\n0,0,0,0,\n0,0,0,0,\n2,0,0,0,", "0>1:1 3>0:2"),
    ("0 1,5 0 0\n0 0 0 0\n0 0 0 0\n2,5 0 0 0", "0>1:3/2 3>0:5/2"),
    (",5,,,\n,,,,\n,,,2,\n1,,,,\n,3,,,", "0>1:5 2>3:2 3>0:1 4>1:3"),
    ("Title,,,\n,,,\n,,,2\n1,,,\n,3,,", "1>3:2 2>0:1 3>1:3"),
    ("u v 3\nv u 4", "u>v:3 v>u:4"),
    ("s u\nu v\nv t", "s>u:None u>v:None v>t:None"),
    (
        "# x\ntank#2 b 1\nb,c,2\nc;d;2,5\nd\t\te\t3\ne, f 4\nf g 1,5",
        "tank#2>b:1 b>c:2 c>d:5/2 d>e:3 e>f:4 f>g:3/2",
    ),
    (
        "A->C 12\nNew York → Los Angeles 3\nC -> Tank 2: 5\nA <- B, 1",
        "A>C:12 New York>Los Angeles:3 C>Tank 2:5 B>A:1",
    ),
    ("a <-> b 1", "a>b:1 b>a:1"),
    ("<b> *a* 1\n$x$ =1+1 2", "<b>>*a*:1 $x$>=1+1:2"),
    ("p q 3\nc d 4", "p>q:3 c>d:4"),
    ("5\n1 2 3\n2 3 4", "1>2:3 2>3:4"),
    (
        workbook(
            Notes=[["Hi"]],
            Arcs=[["Title"], [], [None, "u", "v", "cap"], [None, 1, "007", 0.1 + 0.2]],
        ),
        "1>007:3/10",
    ),
    (workbook(Grid=[[None, "a", "b"], ["a", None, 2], ["b"]]), "a>b:2"),
    (workbook(List=[["a", "b", 2]]), "a>b:2"),
    ("digraph { a -> b [dir=back]; edge [dir=none]; b -> c }", "b>a:None b>c:None c>b:None"),
    ("graph { a -- b [dir=forward]; b -- c [dir=back] }", "a>b:None c>b:None"),
    ('digraph { edge [style="bold,invis"]; a -> b; b -> c [style=solid] }', "b>c:None"),
    (
        "digraph { a -> b [key=0]; b -> a [key=0]; a -> b; a -> b [key=0 cap=2] }",
        "a>b:2 b>a:None a>b:None",
    ),
    ('digraph { a -> b [label="9/1"]; b -> c [label="4/4"] }', "a>b:9 b>c:4"),
    ("digraph { 0 [label=1]; 1 [label=2]; 0 -> 1 }", "1>2:None"),
    ("graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 directed 1 ] ]", "1>2:None"),
    (
        "graph [ directed 1 node [ id 1 ] node [ id 2 ] "
        'edge [ source 1 target 2 graphics [ sourceArrow "standard" ] ] ]',
        "2>1:None",
    ),
    (graphml(f'{AB}<edge source="a" target="b" capacity="2" isDirect="false"/>'), "a>b:2 b>a:2"),
    (
        graphml(
            f'{AB}<edge source="a" target="b"><data key="y">'
            '<Arrows source="standard" target="standard"/></data></edge>'
        ),
        "a>b:9 b>a:9",
    ),
    (node_link('{"source": 1, "target": 2, "undirected": true}'), "1>2:None 2>1:None"),
    (
        node_link('{"source": 1, "target": 2}', more='"options": {"type": "undirected"},'),
        "1>2:None 2>1:None",
    ),
    ("from,to,cap,Direction\na,b,1,both\nb,c,2,one-way", "a>b:1 b>a:1 b>c:2"),
    ("from,to,cap\nb,,\na,b,1\nTotal cost,110", "a>b:1"),
    ("from,to,cap,node,supply\na,Total,1,a,1\n,,,Total,-1", "a>Total:1"),
    (",a,b,,Supply\np,1,n/a,,3\nDemand,3,0", "p>a:None"),
    ("from,to,cap\na,b,3\nTotal,-,3", "a>b:3"),
    ("import numpy as np\nE = np.array([[0, 1, 5], [1, 2, 6]])", "0>1:5 1>2:6"),
    ("u v {}\nv,w,{'cap': 1e1, 'pos': (1, 2)}", "u>v:None v>w:10"),
    ("[('a', 'b', float('inf')),  # any amount\n ('b', 'c', 2,),]", "a>b:None b>c:2"),
]

REFUSED = [
    (graphml(f'{AB}<edge source="a" target="c"/>'), "uses 'c'"),
    (graphml(AB + AB), "'a' is declared twice"),
    (graphml("<hyperedge/>"), "hyperedge"),
    (graphml("</graph><graph>"), "second graph"),
    ('\n<?xml version="1.0"?>\n<graphml>\n<graph></graphml>', "Line 4: The XML is broken"),
    ('<?xml version="1.0"?><gexf/>', "root is 'gexf'"),
    (node_link("", more='"links": [],'), "both 'edges' and 'links'"),
    (node_link('{"source": 1, "target": 2, "cap": 1, "cap": 2}'), "'cap' is given twice"),
    (node_link('{"source": 1, "target": 2, "cap": true}'), "not a number"),
    (node_link("", '{"id": 1}, {"id": "1"}'), "declared twice"),
    (node_link("", '{"id": "\\ud800"}'), "half of a Unicode"),
    (node_link("", more='"graph": {"format": 2},'), "newer"),
    (node_link('\n{"source": 1, "target": 2},'), "Line 2, column 28"),
    (node_link("") + "{}", "end of the file"),
    ("// mine\n" + node_link(""), "Line 1, column 1: The JSON is broken"),
    ("graph [ node [ id 1 ]", "cut off"),
    ("graph [ edge [ source 1 ] ]", "needs one 'target'"),
    ("digraph { a } digraph { b }", "second graph"),
    ("digraph {\n a -- b }", "Line 2: DOT needs '->'"),
    ("digraph { a -> b", "end of the file"),
    ("@nodes\nlabel\n0\n@arcs\n-\n@edges\n-", "second section"),
    (TRIPS, "--nodes"),
    (TEXTS["tntp"].replace("LINKS> 4", "LINKS> 5"), "declares 5 arcs"),
    ("p min 2 2\na 1 2 0 1 0", "cut off"),
    ("p min 2 1\na 0 2 0 1 0", "both vertex 0"),
    ("p min 2 1\na 1 3 0 1 0", "no vertex 3"),
    ("p min 2 1\na 1 2 1", "a TAIL HEAD LOW CAP COST"),
    ("p min 2 0\nn 1 1\nn 1 2", "already has an n line"),
    ("p max 2 0\nn 1 s\nn 1 t", "must differ"),
    ("p sp 2 0", "not a DIMACS flow problem"),
    ("from,to,cap\na,b,1,5", "more values"),
    ("from,to,cap,,\na,b,1,5,", "more values"),
    ("from,to,cap\na,b,1\nb,,1", "Line 3.*nothing under 'to'"),
    ('from,to,cap\na,"b,1\nb,a,1', "Line 2.*never closed"),
    ("from,to,,node\na,B,,a\n,,,b", "Did you mean 'b'"),
    ("node,supply\na,1", "arc table"),
    ("3 2\n0 1 1", "declares 2 arcs"),
    (",x,y\na,1,2\nb,3,4", "vertex table"),
    (",m1,m2\np1,1,2\np2,3,4", "no column of its own"),
    ("4\n0 1 0 0\n0 0 1 0\n", "no row for 2 and 3"),
    ("a b 1 2\nb a 3 4", "source,target,capacity,cost"),
    ("a b 1\nb a", "line 1 has 3"),
    ("von,nach,menge\na,b,1", "Line 1 is 'von,nach,menge'"),
    ("a -> b -> c", "Line 1 is 'a -> b -> c'"),
    (workbook(Arcs=[["u", "v", "cap"], ["a", "b", "=1+1"]]), "Sheet 'Arcs', row 2.*'=1\\+1'"),
    ("[[0, 1], [0, 0]]\nsource = 0", "not recognised"),
    ("[[0, 1, ..., 2],\n [0, 0", "not recognised"),
    ("from,to,cap\na,b,1\nSource: the city,-,", "nothing under 'to'"),
    (",a,,Supply\np,1,7,3\nDemand,3", "Line 2: Each row and each column"),
    (",0,1,2\n0,0,1,13\n1,0,2,5\n2,1,2,4\n3,2,3,1", "Line 1 is ',0,1,2'"),
    ("Edge,Capacity\nA-B,3", "Line 1 is 'Edge,Capacity'"),
    ("| Von | Nach |\n|--|--|\n| a | b |", "not recognised"),
    (node_link('{"source": 1, "target": 2, "pipe": {"capacity": 3}}'), "'pipe.capacity' may be"),
    ("graph [ node [ id 1 ] edge [ source 1 target 1 data [ cap 4 ] ] ]", "'data.cap' may be"),
    ("a b {'cap': }", "is not fields"),
    (node_link('{"source": 0, "target": 1}', '{"name": "1"}, {"name": "0"}'), "or their positions"),
    (TEXTS["tntp"].replace("NODES> 4", "NODES> 3"), "the links use 4"),
    (",a,b,Supply\na,1,2,3\nDemand,1,2,", "both a row and a column"),
    ("a -> b 1\nnode supply\nc 1", "Line 3: The network has no vertex 'c'"),
    ("```mermaid\n%% pipes\nflowchart TD;\nA --> B\n```", "Mermaid.*'A -> C 12'"),
    ("% mine\n*Network x\n*Vertices 2", "Pajek"),
    ("nodedef>name VARCHAR\na\nedgedef>node1,node2\na,a", "GDF"),
    (workbook(A=[["from", "to"], ["a", "b"]], B=[["from", "to"]]), "both hold arcs"),
]


def label(value):
    return "xlsx" if value[:2] == b"PK" else ascii(value[-30:])


@pytest.mark.parametrize(("content", "expected"), READ, ids=label)
def test_it_is_read_as_its_author_meant(content, expected):
    assert arcs(content) == expected


@pytest.mark.parametrize(("content", "message"), REFUSED, ids=label)
def test_it_is_refused_with_the_cause(content, message):
    with pytest.raises(InputError, match=message):
        reading(content)


def test_dot_node_defaults_apply_to_the_vertices_that_follow():
    network = reading("digraph { a; node [supply=1]; a -> b; { node [supply=2] c } d }").network
    assert network.imports == {"a": 0, "b": 1, "c": 2, "d": 1}


def test_trips_are_netted_out():
    assert reading(TEXTS["tntp"], TRIPS).network.imports == {"1": 3.5, "2": -3.5, "3": 0, "4": 0}
    assert "16.5 trips leave a supply of 3.5" in notes(TEXTS["tntp"], nodes=TRIPS)


@pytest.mark.parametrize(("total", "cause"), [("1.00002e+005", "Rounding"), ("200000", "cut off")])
def test_a_total_of_trips_that_is_off_is_explained(total, cause):
    trips = f"<TOTAL OD FLOW> {total}\n<END OF METADATA>\nOrigin 1\n2 : 100000.4;"
    assert cause in notes(TEXTS["tntp"], nodes=trips)


@pytest.mark.parametrize("row", ["{}  \t\t {} \t{}\t;", "{} {}\t{};", "\t{}\t{} \t {}"])
def test_a_node_file_may_be_padded_with_spaces_and_tabs(row):
    rows = ["Node\tX\tY\t;", *(row.format(v, v * 10, -v) for v in range(1, 5))]
    positions = reading(TEXTS["tntp"], "\n".join(rows)).network.positions
    assert positions == {str(v): (v * 10, -v) for v in range(1, 5)}


def test_supplies_may_be_typed_below_typed_arcs():
    assert reading("a b 2\nb c 2\nnode demand\nc 1\na -1").network.imports == {
        "a": 1,
        "b": 0,
        "c": -1,
    }


@pytest.mark.parametrize(
    "content",
    [
        "digraph { 0 [label=Lake]; 1 [label=City]; 0 -> 1 [cap=3] }",
        "digraph { 0 [name=Lake]; 1 [name=City]; 0 -> 1 [cap=3] }",
        node_link('{"source": 0, "target": 1, "cap": 3}', '{"id": 0, "name": "Lake"}, {"id": 1}'),
        "from,to,cap,,id,label\n0,1,3,,0,Lake\n,,,,1,City",
    ],
)
def test_a_vertex_answers_to_its_id_and_to_its_name(content):
    assert reading(content, source="Lake", sink="1").network.total_supply == 3
    assert "called by the field" in notes(content)


def test_lgf_gives_terminals_and_positions():
    network = reading(
        "@nodes\ncoordinates label\n(1,2) a\n(3,4) b\n@arcs\n-\n@attributes\nsource a\ntarget b"
    ).network
    assert (network.source, network.sink, network.positions["b"]) == ("a", "b", (3, 4))


def test_only_a_native_file_may_leave_out_all_imports():
    assert reading(node_link("", more='"directed": true, "multigraph": true,')).has_imports
    assert reading(node_link("", nodes="")).has_imports
    assert not reading(node_link("")).has_imports
