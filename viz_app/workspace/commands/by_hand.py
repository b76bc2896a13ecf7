"""The commands of the By hand page: the student's clicks and typed amounts."""

from dataclasses import replace
from typing import Any

from solver import InputError
from solver.algorithms import FEASIBLE_FLOW, PAPER
from solver.algorithms.entries import Task
from solver.formats.numbers import NumberReader
from solver.model.amounts import Amount, exact
from solver.model.choices import Choices
from solver.model.network import Vertex
from solver.model.phrases import counted, listed
from solver.studies.by_hand import Moves, Turn, finish_tree, toggle_arc, undo_to
from viz_app.documents.answer_forms import write_form
from viz_app.documents.hand_work import LONGEST_NAME, advance_sheet, new_sheet
from viz_app.documents.setups import Setup
from viz_app.stories.by_hand.advice import tree_hints, turn_hints
from viz_app.stories.by_hand.free_flow import routing_hints
from viz_app.storyboard.text import Numbers
from viz_app.workspace.features import ByHand
from viz_app.workspace.history import History
from viz_app.workspace.reply import Download, slug


def _change(history: History, **fields: Any) -> None:
    history.change(replace(history.setup, work=replace(history.setup.work, **fields)))


def _move(history: History, **fields: Any) -> None:
    _change(history, moves=replace(history.setup.work.moves, **fields))


def _amount(typed: str, what: str) -> Amount:
    """Read a typed amount. A decimal comma is accepted, as in Predict and on an answer form."""
    try:
        return exact(typed, what)
    except InputError as error:
        try:
            return NumberReader(local=True).amount(typed.strip())
        except InputError:
            raise error from None


def set_tab(history: History, running: bool, replying: bool) -> None:
    _change(history, running=running, replying=replying)


def set_reply(history: History, box: str, typed: str) -> None:
    replies = {**history.setup.work.replies, box: " ".join(typed.split())[:LONGEST_NAME]}
    _change(history, replies={name: words for name, words in replies.items() if words})


def set_name(history: History, name: str) -> None:
    _change(history, name=" ".join(name.split())[:LONGEST_NAME])


def _field_amount(by_hand: ByHand, what: str, typed: str) -> Amount:
    """Read the amount in a field of a list. A non-number stays in its field to fix."""
    by_hand.mistyped[what] = typed
    amount = _amount(typed, what)
    del by_hand.mistyped[what]
    return amount


def set_flow(history: History, by_hand: ByHand, index: int, what: str, typed: str) -> None:
    """Store the flow that the student typed for an arc. `what` names its field in an error."""
    flow = {**history.setup.work.flow, index: _field_amount(by_hand, what, typed.strip() or "0")}
    if not typed.strip():
        del flow[index]
    _change(history, flow=flow)


def use_summed_flow(history: History, by_hand: ByHand) -> None:
    by_hand.mistyped.clear()
    _change(history, flow=history.setup.work.summed_flow(history.network))


def pick_vertex(history: History, v: Vertex) -> None:
    """Take the student's choice of v as the root or, once the trees are built, to process next."""
    work, network = history.setup.work, history.network.shifted()
    if work.sheet or not work.running:
        return
    if state := work.attempt(network):
        if state[0].step < 4 and not state[1] and v != work.moves.picked:
            state[0].require_ready(v)
            _move(history, picked=v, blamed=None)
    elif not work.moves.in_arcs and not work.moves.built:
        FEASIBLE_FLOW.require(network)
        Task(network, v).unreachable.require_trees(network.imports.__getitem__)
        _move(history, root=v)
    elif v != work.moves.root:
        raise InputError(
            f"The trees are being built at the root {work.moves.root}. Choose an arc, or press "
            "Start again for another root."
        )


def pick_arc(history: History, index: int) -> None:
    moves = history.setup.work.moves
    if history.setup.work.running and moves.root is not None and moves.built < 2:
        name = "out_arcs" if moves.built else "in_arcs"
        arcs = toggle_arc(history.network, moves.root, getattr(moves, name), index, not moves.built)
        _move(history, **{name: arcs})


def end_tree(history: History) -> None:
    moves = history.setup.work.moves
    arcs = moves.out_arcs if moves.built else moves.in_arcs
    finish_tree(history.network.shifted(), moves.root, arcs, inward=not moves.built)
    _move(history, built=moves.built + 1)


def answer(history: History, typed: str) -> None:
    """Apply the amount that the student typed for the current vertex, even if it is wrong."""
    work = history.setup.work
    turns = (*work.moves.turns, Turn(work.moves.picked, _amount(typed, "Your answer")))
    if work.sheet:
        history.change(replace(history.setup, work=advance_sheet(history.network, work, turns)))
    else:
        _move(history, turns=turns, picked=None, blamed=None)


