"""The one description of the screen: every control round the player, in named groups.

`screen.js` has a box for each group, and draws it the same in the app and on the static page.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from solver import InputError
from solver.algorithms import FEASIBLE_FLOW
from solver.model.phrases import counted
from viz_app.documents.option_labels import CONTROLS
from viz_app.documents.runs import END, RUN_PAGES, Page, terminals
from viz_app.stories import can_draw
from viz_app.workspace.backup import outlasts_reload
from viz_app.workspace.commands import challenges, experiments, networks, nudges, rules
from viz_app.workspace.history import fuller_copy
from viz_app.workspace.screen import dialogs, options, share, task_panel, views
from viz_app.workspace.screen.controls import Control, words
from viz_app.workspace.screen.hosts import Host
from viz_app.workspace.state import Workspace

TITLES: dict[Page, str] = {
    "step-through": "Step through",
    "lesson": "Lesson",
    "playground": "Playground",
    "by-hand": "By hand",
    "compare": "Compare",
    "maximum-flow": "Maximum flow",
    "homework": "Homework and course site",
}
IN_VIEW = tuple(TITLES)[:4]
_EDITABLE = ("step-through", "playground")
_TOO_LARGE_TO_DRAW = "This network is too large to draw. The chosen method can take minutes on it."
_TOO_LARGE_TO_KEEP = "This lecture and its files are over 1 MB, so a reload will not keep them."


def _link(w: Workspace, host: Host, page: Page) -> Control:
    visit, address = partial(networks.visit, page=page), host.addresses[page]
    leaves = page == "lesson" and not host.lectern
    return Control(
        "link", TITLES[page], visit, page == w.page, hint=address, action="leave" if leaves else ""
    )


def _pages(w: Workspace, host: Host) -> Iterator[Control]:
    return (_link(w, host, page) for page in IN_VIEW)


def _more(w: Workspace, host: Host) -> Iterator[Control]:
    yield from (_link(w, host, p) for p in TITLES if p not in IN_VIEW and p in host.addresses)
    if host.lectern:
        yield Control("button", "Open a lecture…", dialogs.begin_lecture)
    yield from host.extras
    if w.page != "homework" and not obstacle(w, host):
        yield Control("button", "Keys", action="keys")


def _bar(w: Workspace, host: Host) -> Iterator[Control]:
    """The page's main choice."""
    match w.page:
        case "playground":
            yield from _playground_bar(w)
        case "lesson":
            titles = views.lecture_list(w)
            yield Control("select", "Lecture", Workspace.set_lecture, w.lecture, titles)
            if (own := w.library.own.get(w.lecture)) and not own.folder:
                yield Control("button", "Edit…", partial(dialogs.begin_lecture, name=own.name))
        case "compare" if not w.setup.work.sheet:
            yield options.method(w, "Method or broken rule", "compared", options.compared_titles(w))
        case "maximum-flow" if not w.setup.work.sheet:
            yield options.maximum_method(w)
        case "step-through" | "by-hand":
            yield options.network_list(w)


def _playground_bar(w: Workspace) -> Iterator[Control]:
    setup = w.setup
    if not setup.has_question:
        yield Control("button", "New network", networks.new_network, main=True)
    if setup.challenge:
        yield challenges.chooser(w)
    else:
        if not setup.rule:
            yield Control("button", "Invent the rule", rules.begin)
        yield Control("button", "Challenges", challenges.begin)
    if setup.has_question:
        yield Control("button", "Free play", networks.play_freely)


def _open(w: Workspace, host: Host) -> Iterator[Control]:
    if w.page in RUN_PAGES and not views.asks(w):
        yield Control("button", "Open…", dialogs.begin_network)


def _tools(w: Workspace, host: Host) -> Iterator[Control]:
    """Redo comes first, so that Undo stays under the finger when Redo appears."""
    lesson = w.page == "lesson"
    past, future = (w.library.earlier, w.library.later) if lesson else (w.past, w.future)
    if w.page in RUN_PAGES or (lesson and (past or future)):
        if future:
            yield Control("button", "Redo", networks.redo)
        yield Control("button", "Undo", networks.undo, enabled=bool(past))


def _notes(w: Workspace, host: Host) -> Iterator[Control]:
    """Above the player: one thing that the user should know or do, if there is one."""
    if w.page == "lesson":
        if (own := w.library.own.get(w.lecture)) and not outlasts_reload(own):
            yield words(_TOO_LARGE_TO_KEEP)
        lectern = host.lectern if own and not obstacle(w, host) else None
        if own and lectern and (count := len(lectern.build(own).warnings)):
            yield words(f"{counted(count, 'warning')}: see “About this lecture”, under the slide.")
    elif w.page == "by-hand" and (copy := fuller_copy(w.setup, w.sheets)):
        yield words("This browser has a copy of this sheet with more answers.")
        yield Control("button", "Open that copy", partial(Workspace.open, setup=copy))
    elif w.page not in RUN_PAGES or w.setup.work.sheet or views.asks(w):
        return
    elif w.page == "maximum-flow":
        yield from _ignored_imports(w)
    elif views.needs_imports(w):
        yield words("The network has no supplies yet.")
        yield from _amount_row(w)
    elif w.page != "by-hand" and not (w.message and not w.message.in_player):
        yield from _trees_note(w)


