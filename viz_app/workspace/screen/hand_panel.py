"""The task panel for the By hand page, which also shows homework sheets."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from itertools import groupby

from solver import Network
from solver.checks.certify import Violation, check_flow
from solver.model.network import Vertex
from solver.model.phrases import listed, spoken
from solver.studies.by_hand import Attempt, amount_of, turn_to_blame
from viz_app.stories.by_hand.advice import misconception
from viz_app.stories.by_hand.method import describe_move
from viz_app.storyboard.text import Numbers, plain
from viz_app.workspace.commands import by_hand
from viz_app.workspace.features import ByHand
from viz_app.workspace.history import History
from viz_app.workspace.screen.controls import Control, TaskPanel, button, words


def arc_names(network: Network) -> list[str]:
    """Return a name for each arc. Parallel arcs also get their indexes."""
    names = list(map(str, network.arcs))
    count = Counter(names)
    return [f"{name} (arc {i})" if count[name] > 1 else name for i, name in enumerate(names)]


def hand_panel(history: History, state: ByHand) -> TaskPanel:
    work = history.setup.work
    titles = ("Step by step", "Answers") if work.sheet else ("Run the method", "Route it yourself")
    modes = {titles[0]: (True, False), titles[1]: (False, False)}
    modes |= {"Questions": (False, True)} if work.questions else {}
    tabs = [
        button(title, by_hand.set_tab, history, *mode, value=mode == (work.running, work.replying))
        for title, mode in modes.items()
    ]
    attempt = work.attempt(history.network) if work.running else None
    finished = bool(work.sheet and work.moves.picked is None)
    body = list(_method(history) if work.running else ())
    groups = {
        "tabs": tabs if work.sheet else tabs[::-1],
        "body": body,
        "entries": list(_entries(history, state, attempt[0]) if attempt and finished else ()),
        "flows": list(() if work.running or work.replying else _flows(history, state)),
        "replies": list(_questions(history) if work.replying else ()),
        "foot": list(_foot(history, state, any(c.kind in ("pick", "answer") for c in body))),
    }
    if attempt:  # At an earlier step, the browser shows these in place of all but the tabs.
        groups["earlier"] = list(_earlier_steps(history, state, attempt[0]))
        groups["resume"] = [
            words("This is an earlier step. Your later entries are kept."),
            button("Go to the latest step", history.pages.go_to),
        ]
    pick_vertex, pick_arc = (partial(f, history) for f in (by_hand.pick_vertex, by_hand.pick_arc))
    return TaskPanel(groups, pick_vertex, pick_arc)


def _foot(history: History, state: ByHand, asking: bool) -> Iterator[Control]:
    """Yield the controls under the work. `asking` says that the method awaits a move."""
    work = history.setup.work
    if state.clearing is work:
        mine = "your trees and amounts" if work.running else "your flows"
        yield words(f"Clear {'everything that you typed on this sheet' if work.sheet else mine}?")
        yield button("No, keep it", by_hand.keep_work, state)
        yield button("Yes, clear it", by_hand.clear_work, history, state)
        return
    if not work.sheet and (asking or not work.running):
        yield button("Hint", by_hand.next_hint, history, state)
    save = partial(by_hand.save_answers, history, state)
    if saving := work.sheet and not asking:
        yield from _typed_over(history, state)
        yield Control("field", "Your name", partial(by_hand.set_name, history), work.name)
        yield button("Save the answers", save, main=True)
    yield button("Start again", by_hand.start_again, history, state)
    if (
        saving
        and state.blanks_warning
        and state.blanks_warning == by_hand.blank_arcs(history.setup)
    ):
        yield button("Save with the blanks", partial(save, with_blanks=True))


def _entry_name(step: int, v: Vertex) -> str:
    return {1: f"D({v})", 2: f"{spoken(v, opening=True)} sends", 3: f"d({v})"}[step]


def _earlier_steps(history: History, state: ByHand, attempt: Attempt) -> Iterator[Control]:
    """Yield one control for each step before the last: the trees, and then each turn taken."""
    number = Numbers(history.network)
    yield words("Step forward to an entry to change it.")
    for turn, move in enumerate(attempt.taken):
        name = _entry_name(move.step, move.vertex)
        label = f"{name}{'' if move.step == 2 else ' ='} {number(amount_of(move))}. Make it"
        retype = partial(by_hand.retype_entry, history, state, turn, name)
        yield Control("answer", label, retype, "", hint="Change", main=True, key=name)


def _entries(history: History, state: ByHand, attempt: Attempt) -> Iterator[Control]:
    """Yield a field for each entry of a finished sheet, under the name of its Step."""
    for step, turns in groupby(enumerate(attempt.taken), lambda turn: turn[1].step):
        yield words(f"Step {step}′")
        for turn, move in turns:
            name = _entry_name(step, move.vertex)
            command = partial(by_hand.set_entry, history, state, turn, name)
            typed = state.mistyped.get(by_hand.entry_field(name))
            yield _amount_field(name, command, history.network.spell(amount_of(move)), typed)


def _flows(history: History, state: ByHand) -> Iterator[Control]:
    work, network = history.setup.work, history.network
    for index, name in enumerate(arc_names(network)):
        stored = network.spell(work.flow[index]) if index in work.flow else ""
        what, hint = f"The flow on {name}", "" if work.sheet else "0"
        command = partial(by_hand.set_flow, history, state, index, what)
        yield _amount_field(name, command, stored, state.mistyped.get(what), hint)


def _amount_field(
    name: str, command: Callable[[str], None], stored: str, mistyped: str | None, hint: str = ""
) -> Control:
    shown = stored if mistyped is None else mistyped
    return Control("field", name, command, shown, hint=hint, invalid=mistyped is not None)


def _typed_over(history: History, state: ByHand) -> Iterator[Control]:
    """Yield a note on the flows that a student typed, if the sheet's entries give others."""
    network = history.network
    if arcs := [network.arcs[index] for index in history.setup.work.typed_over(network)]:
        yield words(f"The flow that you typed for {listed(arcs)} differs from your entries.")
        yield button("Use the flows from my entries", by_hand.use_summed_flow, history, state)


