"""The frames that open and close a run of each problem, whichever algorithm makes it."""

from collections.abc import Callable
from dataclasses import dataclass

from solver import Network
from solver.algorithms.entries import Algorithm, Task
from solver.model.network import Flow
from solver.model.trace import Trace
from viz_app.stories.script import Script, Story

Narrator = Callable[[Script, Algorithm, Task, Trace], None]


@dataclass(frozen=True)
class Extras:
    """What the Playground and Step through add to a run."""

    other_choice: Flow | None = None  # the check shows where this flow differs
    before_edit: Flow | None = None  # the check marks each flow as more or less than this
    notable: bool = False  # the check says what sets this network apart, and who held supply
    roomy: bool = False  # see `Script`
    skim: bool = False
    secret: bool = False  # the proofs are left out, since they state the paper's rule


NO_EXTRAS = Extras()


@dataclass(frozen=True)
class Request:
    network: Network  # with the root and the choices to use
    algorithm: Algorithm
    narrate: Narrator
    fallback: bool  # whether another method decides where this one fails
    router: str
    extras: Extras
    general: Callable[[], Story]  # the same network by augmenting paths
