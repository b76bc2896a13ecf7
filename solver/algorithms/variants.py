"""Steps 1′–3′ with one rule swapped. Each variant runs the real steps on one altered argument."""

from collections.abc import Iterator
from dataclasses import dataclass

from solver.algorithms.haeupler_tarjan import (
    demands,
    move_demands,
    move_supplies,
    sum_demands,
    supplies,
)
from solver.events import Event, Run, TreesChosen
from solver.network import Amounts, Flow, Network
from solver.trees import Tree


@dataclass
class Rules:
    """The paper's rules as methods. A variant overrides one of them."""

    network: Network
    T: Tree
    U: Tree

    @classmethod
    def run(cls, network: Network, T: Tree, U: Tree) -> Run:
        rules = cls(network, T, U)
        f: Flow = [0] * len(network.arcs)
        s, demand = rules.starting_values()
        D = demands(network)
        yield TreesChosen(T, U)
        yield from sum_demands(U, D)
        yield from rules.send(s, rules.room_kept(D), f)
        yield from move_demands(rules.order(U), demand, rules.cancelled(s), f)
        return f

    def starting_values(self) -> tuple[Amounts, Amounts]:
        return supplies(self.network), demands(self.network)

    def room_kept(self, D: Amounts) -> Amounts:
        return D

    def send(self, s: Amounts, D: Amounts, f: Flow) -> Iterator[Event]:
        return move_supplies(self.order(self.T), s, D, self.network.total_supply, f)

    def order(self, tree: Tree) -> Tree:
        return tree

    def cancelled(self, s: Amounts) -> Amounts:
        return s


class AsPrinted(Rules):
    def starting_values(self) -> tuple[Amounts, Amounts]:
        imports = self.network.imports.items()
        return {v: min(0, b) for v, b in imports}, {v: min(0, -b) for v, b in imports}


class OwnDemandCap(Rules):
    def room_kept(self, D: Amounts) -> Amounts:
        return demands(self.network)


class NoCancelling(Rules):
    def cancelled(self, s: Amounts) -> Amounts:
        return dict.fromkeys(s, 0)


class RootFirst(Rules):
    def order(self, tree: Tree) -> Tree:
        return Tree(tree.root, tree.leaf_to_root[::-1])


class ParentCap(Rules):
    def room_kept(self, D: Amounts) -> Amounts:
        return {v: D[w] for v, w, _ in self.T.leaf_to_root}


class UnscaledCap(Rules):
    def send(self, s: Amounts, D: Amounts, f: Flow) -> Iterator[Event]:
        return move_supplies(self.T, s, D, 1, f)


class SharedArcCap(Rules):
    """Correct: only an arc in both trees can overflow, and Step 3′ adds at most D(w) to it."""

    def room_kept(self, D: Amounts) -> Amounts:
        return {v: D[w] if arc in self.U.arcs else 0 for v, w, arc in self.T.leaf_to_root}


class DescendantsCap(Rules):
    """Correct: v's own demand never crosses an arc that leaves v."""

    def room_kept(self, D: Amounts) -> Amounts:
        return {v: D[v] - own for v, own in demands(self.network).items()}
