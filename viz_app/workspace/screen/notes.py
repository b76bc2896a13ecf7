"""What the screen says above and below the player, or in its place if there is nothing to draw."""

from collections.abc import Iterator
from functools import partial

from solver import InputError
from solver.algorithms import FEASIBLE_FLOW
from solver.model.choices import describe_choices
from solver.model.phrases import amounts_sent, counted, listed, spoken
from viz_app.documents.links import to_token
from viz_app.documents.option_labels import CONTROLS
from viz_app.documents.runs import EDITABLE_PAGES, END, RUN_PAGES, PageRun, terminals
from viz_app.documents.setups import Setup
from viz_app.stories import MAX_ARCS, MAX_VERTICES, can_draw
from viz_app.storyboard.text import Numbers
from viz_app.workspace.commands import networks, searches
from viz_app.workspace.commands.options import follow_the_rule, reset_choices
from viz_app.workspace.features import Forms
from viz_app.workspace.history import History
from viz_app.workspace.results import Results
from viz_app.workspace.screen import options
from viz_app.workspace.screen.controls import Control, button, words
from viz_app.workspace.screen.hosts import Host
from viz_app.workspace.state import Workspace

_TOO_LARGE_TO_DRAW = "This network is too large to draw. The chosen method can take minutes on it."
_TOO_LARGE_TO_KEEP = "This network is too large for the browser to save, so keep its file."


def above_player(w: Workspace, host: Host) -> Iterator[Control]:
    """Yield the most urgent notice or prompt, if there is one, to show above the drawing."""
    history, message = w.history, w.reply.message
    if w.page in RUN_PAGES and w.setup.own and w.setup != history.first and not to_token(w.setup):
        yield words(_TOO_LARGE_TO_KEEP)
    if w.page == "lesson":
        own = w.lectures.current in w.lectures.own
        tools = host.lecture_tools if own and not obstacle(w, host) else None
        if tools and (count := len(tools.deck(w.lectures).warnings)):
            yield words(f"{counted(count, 'warning')}: see “About this lecture”, under the slide.")
    elif w.page == "by-hand" and (copy := history.saved.fuller_copy(w.setup)):
        yield words("This browser has a copy of this sheet with more answers.")
        yield button("Open that copy", history.open, copy)
    elif w.page not in RUN_PAGES or w.setup.work.sheet or history.shows_task:
        return
    elif w.page == "maximum-flow":
        yield from _ignored_imports(history)
    elif _needs_imports(w.setup):
        yield words("The network has no supplies yet.")
        yield from _amount_form(history, w.forms)
    elif w.page != "by-hand" and not w.branch and not (message and not message.in_player):
        yield from _about_trees(history)


def _ignored_imports(history: History) -> Iterator[Control]:
    network, (source, sink) = history.network, terminals(history.network)
    if any(b for v, b in network.imports.items() if v not in (network.source, network.sink)):
        ends = f"from {spoken(source)} to {spoken(sink)}"
        yield words(f"This page ignores the supplies: it sends all it can {ends}.")
        yield button("Route the supplies", history.visit, "step-through")


def _needs_imports(setup: Setup) -> bool:
    """Return whether to ask for imports: the network has none, and the user is not drawing it."""
    network = setup.network
    bare = not any(network.imports.values()) and not network.has_lower_bounds
    return bool(bare and network.arcs and (network.notes or not setup.pinned))


def _amount_form(history: History, forms: Forms) -> Iterator[Control]:
    def submit() -> None:
        networks.set_amount(history, *terminals(history.network), forms.amount)
        forms.amount = ""

    yield from options.terminal_choices(history, CONTROLS["source"], CONTROLS["sink"])
    remember = partial(setattr, forms, "amount")
    yield Control("field", CONTROLS["amount"], remember, forms.amount, hint="all it can")
    yield button("Set the imports", submit, main=True)