def _questions(history: History) -> Iterator[Control]:
    work = history.setup.work
    for question, boxes in work.questions:
        yield words(question if boxes else f"{question} Answer this on paper.")
        for box in boxes:
            label, save = (
                box.partition(" ")[2] or "answer",
                partial(by_hand.set_reply, history, box),
            )
            yield Control("field", label.capitalize(), save, work.replies.get(box, ""), key=box)


def _vertex_list(history: History, label: str, vertices: list[Vertex]) -> Control:
    pick, options = partial(by_hand.pick_vertex, history), {v: str(v) for v in vertices}
    return Control("pick", label, pick, vertices[0], options, hint="Pick", main=True)


def _method(history: History) -> Iterator[Control]:
    """Yield the controls with which a student picks the root, picks tree arcs or moves supply."""
    network, moves = history.network, history.setup.work.moves
    if attempt := history.setup.work.attempt(network):
        yield from _turn(history, *attempt)
    elif moves.root is not None:
        if options := dict(enumerate(arc_names(network))):
            pick = partial(by_hand.pick_arc, history)
            yield Control("pick", "Arc", pick, 0, options, hint="Add or remove", main=True)
        yield button(f"{'U' if moves.built else 'T'} is finished", by_hand.end_tree, history)
    elif network.vertices:
        if network.has_lower_bounds:
            yield words("Each arc’s lower bound has been sent already. This is what remains.")
        yield _vertex_list(history, "Root", list(network.vertices))


def _turn(history: History, attempt: Attempt, violation: Violation | None) -> Iterator[Control]:
    work, network = history.setup.work, history.network
    v, number = work.moves.picked, Numbers(network)
    if not work.sheet and (violation or (attempt.step == 4 and attempt.slips)):
        turn = turn_to_blame(attempt) if violation else min(attempt.slips)
        move = attempt.taken[turn]
        lead = "The trouble began" if violation else "Your first slip was"
        yield words(f"{lead} in Step {move.step}′, at “{plain(describe_move(move, number))}”.")
        label = f"Take me back to {spoken(move.vertex)}"
        yield button(label, by_hand.go_back, history, turn, main=True)
    elif attempt.step == 4 and not work.sheet:
        if check_flow(attempt.network, attempt.observer.flow):
            yield words("You made no mistake. The method needs every capacity to be at least B.")
        yield button("Watch the proof on your trees", by_hand.watch, history, main=True)
    elif v is not None:
        if (blamed := work.moves.blamed) is not None:
            yield words(f"Not {number(blamed)}. {misconception(attempt, v, blamed)}")
        label, submit = _entry_name(attempt.step, v), partial(by_hand.answer, history)
        yield Control("answer", label, submit, "", hint="Enter", main=True)
    elif waiting := set(attempt.waiting()):
        yield _vertex_list(history, "Next vertex", [u for u in network.vertices if u in waiting])
