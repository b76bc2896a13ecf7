"""One browser tab's workspace, and how widgets send it commands. Nothing is shared between tabs."""

import secrets
from collections.abc import Callable
from dataclasses import dataclass, field
from threading import RLock
from typing import Any

import streamlit as st

from viz_app.app import launcher
from viz_app.app.host import APP
from viz_app.documents.runs import Page
from viz_app.documents.setups import opening_setup
from viz_app.workspace.messages import Json
from viz_app.workspace.state import Workspace
from viz_app.workspace.tabs import Tab

CHANNEL = "channel"  # The key of the component that brings the browser's messages.
_GONE = object()
_WRONG_KEY = (
    "This tab’s teacher key is not the current one, so the speaker’s notes are hidden. "
    "Open the address that the terminal printed when the app last started."
)


@dataclass
class Session(Tab):
    page: Page = "step-through"  # The page that the browser shows.
    keys: dict[str, str] = field(default_factory=dict)  # The keys of controlled widgets, by name.
    job: str = ""  # The label of the button whose long work is not finished.
    files: dict[tuple[str, str], Any] = field(default_factory=dict)  # See parts/downloads.py.
    writers: dict[str, Callable[[], bytes | str]] = field(default_factory=dict)  # For downloads.
    lock: RLock = field(default_factory=RLock)  # A rerun starts before the last run has stopped.
    is_reset: bool = False

    def receive(self, message: Json) -> None:
        if message["op"] != "teacher":
            super().receive(message)
        elif launcher.is_teacher_key(message["key"]):
            self.workspace.lectures.reveal_notes()
        elif any(lecture.withheld for lecture in self.workspace.lectures.own.values()):
            self.workspace.reply.say(_WRONG_KEY)

    def reset(self) -> None:
        """Free this session's memory. If its browser tab reconnects, the tab gets a new session."""
        self.workspace, self.files, self.is_reset = Workspace(opening_setup()), {}, True
        self.writers.clear()


def session() -> Session:
    current: Session | None = st.session_state.get("session")
    if current is None or current.is_reset:
        current = st.session_state.session = Session(launcher.first_workspace(), APP)
        if launcher.is_on_this_machine(st.context.url):
            current.workspace.lectures.reveal_notes()
    return current


def workspace() -> Workspace:
    return session().workspace


def outbox() -> dict[str, Any]:
    """Return the messages that the browser has sent, in the form of `Outbox` in types.d.ts."""
    return (st.session_state.get(CHANNEL) or {}).get("outbox") or {}


def receive_messages() -> None:
    with session().lock:
        session().receive_new(outbox().get("messages", []))


def send(command: Callable[..., None], *args: Any) -> bool:
    """Handle pending browser messages, then run a widget's command. Return whether it succeeded."""
    receive_messages()
    with session().lock:
        return workspace().reply.attempt(command, *args)


def controlled(name: str, value: Any, command: Callable[..., None]) -> dict[str, Any]:
    """Return arguments that make a Streamlit widget show `value` and pass edits to `command`.

    When the value changes some other way, a new widget takes the old one's place. Writing to the
    old one would race the browser, whose late value Streamlit reports as the user's choice.
    """
    keys = session().keys
    if name not in keys or st.session_state.get(keys[name], _GONE) != value:
        keys[name] = f"{name}-{secrets.token_hex(4)}"
    key = keys[name]

    def changed() -> None:
        nonlocal value  # Streamlit also calls this when a replaced widget repeats its value.
        if (new := st.session_state[key]) != value:
            value = new
            send(command, new)

    return {"key": key, "on_change": changed, "value": value}


def persistent(key: str) -> dict[str, Any]:
    """Return the arguments that make a Streamlit input keep its value while it is hidden."""
    return {"key": key, "persist_state": "session"}
