"""What is computed from one network: each thing at most once, and only when it is asked for."""

from functools import cached_property

from solver import Network, Result, solve
from solver.maxflow import MaximumFlow
from solver.studies.comparison import MethodRow
from solver.studies.overflowing_trees import trees_share_no_arc
from solver.studies.repairs import Repair, repairs, reversed_sign_notes
from solver.studies.thresholds import Thresholds, thresholds


class Results:
    def __init__(self, network: Network) -> None:
        self.network = network
        self._solved: dict[str | None, Result] = {}
        # These two can take long, so commands fill them in.
        self.methods: tuple[MethodRow, ...] = ()
        self.maximum_flows: dict[tuple[str | None, str], MaximumFlow] = {}  # by method and router
        self.trees_searched = False  # in vain, for some that overflow

    def solved(self, method: str | None = None) -> Result:
        if method not in self._solved:
            self._solved[method] = solve(self.network, method)
        return self._solved[method]

    @cached_property
    def thresholds(self) -> Thresholds:
        return thresholds(self.network)

    @cached_property
    def trees_share_no_arc(self) -> bool:
        return trees_share_no_arc(self.network)

    @cached_property
    def repairs(self) -> list[Repair]:
        return [] if self.solved().theorem.holds else repairs(self.network)

    @cached_property
    def is_feasible_reversed(self) -> bool:
        return bool(self.solved().cut and reversed_sign_notes(self.network))
