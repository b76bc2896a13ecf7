"""The state of a run as the trees view needs it, by vertex index, and the text of its labels."""

from fractions import Fraction

from solver import (
    DemandMoved,
    DemandSummed,
    Event,
    NetDemandsSet,
    Network,
    SupplyMoved,
    TreesChosen,
)
from solver.checks.invariants import Observer
from solver.model.amounts import Amount
from solver.model.trees import Tree
from viz_app.drawing.tree_labels import width_of
from viz_app.stories.script import Script
from viz_app.storyboard.diagram import Link, Side
from viz_app.storyboard.text import (
    Text,
    alert,
    inward,
    outward,
    relation,
    strong,
    text,
    vertex_name,
)

Move = DemandSummed | SupplyMoved | DemandMoved
Subject = Event | Side | None  # an event, the tree that is built, or None for nothing new


class TreesState:
    def __init__(self, script: Script, network: Network, T: Tree, U: Tree) -> None:
        self.network = network
        self.index, self.labels, self.number = script.index, script.labels, script.number
        self.root, self.imports = self.index[T.root], list(network.imports.values())
        trees: dict[Side, Tree] = {"in": T, "out": U}
        self.links = {
            side: [Link(self.index[v], self.index[w], a) for v, w, a in reversed(tree.leaf_to_root)]
            for side, tree in trees.items()
        }
        self.shared = T.arcs & U.arcs
        self.built: list[Side] = []
        self.summed: set[int] = set()
        self.flow: dict[Side, dict[int, Amount]] = {"in": {}, "out": {}}
        self.over: set[int] = set()  # arcs above their capacity
        self.holders: dict[int, int] = {}  # vertex to its rank in order of first holding
        self.held: dict[int, Amount] = {}
        self.just_held = self.cancelling = False
        self.shown_holder: int | None = None
        self._observer = Observer(network)
        self._observer.observe(TreesChosen(T, U))
        self._observer.supply = dict.fromkeys(network.imports, 0)

    def observe(self, subject: Subject) -> None:
        """Update the state behind the diagram of T and U with what happens in one frame."""
        self.just_held, self.shown_holder = False, None
        match subject:
            case "in" | "out":
                self.built.append(subject)
            case DemandSummed():
                self.summed.add(self.index[subject.vertex])
            case SupplyMoved():
                self._send(subject)
            case NetDemandsSet():
                self.cancelling = True
                inside = filter(self._in_u, self.holders)
                self.shown_holder = min(inside, key=self.imports.__getitem__, default=None)
            case DemandMoved():
                self._add("out", subject.arc, subject.increment)

    def _send(self, event: SupplyMoved) -> None:
        observer = self._observer
        observer.supply[event.vertex] = event.supply
        observer.observe(event)
        self._add("in", event.arc, event.increment)
        for vertex in (event.vertex, event.parent):
            v, s = self.index[vertex], observer.supply[vertex]
            if vertex in observer.processed and s != self.held.get(v, 0):
                self.held[v], self.just_held = s, True
                self.holders.setdefault(v, len(self.holders))

    def _add(self, side: Side, arc: int, amount: Amount) -> None:
        self.flow[side][arc] = amount
        capacity = self.network.arcs[arc].capacity
        if capacity is not None and sum(flow.get(arc, 0) for flow in self.flow.values()) > capacity:
            self.over.add(arc)
        else:
            self.over.discard(arc)

    def share(self, amount: Amount) -> float:
        """Return the amount as a fraction of the total supply B."""
        return float(Fraction(amount) / (self.network.total_supply or 1)) if amount else 0

    def has_import(self, side: Side, v: int) -> bool:
        return self.imports[v] > 0 if side == "in" else self.imports[v] < 0

    def name(self, side: Side, v: int) -> Text:
        """Return the vertex's name, followed by its supply in T or its demand in U."""
        if not self.has_import(side, v):
            return text(strong(self.labels[v]))
        style = inward if side == "in" else outward
        return text(strong(self.labels[v]), style(f" {self.number.signed(self.imports[v])}"))

    def widest_name(self) -> float:
        names = (self.name(side, k.vertex) for side, links in self.links.items() for k in links)
        return max(map(width_of, names), default=60)

    def hold_words(self, v: int) -> Text:
        """Return what v holds back. The name is a span of its own, which a phone leaves out."""
        verb, rest = "held" if self.cancelling else "holds", "" if self._in_u(v) else " outside U"
        name = vertex_name(self.labels[v], opening=True)
        return text(strong(f"{name} "), strong(f"{verb} {self.number(self.held[v])}{rest}"))

    def _in_u(self, v: int) -> bool:
        return self.network.vertices[v] in self._observer.out_tree

    def current_words(self, event: Move) -> Text:
        if isinstance(event, DemandSummed):
            return text(outward(f"D = {self.number(event.subtree_demand)}"))
        style, words = (inward, "sends") if isinstance(event, SupplyMoved) else (outward, "pulls")
        return text(
            (alert if event.increment < 0 else style)(f"{words} {self.number(event.increment)}")
        )

    def flow_words(self, side: Side, arc: int) -> Text:
        amount = self.flow[side][arc]
        style = alert if amount < 0 else inward if side == "in" else outward
        return text(style(self.number(amount))) if amount else ()

    def lemma_words(self, v: int) -> Text:
        """Return D(v), compared with S(v) if v's subtree holds any supply back."""
        x, n = self.network.vertices[v], self.number
        S, D = self._observer.subtree_held[x], self._observer.subtree_demand[x]
        if not S:
            return text(outward(f"D {n(D)}")) if D else ()
        sign = alert(" > ") if S > D else strong(f" {relation(S, D)} ")
        return text(strong(f"S {n(S)}"), sign, outward(f"D {n(D)}"))

    def overflow_words(self, arc: int) -> Text:
        total = " + ".join(self.number(flow[arc]) for flow in self.flow.values() if flow.get(arc))
        return text(strong(f"{total} > {self.number(self.network.arcs[arc].capacity)}"))
