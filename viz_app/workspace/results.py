"""A cache of what is computed from one network. Each result is computed when it is first needed."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from solver import Network, Result, solve
from solver.studies.overflowing_trees import trees_share_no_arc
from solver.studies.repairs import Repair, repairs, reversed_sign_notes
from solver.studies.thresholds import Thresholds, thresholds

if TYPE_CHECKING:
    from solver.maxflow import MaximumFlow
    from solver.studies.comparison import MethodRow


class Results:
    def __init__(self, network: Network, earlier: Results | None = None) -> None:
        self.network = network
        self._thresholds: tuple[object, Thresholds] | None
        self._thresholds = earlier._thresholds if earlier else None
        self._solved: dict[str | None, Result] = {}
        # The rest can take long, so commands fill them in when the user asks.
        self.methods: tuple[MethodRow, ...] = ()
        self.maximum_flows: dict[tuple[str | None, str], MaximumFlow] = {}  # By method and router.
        self.found_no_overflowing_trees = False

    def solved(self, method: str | None = None) -> Result:
        if method not in self._solved:
            self._solved[method] = solve(self.network, method)
        return self._solved[method]

    @property
    def thresholds(self) -> Thresholds:
        """The least uniform capacity that each method needs, cached across edits of capacities."""
        n = self.network
        arcs = [(arc.tail, arc.head, arc.lower) for arc in n.arcs]
        inputs = list(n.imports.items()), arcs, n.root, n.choices
        if not self._thresholds or self._thresholds[0] != inputs:
            self._thresholds = inputs, thresholds(n)
        return self._thresholds[1]

    @cached_property
    def trees_share_no_arc(self) -> bool:
        return trees_share_no_arc(self.network)

    @cached_property
    def repairs(self) -> list[Repair]:
        return [] if self.solved().theorem.holds else repairs(self.network)

    @cached_property
    def is_feasible_reversed(self) -> bool:
        return bool(self.solved().cut and reversed_sign_notes(self.network))
