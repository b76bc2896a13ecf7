"""The opening and closing frames for each problem, which all of its algorithms share."""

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
    """Options that the Playground and Step through pages add to a story."""

    other_choice: Flow | None = None  # the flow under the user's previous choices, to compare with
    before_edit: Flow | None = None  # the flow before the user's edit, to mark the changes from
    notable: bool = False  # the last frame says what is notable, and which vertices held supply
    stable_layout: bool = False  # keep the layout the same whatever the imports are
    last_only: bool = False  # only the last step is needed
    hide_rule: bool = False  # leave out the proofs, which state the paper's rule
    has_goal: bool = False  # a challenge's goal will replace the last frame's sentence


NO_EXTRAS = Extras()


@dataclass(frozen=True)
class Request:
    """The run that a problem's `tell` function is to narrate."""

    network: Network  # with the root and the choices to use
    algorithm: Algorithm
    narrate: Narrator
    fallback: bool  # whether to fall back on maximum flow if the algorithm fails
    router: str
    extras: Extras
    tell_by_paths: Callable[[], Story]  # tells the augmenting paths run on the same network
