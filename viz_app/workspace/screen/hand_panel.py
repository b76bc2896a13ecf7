"""The task panel for the By hand page, which also shows homework sheets."""

from collections import Counter
from collections.abc import Iterator
from functools import partial

from solver import Network
from solver.checks.certify import Violation, check_flow
from solver.model.network import Vertex
from solver.studies.by_hand import Attempt, turn_to_blame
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
    body = list(_method(history, state) if work.running else ())
    foot = [button("Start again", by_hand.start_again, history, state)]
    if not work.sheet and (not work.running or any(c.kind in ("pick", "answer") for c in body)):
        foot.insert(0, button("Hint", by_hand.next_hint, history, state))
    if work.sheet and not work.running:
        save = partial(by_hand.save_answers, history, state)
        name = Control("field", "Your name", partial(by_hand.set_name, history), work.name)
        foot = [name, button("Save the answers", save, main=True), *foot]
        if state.blanks_warning and state.blanks_warning == by_hand.blank_arcs(history.setup):
            foot.append(button("Save with the blanks", partial(save, with_blanks=True)))
    groups = {
        "tabs": tabs if work.sheet else tabs[::-1],
        "body": body,
        "flows": list(() if work.running or work.replying else _flows(history, state)),
        "replies": list(_questions(history) if work.replying else ()),
        "foot": foot,
    }
    pick_vertex, pick_arc = (partial(f, history) for f in (by_hand.pick_vertex, by_hand.pick_arc))
    return TaskPanel(groups, pick_vertex, pick_arc)


def _flows(history: History, state: ByHand) -> Iterator[Control]:
    work, network = history.setup.work, history.network
    for index, name in enumerate(arc_names(network)):
        typed = network.spell(work.flow[index]) if index in work.flow else ""
        command = partial(by_hand.set_flow, history, state, index)
        shown, hint = state.mistyped.get(index, typed), "" if work.sheet else "0"
        yield Control("field", name, command, shown, hint=hint, invalid=index in state.mistyped)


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


def _method(history: History, state: ByHand) -> Iterator[Control]:
    """Yield the controls with which a student picks the root, picks tree arcs or moves supply."""
    network, moves = history.network, history.setup.work.moves
    if attempt := history.setup.work.attempt(network):
        yield from _turn(history, state, *attempt)
    elif moves.root is not None:
        if options := dict(enumerate(arc_names(network))):
            pick = partial(by_hand.pick_arc, history)
            yield Control("pick", "Arc", pick, 0, options, hint="Add or remove", main=True)
        yield button(f"{'U' if moves.built else 'T'} is finished", by_hand.end_tree, history)
    elif network.vertices:
        if network.has_lower_bounds:
            yield words("Each lower bound has been sent first. This network is what remains.")
        yield _vertex_list(history, "Root", list(network.vertices))


def _turn(
    history: History, state: ByHand, attempt: Attempt, violation: Violation | None
) -> Iterator[Control]:
    work, network = history.setup.work, history.network
    v, number = work.moves.picked, Numbers(network)
    if not work.sheet and (violation or (attempt.step == 4 and attempt.slips)):
        turn = turn_to_blame(attempt) if violation else min(attempt.slips)
        move = attempt.taken[turn]
        lead = "The trouble began" if violation else "You first left the rule"
        yield words(f"{lead} in Step {move.step}′, at “{plain(describe_move(move, number))}”.")
        yield button(f"Take me back to {move.vertex}", by_hand.go_back, history, turn, main=True)
    elif attempt.step == 4 and not work.sheet:
        if check_flow(attempt.network, attempt.observer.flow):
            yield words("Every step was right. The theorem needs each capacity to be at least B.")
        yield button("Watch the proof on your trees", by_hand.watch, history, main=True)
    elif v is not None:
        if (blamed := work.moves.blamed) is not None:
            yield words(f"Not {number(blamed)}. {misconception(attempt, v, blamed)}")
        label = {1: f"D({v})", 2: f"{v} sends", 3: f"d({v})"}[attempt.step]
        submit = partial(by_hand.answer, history, state)
        yield Control("answer", label, submit, "", hint="Enter", main=True)
    elif waiting := set(attempt.waiting()):
        yield _vertex_list(history, "Next vertex", [u for u in network.vertices if u in waiting])
