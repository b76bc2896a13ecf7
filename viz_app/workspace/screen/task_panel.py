"""The controls inside the player: for work by hand, for a rule and for a challenge."""

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

from solver import Network
from solver.checks.certify import Violation, check_flow
from solver.studies.by_hand import Attempt, cause
from solver.studies.challenges import CHALLENGES
from viz_app.stories.by_hand.advice import misconception
from viz_app.stories.by_hand.method import told
from viz_app.storyboard.text import Numbers, plain
from viz_app.workspace.commands import by_hand, challenges, rules
from viz_app.workspace.screen.controls import Control, use, words
from viz_app.workspace.state import Workspace


def arc_names(network: Network) -> list[str]:
    names = list(map(str, network.arcs))
    count = Counter(names)
    return [f"{name} (arc {i})" if count[name] > 1 else name for i, name in enumerate(names)]


def groups(w: Workspace) -> dict[str, list[Control]]:
    """Empty on a page that has no task panel."""
    if w.page == "by-hand":
        return _by_hand(w)
    if w.page == "playground" and w.setup.rule:
        return rules.groups(w)
    return challenges.groups(w) if w.page == "playground" and w.setup.challenge else {}


def _takes_clicks(w: Workspace) -> bool:
    fixed = w.setup.challenge and CHALLENGES[w.setup.challenge].fixed
    return w.page == "by-hand" or bool(w.page == "playground" and fixed)


def _by_hand(w: Workspace) -> dict[str, list[Control]]:
    work = w.setup.work
    titles = ("Step by step", "Answers") if work.sheet else ("Run the method", "Route it yourself")
    modes = {titles[0]: (True, False), titles[1]: (False, False)}
    modes |= {"Questions": (False, True)} if work.questions else {}
    now = work.running, work.replying
    tabs = [
        Control("button", title, partial(by_hand.set_running, running=a, replying=b), (a, b) == now)
        for title, (a, b) in modes.items()
    ]
    body = list(_method(w) if work.running else ())
    foot = [Control("button", "Start again", by_hand.start_again)]
    if not work.sheet and (not work.running or any(c.kind in ("pick", "answer") for c in body)):
        foot.insert(0, Control("button", "Hint", by_hand.hint))
    if work.sheet and not work.running:
        name = Control("field", "Your name", by_hand.set_name, work.name)
        foot = [name, Control("button", "Save the answers", by_hand.save_answers, main=True), *foot]
        if w.forms.blanks and w.forms.blanks == by_hand.blank_arcs(w):
            anyway = partial(by_hand.save_answers, with_blanks=True)
            foot.append(Control("button", "Save with the blanks", anyway))
    return {
        "tabs": tabs if work.sheet else tabs[::-1],
        "body": body,
        "flows": list(() if work.running or work.replying else _flows(w)),
        "replies": list(_questions(w) if work.replying else ()),
        "foot": foot,
    }


def _flows(w: Workspace) -> Iterator[Control]:
    work, network = w.setup.work, w.network
    for index, name in enumerate(arc_names(network)):
        typed = network.spell(work.flow[index]) if index in work.flow else ""
        command = partial(by_hand.set_flow, index=index)
        shown, hint = w.forms.mistyped.get(index, typed), "" if work.sheet else "0"
        yield Control("field", name, command, shown, hint=hint, invalid=index in w.forms.mistyped)


def _questions(w: Workspace) -> Iterator[Control]:
    work = w.setup.work
    for question, boxes in work.questions:
        yield words(question if boxes else f"{question} Answer this on paper.")
        for box in boxes:
            label, command = box.partition(" ")[2] or "answer", partial(by_hand.set_reply, box=box)
            yield Control("field", label.capitalize(), command, work.replies.get(box, ""), key=box)


def _vertices(label: str, vertices: list[Any]) -> Control:
    options = {v: str(v) for v in vertices}
    return Control("pick", label, by_hand.pick_vertex, vertices[0], options, hint="Pick", main=True)


def _method(w: Workspace) -> Iterator[Control]:
    network, moves = w.network, w.setup.work.moves
    if state := w.setup.work.attempt(network):
        yield from _turn(w, *state)
    elif moves.root is not None:
        if options := dict(enumerate(arc_names(network))):
            yield Control(
                "pick", "Arc", by_hand.pick_arc, 0, options, hint="Add or remove", main=True
            )
        yield Control("button", f"{'U' if moves.built else 'T'} is finished", by_hand.finish_tree)
    elif network.vertices:
        if network.has_lower_bounds:
            yield words("Each lower bound has been sent first. This network is what remains.")
        yield _vertices("Root", list(network.vertices))


def _turn(w: Workspace, attempt: Attempt, fault: Violation | None) -> Iterator[Control]:
    work, number = w.setup.work, Numbers(w.network)
    v = work.moves.picked
    if not work.sheet and (fault or (attempt.step == 4 and attempt.slips)):
        move = attempt.taken[cause(attempt) if fault else min(attempt.slips)]
        lead = "The trouble began" if fault else "You first left the rule"
        yield words(f"{lead} in Step {move.step}′, at “{plain(told(move, number))}”.")
        yield Control("button", f"Take me back to {move.vertex}", by_hand.go_back, main=True)
    elif attempt.step == 4 and not work.sheet:
        if check_flow(attempt.network, attempt.observer.flow):
            yield words("Every step was right. The theorem needs each capacity to be at least B.")
        yield Control("button", "Watch the proof on your trees", by_hand.watch, main=True)
    elif v is not None:
        if (blamed := work.moves.blamed) is not None:
            yield words(f"Not {number(blamed)}. {misconception(attempt, v, blamed)}")
        label = {1: f"D({v})", 2: f"{v} sends", 3: f"d({v})"}[attempt.step]
        yield Control("answer", label, by_hand.answer, "", hint="Enter", main=True)
    elif waiting := set(attempt.waiting()):
        yield _vertices("Next vertex", [u for u in w.network.vertices if u in waiting])


def obey(w: Workspace, message: Mapping[str, Any]) -> None:
    """A click on the drawing, or the use of a control that is still there."""
    task = by_hand if w.page == "by-hand" else challenges
    if "group" in message:
        for control in groups(w).get(message["group"], ()):
            if control.name == message["name"]:
                use(w, control, message.get("value"))
    elif _takes_clicks(w) and 0 <= message.get("vertex", -1) < len(w.network.vertices):
        task.pick_vertex(w, w.network.vertices[message["vertex"]])
    elif _takes_clicks(w) and 0 <= message.get("arc", -1) < len(w.network.arcs):
        task.pick_arc(w, message["arc"])


def described(w: Workspace) -> dict[str, Any] | None:
    """`TaskPanelData` in types.d.ts."""
    if not (controls := groups(w)):
        return None
    said = w.message if w.message and w.message.in_player else None
    return {
        "groups": {name: [c.described() for c in group] for name, group in controls.items()},
        "message": [said.words, said.error] if said else ["", False],
        "whole": w.network.denominator == 1,
        "clicks": _takes_clicks(w),
    }
