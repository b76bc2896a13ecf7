"""One browser tab's workspace, and how widgets send it commands. Nothing is shared between tabs."""

import secrets
from collections.abc import Callable
from dataclasses import dataclass, field
from threading import RLock
from typing import Any, Concatenate, ParamSpec

import streamlit as st

from viz_app.app import launcher
from viz_app.app.host import APP
from viz_app.documents.runs import Page
from viz_app.documents.setups import opening
from viz_app.workspace.screen.tabs import Json, Tab
from viz_app.workspace.state import Workspace

Arguments = ParamSpec("Arguments")
CHANNEL = "channel"  # the key of the component that brings the browser's messages
_GONE = object()
_WRONG_KEY = (
    "This tab’s teacher key is not the current one, so the speaker’s notes are hidden. "
    "Open the address that the terminal printed when the app last started."
)


@dataclass
class Session(Tab):
    page: Page = "step-through"  # the one that the browser shows
    keys: dict[str, str] = field(default_factory=dict)  # of the controlled widgets, by name
    job: str = ""  # the label of the button whose long work is not finished
    lock: RLock = field(default_factory=RLock)  # a rerun starts before the last one has stopped

    def obey(self, message: Json) -> None:
        if message["op"] != "teacher":
            super().obey(message)
        elif launcher.is_teacher_key(message["key"]):
            self.workspace.library.reveal_notes()
        elif any(lecture.withheld for lecture in self.workspace.library.own.values()):
            self.workspace.say(_WRONG_KEY)


def session() -> Session:
    if "session" not in st.session_state:
        first = launcher.first_workspace() or Workspace(opening())
        if launcher.is_on_this_machine(st.context.url):
            first.library.reveal_notes()
        st.session_state.session = Session(first, APP)
    current: Session = st.session_state.session
    return current


def workspace() -> Workspace:
    return session().workspace


def outbox() -> dict[str, Any]:
    """`Outbox` in types.d.ts."""
    return (st.session_state.get(CHANNEL) or {}).get("outbox") or {}


def hear_browser() -> None:
    with session().lock:
        session().hear(outbox().get("messages", []))


def send(
    command: Callable[Concatenate[Workspace, Arguments], None],
    *args: Arguments.args,
    **kwargs: Arguments.kwargs,
) -> bool:
    hear_browser()  # what it sent came first
    with session().lock:
        return workspace().send(command, *args, **kwargs)


def on_submit(command: Callable[..., None], *keys: str) -> dict[str, Any]:
    """Arguments for a button that sends this command, with these widgets' values at the click."""
    return {"on_click": lambda: send(command, *(st.session_state[key] for key in keys))}


def controlled(name: str, value: Any, command: Callable[..., None]) -> dict[str, Any]:
    """Arguments for a widget that shows `value`, and passes a new one on to a command.

    When the value changes some other way, a new widget takes the old one's place. Writing to the
    old one would race the browser, whose late value Streamlit reports as the user's choice.
    """
    keys = session().keys
    if name not in keys or st.session_state.get(keys[name], _GONE) != value:
        keys[name] = f"{name}-{secrets.token_hex(4)}"
    key = keys[name]

    def changed() -> None:
        nonlocal value  # Streamlit also calls this when a replaced widget repeats itself
        if (new := st.session_state[key]) != value:
            value = new
            send(command, new)

    return {"key": key, "on_change": changed, "value": value}


def kept(key: str) -> dict[str, Any]:
    """Arguments for a form's field that keeps what was typed while it is out of sight."""
    return {"key": key, "persist_state": "session"}
