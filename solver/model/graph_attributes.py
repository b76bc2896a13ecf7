"""Read imports, arcs and positions from the attributes of a NetworkX graph."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from solver.model import fields
from solver.model.amounts import Amount, exact
from solver.model.arcs import Arc, Vertex
from solver.model.choices import DEFAULT_CHOICES, Choices
from solver.model.errors import InputError
from solver.model.phrases import listed, quoted

if TYPE_CHECKING:
    import networkx as nx

Data = Mapping[str, Any]  # the attributes of one node or edge


class _Attributes:
    """The attribute names of all nodes or of all edges, and which of them have been used."""

    def __init__(self, records: Iterable[Data]) -> None:
        names = dict.fromkeys(name for data in records for name in data if isinstance(name, str))
        self.plain = {name: fields.normalise(name) for name in names}
        self.conflicting: set[str] = set()

    def find(self, meaning: Sequence[str]) -> list[str]:
        """Return the graph's attribute names that normalise to one of these, the standard first."""
        found = (name for key in meaning for name, plain in self.plain.items() if plain == key)
        return sorted(found, key=lambda name: name != meaning[0])

    def value(self, data: Data, names: Sequence[str], default: Any = None) -> Any:
        """Return the first of the named attributes that is set, noting others that disagree."""
        given = [name for name in names if name in data]
        self.conflicting.update(name for name in given[1:] if data[name] != data[given[0]])
        return data[given[0]] if given else default

    def notes(self, kind: str, used: Sequence[str], likely: Sequence[str]) -> list[str]:
        """Return a warning about unread graph attributes whose names suggest imports or bounds."""
        ignored = [
            quoted(name)
            for name, plain in self.plain.items()
            if name not in used or name in self.conflicting
            if plain in likely or fields.suggests_capacity(name) or fields.suggests_import(name)
        ]
        note = (
            f"These {kind} attributes were ignored: {listed(ignored, 20)}. Imports are read from "
            "the node attribute 'import', and capacities from the edge attribute 'capacity'."
        )
        return [note] if ignored else []


def network_arguments(graph: nx.Graph[Any]) -> dict[str, Any]:
    """Read a NetworkX graph into arguments for `Network`, accepting the field names of files."""
    nodes = _Attributes(data for _, data in graph.nodes(data=True))
    imports, node_notes = _read_imports(graph, nodes)
    arcs, edge_notes = _read_arcs(graph)
    choices = graph.graph.get("choices")
    return {
        "imports": imports,
        "arcs": arcs,
        "choices": choices if isinstance(choices, Choices) else DEFAULT_CHOICES,
        "positions": _read_positions(graph, nodes),
        "notes": (*node_notes, *edge_notes),
        **{role: graph.graph.get(role) for role in ("root", "source", "sink")},
        **{name: str(graph.graph.get(name, "")) for name in ("title", "lesson")},
    }


def _read_arcs(graph: nx.Graph[Any]) -> tuple[list[Arc], list[str]]:
    """Return a NetworkX graph's arcs, and notes for the user on what was assumed or ignored."""
    edges = list(graph.edges(data=True))
    # NetworkX groups edges by their tail. The order decides ties, so `arc` restores it.
    if {data.get("arc") for _, _, data in edges} == set(range(len(edges))):
        edges.sort(key=lambda edge: edge[2]["arc"])
    attributes = _Attributes(data for _, _, data in edges)
    capacities, lowers = attributes.find(fields.CAPACITY), attributes.find(fields.LOWER)
    unused = (name for name, plain in attributes.plain.items() if "cap" in plain)
    unclear = [name for name in unused if fields.suggests_capacity(name) and name not in lowers]
    if unclear and not capacities:
        raise InputError(
            f"No edge has the attribute 'capacity', but {quoted(unclear[0])} may hold the "
            "capacities. Rename it to 'capacity', or remove it to leave the arcs unlimited."
        )
    arcs = []
    for tail, head, data in edges:
        bounds = attributes.value(data, capacities), attributes.value(data, lowers, 0)
        arcs.append(Arc(tail, head, *bounds))
        if not graph.is_directed() and tail != head:
            arcs.append(Arc(head, tail, *bounds))
    # In NetworkX a weight is a cost. It is worth a note only where no edge has a capacity.
    likely = fields.CAPACITY + fields.LOWER + (() if capacities else fields.WEIGHT)
    notes = attributes.notes("edge", capacities + lowers, likely)
    if not graph.is_directed():
        notes.append("Each undirected edge became two opposite arcs, each with the full capacity.")
    return arcs, notes


def _read_imports(
    graph: nx.Graph[Any], nodes: _Attributes
) -> tuple[dict[Vertex, Amount], list[str]]:
    """Return a NetworkX graph's imports, and notes for the user on any ignored attributes."""
    supplies = nodes.find([name for name in fields.SUPPLY if name != "b"])
    demands = nodes.find(fields.DEMAND)
    if not supplies + demands and not {"r", "g"} <= set(nodes.plain.values()):
        supplies = nodes.find(["b"])  # beside r and g, it would be the colour blue
    unclear = [*nodes.find(fields.UNSIGNED), *filter(fields.suggests_import, nodes.plain)]
    if unclear and not supplies + demands:
        raise InputError(
            f"No node has the attribute 'import', but {quoted(unclear[0])} may hold the imports. "
            "Rename it to 'supply' or 'demand', whichever a positive number means, or remove it."
        )
    imports = {}
    for v, data in graph.nodes(data=True):
        supply = exact(nodes.value(data, supplies, 0), f"The import of vertex {v}")
        if "import" in data:  # `to_networkx` also writes its negative, as the demand
            nodes.conflicting.update(name for name in demands if data.get(name, -supply) != -supply)
            imports[v] = supply
        else:
            imports[v] = supply - exact(nodes.value(data, demands, 0), f"The demand of vertex {v}")
    return imports, nodes.notes("node", supplies + demands, fields.IMPORT)


def _read_positions(graph: nx.Graph[Any], nodes: _Attributes) -> dict[Vertex, tuple[float, float]]:
    """Read the vertices' positions from a NetworkX graph. Return {} if any vertex lacks one."""
    choices = [[nodes.find([key]) for key in keys] for keys in fields.COORDINATES]
    places = {}
    for v, data in graph.nodes(data=True):
        for names in filter(all, choices):  # `pos` comes last, so it overrides x and y
            with suppress(KeyError, TypeError, ValueError):
                values = [data[spellings[0]] for spellings in names]
                x, y = values if len(values) == 2 else values[0]
                places[v] = float(x), float(y)
    return places if len(places) == len(graph) else {}
