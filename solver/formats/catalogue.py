"""The formats that can be read and written."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

from solver.formats.draft import Draft
from solver.formats.model import Written
from solver.formats.readers import dicts, dimacs, dot, gml, graphml, lgf, nodelink, tntp
from solver.formats.tables import delimited, without_header, xlsx
from solver.formats.text import File
from solver.formats.writers.delimited import write as write_delimited
from solver.formats.writers.dimacs import write as write_dimacs
from solver.formats.writers.dot import write as write_dot
from solver.formats.writers.graphml import write as write_graphml
from solver.formats.writers.nodelink import write as write_nodelink
from solver.model.choices import departures
from solver.model.errors import InputError
from solver.model.network import Network
from solver.model.phrases import listed, quoted


@dataclass(frozen=True)
class Reader:
    title: str
    recognises: Callable[[File], bool]
    read: Callable[[File, Draft], object]
    # For a format with no field names, where each meaning is found.
    places: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Writer:
    title: str
    endings: tuple[str, ...]  # the first is the one to suggest
    media_type: str
    write: Callable[[Network], Written]


def _headless(title: str, places: Mapping[str, str]) -> Reader:
    return Reader(title, without_header.has_rows, without_header.read_file, places)


_THIRD = {"capacities": "column 3"}
_DIMACS = {"imports": "the n lines", "capacities": "the a lines", "lower bounds": "the a lines"}

# In the order they are tried.
READERS = {
    "xlsx": Reader("xlsx workbook", xlsx.recognises, xlsx.read),
    "graphml": Reader("GraphML", graphml.recognises, graphml.read),
    "dict": Reader("dict of dicts", dicts.recognises, dicts.read),
    "json": Reader("node-link JSON", nodelink.recognises, nodelink.read),
    "gml": Reader("GML", gml.recognises, gml.read),
    "dot": Reader("Graphviz DOT", dot.recognises, dot.read),
    "lgf": Reader("LEMON LGF", lgf.recognises, lgf.read),
    "tntp": Reader("TNTP", tntp.recognises, tntp.read, _THIRD),
    "dimacs": Reader("DIMACS", dimacs.recognises, dimacs.read, _DIMACS),
    "csv": Reader("CSV or TSV", delimited.recognises, delimited.read),
    # These three have no header, so the rows themselves tell them apart.
    "algs4": _headless("algs4 or contest text", _THIRD),
    "matrix": _headless("capacity matrix", {"capacities": "the entries"}),
    "edgelist": _headless("edge list", _THIRD),
}

WRITERS = {
    "json": Writer("native JSON", (".json",), "application/json", write_nodelink),
    "dimacs": Writer("DIMACS", (".min", ".max", ".dimacs"), "text/plain", write_dimacs),
    "graphml": Writer("GraphML", (".graphml",), "application/xml", write_graphml),
    "dot": Writer("Graphviz DOT", (".dot", ".gv"), "text/vnd.graphviz", write_dot),
    "csv": Writer("CSV", (".csv",), "text/csv", write_delimited),
}


def write(network: Network, format: str) -> Written:
    """The network as a file of one of the WRITERS."""
    if format not in WRITERS:
        raise InputError(f"Cannot write {quoted(format)}. Choose one of: {', '.join(WRITERS)}.")
    written = WRITERS[format].write(network)
    if format != "json" and (lost := departures(network.choices)):
        note = f"Only native JSON holds your choices. This file leaves out: {listed(lost)}."
        return replace(written, notes=(*written.notes, note))
    return written