def _ignored_imports(w: Workspace) -> Iterator[Control]:
    network, (source, sink) = w.network, terminals(w.network)
    if any(b for v, b in network.imports.items() if v not in (network.source, network.sink)):
        yield words(f"This page ignores the supplies: it sends all it can from {source} to {sink}.")
        yield Control("button", "Route the supplies", partial(networks.visit, page="step-through"))


def _trees_note(w: Workspace) -> Iterator[Control]:
    run = w.run()
    if w.page == "step-through" and w.steps[w.page] != END and run.earlier_flow and run.flow:
        changed = sum(a != b for a, b in zip(run.earlier_flow, run.flow, strict=True))
        if changed:
            yield words(f"Your choice changed the flow on {counted(changed, 'arc')}.")
            yield Control("button", "Show them", networks.go_to_end)
        else:
            yield words("Your choice left the flow the same on every arc.")
    elif w.page != "playground" and (note := views.choices_note(w)):
        yield words(note)
        yield Control("button", "Reset the choices", networks.reset_choices)
    elif w.page == "compare" and FEASIBLE_FLOW.find(w.setup.methods.compared).variant:
        yield words("Does this rule work on every network?")
        yield options.COUNTEREXAMPLE
    elif views.offers_other_trees(w):
        search = partial(experiments.find_overflowing_trees, progress=experiments.unwatched)
        yield words("T and U share no arc here, so two trees cannot overflow.")
        yield Control("button", "Search for trees that do", search)


def _amount_row(w: Workspace) -> Iterator[Control]:
    def note(w: Workspace, typed: str) -> None:
        w.forms.amount = typed

    def send(w: Workspace) -> None:
        networks.set_amount(w, *terminals(w.network), w.forms.amount)
        w.forms.amount = ""

    yield from options.ends(w, (CONTROLS["source"], CONTROLS["sink"]))
    yield Control("field", CONTROLS["amount"], note, w.forms.amount, hint="all it can")
    yield Control("button", "Set the imports", send, main=True)


def _about(w: Workspace, host: Host) -> Iterator[Control]:
    """Under the player: how the network or the lecture was read, and the repairs on offer."""
    if w.page == "lesson" and host.lectern and not obstacle(w, host):
        yield from map(words, host.lectern.build(share.lecture(w, host.lectern)).notes)
    if w.page not in _EDITABLE or w.setup.work.sheet or w.gesture.held or views.asks(w):
        return
    yield from map(words, views.about(w))
    for offer in w.results.repairs:
        mend = partial(networks.repair, offer=offer)
        yield Control("button", offer.label, mend, hint=offer.explanation)
    yield Control("button", "Flip the sign of every import", networks.flip_signs)
    if w.network.source is not None and not views.needs_imports(w):
        yield from _amount_row(w)


GROUPS: dict[str, Callable[[Workspace, Host], Iterator[Control]]] = {
    "pages": _pages,
    "more": _more,
    "bar": _bar,
    "options": options.options,
    "open": _open,
    "tools": _tools,
    "share": share.controls,
    "notes": _notes,
    "about": _about,
    "dialog": dialogs.controls,
}


def obstacle(w: Workspace, host: Host) -> str:
    """Why the page has no run to show, if it should have one."""
    if w.page == "lesson" and host.lectern:
        try:
            host.lectern.build(share.lecture(w, host.lectern))
        except InputError as error:
            return str(error)
    if w.page not in RUN_PAGES or w.setup.work.sheet:
        return views.sheet_obstacle(w)
    if w.page == "maximum-flow":
        return views.maximum_flow_obstacle(w) or _TOO_LARGE_TO_DRAW * (not can_draw(w.network))
    if can_draw(w.network) or w.run().fault:
        return w.run().fault and f"{w.run().fault} Choose another method under Options."
    return views.undrawn_verdict(w, w.run().algorithm if w.page in _EDITABLE else None)


def mounting(w: Workspace) -> dict[str, Any]:
    """`Mounting` in types.d.ts."""
    panel = task_panel.described(w)
    editable = w.page in _EDITABLE and not w.run().judged and not (panel and panel["clicks"])
    nudging = nudges.described(w) if editable and w.page == "playground" else None
    return views.player(w, editable) | {"taskPanel": panel, "nudging": nudging}
