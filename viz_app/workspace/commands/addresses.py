"""Open what an address names: when the page loads, when it changes, and when it is pasted."""

import re
from collections.abc import Mapping
from typing import Any

from solver.algorithms import GOLDBERG_RAO
from viz_app.documents.links import from_token, to_token
from viz_app.documents.runs import PAGES, Page
from viz_app.workspace.features import Challenges
from viz_app.workspace.history import History
from viz_app.workspace.state import Workspace

Address = Mapping[str, Any]  # The fields of an address's fragment, from channel.js.

_LINK = re.compile(
    rb"\s*(\S{0,2000}?)#((?:\w+=[\w.-]*&){0,9}(?:n=\d+\.|step=\d|challenge=\w)[\w=&.%-]*)\s*"
)


def arrive(w: Workspace, address: Address, resumed: bool) -> None:
    """Open a tab's address when its page has loaded or its host has restarted.

    A link opens what it names. If the workspace has `resumed` earlier work, a bare address keeps
    that. So does an address that the tab wrote itself, which the Back button may bring up.
    """
    history = w.history
    bare = address["step"] is None and not any(map(address.get, ("token", "challenge", "lecture")))
    current = address["token"] == to_token(w.setup) or w.setup == history.first == history.default()
    if resumed and (bare or (address.get("own") and not current)):
        history.visit(address["page"] if address.get("page") in PAGES else w.page)
    else:
        open_link(w, address)
    if not resumed:  # Undo must not lead to a network that the user never had.
        history.past = [s for s in history.past if s.setup.number == w.setup.number]
        history.previous = None
    w.pages.reveal()  # A player that was made before this message arrived must move too.


def open_link(w: Workspace, address: Address) -> None:
    history, token, step = w.history, address["token"], address["step"]
    if address.get("challenge") and not token:
        open_task(history, w.challenges, address)
        return
    page: Page = address["page"] if address.get("page") in PAGES else w.page
    linked = from_token(token) if token else None
    if page == "lesson":
        w.lectures.select(w.pages, address.get("lecture") or w.lectures.first)
    history.visit(page)
    if linked is None and step is not None and page != "lesson":
        linked = history.first  # Stored links with only a step refer to this network and method.
        linked = linked.with_methods(maximum=GOLDBERG_RAO) if w.page == "maximum-flow" else linked
    if linked and linked != w.setup:
        history.open(linked)
        if w.setup != linked:  # The student's own copy of a sheet has its own step.
            return
    if step is not None and w.page == page:
        w.pages.set_step(page, step)
    w.pages.set_view(page, address.get("view"))
    w.pages.reveal()
    if address.get("what_if"):
        from viz_app.workspace.commands import what_if

        what_if.begin(
            w, {"step": w.pages.step, "view": address.get("view"), "amount": address.get("amount")}
        )


def open_task(history: History, state: Challenges, address: Address) -> None:
    """Open the exercise that a link names, at the link's step unless earlier work is resumed."""
    from viz_app.workspace.commands import challenges, rules

    if address["challenge"] == "rule":
        rules.begin(history, state)
        return
    challenges.open_challenge(history, state.progress, address["challenge"])
    if history.setup.is_challenge_start and address.get("step") is not None:
        history.pages.set_step("playground", address["step"])
        history.pages.set_view("playground", address.get("view"))


def link_in(pasted: bytes) -> dict[str, Any] | None:
    """Parse pasted text as a link to this app or its static site. Return None if it is not one."""
    if not (found := _LINK.fullmatch(pasted)):
        return None
    parts = dict(re.findall(r"(\w+)=([^&]+)", found[2].decode()))
    document = found[1].decode(errors="replace").partition("?")[0].rpartition("/")[2]
    route = document.removesuffix(".html")
    if not {"n", "challenge"} & set(parts) and route != document and route not in PAGES:
        return None  # An exported page holds its own network, so its address has none.
    step = parts.get("step", "")
    return {
        "token": parts.get("n"),
        "step": int(step) if step.isdecimal() and len(step) < 9 else None,
        "view": parts.get("view"),
        "challenge": parts.get("challenge"),
        "lecture": parts.get("lecture"),
        "page": parts.get("page", route if route in PAGES else "step-through"),
    }
