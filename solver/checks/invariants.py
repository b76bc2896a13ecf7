"""Rebuild the state of Steps 1′–3′ from their events, and check the claims of the paper's proof."""

from collections.abc import Callable, Iterable

from solver.checks.certify import Violation
from solver.model.amounts import Amount
from solver.model.events import (
    DemandMoved,
    Event,
    NetDemandsSet,
    SuppliesSet,
    SupplyMoved,
    TreesChosen,
)
from solver.model.network import Amounts, Flow, Network, Vertex
from solver.model.phrases import spoken
from solver.model.trees import Tree


class Observer:
    """Checks a run on a network with no lower bounds. Pass it each event in order.

    D comes from the imports, not from the events, so a wrong D in a run is noticed. A vertex that
    holds supply back takes time proportional to its depth in U, since S changes at its ancestors.
    """

    def __init__(self, network: Network, spell: Callable[[Amount], str] | None = None) -> None:
        self.network = network
        self.spell = spell or network.spell  # formats the amounts in messages
        self.in_tree = self.out_tree = Tree(None, ())
        self.flow: Flow = [0] * len(network.arcs)  # f
        self.supply: Amounts = {}  # s
        self.net_demand: Amounts = {}  # d
        self.subtree_demand: Amounts = {}  # D, for the vertices of U
        self.subtree_held: Amounts = {}  # S, for the vertices of U
        self.processed: dict[Vertex, None] = {}  # the vertices that Step 2′ has processed, in order

    def observe(self, event: Event) -> list[Violation]:
        """Apply one event of Steps 1′–3′ to the tracked state, and return the checks it fails."""
        match event:
            case TreesChosen():
                self.in_tree, self.out_tree = event.in_tree, (U := event.out_tree)
                self.subtree_held = dict.fromkeys(U.vertices, 0)
                self.subtree_demand = U.subtree_sums(lambda x: max(0, -self.network.imports[x]))
            case SuppliesSet():
                self.supply = dict(event.supplies)
            case SupplyMoved():
                return self._add_flow(event.arc, event.increment) + self._move_supply(event)
            case NetDemandsSet():
                self.net_demand = dict(event.net_demands)
            case DemandMoved():
                self.net_demand[event.parent] += event.increment
                return self._check_corollary(event) + self._add_flow(event.arc, event.increment)
        return []

    def is_tight(self, x: Vertex) -> bool:
        """Return whether Lemma 1 is tight at x, that is, S(x) = D(x) > 0."""
        return self.subtree_held[x] == self.subtree_demand[x] > 0

    def _move_supply(self, event: SupplyMoved) -> list[Violation]:
        v, w = event.vertex, event.parent
        self.supply[v] -= event.increment
        self.supply[w] += event.increment
        self.processed[v] = None
        changed = self._hold(v, self.supply[v])
        if w in self.processed:  # This happens only if the order is not leaf to root.
            changed += self._hold(w, event.increment)
        S, D, spell = self.subtree_held, self.subtree_demand, self.spell
        found = []
        for x in dict.fromkeys(changed):
            if S[x] > D[x]:
                fact = f"its subtree holds back {spell(S[x])}, more than its D of {spell(D[x])}"
                message = f"Lemma 1 fails at {spoken(x)}: {fact}."
                found.append(Violation("lemma-1", message, vertices=(x,)))
        if self.supply[v] and v not in self.out_tree:
            kept = f"{spoken(v, opening=True)} keeps {spell(self.supply[v])}"
            message = f"{kept} but is not in U, so Step 3′ will never use that supply."
            found.append(Violation("stranded", message, vertices=(v,)))
        return found

    def _hold(self, vertex: Vertex, amount: Amount) -> list[Vertex]:
        ancestors = list(self.out_tree.ancestors(vertex)) if amount else []
        for x in ancestors:
            self.subtree_held[x] += amount
        return ancestors

    def _check_corollary(self, event: DemandMoved) -> list[Violation]:
        w, d, spell = event.vertex, event.net_demand, self.spell
        due = self.subtree_demand[w] - self.subtree_held[w]
        if d < 0:
            fault = "so Corollary 1 fails: it says that no pull is negative"
        elif d != due:
            fault = f"but its subtree still needs D − S = {spell(due)}"
        else:
            return []
        message = f"{spoken(w, opening=True)} pulls {spell(d)}, {fault}."
        return [Violation("corollary-1", message, vertices=(w,))]

    def _add_flow(self, index: int, increment: Amount) -> list[Violation]:
        self.flow[index] += increment
        arc, amount, spell = self.network.arcs[index], self.flow[index], self.spell
        if increment < 0:
            message = f"The flow on {arc} changes by {spell(increment)}, but it may only grow."
            return [Violation("sign", message, arcs=(index,))]
        if increment and arc.capacity is not None and amount > arc.capacity:
            message = f"{arc} carries {spell(amount)}, over its capacity of {spell(arc.capacity)}."
            return [Violation("capacity", message, arcs=(index,))]
        return []


def lemma_sums(network: Network, events: Iterable[Event]) -> dict[Vertex, tuple[Amount, Amount]]:
    """Return Lemma 1's S(x) and D(x) after Step 2′, for each nonroot x of U, in linear time.

    In a leaf-to-root run S(x) only grows, so this is as tight as Lemma 1 ever gets.
    """
    S: Amounts = dict.fromkeys(network.imports, 0)
    D = {v: -b if b < 0 else 0 for v, b in network.imports.items()}
    U = Tree(None, ())
    for event in events:
        if isinstance(event, SupplyMoved):
            S[event.vertex] = event.held
        elif isinstance(event, TreesChosen):
            U = event.out_tree
    for x, parent, _ in U.leaf_to_root:
        S[parent] += S[x]
        D[parent] += D[x]
    return {x: (S[x], D[x]) for x in U.parent}
