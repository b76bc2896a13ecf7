"""One small network, written in every format without using the package's own writers."""

import io
import json
import zipfile
from fractions import Fraction

import networkx as nx
from openpyxl import Workbook

from solver import Arc
from solver.formats import ReadOptions, parse

ARCS = (Arc("1", "2", 4), Arc("2", "3", Fraction(5, 2)), Arc("2", "4", 3), Arc("4", "1", 7))
IMPORTS = {"1": 2, "2": 0, "3": -2, "4": 0}
_ROWS = [(arc.tail, arc.head, float(arc.capacity)) for arc in ARCS]


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def repacked(data, change):
    source, output = zipfile.ZipFile(io.BytesIO(data)), io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as target:
        for part in source.namelist():
            target.writestr(part, change(part, source.read(part)))
    return output.getvalue()


def _lines(template, rows=_ROWS):
    return "".join(template.format(*row) + "\n" for row in rows)


def _graph():
    graph = nx.DiGraph()
    graph.add_nodes_from((v, {"demand": -b}) for v, b in IMPORTS.items())
    graph.add_weighted_edges_from(_ROWS, weight="capacity")
    return graph


TEXTS = {
    "graphml": "\n".join(nx.generate_graphml(_graph())),
    "json": json.dumps(nx.node_link_data(_graph(), edges="links"), indent=1),
    "dict": str({v: {w: c for u, w, c in _ROWS if u == v} for v in IMPORTS}),
    "gml": "\n".join(nx.generate_gml(_graph())),
    "dot": "digraph {\n"
    + _lines("{} [supply={}]", IMPORTS.items())
    + _lines('{} -> {} [label="{}"];')
    + "}",
    "lgf": "@nodes\nlabel supply\n"
    + _lines("{} {}", IMPORTS.items())
    + "@arcs\ncapacity\n"
    + _lines("{} {} {}"),
    "tntp": "<NUMBER OF NODES> 4\n<NUMBER OF LINKS> 4\n<END OF METADATA>\n"
    + _lines("\t{}\t{}\t{}\t1;"),
    "dimacs": "c sample\np min 4 4\nn 1 2\nn 3 -2\n" + _lines("a {} {} 0 {} 1"),
    "csv": "source,target,capacity\n" + _lines("{},{},{}"),
    "algs4": "4 4\n" + _lines("{} {} {}"),
    "matrix": ",1,2,3,4\n1,0,4,0,0\n2,0,0,2.5,3\n3,0,0,0,0\n4,7,0,0,0\n",
    "edgelist": _lines("{} -> {} {}"),
}
FILES = {name: text.encode() for name, text in TEXTS.items()} | {
    "xlsx": workbook(
        Arcs=[("From", "To", "Capacity"), *_ROWS], Nodes=[("Node", "Supply"), *IMPORTS.items()]
    )
}
WITH_IMPORTS = {"graphml", "json", "gml", "dot", "lgf", "dimacs", "xlsx"}


def reading(content, nodes=None, **options):
    content, nodes = (c.encode() if isinstance(c, str) else c for c in (content, nodes))
    return parse(content, ReadOptions(**options), nodes=nodes)


def arcs(content, **options):
    """Read the content, and return its arcs as text such as 'a>b:3 b>c:None'."""
    found = reading(content, **options).network.arcs
    return " ".join(f"{arc.tail}>{arc.head}:{arc.capacity}" for arc in found)


def notes(content, **options):
    return " ".join(reading(content, **options).notes)
