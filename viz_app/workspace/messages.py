"""What the browser tells the workspace, as JSON. `channel.js` sends these, in order."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from viz_app.workspace import backup, edits
from viz_app.workspace.links import from_token
from viz_app.workspace.runs import PAGES
from viz_app.workspace.state import Mode, Workspace


def receive(w: Workspace, message: Mapping[str, Any]) -> None:
    match message["op"]:
        case "place":
            page = PAGES[PAGES.index(message["page"])]
            w.modes[page] = Mode(bool(message["predicting"]), str(message["tab"]))
            if message["run"] == w.run_key(page):
                w.set_step(page, int(message["step"]))
        case "mark":
            w.mark(message["run"], message["question"], message["right"])
        case "forget-marks":
            w.marks.pop(message["run"], None)
        case "arrive":
            w.send(arrive, message["token"], message["step"], message["backup"])
        case "link":
            w.reveals += w.send(open_link, message["token"], message["step"])
        case "undo" | "redo":
            w.send(Workspace.travel, message["op"] == "undo")
        case _:
            reveals = w.reveals  # the drawing is in view already
            w.send(edits.edit, message)
            w.message, w.reveals = w.message and replace(w.message, in_editor=True), reveals


def arrive(w: Workspace, token: str | None, step: int | None, kept: str | None) -> None:
    """A page has loaded, or its host has restarted. The address has the last word.

    The bare address is a fresh start, which keeps only the user's own networks in the list.
    """
    restored = kept is not None and backup.restore(w, kept, token is None and step is None)
    open_link(w, token, step)
    if not restored:  # Undo must not lead to a network that the user never had
        w.past.clear()


def open_link(w: Workspace, token: str | None, step: int | None) -> None:
    setup = w.first if token is None else from_token(token)
    if setup != w.setup:
        w.open(setup)
    if step is not None:
        w.set_step(w.page, step)
