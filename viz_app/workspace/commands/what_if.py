"""Open a branch of the run on screen, choose an amount to send in it, and keep it."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any

from solver import InputError
from solver.feasible_flow import solve
from solver.model.amounts import Amount, exact, reduced
from solver.model.network import Vertex
from solver.studies.what_if import Turn, turns
from viz_app.documents.links import from_token
from viz_app.documents.runs import WHAT_IF_PAGES, Page, PageRun
from viz_app.stories import can_draw
from viz_app.storyboard.text import Numbers
from viz_app.workspace.branch import Branch
from viz_app.workspace.commands.edits import pin_positions, vertex_with_id
from viz_app.workspace.moments import moments_of
from viz_app.workspace.screen.groups import TITLES
from viz_app.workspace.state import Workspace

_MOST_NOTCHES = 200


def begin(w: Workspace, request: Mapping[str, Any]) -> None:
    """Open a branch at a step of the page's run, or of the lecture's run that a `link` names.

    With an `amount`, the vertex whose turn it is at that step sends it.
    """
    page: Page = w.page
    setup = w.setup
    if link := request.get("link"):
        page, setup = WHAT_IF_PAGES[WHAT_IF_PAGES.index(link[0])], from_token(link[1])
    elif not w.history.may_branch:
        return
    if not can_draw(setup.network):
        return
    w.branch = branch = Branch((w.page, w.run_key(w.page)), page, setup, w.reply)
    pages, run = branch.history.pages, branch.original
    pages.set_step(page, int(request["step"]))
    pages.set_view(page, request.get("view"))
    if request.get("amount") is not None:
        for moment in moments_of(run)[pages.step :][:1]:
            _choose(branch, moment.vertex, request["amount"])


def turns_of(run: PageRun) -> dict[Vertex, Turn]:
    """Return the turns of Step 2′ at which the user can choose the amount, by vertex."""
    if not run.sender or not run.events:
        return {}
    found = turns(run.network.shifted(), run.sender, run.events)
    return {turn.move.vertex: turn for turn in found}


def notches(run: PageRun, supply: Amount) -> int:
    """Return how many equal steps the gate takes between sending nothing and sending `supply`."""
    return min(_MOST_NOTCHES, (supply * run.network.denominator).numerator)


def send(branch: Branch, request: Mapping[str, Any]) -> None:
    """Make a vertex send the `amount` that was typed, or that of the gate's `notch`."""
    v, run = vertex_with_id(branch.history.setup, request["vertex"]), branch.history.run()
    amount = request.get("amount")
    if amount is None and (turn := turns_of(run).get(v)):
        s, units = turn.here.s, run.network.denominator
        share = Fraction(int(request["notch"]), notches(run, s) or 1)
        amount = s if share >= 1 else reduced(Fraction(int(s * share * units), units))
    _choose(branch, v, amount)


def _choose(branch: Branch, v: Vertex, typed: object) -> None:
    """Make v send an amount. With the rule's own amount, or none, v follows the rule again."""
    history, run = branch.history, branch.history.run()
    chosen, found = dict(run.send), turns_of(run)
    if v not in found or not run.sender:
        raise InputError("That vertex has no turn in Step 2′ any more.")
    typed = typed.strip().replace(",", ".") if isinstance(typed, str) else typed
    chosen[v] = found[v].usual if typed == "" else exact(typed, "The amount sent")
    if chosen[v] == found[v].usual:
        del chosen[v]
    order = list(found)
    earlier = {u: chosen[u] for u in order[: order.index(v) + 1] if u in chosen}
    solve(run.network, run.sender.name, send=earlier)  # This refuses an amount that v lacks.
    Numbers(run.network, chosen.values())  # This refuses one with too many digits.
    if chosen != dict(run.send):
        in_order = tuple((u, chosen[u]) for u in order if u in chosen)
        history.change(replace(pin_positions(history, branch.editor), send=in_order))


def keep(w: Workspace, branch: Branch) -> None:
    """Make the branch the open network's run, as one step of Undo. A lecture stays on screen."""
    history, pages = w.history, branch.history.pages
    if w.page == "lesson":
        history.open(branch.setup_to_keep)
        w.reply.message = None
        w.reply.say(f"You can find this run under “{TITLES[pages.current]}” after the lecture.")
    else:
        history.change(branch.setup_to_keep)
        w.branch = None
    history.pages.set_step(pages.current, pages.step)
    history.pages.set_view(pages.current, pages.mode.view)
