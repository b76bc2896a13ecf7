"""The network: vertices with imports, and arcs with capacities."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, Any

from solver.model.amounts import Amount, common_denominator, decimal_places, exact, reduced, spell
from solver.model.arcs import Arc, ArcTable, Vertex, validate_arc
from solver.model.choices import DEFAULT_CHOICES, Choices
from solver.model.errors import InputError
from solver.model.phrases import listed, quoted

if TYPE_CHECKING:
    import networkx as nx

__all__ = ["Amounts", "Arc", "Flow", "Network", "Point", "Vertex", "columns", "with_arc_tuple"]

Point = tuple[float, float]
Amounts = dict[Vertex, Amount]
Flow = list[Amount]  # the amount on each arc, by arc index


@dataclass(frozen=True)
class Network:
    """Vertices and arcs in input order. An arc is named by its index, so parallel arcs differ.

    `imports` lists every vertex: positive is a supply, negative a demand. All numbers are made
    exact. `root`, `choices`, `source` and `sink` are defaults that a call may override. In
    `positions`, y grows downward. `notes` says what was assumed when the file was read.
    """

    imports: Mapping[Vertex, Amount]
    arcs: Sequence[Arc] = ()
    root: Vertex | None = field(default=None, kw_only=True)
    choices: Choices = field(default=DEFAULT_CHOICES, kw_only=True)
    source: Vertex | None = field(default=None, kw_only=True)
    sink: Vertex | None = field(default=None, kw_only=True)
    positions: Mapping[Vertex, Point] = field(default_factory=dict, kw_only=True)
    title: str = field(default="", kw_only=True)
    lesson: str = field(default="", kw_only=True)
    notes: tuple[str, ...] = field(default=(), kw_only=True, compare=False)

    def __post_init__(self) -> None:
        imports = dict(self.imports)
        for v, b in imports.items():
            if type(b) is not int:
                imports[v] = exact(b, f"The import of vertex {v}")
        object.__setattr__(self, "imports", imports)
        if not (isinstance(self.arcs, ArcTable) and self.arcs.vertices == self.vertices):
            arcs = tuple(validate_arc(index, arc, imports) for index, arc in enumerate(self.arcs))
            object.__setattr__(self, "arcs", arcs)
        object.__setattr__(self, "positions", dict(self.positions))
        for role in ("root", "source", "sink"):
            if getattr(self, role) is not None:
                self.vertex(getattr(self, role), role)
        _ = self.denominator  # This raises if the common denominator has too many digits.

    @cached_property
    def vertices(self) -> tuple[Vertex, ...]:
        return tuple(self.imports)

    @cached_property
    def _table(self) -> ArcTable:
        arcs = self.arcs
        return arcs if isinstance(arcs, ArcTable) else ArcTable.of(self.vertices, arcs)

    @cached_property
    def total_supply(self) -> Amount:
        """The sum B of the positive imports, which the paper scales to 1."""
        return sum(b for b in self.imports.values() if b > 0)

    @cached_property
    def total_demand(self) -> Amount:
        return -sum(b for b in self.imports.values() if b < 0)

    @cached_property
    def denominator(self) -> int:
        """The least common denominator of all imports, capacities and lower bounds."""
        bounds = filter(None, chain(self._table.capacities, self._table.lowers))
        return common_denominator(chain(self.imports.values(), bounds))

    @cached_property
    def has_lower_bounds(self) -> bool:
        return any(self._table.lowers)

    def spell(self, amount: Amount | None) -> str:
        """Format an amount as a decimal, unless some number in the network needs a fraction."""
        if type(amount) is int:
            return str(amount)
        return spell(amount, decimals=decimal_places(self.denominator) is not None)

    def vertex(self, name: Vertex, role: str) -> Vertex:
        """Return `name` if it is a vertex, or else raise an error naming its role, such as root."""
        if name not in self.imports:
            known = f"The vertices are {listed(self.vertices)}." if self.imports else "It has none."
            raise InputError(f"The {role} {quoted(name)} is not a vertex of the network. {known}")
        return name

    def choose_root(self, root: Vertex | None = None) -> Vertex:
        """Return the given root, or else the network's own, or else the first vertex."""
        if root is not None:
            return self.vertex(root, "root")
        return self.root if self.root is not None else next(iter(self.imports), None)

    def shifted(self) -> Network:
        """Return the equivalent network with no lower bounds, by sending each bound in advance."""
        if not self.has_lower_bounds:
            return self
        table, imports = self._table, list(self.imports.values())
        capacities = list(table.capacities)
        for a, lower in enumerate(table.lowers):
            if lower:
                imports[table.tails[a]] -= lower
                imports[table.heads[a]] += lower
                if (capacity := capacities[a]) is not None:
                    capacities[a] = reduced(capacity - lower)
        rest = replace(table, capacities=capacities, lowers=[0] * len(table))
        shifted = replace(self, imports=dict(zip(self.vertices, imports, strict=True)), arcs=rest)
        return shifted if self.arcs is table else with_arc_tuple(shifted)

    @classmethod
    def from_networkx(cls, graph: nx.Graph[Any]) -> Network:
        """Build a network from a NetworkX graph's `import` (or negated `demand`) and `capacity`.

        The other names that files use, such as `Supply` or `upper_bound`, count too. `notes` names
        any attribute that resembles an import or a capacity but was not used.
        """
        from solver.model.graph_attributes import network_arguments

        return cls(**network_arguments(graph))

    def to_networkx(self) -> nx.MultiDiGraph[Any]:
        """Convert the network to a MultiDiGraph, which `from_networkx` reads back in arc order."""
        import networkx as nx

        graph: nx.MultiDiGraph[Any] = nx.MultiDiGraph()
        for name in ("title", "lesson", "root", "source", "sink"):
            if getattr(self, name) not in (None, ""):
                graph.graph[name] = getattr(self, name)
        if self.choices != DEFAULT_CHOICES:
            graph.graph["choices"] = self.choices
        for v, b in self.imports.items():
            place = dict(zip("xy", self.positions.get(v, ()), strict=False))
            graph.add_node(v, **{"import": b, "demand": -b}, **place)
        for index, arc in enumerate(self.arcs):
            data: dict[str, Any] = {"arc": index}
            if arc.capacity is not None:
                data["capacity"] = arc.capacity
            if arc.lower:
                data["lower"] = arc.lower
            graph.add_edge(arc.tail, arc.head, **data)
        return graph


def columns(network: Network) -> ArcTable:
    """Return the network's arcs as a table of columns, which is fast on large networks."""
    return network._table


def with_arc_tuple(network: Network) -> Network:
    """Return a copy of the network whose arcs are a tuple, as the public interface promises."""
    clone = copy(network)
    object.__setattr__(clone, "arcs", tuple(network.arcs))
    return clone
