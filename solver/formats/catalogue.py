"""The formats that can be read and written.

Every writer, and every reader but those for JSON and dicts, is imported when it is first used. The
static page has to compile all that it imports before it can show anything.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from importlib import import_module

from solver.formats import signatures
from solver.formats.model import Written
from solver.formats.readers import dicts, nodelink
from solver.formats.text import File
from solver.model.choices import describe_choices
from solver.model.errors import InputError
from solver.model.network import Network
from solver.model.phrases import listed, quoted


@dataclass(frozen=True)
class Reader:
    title: str
    module: str = ""  # has `read(file, draft)`; "" for the formats that `tables.text_tables` reads
    recognises: Callable[[File], bool] = lambda file: False
    # For a format with no field names, where its capacities and other values are found.
    places: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Writer:
    title: str
    endings: tuple[str, ...]  # the first is the one to suggest
    media_type: str
    module: str  # has `write(network)`


_THIRD = {"capacities": "column 3"}
_DIMACS = {"imports": "the n lines", "capacities": "the a lines", "lower bounds": "the a lines"}

# The formats are tried in this order.
READERS = {
    "xlsx": Reader("xlsx workbook", "tables.xlsx", signatures.is_workbook),
    "graphml": Reader("GraphML", "readers.graphml", signatures.is_graphml),
    "dict": Reader("dict of dicts", "readers.dicts", dicts.recognises),
    "json": Reader("node-link JSON", "readers.nodelink", nodelink.recognises),
    "gml": Reader("GML", "readers.gml", signatures.is_gml),
    "dot": Reader("Graphviz DOT", "readers.dot", signatures.is_dot),
    "lgf": Reader("LEMON LGF", "readers.lgf", signatures.is_lgf),
    "tntp": Reader("TNTP", "readers.tntp", signatures.is_tntp, _THIRD),
    "dimacs": Reader("DIMACS", "readers.dimacs", signatures.is_dimacs, _DIMACS),
    "csv": Reader("CSV or TSV"),
    "algs4": Reader("algs4 or contest text", places=_THIRD),
    "matrix": Reader("capacity matrix", places={"capacities": "the entries"}),
    "edgelist": Reader("edge list", places=_THIRD),
}

WRITERS = {
    "json": Writer("native JSON", (".json",), "application/json", "writers.nodelink"),
    "dimacs": Writer("DIMACS", (".min", ".max", ".dimacs"), "text/plain", "writers.dimacs"),
    "graphml": Writer("GraphML", (".graphml",), "application/xml", "writers.graphml"),
    "dot": Writer("Graphviz DOT", (".dot", ".gv"), "text/vnd.graphviz", "writers.dot"),
    "csv": Writer("CSV", (".csv",), "text/csv", "writers.delimited"),
}


def write(network: Network, format: str) -> Written:
    """Write the network in `format`, a key of WRITERS, and return the file's bytes and notes."""
    if format not in WRITERS:
        raise InputError(f"Cannot write {quoted(format)}. Choose one of: {', '.join(WRITERS)}.")
    written: Written = import_module(f"solver.formats.{WRITERS[format].module}").write(network)
    if format != "json" and (lost := describe_choices(network.choices)):
        note = f"Only native JSON holds your choices. This file leaves out: {listed(lost)}."
        return replace(written, notes=(*written.notes, note))
    return written
