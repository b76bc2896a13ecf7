"""NetworkX at work: conversion both ways, and the strong components of a network."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import networkx as nx

from solver.model.amounts import Amount, exact
from solver.model.choices import DEFAULT_CHOICES, Choices
from solver.model.network import Arc, Network, Point, Vertex, columns


def from_networkx(graph: nx.Graph[Any]) -> Network:
    edges = list(graph.edges(data=True))
    # NetworkX groups edges by their tail. The order decides ties, so `arc` restores it.
    if {data.get("arc") for _, _, data in edges} == set(range(len(edges))):
        edges.sort(key=lambda edge: edge[2]["arc"])
    arcs = []
    for tail, head, data in edges:
        arcs.append(Arc(tail, head, data.get("capacity"), data.get("lower", 0)))
        if not graph.is_directed() and tail != head:
            arcs.append(Arc(head, tail, data.get("capacity"), data.get("lower", 0)))
    places = {v: place for v, data in graph.nodes(data=True) if (place := _position(data))}
    undirected = "Each undirected edge became two opposite arcs, each with the full capacity."
    return Network(
        {v: _import(v, data) for v, data in graph.nodes(data=True)},
        arcs,
        root=graph.graph.get("root"),
        choices=own if isinstance(own := graph.graph.get("choices"), Choices) else DEFAULT_CHOICES,
        source=graph.graph.get("source"),
        sink=graph.graph.get("sink"),
        positions=places if len(places) == len(graph) else {},
        title=str(graph.graph.get("title", "")),
        lesson=str(graph.graph.get("lesson", "")),
        notes=() if graph.is_directed() else (undirected,),
    )


def _import(vertex: Vertex, data: Mapping[str, Any]) -> Amount:
    if "import" in data:
        return exact(data["import"], f"The import of vertex {vertex}")
    supply = exact(data.get("supply", 0), f"The supply of vertex {vertex}")
    return supply - exact(data.get("demand", 0), f"The demand of vertex {vertex}")


def _position(data: Mapping[str, Any]) -> Point | None:
    try:
        x, y = data["pos"] if "pos" in data else (data["x"], data["y"])
        return float(x), float(y)
    except (KeyError, TypeError, ValueError):
        return None


def to_networkx(network: Network) -> nx.MultiDiGraph[Any]:
    graph: nx.MultiDiGraph[Any] = nx.MultiDiGraph()
    for name in ("title", "lesson", "root", "source", "sink"):
        if getattr(network, name) not in (None, ""):
            graph.graph[name] = getattr(network, name)
    if network.choices != DEFAULT_CHOICES:
        graph.graph["choices"] = network.choices
    for v, b in network.imports.items():
        place = dict(zip("xy", network.positions.get(v, ()), strict=False))
        graph.add_node(v, **{"import": b, "demand": -b}, **place)
    for index, arc in enumerate(network.arcs):
        data: dict[str, Any] = {"arc": index}
        if arc.capacity is not None:
            data["capacity"] = arc.capacity
        if arc.lower:
            data["lower"] = arc.lower
        graph.add_edge(arc.tail, arc.head, **data)
    return graph


def strong_components(network: Network) -> list[list[Vertex]]:
    """The strong components, ordered so that no arc leads to an earlier one."""
    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.add_nodes_from(range(len(network.vertices)))  # ints: set order is then repeatable
    graph.add_edges_from(columns(network).ends())
    condensed = nx.condensation(graph)
    return [
        [network.vertices[i] for i in sorted(condensed.nodes[part]["members"])]
        for part in nx.topological_sort(condensed)
    ]
