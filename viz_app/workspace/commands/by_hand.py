"""What a student's clicks and typed amounts do to her work."""

from dataclasses import replace
from typing import Any

from solver import InputError
from solver.algorithms import FEASIBLE_FLOW
from solver.algorithms.entries import Task
from solver.formats.numbers import NumberReader
from solver.model.amounts import Amount, exact
from solver.model.choices import Choices
from solver.model.network import Vertex
from solver.model.phrases import counted, listed
from solver.studies.by_hand import Moves, Turn, back_to, cause, finished, toggled
from viz_app.documents.answer_forms import form
from viz_app.documents.hand_work import LONGEST_NAME, new_sheet, with_next_given
from viz_app.stories.by_hand.advice import tree_hints, turn_hints
from viz_app.stories.by_hand.free_flow import routing_hints
from viz_app.workspace.screen.views import slug
from viz_app.workspace.state import Download, Message, Workspace


def _change(w: Workspace, **fields: Any) -> None:
    w.change(replace(w.setup, work=replace(w.setup.work, **fields)))


def _move(w: Workspace, **fields: Any) -> None:
    _change(w, moves=replace(w.setup.work.moves, **fields))


def _amount(typed: str, what: str) -> Amount:
    """0,5 is a half, as it is in Predict and on an answer form."""
    try:
        return exact(typed, what)
    except InputError as error:
        try:
            return NumberReader(local=True).amount(typed.strip())
        except InputError:
            raise error from None


def set_running(w: Workspace, running: bool, replying: bool = False) -> None:
    _change(w, running=running, replying=replying)


def set_reply(w: Workspace, typed: str, box: str) -> None:
    replies = {**w.setup.work.replies, box: " ".join(typed.split())[:LONGEST_NAME]}
    _change(w, replies={name: words for name, words in replies.items() if words})


def set_name(w: Workspace, name: str) -> None:
    _change(w, name=" ".join(name.split())[:LONGEST_NAME])


def set_flow(w: Workspace, typed: str, index: int) -> None:
    """What is no number stays in its field, and keeps the answers from being saved."""
    flow = {i: amount for i, amount in w.setup.work.flow.items() if i != index}
    w.forms.mistyped[index] = typed
    if typed.strip():
        flow[index] = _flow(w, typed, index)
    del w.forms.mistyped[index]
    _change(w, flow=flow)


def _flow(w: Workspace, typed: str, index: int) -> Amount:
    return _amount(typed, f"The flow on {w.network.arcs[index]}")


def pick_vertex(w: Workspace, v: Vertex) -> None:
    """The root, or else the next to be processed."""
    work, network = w.setup.work, w.network.shifted()
    if work.sheet or not work.running:
        return
    if state := work.attempt(network):
        if state[0].step < 4 and not state[1] and v != work.moves.picked:
            state[0].require_ready(v)
            _move(w, picked=v, blamed=None)
    elif not work.moves.in_arcs and not work.moves.built:
        FEASIBLE_FLOW.require(network)
        Task(network, v).stranded.require_trees(network.imports.__getitem__)
        _move(w, root=v)
    elif v != work.moves.root:
        raise InputError(
            f"The trees are being built at the root {work.moves.root}. Choose an arc, or press "
            "Start again for another root."
        )


def pick_arc(w: Workspace, index: int) -> None:
    moves = w.setup.work.moves
    if w.setup.work.running and moves.root is not None and moves.built < 2:
        name = "out_arcs" if moves.built else "in_arcs"
        arcs = toggled(w.network, moves.root, getattr(moves, name), index, not moves.built)
        _move(w, **{name: arcs})


def finish_tree(w: Workspace) -> None:
    moves = w.setup.work.moves
    arcs = moves.out_arcs if moves.built else moves.in_arcs
    finished(w.network.shifted(), moves.root, arcs, inward=not moves.built)
    _move(w, built=moves.built + 1)


def answer(w: Workspace, typed: str) -> None:
    """Any number is taken. A wrong one shows only in what comes of it."""
    work = w.setup.work
    turns = (*work.moves.turns, Turn(work.moves.picked, _amount(typed, "Your answer")))
    if work.sheet:
        w.forms.mistyped.clear()
        w.change(replace(w.setup, work=with_next_given(w.network, work, turns)))
    else:
        _move(w, turns=turns, picked=None, blamed=None)


def go_back(w: Workspace) -> None:
    """To the slip that broke the run; or, after a lucky one, to the first."""
    state = w.setup.work.attempt(w.network)
    assert state
    turn = cause(state[0]) if state[1] else min(state[0].slips)
    _change(w, moves=back_to(w.setup.work.moves, turn))


def start_again(w: Workspace) -> None:
    work, w.forms.blanks = w.setup.work, ""
    w.forms.mistyped.clear()
    if work.sheet:
        w.change(replace(w.setup, work=new_sheet(w.network, work.sheet, work.questions)))
    elif not work.running:
        _change(w, flow={})
    else:
        _change(w, moves=Moves())


def hint(w: Workspace) -> None:
    """Asking again tells more."""
    work, network = w.setup.work, w.network
    if not work.running:
        hints = routing_hints(network, work.flow)
    elif state := work.attempt(network):
        hints = turn_hints(state[0], work.moves.picked)
    else:
        hints = tree_hints(network.shifted(), work.moves)
    key = w.run_key("by-hand")
    w.hinted = key, min(w.hinted[1] + 1, len(hints) - 1) if w.hinted[0] == key else 0
    w.message = Message(hints[w.hinted[1]])


def watch(w: Workspace) -> None:
    """Open the Playground's run on the student's trees, with its proof."""
    moves, methods = (
        w.setup.work.moves,
        replace(w.setup.methods, method=FEASIBLE_FLOW.find(None).name),
    )
    choices = Choices(in_arcs=moves.in_arcs, out_arcs=moves.out_arcs)
    w.change(replace(w.setup.with_network(root=moves.root, choices=choices), methods=methods))
    w.visit("playground")
    w.set_step("playground", 0)


def blank_arcs(w: Workspace) -> str:
    blank = len(w.network.arcs) - len(w.setup.work.flow)
    return f"{counted(blank, 'arc is', 'arcs are')} blank" if blank else ""


def save_answers(w: Workspace, with_blanks: bool = False) -> None:
    work, blank = w.setup.work, blank_arcs(w)
    for index, typed in w.forms.mistyped.items():
        _flow(w, typed, index)
    if blank and not with_blanks:
        w.forms.blanks = blank
        raise InputError(f"{blank}, so nothing was saved. Type 0 where nothing flows.")
    if not work.name:
        raise InputError("Type your name first. It goes into the file.")
    data = form([(w.network, work)])
    w.save(Download(f"{work.sheet}-{slug(work.name)}.csv", "text/csv", data))
    unanswered = any(box not in work.replies for _, boxes in work.questions for box in boxes)
    gaps = [blank] * bool(blank) + ["Step by step is not finished"] * (
        work.moves.picked is not None
    )
    gaps += ["Questions has a blank"] * unanswered
    though = f", though {listed(gaps)}" if gaps else ""
    w.say(f"Saved among your downloads{though}. Hand that file in.")
