"""Commands that choose how the open network is run: its root, trees, methods and capacity."""

from dataclasses import replace
from typing import Any

from solver.algorithms import FEASIBLE_FLOW
from solver.algorithms.entries import RULE_PREFIX
from solver.model.amounts import Amount
from solver.model.choices import DEFAULT_CHOICES, without_picks
from solver.model.network import Vertex
from viz_app.documents.runs import terminals
from viz_app.workspace.history import History


def set_root(history: History, root: Vertex) -> None:
    history.change(history.setup.with_network(root=root))


def set_terminal(history: History, role: str, vertex: Vertex) -> None:
    """Make a vertex the "source" or the "sink". Choosing the other terminal swaps the two."""
    now = dict(zip(("source", "sink"), terminals(history.network), strict=True))
    swapped = {other: now[role] for other, v in now.items() if v == vertex}
    history.change(history.setup.with_network(**{**now, **swapped, role: vertex}))


def choose(history: History, field: str, value: Any) -> None:
    """Set one of the options that decide the trees and the order of the vertices."""
    history.change(history.setup.with_choices(**{field: value}))


def forget_picks(history: History) -> None:
    history.change(history.setup.with_network(choices=without_picks(history.network.choices)))


def reset_choices(history: History) -> None:
    history.change(history.setup.with_network(choices=DEFAULT_CHOICES))


def follow_the_rule(history: History) -> None:
    """Drop the amounts that the user has chosen for Step 2′."""
    history.change(replace(history.setup, send=()))


def set_method(history: History, field: str, name: str | None) -> None:
    """Record which algorithm the user has selected for one purpose, such as comparison."""
    if name and name.startswith(RULE_PREFIX):
        FEASIBLE_FLOW.find(name)  # This refuses a damaged rule from the browser's storage.
    history.change(history.setup.with_methods(**{field: name}))


def turn_dial(history: History, capacity: Amount | None) -> None:
    history.change(history.setup.with_capacity(capacity))
