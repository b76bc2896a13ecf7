"""What a sheet asks, with the worked answers that only the key shows."""

from functools import cached_property
from typing import NamedTuple

from solver import DemandMoved, DemandSummed, SupplyMoved, steps
from solver.algorithms import TWO_TREES
from solver.checks.invariants import Observer
from solver.model.amounts import Amount
from solver.model.network import Flow, Vertex
from solver.model.trace import finish
from viz_app.documents.homework_folders import Sheet
from viz_app.storyboard.text import Numbers

PROOFS = (
    (
        "Show that the theorem is false with capacity B − 1 in place of B.",
        "Take two vertices, a supply of B and a demand of B, and one arc each way of capacity "
        "B − 1. The network is strongly connected. All B units must leave the supply, and its one "
        "arc carries at most B − 1, so no flow is feasible.",
    ),
    (
        "Let Step 2′ send min{s(v), B − D(w)} if (v, w) is also in U, and otherwise s(v). "
        "Prove that the flow is feasible.",
        "Lemma 1 still holds. If v holds anything back, (v, w) is in U, so v is in U and "
        "D(w) ≤ D(v). Let y be v or an ancestor of v in U. Supply is conserved, so "
        "s(v) ≤ B − S(y) before v sends. It sends B − D(w), and keeps at most D(w) − S(y). So "
        "afterwards S(y) ≤ D(w) ≤ D(v) ≤ D(y), and no other S changes. Hence Step 3′ adds "
        "D(w) − S(w), which is between 0 and D(w), to each arc (v, w) of U. An arc in one tree "
        "gets at most B, and an arc in both at most (B − D(w)) + D(w) = B. All held supply lies "
        "in U, where Step 3′ cancels it, so each nonroot vertex balances; the imports sum to "
        "zero, so the root does too.",
    ),
)


class StepTable(NamedTuple):
    """The first cell of each row is given; the others are to be filled in."""

    title: str
    columns: tuple[str, ...]
    rows: list[tuple[str, ...]]


class Working:
    """A sheet's run, as three tables and two questions, each with its answer."""

    def __init__(self, sheet: Sheet) -> None:
        network = sheet.network
        self.sheet, self.number = sheet, Numbers(network)
        self.observer = observer = Observer(network)
        self.sums = StepTable("Step 1′", ("v", "D(v)"), [])
        self.sends = StepTable("Step 2′", ("v", "s(v)", "B − D(v)", "sent", "held"), [])
        self.pulls = StepTable("Step 3′", ("w", "initial d", "final d"), [])
        self.held: list[tuple[Vertex, Amount]] = []  # in the order of Step 2′
        for event in steps(network):
            observer.see(event)
            if isinstance(event, DemandSummed):
                self.sums.rows.append((str(event.vertex), self._sum(event)))
            elif isinstance(event, SupplyMoved):
                cap = network.total_supply - event.subtree_demand
                self._add(self.sends, event.vertex, event.supply, cap, event.increment, event.held)
                self.held.append((event.vertex, event.held))
            elif isinstance(event, DemandMoved):
                first = self._demand(event.vertex) - observer.supply[event.vertex]
                self._add(self.pulls, event.vertex, first, event.increment)

    def _add(self, table: StepTable, v: Vertex, *amounts: Amount) -> None:
        table.rows.append((str(v), *map(self.number, amounts)))

    def _demand(self, v: Vertex) -> Amount:
        return max(0, -self.sheet.network.imports[v])

    def _sum(self, event: DemandSummed) -> str:
        observer = self.observer
        children = observer.out_tree.children(event.vertex)
        terms = [self._demand(event.vertex), *(observer.subtree_demand[v] for v in children)]
        return self._added(terms)

    def _added(self, terms: list[Amount]) -> str:
        total = self.number(sum(terms))
        return f"{' + '.join(map(self.number, terms))} = {total}" if len(terms) > 1 else total

    @cached_property
    def two_tree_flow(self) -> Flow:
        return finish(steps(self.sheet.network, TWO_TREES)).flow

    @cached_property
    def over_capacity(self) -> list[int]:
        pairs = enumerate(zip(self.sheet.network.arcs, self.two_tree_flow, strict=True))
        return [i for i, (arc, flow) in pairs if arc.capacity is not None and flow > arc.capacity]

    def overflow(self) -> tuple[str, str]:
        arcs, flow = self.sheet.network.arcs, self.two_tree_flow
        over = [f"{arcs[i]} carries {self.number(flow[i])}" for i in self.over_capacity]
        question = "With sent = s(v) in Step 2′, name an arc that ends over capacity, and its flow."
        if not over:
            return "With sent = s(v) in Step 2′, does any arc end over capacity?", "No."
        return question, "; ".join(over) + "."

    @property
    def _done(self) -> dict[Vertex, Amount]:
        """S is asked after the last vertex but one, so that the question tells nothing."""
        return dict(self.held[:-1] or self.held)

    def _below(self, y: Vertex) -> list[Vertex]:
        U = self.observer.out_tree
        return [v for v in self._done if v in U and y in U.ancestors(v)]

    @cached_property
    def _subject(self) -> Vertex:
        """The vertex whose S is asked for, if there is any."""
        nonroots = self.observer.out_tree.vertices[1:] if self.held else ()
        return max(
            nonroots, key=lambda y: sum(map(self._done.__getitem__, self._below(y))), default=None
        )

    @property
    def asked_below(self) -> list[Vertex]:
        """The vertices whose held supply that S adds up."""
        return self._below(self._subject)

    def held_below(self) -> tuple[str, str]:
        if (y := self._subject) is None:
            return "How much supply is held back below the root of U?", "None."
        question = (
            f"Find S({y}), the supply held back in {y}’s subtree of U, just after Step 2′ has "
            f"processed {list(self._done)[-1]}."
        )
        parts = {v: self._done[v] for v in self.asked_below if self._done[v]}
        total, D = self._added(list(parts.values())), self.observer.subtree_demand[y]
        where = f", held at {' and '.join(map(str, parts))}" * bool(parts)
        return question, f"S({y}) = {total}{where}; D({y}) = {self.number(D)}."
