"""What the browser tells the workspace, as JSON. `channel.js` sends these, in order."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any
from urllib.parse import parse_qsl

from solver.algorithms import GOLDBERG_RAO
from viz_app.workspace import backup, commands, desk, edits
from viz_app.workspace.links import from_token
from viz_app.workspace.runs import PAGES, RUN_PAGES
from viz_app.workspace.setup import Setup
from viz_app.workspace.state import Mode, Workspace

_LINK = re.compile(rb"\s*(\S{0,2000}?)#((?:\w+=[\w.-]*&){0,9}n=\d+\.[\w=&.-]*)\s*")


def receive(w: Workspace, message: Mapping[str, Any]) -> None:
    match message["op"]:
        case "place":
            page = PAGES[PAGES.index(message["page"])]
            w.modes[page] = Mode(
                bool(message["predicting"]),
                str(message["tab"]),
                chosen=str(message.get("chosen", "")),
            )
            w.set_view(page, message.get("view"))
            if message["run"] == w.run_key(page):
                step, inner = int(message["step"]), message.get("inner")
                w.set_step(page, step)
                if inner is not None:
                    w.inner = message["run"], step, int(inner)
                elif w.inner and w.inner[0] == message["run"]:
                    w.inner = None
        case "mark":
            w.mark(message["run"], message["question"], message["right"])
        case "forget-marks":
            w.marks.pop(message["run"], None)
        case "arrive":
            w.send(arrive, message, message["backup"])
        case "link":
            w.reveals += w.send(open_link, message)
        case "lesson":
            w.set_lecture("background" if message.get("name") == "background" else "lesson")
        case "undo" | "redo":
            w.send(Workspace.travel, message["op"] == "undo")
        case "repair":
            for offer in [r for r in w.results.repairs if r.label == message["label"]]:
                w.send(commands.repair, offer)
        case _:
            reveals = w.reveals  # the drawing is in view already
            if message["op"] == "balancing":
                w.send(edits.set_balancing, message["on"] is True, message.get("at"))
            elif message["op"] == "hand":
                w.send(desk.obey, message)
            else:
                w.send(edits.edit, message)
            w.message, w.reveals = w.message and replace(w.message, in_player=True), reveals


def arrive(w: Workspace, address: Mapping[str, Any], kept: str | None) -> None:
    """A page has loaded, or its host has restarted. The address has the last word.

    The bare address is a fresh start, which keeps only the user's own networks in the list.
    """
    bare = address["token"] is None and address["step"] is None
    restored = kept is not None and backup.restore(w, kept, bare)
    open_link(w, address)
    if not restored:  # Undo must not lead to a network that the user never had
        w.past.clear()
    w.reveals += 1  # a player that was made before this message was heard must follow it


def open_link(w: Workspace, address: Mapping[str, Any]) -> None:
    token, step = address["token"], address["step"]
    if address.get("page") in RUN_PAGES:
        w.visit(address["page"])
    setup = from_token(token) if token else w.start() if step is None else _unnamed(w)
    if setup != w.setup:
        w.open(setup)
    if w.page == "lesson":
        w.set_lecture(address.get("lecture") or w.first_lecture)
    if step is not None:
        w.set_step(w.page, step)
    w.set_view(w.page, address.get("view"))


def _unnamed(w: Workspace) -> Setup:
    """What an address with only a step has always stood for."""
    if w.page != "maximum-flow":
        return w.first
    return replace(w.first, methods=replace(w.first.methods, maximum=GOLDBERG_RAO))


def link_in(pasted: bytes) -> dict[str, Any] | None:
    """The address for `open_link`, if this is a link from either host."""
    if not (found := _LINK.fullmatch(pasted)):
        return None
    parts = dict(parse_qsl(found[2].decode()))
    step = parts.get("step", "")
    page = parts.get("page", found[1].decode(errors="replace").rpartition("/")[2])
    number = int(step) if step.isdecimal() and len(step) < 9 else None
    return {"token": parts["n"], "step": number, "view": parts.get("view"), "page": page}
