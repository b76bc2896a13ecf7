"""Track the discs and rings at each vertex through Steps 2′ and 3′."""

from solver import DemandMoved, NetDemandsSet, Network, SuppliesSet, SupplyMoved
from solver.model.amounts import Amount
from solver.model.network import Vertex
from viz_app.stories.script import Script


class Stock:
    """Discs are supply and rings are demand. A step only moves them, so their totals stay fixed."""

    def __init__(self, script: Script, network: Network) -> None:
        self.script = script
        self.discs = {v: max(0, b) for v, b in network.imports.items()}
        self.rings = {v: max(0, -b) for v, b in network.imports.items()}
        self.processed: set[Vertex] = set()  # Any discs at these vertices have been held back.
        self.cancelling: set[Vertex] = set()  # At these vertices, discs drop into rings.

    def set_supplies(self, event: SuppliesSet) -> None:
        self.discs = dict(event.supplies)
        self._show(*self.discs)

    def send(self, event: SupplyMoved) -> None:
        self.discs[event.vertex] -= event.increment
        self.discs[event.parent] += event.increment
        self.processed.add(event.vertex)
        self._show(event.vertex, event.parent)

    def set_net_demands(self, event: NetDemandsSet, root: Vertex, cancels: bool) -> None:
        """Start Step 3′. Unless the rule `cancels`, discs meet rings only at the root."""
        self.cancelling = set(self.discs) if cancels else {root}
        self.rings |= {v: d + cancels * self.discs[v] for v, d in event.net_demands if v != root}
        self._show(*self.rings)

    def pull(self, event: DemandMoved) -> None:
        """Move a vertex's empty rings to its parent or, if d is negative, its spare discs."""
        d = event.increment
        pile, amount = (self.rings, d) if d >= 0 else (self.discs, -d)
        pile[event.vertex] -= amount
        pile[event.parent] += amount
        self._show(event.vertex, event.parent)

    def _show(self, *vertices: Vertex) -> None:
        for v in vertices:
            discs, rings = self.discs[v], self.rings[v]
            met: Amount = 0
            if v in self.cancelling:
                met = max(0, min(discs, rings))
                discs, rings = max(0, discs - rings), max(0, rings - discs)
            self.script.piles(v, discs, max(0, rings), met, held=v in self.processed)
