"""What the app keeps for one browser tab between reruns. Nothing here is shared between users."""

import secrets
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

import streamlit as st

from solver import InputError, Network, read
from solver.formats import with_terminals
from solver.formats.examples import OPENING, example_paths
from solver.studies.experiments import Row
from viz_app import launch
from viz_app.workspace.links import to_token
from viz_app.workspace.model import History, Workspace

Value = TypeVar("Value")


@dataclass
class Visit:
    history: History
    id: str = field(default_factory=lambda: secrets.token_hex(8))
    error: str = ""  # shown once, at the top of the page
    edit_error: str = ""  # shown in the editor until the next edit
    heard_edit: str = ""
    heard_link: str = ""
    wanted_step: int | None = None  # for the next player to be shown
    cues: dict[str, tuple[str, str, int]] = field(default_factory=dict)  # page: run, id and step
    experiment: list[Row] = field(default_factory=list)
    _remembered: dict[str, tuple[object, Any]] = field(default_factory=dict)

    @property
    def workspace(self) -> Workspace:
        return self.history.current

    @property
    def network(self) -> Network:
        return self.workspace.network

    @property
    def token(self) -> str | None:
        return self.remember("token", lambda: to_token(self.workspace))

    def do(self, workspace: Workspace) -> None:
        self.edit_error = ""
        self.history.do(workspace)

    def open(self, network: Network, step: int | None = None) -> None:
        self.do(self.workspace.opening(network))
        self.wanted_step = step

    def remember(self, name: str, compute: Callable[[], Value]) -> Value:
        """`compute()`, kept until the workspace changes."""
        if self._remembered.get(name, (None,))[0] is not self.workspace:
            self._remembered = {k: v for k, v in self._remembered.items() if v[0] is self.workspace}
            self.keep(name, compute())
        value: Value = self._remembered[name][1]
        return value

    def keep(self, name: str, value: object) -> None:
        self._remembered[name] = self.workspace, value

    def recall(self, name: str) -> Any:
        owner, value = self._remembered.get(name, (None, None))
        return value if owner is self.workspace else None


def posed(network: Network) -> Network:
    """A network with terminals but no imports, set to send its maximum flow if it has one."""
    if any(network.imports.values()) or network.source is None or network.sink is None:
        return network
    try:
        return with_terminals(network, None, None)
    except InputError:  # the page will ask for an amount
        return network


@st.cache_resource(show_spinner=False)
def examples() -> dict[str, Network]:
    return {name: read(path) for name, path in example_paths().items()}


@st.cache_resource(show_spinner=False)
def _first_network() -> Network:
    return examples()[OPENING] if launch.first_network is None else posed(launch.first_network)


def visit() -> Visit:
    if "visit" not in st.session_state:
        st.session_state.visit = Visit(History(Workspace(_first_network())))
    current: Visit = st.session_state.visit
    return current


def guarded(action: Callable[[], object]) -> Callable[[], None]:
    """A widget's callback, whose InputError becomes a message and changes nothing."""

    def run() -> None:
        try:
            action()
        except InputError as error:
            visit().error = str(error)

    return run


def bound(key: str, value: Value, change: Callable[[Value], Workspace | None]) -> dict[str, Any]:
    """Arguments for a widget that shows `value`, and changes the workspace when the user does."""

    def apply() -> None:
        if changed := change(st.session_state[key]):
            visit().do(changed)

    st.session_state[key] = value
    return {"key": key, "on_change": guarded(apply)}