def _about_trees(history: History) -> Iterator[Control]:
    run, page = history.run(), history.pages.current
    if run.send:
        send = dict(run.send)
        amounts = listed(amounts_sent(send, Numbers(run.network, send.values())), 3)
        yield words(f"In this run {amounts}, as you chose.")
        yield button("Follow the rule again", follow_the_rule, history)
    elif page == "step-through" and history.pages.step != END and run.earlier_flow and run.flow:
        changed = sum(a != b for a, b in zip(run.earlier_flow, run.flow, strict=True))
        if changed:
            yield words(f"Your choice changed the flow on {counted(changed, 'arc')}.")
            yield button("Show them", history.pages.go_to)
        else:
            yield words("Your choice left the flow the same on every arc.")
    elif (
        page != "playground"
        and run.uses_trees
        and (own := describe_choices(history.network.choices))
    ):
        yield words(f"This run uses {listed(own)}, not the usual choices.")
        yield button("Reset the choices", reset_choices, history)
    elif page == "compare" and FEASIBLE_FLOW.find(history.setup.methods.compared).variant:
        yield words("Does this rule work on every network?")
        yield button("Find a counterexample", searches.find_counterexample, history)
    elif offers_other_trees(history):
        yield words("No arc is in both trees here, so none overflows even without the limit.")
        yield button("Search for trees that overflow", searches.find_overflowing_trees, history)


def offers_other_trees(history: History) -> bool:
    """Return whether to offer a search for trees that overflow an arc, as T and U share no arc."""
    run, results = history.run(), history.results
    if not can_draw(history.network) or run.work or not run.uses_trees or history.setup.pinned:
        return False
    if results.found_no_overflowing_trees or not results.trees_share_no_arc:
        return False
    network = history.network.shifted()  # With no shared arc, two trees put at most B on any arc.
    return all(arc.capacity is None or arc.capacity >= network.total_supply for arc in network.arcs)


def below_player(w: Workspace, host: Host) -> Iterator[Control]:
    """Yield the notes under the drawing: how the network or lecture was read, and offered fixes."""
    history = w.history
    if w.page == "lesson" and host.lecture_tools and not obstacle(w, host):
        yield from map(words, host.lecture_tools.deck(w.lectures).notes)
    if w.page not in EDITABLE_PAGES or w.setup.work.sheet:
        return
    if history.drag.held or history.shows_task:
        return
    yield from map(words, about_network(w.setup, history.results))
    for offer in history.results.repairs:
        yield button(offer.label, networks.repair, history, w.editor, offer, hint=offer.explanation)
    yield button("Flip the sign of every import", networks.flip_signs, history)
    if w.network.source is not None and not _needs_imports(w.setup):
        yield from _amount_form(history, w.forms)


def about_network(setup: Setup, results: Results) -> list[str]:
    """Return sentences on how the network was read or changed, and whether the theorem holds."""
    found = results.solved()
    theorem = list(map(str, found.theorem.unmet)) or ["The network meets the theorem’s conditions."]
    remarks = () if setup.original else setup.remarks  # They describe the original capacities.
    notes = [setup.network.lesson, *setup.network.notes, *remarks, *theorem, *found.notes]
    if results.is_feasible_reversed:
        notes.append("With the sign of every import flipped, the network would be feasible.")
    return list(filter(None, dict.fromkeys(notes)))


def obstacle(w: Workspace, host: Host) -> str:
    """Return the text to show when a page's run cannot be drawn, or "" if it can."""
    if w.page == "lesson" and host.lecture_tools:
        try:
            host.lecture_tools.deck(w.lectures)
        except InputError as error:
            return str(error)
    if w.page not in RUN_PAGES or w.setup.work.sheet:
        return sheet_obstacle(w.history)
    run = w.history.run()
    if w.page == "maximum-flow":
        return maximum_flow_obstacle(run) or _TOO_LARGE_TO_DRAW * (not can_draw(w.network))
    if can_draw(w.network) or run.fault:
        return run.fault and f"{run.fault} Choose another method under Options."
    return _verdict_in_words(w.history.results, run.algorithm if w.page in EDITABLE_PAGES else None)


def sheet_obstacle(history: History) -> str:
    page = history.pages.current
    if not history.setup.work.sheet or page not in RUN_PAGES or page == "by-hand":
        return ""
    return "This is a homework sheet, so only By hand shows it. Another network will show here."


def maximum_flow_obstacle(run: PageRun) -> str:
    if run.network.source is None:
        return "Maximum flow needs at least two vertices."
    try:
        run.problem.require(run.network)
    except InputError as error:
        return str(error)
    return ""


def _verdict_in_words(results: Results, method: str | None) -> str:
    network, found = results.network, results.solved(method)
    return (
        f"{found.status.capitalize()}, decided by {found.algorithm}. "
        f"The total supply is {network.spell(network.total_supply)}.\n"
        f"With {counted(len(network.imports), 'vertex', 'vertices')} and "
        f"{counted(len(network.arcs), 'arc')}, the network is solved but not drawn: "
        f"the limit for drawing is {MAX_VERTICES} vertices and {MAX_ARCS:,} arcs."
    )
