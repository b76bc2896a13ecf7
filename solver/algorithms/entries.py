"""What the catalogue is made of: problems, their algorithms, and the task that one is set."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Literal, cast

from solver.checks.certify import Violation
from solver.checks.theorem import disconnected
from solver.model.choices import DEFAULT_CHOICES, Choices
from solver.model.errors import CannotStart, InputError
from solver.model.events import Event, Run, TreesChosen
from solver.model.network import Network, Vertex
from solver.model.phrases import quoted
from solver.model.trace import Answer
from solver.model.trees import Stranded, Tree, prune_trees, search_trees

if TYPE_CHECKING:
    from solver.model.formulas import Formula

RULE_PREFIX = "sent = "  # of the name that a student's rule has as an algorithm


@dataclass(frozen=True)
class Task:
    """A network with no lower bounds, and all that an algorithm may need besides."""

    network: Network
    root: Vertex = None
    choices: Choices = DEFAULT_CHOICES
    router: Algorithm | None = None

    @cached_property
    def searched(self) -> tuple[Tree, Tree]:
        return search_trees(self.network, self.root, self.choices)

    @cached_property
    def stranded(self) -> Stranded:
        return Stranded.outside(self.network, *self.searched)

    def arcs_scanned(self) -> int:
        """Count the arcs that the two searches scan: once each, at every vertex that they find."""
        T, U = self.searched
        return sum((arc.head in T) + (arc.tail in U) for arc in self.network.arcs)

    def arcs_examined(self, event: Event) -> int:
        """Return how many arcs an algorithm looked at to produce this event."""
        return self.arcs_scanned() if isinstance(event, TreesChosen) else event.arcs_examined()


@dataclass(frozen=True)
class Algorithm:
    """`run` takes the network and then what it `needs`, yields events, and returns its flow.

    It may end with a cut, by yielding `CutFound` last.
    """

    name: str
    title: str
    function: Callable[..., Run] | str  # the generator function, or its "module:function" name
    # "trees" are T and U. A "root" comes with a strongly connected network.
    needs: Literal["trees", "root", "router", "nothing"] = "nothing"
    capacity_factor: int | None = 1  # capacity k·B is enough; None if the algorithm is wrong
    time_bound: str = "O(n + m)"
    rule: str = ""  # what sets it apart, in a few symbols
    variant: bool = False  # the paper's steps, with `rule` in place of one of theirs
    reconstruction: bool = False  # worked out from a description, not from its authors' text
    # What its effort is counted in: a word and its event for each, the smallest first.
    effort: tuple[tuple[str, str], ...] = (("step", "solver.model.events:Event"),)
    formula: Formula | None = None  # if it is a student's rule

    @cached_property
    def run(self) -> Callable[..., Run]:
        return resolve_name(self.function) if isinstance(self.function, str) else self.function

    def start(self, task: Task) -> Run:
        """Raises `CannotStart` if the task lacks what the algorithm needs."""
        network = task.network
        match self.needs:
            case "trees":
                task.stranded.require_trees(network.imports.__getitem__)
                return self.run(network, *prune_trees(network, *task.searched, task.choices))
            case "root":
                if fault := disconnected(task.stranded):
                    raise CannotStart(fault.message, fault.vertices)
                return self.run(network, task.root)
            case "router":
                return self.run(network, task.router)
        return self.run(network)


@dataclass(frozen=True, eq=False)
class Problem:
    name: str
    require: Callable[[Network], None]  # raises `InputError` unless an algorithm may start
    check: Callable[[Network, Answer], Iterator[Violation]]
    entries: tuple[Algorithm, ...]  # the first is the default
    from_rule: str = ""  # the "module:function" that makes an algorithm from a student's rule

    @cached_property
    def algorithms(self) -> dict[str, Algorithm]:
        return {algorithm.name: algorithm for algorithm in self.entries}

    def find(self, name: str | None) -> Algorithm:
        if self.from_rule and isinstance(name, str) and name.startswith(RULE_PREFIX):
            return cast(Algorithm, resolve_name(self.from_rule)(name))
        if name is not None and name not in self.algorithms:
            known = ", ".join(self.algorithms)
            raise InputError(f"Unknown algorithm {quoted(name)}. Choose from {known}.")
        return self.entries[0] if name is None else self.algorithms[name]

    def start(self, algorithm: Algorithm, task: Task) -> Run:
        self.require(task.network)
        return algorithm.start(task)
