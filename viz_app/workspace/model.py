"""All that a user has set up, and the undo history of it."""

from dataclasses import dataclass, field, replace
from typing import Any

from solver import CannotStart, Choices, Network
from solver.algorithms import PAPER, TWO_TREES
from solver.model.network import Flow
from solver.model.trees import search_trees
from viz_app.stories.runs import storyboard_of
from viz_app.storyboard import Storyboard

EDITED = " (edited)"
MOST_UNDOS = 100
MOST_KEPT_ELEMENTS = 1_000_000  # vertices and arcs in all of the history


@dataclass(frozen=True)
class Workspace:
    network: Network
    choices: Choices = field(default_factory=Choices)
    pinned: bool = False  # the positions are places on the drawing, not to be refitted
    method: str = PAPER  # in the playground
    compared: str = TWO_TREES
    beside: str | None = PAPER
    router: str = PAPER  # inside maximum flow

    def opening(self, network: Network) -> "Workspace":
        """Another network, without the choices that named parts of this one."""
        choices = replace(self.choices, in_arcs=(), out_arcs=(), first=())
        return replace(self, network=network, choices=choices, pinned=False)

    def with_network(self, **changes: Any) -> "Workspace":
        """If the problem changes, its title says so, and its lesson line and notes go."""
        old, new = self.network, replace(self.network, **changes)
        if (old.imports, old.arcs) != (new.imports, new.arcs):
            title = old.title and f"{old.title.removesuffix(EDITED)}{EDITED}"
            new = replace(new, title=title, lesson="", notes=changes.get("notes", ()))
        return replace(self, network=new)

    def storyboard(
        self, algorithm: str | None = None, beside: str | None = None, earlier: Flow | None = None
    ) -> Storyboard:
        return storyboard_of(
            replace(self.network, choices=self.choices),
            algorithm,
            beside=beside,
            pinned=self.pinned,
            earlier=earlier,
        )

    def picks_fit(self) -> bool:
        """Whether the arcs picked by hand can be part of trees at the root."""
        if self.choices.in_arcs or self.choices.out_arcs:
            try:
                search_trees(self.network, self.network.choose_root(), self.choices)
            except CannotStart:
                return False
        return True

    def with_choices(self, **changes: Any) -> "Workspace":
        return replace(self, choices=replace(self.choices, **changes))


@dataclass
class History:
    current: Workspace
    past: list[Workspace] = field(default_factory=list)
    future: list[Workspace] = field(default_factory=list)

    def do(self, workspace: Workspace) -> None:
        if not workspace.picks_fit():  # as after a new root, or a deleted arc
            workspace = workspace.with_choices(in_arcs=(), out_arcs=())
        if workspace != self.current:
            self.past.append(self.current)
            self.future.clear()
        self.current = workspace
        while len(self.past) > MOST_UNDOS or (self.past[1:] and self._size() > MOST_KEPT_ELEMENTS):
            del self.past[0]

    def undo(self) -> None:
        if self.past:
            self.future.append(self.current)
            self.current = self.past.pop()

    def redo(self) -> None:
        if self.future:
            self.past.append(self.current)
            self.current = self.future.pop()

    def _size(self) -> int:
        return sum(len(w.network.imports) + len(w.network.arcs) for w in self.past)
