"""What an address opens: on arrival, when it changes, and when it is pasted as a link."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from solver import InputError
from solver.algorithms import GOLDBERG_RAO
from viz_app.documents.links import from_token, to_token
from viz_app.documents.runs import PAGES, Page
from viz_app.documents.setups import Setup
from viz_app.workspace import backup
from viz_app.workspace.commands import challenges, rules
from viz_app.workspace.state import Workspace

Address = Mapping[str, Any]  # `addressed` in channel.js

_LINK = re.compile(
    rb"\s*(\S{0,2000}?)#((?:\w+=[\w.-]*&){0,9}(?:n=\d+\.|step=\d|challenge=\w)[\w=&.%-]*)\s*"
)


def arrive(w: Workspace, address: Address, kept: str | None) -> None:
    """A page has loaded, or its host has restarted. The tab's work is resumed.

    A link has the last word. An address that the tab wrote itself, as Back brings up, may be
    older than the work, and then gives only the page.
    """
    bare = address["token"] is None and address["step"] is None and not address.get("challenge")
    page = address.get("page") or (None if bare and address.get("resumes_page") else w.page)
    restored = kept is not None and backup.restore(w, kept)
    current = address["token"] == to_token(w.setup) or w.setup == w.first == w.start()
    if restored and (bare or (address.get("own") and not current)):
        w.visit(page if page in PAGES else w.page)
    else:
        open_link(w, {**address, "page": page})
    if not restored:  # Undo must not lead to a network that the user never had
        w.past.clear()
        w.previous = None
    w.reveals += 1  # a player that was made before this message was heard must follow it


def open_link(w: Workspace, address: Address) -> None:
    token, step = address["token"], address["step"]
    if (name := address.get("challenge")) and not token:
        _open_question(w, name, address)
        return
    page: Page = address["page"] if address.get("page") in PAGES else w.page
    linked = from_token(token) if token else None
    if page == "lesson":
        w.set_lecture(address.get("lecture") or w.first_lecture)
    w.visit(page)
    if linked is None and step is not None and page != "lesson":
        linked = _unnamed(w)
    if linked and linked != w.setup:
        w.open(linked)
        if w.setup != linked:  # the student's own copy of a sheet has its own step
            return
    if step is not None and w.page == page:
        w.set_step(page, step)
    w.set_view(page, address.get("view"))
    w.reveals += 1


def _open_question(w: Workspace, name: str, address: Address) -> None:
    """The student's own progress comes before the link's step."""
    if name == "rule":
        rules.begin(w)
        return
    challenges.open_challenge(w, name)
    if challenges.is_at_start(w.setup) and address["step"] is not None:
        w.set_step("playground", address["step"])
        w.set_view("playground", address.get("view"))


def _unnamed(w: Workspace) -> Setup:
    """What an address with only a step has always stood for."""
    if w.page != "maximum-flow":
        return w.first
    return replace(w.first, methods=replace(w.first.methods, maximum=GOLDBERG_RAO))


def link_in(pasted: bytes) -> dict[str, Any] | None:
    """The address for `open_link`, if this is a link from either host."""
    if not (found := _LINK.fullmatch(pasted)):
        return None
    parts = dict(re.findall(r"(\w+)=([^&]+)", found[2].decode()))
    document = found[1].decode(errors="replace").partition("?")[0].rpartition("/")[2]
    route = document.removesuffix(".html")
    if not {"n", "challenge"} & set(parts) and route != document and route not in PAGES:
        return None  # an exported page holds its network, and its address does not
    step = parts.get("step", "")
    return {
        "token": parts.get("n"),
        "step": int(step) if step.isdecimal() and len(step) < 9 else None,
        "view": parts.get("view"),
        "challenge": parts.get("challenge"),
        "lecture": parts.get("lecture"),
        "page": parts.get("page", route if route in PAGES else "step-through"),
    }


def read_sheets(tokens: list[str]) -> list[Setup]:
    """The homework that the browser keeps for all its tabs. A damaged one is passed over."""
    sheets = []
    for token in tokens:
        try:
            sheets.append(from_token(token))
        except InputError:
            continue
    return sheets
