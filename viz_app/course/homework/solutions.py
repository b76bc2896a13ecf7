"""The worked solution of a sheet: its tables, and its questions with their answers."""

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
    """The table for one Step. A sheet gives the first cell of each row, and the key gives all."""

    title: str
    columns: tuple[str, ...]
    rows: list[tuple[str, ...]]


class Solution:
    """The run of the paper's method on a sheet, as three tables and two answered questions."""

    def __init__(self, sheet: Sheet) -> None:
        network = sheet.network
        self.sheet, self.number = sheet, Numbers(network)
        self.observer = observer = Observer(network)
        self.step1 = StepTable("Step 1′", ("v", "D(v)"), [])
        self.step2 = StepTable("Step 2′", ("v", "s(v)", "limit", "sent", "held"), [])
        self.step3 = StepTable("Step 3′", ("w", "initial d", "final d"), [])
        held: list[tuple[Vertex, Amount]] = []
        for event in steps(network):
            observer.observe(event)
            if isinstance(event, DemandSummed):
                below = observer.out_tree.children(event.vertex)
                terms = [self._demand(event.vertex), *(observer.subtree_demand[v] for v in below)]
                self.step1.rows.append((str(event.vertex), self._spell_sum(terms)))
            elif isinstance(event, SupplyMoved):
                limit = network.total_supply - event.subtree_demand
                self._add(
                    self.step2, event.vertex, event.supply, limit, event.increment, event.held
                )
                held.append((event.vertex, event.held))
            elif isinstance(event, DemandMoved):
                first = self._demand(event.vertex) - observer.supply[event.vertex]
                self._add(self.step3, event.vertex, first, event.increment)
        # The sheet always asks for S just before Step 2′'s last vertex, so as to give no hint.
        self._held_so_far = dict(held[:-1] or held)

    def _add(self, table: StepTable, v: Vertex, *amounts: Amount) -> None:
        table.rows.append((str(v), *map(self.number, amounts)))

    def _demand(self, v: Vertex) -> Amount:
        return max(0, -self.sheet.network.imports[v])

    def _spell_sum(self, terms: list[Amount]) -> str:
        total = self.number(sum(terms))
        return f"{' + '.join(map(self.number, terms))} = {total}" if len(terms) > 1 else total

    @cached_property
    def two_tree_flow(self) -> Flow:
        return finish(steps(self.sheet.network, TWO_TREES)).flow

    @cached_property
    def over_capacity(self) -> list[int]:
        pairs = enumerate(zip(self.sheet.network.arcs, self.two_tree_flow, strict=True))
        return [i for i, (arc, flow) in pairs if arc.capacity is not None and flow > arc.capacity]

    def overflow_question(self) -> tuple[str, str]:
        arcs, flow = self.sheet.network.arcs, self.two_tree_flow
        over = [f"{arcs[i]} carries {self.number(flow[i])}" for i in self.over_capacity]
        if not over:
            return "With sent = s(v) in Step 2′, does any arc end over capacity?", "No."
        question = "With sent = s(v) in Step 2′, name an arc that ends over capacity, and its flow."
        return question, "; ".join(over) + "."

    def _below(self, y: Vertex) -> list[Vertex]:
        U = self.observer.out_tree
        return [v for v in self._held_so_far if v in U and y in U.ancestors(v)]

    @cached_property
    def _asked_vertex(self) -> Vertex:
        """Return the nonroot vertex y with the largest S(y), which the homework asks about."""
        held = self._held_so_far
        nonroots = self.observer.out_tree.vertices[1:] if held else ()
        return max(nonroots, key=lambda y: sum(held[v] for v in self._below(y)), default=None)

    @property
    def asked_below(self) -> list[Vertex]:
        """Return the vertices whose held supply adds up to the S(y) that the homework asks for."""
        return self._below(self._asked_vertex)

    def held_question(self) -> tuple[str, str]:
        if (y := self._asked_vertex) is None:
            return "How much supply is held back below the root of U?", "None."
        question = (
            f"Find S({y}), the supply held back in {y}’s subtree of U, just after Step 2′ has "
            f"processed {list(self._held_so_far)[-1]}."
        )
        parts = {v: self._held_so_far[v] for v in self.asked_below if self._held_so_far[v]}
        total, D = self._spell_sum(list(parts.values())), self.observer.subtree_demand[y]
        where = f", held at {' and '.join(map(str, parts))}" * bool(parts)
        return question, f"S({y}) = {total}{where}; D({y}) = {self.number(D)}."
