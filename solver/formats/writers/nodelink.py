"""Write the native file."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from solver.formats.choices import choices_document
from solver.formats.model import VERSION, Written
from solver.formats.writers.common import coordinate, graph_fields, vertex_names
from solver.model.amounts import to_json
from solver.model.choices import DEFAULT_CHOICES
from solver.model.network import Network


def to_document(network: Network) -> dict[str, Any]:
    """Return the network as a dict in this project's own JSON format, ready for `json.dumps`."""
    names = vertex_names(network, "JSON")
    nodes, edges = list(_node_objects(network, names)), list(_edge_objects(network, names))
    return {**_preamble(network), "nodes": nodes, "edges": edges}


def write(network: Network, workspace: Mapping[str, Any] | None = None) -> Written:
    """Write the network as JSON, one vertex or arc per line, with the app's state `workspace`."""
    names = vertex_names(network, "JSON")
    dumps = json.JSONEncoder(ensure_ascii=False).encode
    preamble = _preamble(network)
    if workspace:
        preamble["graph"]["workspace"] = workspace
    members = [f' "{key}": {dumps(value)}' for key, value in preamble.items()]
    for key, objects in (("nodes", _node_objects), ("edges", _edge_objects)):
        rows = ",".join(f"\n  {dumps(item)}" for item in objects(network, names))
        members.append(f' "{key}": [{rows}\n ]')
    return Written(("{\n" + ",\n".join(members) + "\n}\n").encode())


def _preamble(network: Network) -> dict[str, Any]:
    graph: dict[str, Any] = {"format": VERSION, **graph_fields(network)}
    if network.choices != DEFAULT_CHOICES:
        graph["choices"] = choices_document(network.choices)
    return {"directed": True, "multigraph": True, "graph": graph}


def _node_objects(network: Network, names: Mapping[Any, str]) -> Iterator[dict[str, Any]]:
    for v, b in network.imports.items():
        place = zip("xy", map(coordinate, network.positions.get(v, ())), strict=False)
        yield {"id": names[v], "import": to_json(b), **dict(place)}


def _edge_objects(network: Network, names: Mapping[Any, str]) -> Iterator[dict[str, Any]]:
    for arc in network.arcs:
        edge: dict[str, Any] = {"source": names[arc.tail], "target": names[arc.head]}
        if arc.capacity is not None:  # NetworkX takes a missing capacity as unlimited, not null
            edge["capacity"] = to_json(arc.capacity)
        if arc.lower:
            edge["lower"] = to_json(arc.lower)
        yield edge
