"""After an edit of the imports, keep the network within the theorem, and say how."""

from __future__ import annotations

from dataclasses import dataclass, replace
from heapq import nsmallest

from solver import Network
from solver.model.network import Vertex
from viz_app.documents.setups import Setup
from viz_app.storyboard.text import Numbers


@dataclass(frozen=True)
class Balancing:
    on: bool = True
    at: Vertex | None = None  # the user's choice
    typed: tuple[Vertex, ...] = ()  # whose imports the user has set, the latest last

    def after_typing(self, vertex: Vertex) -> Balancing:
        return replace(self, typed=(*(v for v in self.typed if v != vertex), vertex))

    def vertices_for(self, network: Network) -> list[Vertex | None]:
        """For each vertex, where a change to it is balanced.

        That is her choice, or else the largest import of the other sign. One that she typed comes
        last, so typing a balanced network in any order gives that network.
        """
        imports, order = network.imports, {v: k for k, v in enumerate(self.typed)}

        def best_two(sign: int) -> list[Vertex]:
            def reluctance(v: Vertex) -> tuple[object, ...]:
                return v != self.at, order.get(v, -1), not imports[v], sign * imports[v]

            return nsmallest(2, reversed(network.vertices), key=reluctance)

        for_supply, for_demand = best_two(1), best_two(-1)
        return [
            next((u for u in (for_demand if b < 0 else for_supply) if u != v), None)
            for v, b in imports.items()
        ]


def balanced(before: Network, setup: Setup, at: Vertex | None) -> tuple[Setup, str]:
    """Make up the difference at a vertex, and let a capacity that all arcs share follow B.

    A network that was out of balance before, or short of capacity, was meant to be so.
    """
    said, number = [], Numbers(setup.network)
    excess = sum(setup.network.imports.values())
    if excess and at in setup.network.imports and not sum(before.imports.values()):
        imports = {**setup.network.imports, at: setup.network.imports[at] - excess}
        setup = setup.with_network(imports=imports)
        said.append(f"To balance, the import of {at} is now {number.signed(imports[at])}.")
    network, was = setup.network, before.total_supply
    capacities, B = {arc.capacity for arc in network.arcs}, network.total_supply
    shared = capacities.pop() if len(capacities) == 1 and not network.has_lower_bounds else None
    if shared is not None and was != B and (shared == was or was < shared < B):
        arcs = [replace(arc, capacity=B) for arc in network.arcs]
        setup = setup.with_network(arcs=arcs)
        said.append(f"Every capacity follows B to {number(B)}.")
    return setup, " ".join(said)