def retype_entry(history: History, by_hand: ByHand, turn: int, name: str, typed: str) -> None:
    """Change the entry of the step on screen, and return the player to the last step."""
    _change_entry(history, turn, name, _amount(typed, entry_field(name)))
    by_hand.mistyped.pop(entry_field(name), None)
    history.pages.go_to()


def set_entry(history: History, by_hand: ByHand, turn: int, name: str, typed: str) -> None:
    """Change an entry in a finished sheet's list."""
    _change_entry(history, turn, name, _field_amount(by_hand, entry_field(name), typed))


def entry_field(name: str) -> str:
    return f"The entry “{name}”"


def _change_entry(history: History, turn: int, name: str, amount: Amount) -> None:
    """Replace the amount of one turn, keep all the others, and say which flows have changed."""
    old, network = history.setup.work, history.network
    turns = tuple(Turn(t.vertex, amount) if k == turn else t for k, t in enumerate(old.moves.turns))
    if turns == old.moves.turns:
        return
    if old.sheet:
        history.change(replace(history.setup, work=advance_sheet(network, old, turns)))
    else:
        _move(history, turns=turns, blamed=None)
    history.reply.say(f"{entry_field(name)} is now {Numbers(network)(amount)}.")
    if arcs := [
        network.arcs[i] for i, x in history.setup.work.flow.items() if x != old.flow.get(i)
    ]:
        history.reply.say(f"Under Answers, the flow on {listed(arcs)} has changed with it.")


def go_back(history: History, turn: int) -> None:
    """Undo the student's hand-worked run back to just before the given vertex's turn."""
    _change(history, moves=undo_to(history.setup.work.moves, turn))


def start_again(history: History, by_hand: ByHand) -> None:
    """Ask whether to clear the student's work, unless that would lose no more than the root."""
    work = history.setup.work
    on_tab = work.moves.in_arcs or work.moves.built if work.running else work.flow
    if work.is_begun if work.sheet else on_tab:
        by_hand.clearing = work
    else:
        clear_work(history, by_hand)


def keep_work(by_hand: ByHand) -> None:
    by_hand.clearing = None


def clear_work(history: History, by_hand: ByHand) -> None:
    work, by_hand.blanks_warning, by_hand.clearing = history.setup.work, "", None
    by_hand.mistyped.clear()
    if work.sheet:
        history.change(
            replace(history.setup, work=new_sheet(history.network, work.sheet, work.questions))
        )
    elif not work.running:
        _change(history, flow={})
    else:
        _change(history, moves=Moves())


def next_hint(history: History, by_hand: ByHand) -> None:
    """Show a hint. Each further request at the same point gives a more specific one."""
    work, network = history.setup.work, history.network
    if not work.running:
        hints = routing_hints(network, work.flow)
    elif state := work.attempt(network):
        hints = turn_hints(state[0], work.moves.picked)
    else:
        hints = tree_hints(network.shifted(), work.moves)
    key, (last_key, number) = history.run("by-hand").key, by_hand.last_hint
    number = min(number + 1, len(hints) - 1) if last_key == key else 0
    by_hand.last_hint = key, number
    history.reply.say(hints[number])


def watch(history: History) -> None:
    """Show the paper's method and its proof in the Playground, on the trees the student built."""
    moves = history.setup.work.moves
    choices = Choices(in_arcs=moves.in_arcs, out_arcs=moves.out_arcs)
    history.change(
        history.setup.with_network(root=moves.root, choices=choices).with_methods(method=PAPER)
    )
    history.visit("playground")
    history.pages.set_step("playground", 0)


def blank_arcs(setup: Setup) -> str:
    blank = len(setup.network.arcs) - len(setup.work.flow)
    return f"{counted(blank, 'arc is', 'arcs are')} blank" if blank else ""


def save_answers(history: History, by_hand: ByHand, with_blanks: bool = False) -> None:
    """Download the student's homework answers as a file to hand in, and say what is missing."""
    work, blank = history.setup.work, blank_arcs(history.setup)
    for what, typed in by_hand.mistyped.items():
        _amount(typed, what)
    if blank and not with_blanks:
        by_hand.blanks_warning = blank
        raise InputError(f"{blank}, so nothing was saved. Type 0 where nothing flows.")
    if not work.name:
        raise InputError("Type your name first. It goes into the file.")
    data = write_form([(history.network, work)])
    history.reply.offer(Download(f"{work.sheet}-{slug(work.name)}.csv", "text/csv", data))
    unanswered = any(box not in work.replies for _, boxes in work.questions for box in boxes)
    gaps = [blank] if blank else []
    gaps += ["Step by step is not finished"] if work.moves.picked is not None else []
    gaps += ["a flow differs from your entries"] if work.typed_over(history.network) else []
    gaps += ["Questions has a blank"] if unanswered else []
    though = f", though {listed(gaps)}" if gaps else ""
    history.reply.say(f"Saved among your downloads{though}. Hand that file in.")
