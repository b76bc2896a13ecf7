"""A finished run of the three Steps, with the measurements that judge rules and challenges."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from solver.algorithms.entries import Algorithm, Task
from solver.checks.certify import Violation, check_flow
from solver.checks.invariants import lemma_sums
from solver.model.amounts import Amount
from solver.model.events import Event, SupplyMoved, TreesChosen
from solver.model.network import Arc, Flow, Network, Vertex
from solver.model.trace import finish
from solver.model.trees import Tree
from solver.model.window import Situation, Situations


@dataclass(frozen=True)
class Outcome:
    network: Network  # with no lower bounds
    events: list[Event]
    flow: Flow

    @property
    def trees(self) -> tuple[Tree, Tree]:
        chosen = self.events[0]
        assert isinstance(chosen, TreesChosen)
        return chosen.in_tree, chosen.out_tree

    @cached_property
    def turns(self) -> list[tuple[SupplyMoved, Situation]]:
        """The events of Step 2′ in order, each paired with the values of s, B and D it used."""
        at = Situations(self.network, self.trees[1]).at
        return [(event, at(event)) for event in self.events if isinstance(event, SupplyMoved)]

    @cached_property
    def faults(self) -> list[Violation]:
        return check_flow(self.network, self.flow)

    @cached_property
    def sums(self) -> dict[Vertex, tuple[Amount, Amount]]:
        """Lemma 1's S(x) and D(x) at the end of Step 2′, for each nonroot x of U, leaves first."""
        return lemma_sums(self.network, self.events)

    @property
    def tight(self) -> list[Vertex]:
        return [x for x, (S, D) in self.sums.items() if S == D > 0]


def outcome_of(network: Network, algorithm: Algorithm, task: Task | None = None) -> Outcome:
    """Run an algorithm and keep its events, or raise `CannotStart`. A `task` supplies trees."""
    events: list[Event] = []
    run = algorithm.start(task or Task(network, network.choose_root(), network.choices))
    return Outcome(network, events, finish(run, events.append).flow)


def at_capacity_b(imports: Mapping[Any, Amount], ends: Iterable[tuple[Vertex, Vertex]]) -> Network:
    """Build a network in which every capacity is B and the first vertex is the root."""
    total = sum(b for b in imports.values() if b > 0)
    arcs = [Arc(tail, head, total) for tail, head in ends]
    return Network(imports, arcs, root=next(iter(imports)))
