"""Steps 1′–3′ carried out by a student, who chooses the trees, the order and the amounts."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from solver.checks.certify import Violation, check_flow
from solver.checks.invariants import Observer
from solver.model.amounts import Amount
from solver.model.errors import InputError
from solver.model.events import DemandMoved, DemandSummed, SupplyMoved, TreesChosen
from solver.model.network import Network, Vertex
from solver.model.phrases import listed, spoken
from solver.model.trees import Link, Tree
from solver.model.window import Situations

Move = DemandSummed | SupplyMoved | DemandMoved


class Turn(NamedTuple):
    vertex: Vertex
    amount: Amount | None  # D, x or d, by the Step; None means the amount that the rule gives


@dataclass(frozen=True)
class Moves:
    """Everything that the student has chosen and typed in a run by hand."""

    root: Vertex = None
    in_arcs: tuple[int, ...] = ()
    out_arcs: tuple[int, ...] = ()
    built: int = 0  # how many of the two trees are finished
    turns: tuple[Turn, ...] = ()
    picked: Vertex = None  # the vertex whose amount is asked for
    blamed: Amount | None = None  # the amount that was typed at `picked` and broke the run


def _link(network: Network, index: int, inward: bool) -> Link:
    arc = network.arcs[index]
    return (arc.tail, arc.head, index) if inward else (arc.head, arc.tail, index)


def toggle_arc(
    network: Network, root: Vertex, arcs: Sequence[int], index: int, inward: bool
) -> tuple[int, ...]:
    """Toggle an arc in the tree that a student is building, keeping one parent for each vertex."""
    if index in arcs:
        return tuple(i for i in arcs if i != index)
    v, parent, _ = _link(network, index, inward)
    if v == root and inward:
        raise InputError(f"T leads to the root, so none of its arcs leaves {spoken(root)}.")
    if v == root:
        raise InputError(f"U leads away from the root, so none of its arcs enters {spoken(root)}.")
    links = {k[0]: k for k in (_link(network, i, inward) for i in arcs) if k[0] != v}
    while parent in links:
        parent = links[parent][1]
    if parent == v:
        raise InputError(f"{network.arcs[index]} would close a cycle, and a tree has none.")
    return (*(arc for _, _, arc in links.values()), index)


def partial_tree(network: Network, root: Vertex, arcs: Iterable[int], inward: bool) -> Tree:
    """Return the part of a student's unfinished tree that is connected to the root."""
    children: dict[Vertex, list[Link]] = {}
    for link in (_link(network, index, inward) for index in arcs):
        children.setdefault(link[1], []).append(link)
    links = children.pop(root, [])
    for v, _, _ in links:
        links += children.pop(v, [])
    return Tree(root, tuple(reversed(links)))


def missing_terminals(network: Network, tree: Tree, inward: bool) -> list[Vertex]:
    """Return the supplies that are not in T, or the demands that are not in U."""
    return [v for v, b in network.imports.items() if (b > 0 if inward else b < 0) and v not in tree]


def finish_tree(network: Network, root: Vertex, arcs: Sequence[int], inward: bool) -> Tree:
    """Build T or U from a student's arcs. Raise `InputError` if it misses a supply or demand."""
    tree = partial_tree(network, root, arcs, inward)
    if lost := [*map(spoken, missing_terminals(network, tree, inward))]:
        raise InputError(
            f"T does not yet lead from the supply at {listed(lost)} to the root."
            if inward
            else f"U does not yet lead from the root to the demand at {listed(lost)}."
        )
    if loose := [network.arcs[index] for index in arcs if index not in tree.arcs]:
        raise InputError(f"Join {listed(loose)} to the root, or click to take it out.")
    if len(tree.vertices) != len({*tree.vertices}):
        raise InputError("A vertex has two parents.")
    return tree


