"""Keep a network within the theorem when one of its imports is edited."""

from __future__ import annotations

from dataclasses import dataclass, replace
from heapq import nsmallest

from solver import Network
from solver.model.network import Vertex
from solver.model.phrases import spoken
from viz_app.documents.setups import Setup
from viz_app.storyboard.text import Numbers


@dataclass(frozen=True)
class Balancing:
    on: bool = True
    at: Vertex | None = None  # The vertex that the user chose to make up the balance.
    typed: tuple[Vertex, ...] = ()  # The vertices whose imports the user has set, latest last.

    def after_typing(self, vertex: Vertex) -> Balancing:
        return replace(self, typed=(*(v for v in self.typed if v != vertex), vertex))

    def partners(self, network: Network) -> list[Vertex | None]:
        """Return, for each vertex, the vertex whose import is adjusted when its own is edited.

        That is the user's choice, or else the largest import of the other sign. An import that the
        user typed is the last resort, so typing a balanced network in any order gives that network.
        """
        imports, order = network.imports, {v: k for k, v in enumerate(self.typed)}

        def best_two(sign: int) -> list[Vertex]:
            def rank(v: Vertex) -> tuple[object, ...]:
                return v != self.at, order.get(v, -1), not imports[v], sign * imports[v]

            return nsmallest(2, reversed(network.vertices), key=rank)

        for_supply, for_demand = best_two(1), best_two(-1)
        return [
            next((u for u in (for_demand if b < 0 else for_supply) if u != v), None)
            for v, b in imports.items()
        ]


def balance(before: Network, setup: Setup, at: Vertex | None) -> tuple[Setup, str]:
    """After an edit, adjust one import so that all sum to 0, and let a uniform capacity follow B.

    Return the new setup, and sentences that say what changed. A network that was unbalanced or
    short of capacity `before` the edit is left that way.
    """
    said, number = [], Numbers(setup.network)
    excess = sum(setup.network.imports.values())
    if excess and at in setup.network.imports and not sum(before.imports.values()):
        imports = {**setup.network.imports, at: setup.network.imports[at] - excess}
        setup = setup.with_network(imports=imports)
        said.append(f"To keep the balance, {spoken(at)} is now {number.signed(imports[at])}.")
    network, was = setup.network, before.total_supply
    capacities, B = {arc.capacity for arc in network.arcs}, network.total_supply
    shared = capacities.pop() if len(capacities) == 1 and not network.has_lower_bounds else None
    if shared is not None and was != B and (shared == was or was < shared < B):
        arcs = [replace(arc, capacity=B) for arc in network.arcs]
        setup = setup.with_network(arcs=arcs)
        said.append(f"B and every capacity are now {number(B)}.")
    return setup, " ".join(said)
