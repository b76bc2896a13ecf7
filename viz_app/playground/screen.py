"""Which controls the static page shows. `playground-page.js` has a box for each group."""

from collections.abc import Callable, Iterator
from functools import partial

from solver.model.network import Vertex
from viz_app.stories import MOST_VERTICES, can_draw
from viz_app.workspace import commands, controls, views
from viz_app.workspace.controls import Control, setting, words
from viz_app.workspace.runs import Page, terminals
from viz_app.workspace.state import Workspace

PAGES: dict[Page, str] = {
    "playground": "Playground",
    "by-hand": "By hand",
    "compare": "Compare",
    "maximum-flow": "Maximum flow",
}


def groups(w: Workspace) -> dict[str, list[Control]]:
    playing = w.page in ("playground", "step-through") and not views.sheet_obstacle(w)
    idle = w.page == "by-hand" or views.sheet_obstacle(w)
    found = {
        "pages": _pages(w),
        "toolbar": _toolbar(w),
        "bar": () if idle else _bar(w),
        "More": controls.more(w) if playing else (),
        "Choices": () if idle or w.page == "maximum-flow" else controls.choices(w),
        "message": () if w.setup.work.sheet else _message(w),
        "about": (*map(words, views.about(w)), *controls.repairs(w)) if playing else (),
    }
    return {name: list(group) for name, group in found.items()}


def obstacle(w: Workspace) -> str:
    """Why there is no run to show, if there is none."""
    if not can_draw(w.network):
        return views.undrawn_verdict(w, None)
    if w.page == "maximum-flow" and not w.setup.work.sheet:
        return views.maximum_flow_obstacle(w)
    return views.sheet_obstacle(w)


def _pages(w: Workspace) -> Iterator[Control]:
    """A link from the app's Step through counts as the playground."""
    here = w.page if w.page in PAGES else "playground"
    for page, title in PAGES.items():
        yield Control("button", title, partial(commands.visit, page=page), value=page == here)


def _vertices(w: Workspace, label: str, command: Callable[..., None], now: Vertex) -> Control:
    listed = w.network.vertices if can_draw(w.network) else [now]
    return Control("select", label, command, now, {v: str(v) for v in listed})


def _toolbar(w: Workspace) -> Iterator[Control]:
    yield Control("button", "Undo", commands.undo, enabled=bool(w.past))
    yield Control("button", "Redo", commands.redo, enabled=bool(w.future))
    titles, current = views.network_list(w)
    yield Control("select", "Network", views.open_entry, current, titles)
    if views.has_root(w):
        yield _vertices(w, "Root", commands.set_root, w.network.choose_root())


def _terminals(w: Workspace) -> Iterator[Control]:
    ends = zip(("From", "To"), ("source", "sink"), terminals(w.network), strict=True)
    for label, role, now in ends:
        if now is not None:
            yield _vertices(w, label, setting(commands.set_terminal, role), now)


def _bar(w: Workspace) -> Iterator[Control]:
    if w.page == "compare":
        yield from controls.compared(w)
    elif w.page == "maximum-flow":
        yield from _terminals(w)
        yield from controls.maximum(w)
    else:
        yield from controls.dial(w)
        yield from controls.generator(w, MOST_VERTICES)


def _message(w: Workspace) -> Iterator[Control]:
    if w.page == "maximum-flow":
        return
    if views.needs_imports(w):

        def send(w: Workspace, amount: str = "") -> None:
            commands.set_amount(w, *terminals(w.network), amount)

        yield words("The network has no imports.")
        yield from _terminals(w)
        yield Control("field", "Amount", send, "")
        yield Control("button", "Send the maximum flow", send)
    elif not w.message or w.message.in_player:
        yield from controls.other_trees(w)
