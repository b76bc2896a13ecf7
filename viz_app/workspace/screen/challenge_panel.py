"""The task panel for a challenge, and the list of challenges."""

from collections.abc import Iterator
from functools import partial

from solver.studies.challenges import CHALLENGES, evaluate_challenge
from viz_app.documents.progress import Progress
from viz_app.documents.setups import challenge_start
from viz_app.workspace.commands import challenges as commands
from viz_app.workspace.commands.challenges import open_challenge, replace_with, stored
from viz_app.workspace.features import Challenges, Editor
from viz_app.workspace.history import History
from viz_app.workspace.screen.controls import Control, TaskPanel, button, words


def challenge_list(history: History, progress: Progress) -> Control:
    titles = {
        name: f"{k}. {one.title}{' ✓' * bool(stored(progress, 'best', name))}"
        for k, (name, one) in enumerate(CHALLENGES.items(), 1)
    }
    select = partial(open_challenge, history, progress)
    return Control("select", "Challenge", select, history.setup.challenge, titles)


def challenge_panel(history: History, state: Challenges, editor: Editor) -> TaskPanel:
    setup, network = history.setup, history.network
    challenge = CHALLENGES[setup.challenge]
    pick_root = partial(commands.pick_root, history, editor)
    pick_arc = partial(commands.pick_arc, history, editor, state.tree)
    clicks = (pick_root, pick_arc) if challenge.fixed else (None, None)
    if state.claimed == challenge.name and not setup.conceded:
        body = [words("Why can it not be done?")]
        body += (
            button(r.words, commands.give_reason, history, state, r) for r in challenge.reasons
        )
        foot = [button("Keep trying", setattr, state, "claimed", "")]
        return TaskPanel({"body": body, "foot": foot}, *clicks)
    now, body = evaluate_challenge(challenge, network), []
    done = now.solved or setup.conceded
    if challenge.fixed and not done:
        roots, arcs = {v: str(v) for v in network.vertices}, dict(enumerate(map(str, network.arcs)))
        trees, set_tree = {"T": "in-tree T", "U": "out-tree U"}, partial(setattr, state, "tree")
        body += [
            words("On the drawing, choose a vertex for the root, or an arc for a tree."),
            Control("select", "Root", pick_root, network.choose_root(), roots),
            Control("select", "Add arcs to the", set_tree, state.tree, trees),
            Control("pick", "Arc", pick_arc, 0, arcs, hint="Pick"),
        ]
    if challenge.name == "order" and now.outcome:
        body.append(button("Shuffle the order", commands.shuffle_order, history, main=not done))
    if hint := "" if done else state.hint(challenge.name, challenge.hints):
        body.append(words(hint))
    foot = list(_when_done(history, state.progress) if done else _until_done(history, state, hint))
    if not setup.is_challenge_start:
        start = challenge_start(challenge.name)
        foot.append(button("Start again", replace_with, history, state, start))
    if history.pages.left:  # A lecture in full screen has no toolbar.
        foot.append(challenge_list(history, state.progress))
    return TaskPanel({"body": body, "foot": foot}, *clicks)


def _until_done(history: History, state: Challenges, hint: str) -> Iterator[Control]:
    name, label = history.setup.challenge, "Another hint" if hint else "Hint"
    yield button(label, state.next_hint, name, len(CHALLENGES[name].hints), key="Hint")
    if best := stored(state.progress, "best", name):
        label = "Back to the proof" if best.conceded else "Back to your solution"
        yield button(label, replace_with, history, state, best)
    else:
        label = "I think it cannot be done"
        yield button(label, commands.claim_impossible, history.reply, state, name)


def _when_done(history: History, progress: Progress) -> Iterator[Control]:
    names = list(CHALLENGES)
    at = names.index(history.setup.challenge)
    unfinished = (n for n in names[at + 1 :] + names[:at] if not stored(progress, "best", n))
    if following := next(unfinished, None):
        yield button("Next challenge", open_challenge, history, progress, following, main=True)
    else:
        yield words("All the challenges are done.")
    yield button("Watch the run", history.pages.go_to, 0)
