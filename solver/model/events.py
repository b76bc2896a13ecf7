"""The events that algorithms yield, including those of Steps 1′–3′. Events are immutable."""

import re
from collections.abc import Generator
from dataclasses import dataclass, fields
from typing import ClassVar

from solver.model.amounts import Amount
from solver.model.network import Flow, Vertex
from solver.model.trees import Tree


@dataclass(frozen=True, slots=True)
class Event:
    step: ClassVar[int | None] = None  # the paper's Step, if the event belongs to one
    trace_keys: ClassVar[dict[str, str]] = {}  # the trace's key for each field that it renames

    def trace_line(self) -> dict[str, object]:
        """Return the event as the dictionary that `feasible-flow trace` prints."""
        name = re.sub(r"\B(?=[A-Z])", "-", type(self).__name__).lower()
        step = {} if self.step is None else {"step": self.step}
        return {"event": name, **step, **self._trace_values()}

    def arcs_examined(self) -> int:
        """Return how many arcs were looked at to produce this event: one for a turn in a Step."""
        return int(self.step is not None)

    def _trace_values(self) -> dict[str, object]:
        return {self.trace_keys.get(f.name, f.name): getattr(self, f.name) for f in fields(self)}


Run = Generator[Event, None, Flow]  # a running algorithm: yields events, returns the flow


@dataclass(frozen=True, slots=True)
class CutFound(Event):
    """The last event of a run that ends with a cut: no more flow can leave these vertices."""

    source_side: tuple[Vertex, ...]


@dataclass(frozen=True, slots=True)
class TreesChosen(Event):
    in_tree: Tree  # T
    out_tree: Tree  # U

    def _trace_values(self) -> dict[str, object]:
        return {
            "root": self.in_tree.root,
            "T": [arc for _, _, arc in self.in_tree.leaf_to_root],
            "U": [arc for _, _, arc in self.out_tree.leaf_to_root],
        }


@dataclass(frozen=True, slots=True)
class DemandSummed(Event):
    """Step 1′ has processed a vertex of U."""

    step = 1
    trace_keys: ClassVar[dict[str, str]] = {"subtree_demand": "D"}

    vertex: Vertex  # v
    parent: Vertex  # v's parent in U
    arc: int  # (parent, v), on which Step 3′ may need room for D(v)
    subtree_demand: Amount  # D(v)


@dataclass(frozen=True, slots=True)
class SuppliesSet(Event):
    """Step 2′ starts from these values of s."""

    supplies: tuple[tuple[Vertex, Amount], ...]

    def _trace_values(self) -> dict[str, object]:
        return {"supplies": dict(self.supplies)}


@dataclass(frozen=True, slots=True)
class SupplyMoved(Event):
    """Step 2′ has processed a vertex of T."""

    step = 2
    trace_keys: ClassVar[dict[str, str]] = {"subtree_demand": "D", "supply": "s"}

    vertex: Vertex  # v
    parent: Vertex  # w
    arc: int  # (v, w)
    subtree_demand: Amount  # D(v), or the amount that a variant subtracts from B instead
    supply: Amount  # s(v) before sending
    increment: Amount  # x, the amount sent
    held: Amount  # s(v) after sending


@dataclass(frozen=True, slots=True)
class NetDemandsSet(Event):
    """Step 3′ starts from these values of d."""

    net_demands: tuple[tuple[Vertex, Amount], ...]

    def _trace_values(self) -> dict[str, object]:
        return {"net_demands": dict(self.net_demands)}


@dataclass(frozen=True, slots=True)
class DemandMoved(Event):
    """Step 3′ has processed a vertex of U."""

    step = 3
    trace_keys: ClassVar[dict[str, str]] = {"net_demand": "d"}

    vertex: Vertex  # w
    parent: Vertex  # v
    arc: int  # (v, w)
    net_demand: Amount  # d(w)
    increment: Amount  # what f(v, w) gains, which is d(w)