class Attempt:
    """The state of a student's run. Each rule is applied to the student's own earlier numbers."""

    def __init__(self, network: Network, T: Tree, U: Tree) -> None:
        self.network, self.T, self.U = network, T, U
        self.observer = Observer(network)
        self.observer.observe(TreesChosen(T, U))
        self.observer.supply = {v: max(0, b) for v, b in network.imports.items()}
        self.step = 1  # the current Step, or 4 when the run has ended
        self.done: set[Vertex] = set()  # the vertices processed in the current Step
        self.taken: list[Move] = []
        self.slips: dict[int, bool] = {}  # for each wrong turn's index, whether it was too high
        self.safe_deviations: list[SupplyMoved] = []  # turns that differ from the rule but are safe
        self._situations = Situations(network, U)
        self._links = {
            step: {link[0]: link for link in tree.leaf_to_root}
            for step, tree in ((1, U), (2, T), (3, U))
        }
        self._advance()

    @property
    def tree(self) -> Tree:
        return self.T if self.step == 2 else self.U

    def waiting(self) -> list[Vertex]:
        """Return the vertices that the student has yet to process in this Step, leaves first."""
        return [v for v in self._links.get(self.step, ()) if v not in self.done]

    def require_ready(self, v: Vertex) -> None:
        tree, name = self.tree, "T" if self.step == 2 else "U"
        who = spoken(v, opening=True)
        if v == tree.root:
            raise InputError(f"{who} is the root, which never takes a turn.")
        if v not in self.waiting():
            raise InputError(
                f"{who} has had its turn." if v in tree else f"{who} is not in {name}."
            )
        if children := [spoken(child) for child in tree.children(v) if child not in self.done]:
            raise InputError(
                f"{who} must wait for {listed(children)}. Children in {name} go first."
            )

    def move(self, v: Vertex, amount: Amount | None = None) -> Move:
        """Return the event for processing v with the student's amount, or else the paper's."""
        link, observer = self._links[self.step][v], self.observer
        if self.step == 1:
            return DemandSummed(*link, self._subtree_demand(v) if amount is None else amount)
        if self.step == 2:
            s, D = observer.supply[v], observer.subtree_demand.get(v, 0)
            sent = min(s, self.network.total_supply - D) if amount is None else amount
            return SupplyMoved(*link, D, s, sent, s - sent)
        d = observer.net_demand[v] if amount is None else amount
        return DemandMoved(*link, d, d)

    def take(self, v: Vertex, amount: Amount | None) -> Violation | None:
        """Process v with the student's amount, and return the first check that fails, if any."""
        self.require_ready(v)
        move = self.move(v, amount)
        if excess := amount_of(move) - amount_of(self.move(v)):
            if isinstance(move, SupplyMoved) and self._situations.at(move).allows(move.increment):
                self.safe_deviations.append(move)
            else:
                self.slips[len(self.taken)] = excess > 0
        self.taken.append(move)
        self.done.add(v)
        if isinstance(move, DemandSummed):
            self.observer.subtree_demand[v] = move.subtree_demand
        faults = self.observer.observe(move)
        self._advance()
        if self.step == 4:
            faults += check_flow(self.network, self.observer.flow)
        return next(filter(self._is_students_fault, faults), None)

    @property
    def is_proved(self) -> bool:
        """Whether every amount that the student has sent in Step 2′ is provably safe."""
        sent = (move for move in self.taken if isinstance(move, SupplyMoved))
        return all(self._situations.at(move).allows(move.increment) for move in sent)

    def _is_students_fault(self, fault: Violation) -> bool:
        """Return whether a failed check is the student's fault, not that of a capacity below B."""
        if fault.check == "capacity":
            return self.observer.flow[fault.arcs[0]] > self.network.total_supply
        return fault.check in ("sign", "lemma-1", "balance")

    def _subtree_demand(self, v: Vertex) -> Amount:
        below = (self.observer.subtree_demand[child] for child in self.U.children(v))
        return max(0, -self.network.imports[v]) + sum(below)

    def _advance(self) -> None:
        observer, imports = self.observer, self.network.imports
        while self.step < 4 and len(self.done) == len(self._links[self.step]):
            self.step, self.done = self.step + 1, set()
            if self.step == 2:
                observer.subtree_demand[self.U.root] = self._subtree_demand(self.U.root)
            if self.step == 3:
                s = observer.supply
                observer.net_demand = {v: max(0, -b) - s[v] for v, b in imports.items()}


def amount_of(move: Move) -> Amount:
    return move.subtree_demand if isinstance(move, DemandSummed) else move.increment


def play_turns(
    network: Network, T: Tree, U: Tree, turns: Iterable[Turn], stop: bool = True
) -> tuple[Attempt, Violation | None]:
    """Replay a student's hand run, and return its state and, with `stop`, its first violation."""
    attempt = Attempt(network, T, U)
    for turn in turns:
        if (fault := attempt.take(*turn)) and stop:
            return attempt, fault
    return attempt, None


def turn_to_blame(broken: Attempt) -> int:
    """Return the index of the student's mistake that made a run by hand fail.

    That is the first mistake after which correct moves could not have saved the run, or else the
    first earlier one in the same Step that erred in the same direction.
    """
    turns = [Turn(move.vertex, amount_of(move)) for move in broken.taken]

    def is_fatal(k: int) -> bool:
        if isinstance(move := broken.taken[k], SupplyMoved) and move.held < 0:
            return True  # only a d above D could make up for supply that was never there
        rest = (turn._replace(amount=None) for turn in turns[k + 1 :])
        _, fault = play_turns(broken.network, broken.T, broken.U, [*turns[: k + 1], *rest])
        return fault is not None

    kinds = {k: (broken.taken[k].step, too_high) for k, too_high in broken.slips.items()}
    fatal = kinds[next(filter(is_fatal, kinds), min(kinds))]
    return next(k for k, kind in kinds.items() if kind == fatal)


def undo_to(moves: Moves, turn: int) -> Moves:
    vertex, amount = moves.turns[turn]
    return replace(moves, turns=moves.turns[:turn], picked=vertex, blamed=amount)
