"""The challenges in the Playground: opening one, its controls, and the student's progress."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache, partial

from solver import Choices, InputError
from solver.algorithms import FEASIBLE_FLOW, PAPER
from solver.model.network import Vertex
from solver.studies.challenges import CHALLENGES, Challenge, Reason, find_challenge, standing
from solver.studies.outcomes import outcome_of
from viz_app.documents.links import from_token, to_token
from viz_app.documents.progress import LAST_CHALLENGE
from viz_app.documents.setups import Setup
from viz_app.workspace.commands import edits, networks
from viz_app.workspace.screen.controls import Control, words
from viz_app.workspace.state import Workspace

_SHUFFLES = 30  # seeds that are tried for an order that differs


def start_of(name: str) -> Setup:
    return Setup(find_challenge(name).start, challenge=name)


def is_at_start(setup: Setup) -> bool:
    return bool(setup.challenge) and setup == start_of(setup.challenge)


def _kept(w: Workspace, which: str, name: str) -> Setup | None:
    """A challenge's "latest" network, or its "best": a solution, or one with the proof."""
    return _opened(w.progress.entries.get(f"{which} {name}", ""))


@lru_cache(maxsize=256)
def _opened(token: str) -> Setup | None:
    try:
        return from_token(token)
    except InputError:
        return None


def _keep(w: Workspace, which: str, setup: Setup) -> None:
    if token := to_token(setup):
        w.progress.write(f"{which} {setup.challenge}", token)


def open_challenge(w: Workspace, name: str) -> None:
    """A challenge opens as the student left it, in this tab or another."""
    start = start_of(name)
    w.visit("playground")
    if w.setup.challenge != name:
        _resume(w, _kept(w, "latest", name) or start)
    w.progress.write(LAST_CHALLENGE, name)
    networks.go_to_end(w)


def _resume(w: Workspace, setup: Setup) -> None:
    for shelved in w.shelf:
        if shelved == setup:
            w.change(shelved)
            return
    w.open(setup)


def begin(w: Workspace) -> None:
    last = w.progress.entries.get(LAST_CHALLENGE, "")
    open_challenge(w, last if last in CHALLENGES else next(iter(CHALLENGES)))


def _next(w: Workspace) -> str | None:
    """The next that is not done."""
    names = list(CHALLENGES)
    at = names.index(w.setup.challenge)
    return next((n for n in names[at + 1 :] + names[:at] if not _kept(w, "best", n)), None)


def chooser(w: Workspace) -> Control:
    titles = {
        name: f"{k}. {one.title}{' ✓' * bool(_kept(w, 'best', name))}"
        for k, (name, one) in enumerate(CHALLENGES.items(), 1)
    }
    return Control("select", "Challenge", open_challenge, w.setup.challenge, titles)


def record_progress(w: Workspace) -> None:
    """Record a change made in a challenge. Opening a link to a solution is no such change."""
    setup, best = w.setup, _kept(w, "best", w.setup.challenge)
    _keep(w, "latest", setup)
    solved = standing(CHALLENGES[setup.challenge], setup.network).solved
    smaller = not best or len(setup.network.imports) < len(best.network.imports)
    if (solved and smaller) or (setup.conceded and not best):
        _keep(w, "best", setup)


def _replace_with(w: Workspace, setup: Setup) -> None:
    """As another version of the same network, so that Undo and the progress follow it."""
    w.forms.claiming = ""
    w.change(replace(setup, number=w.setup.number))
    networks.go_to_end(w)


def _claim(w: Workspace) -> None:
    challenge = CHALLENGES[w.setup.challenge]
    if challenge.reasons:
        w.forms.claiming = challenge.name
    else:
        w.next_hint(challenge.name, len(challenge.hints))
        w.say("It can be done, so try that hint.")


def _withdraw(w: Workspace) -> None:
    w.forms.claiming = ""


def _give_reason(w: Workspace, reason: Reason) -> None:
    if reason.objection:
        raise InputError(f"That is not the reason. {reason.objection}")
    _replace_with(w, replace(w.setup, conceded=True))


def _shuffle(w: Workspace) -> None:
    def turns(choices: Choices) -> list[object]:
        run = outcome_of(replace(w.network, choices=choices), FEASIBLE_FLOW.find(PAPER))
        return [turn.vertex for turn, _ in run.turns]

    now = w.network.choices
    others = (replace(now, order="random", seed=now.seed + k) for k in range(1, _SHUFFLES))
    if not (other := next((choices for choices in others if turns(choices) != turns(now)), None)):
        raise InputError("Your T leaves no choice of order. Give a vertex two children in T.")
    w.change(w.setup.with_network(choices=other))


def _watch(w: Workspace) -> None:
    w.set_step("playground", 0)
    w.reveals += 1


def _set_tree(w: Workspace, tree: str) -> None:
    w.forms.tree = tree


def pick_vertex(w: Workspace, v: Vertex) -> None:
    """Arcs were picked for the old root, so a new one starts without them."""
    if v != w.network.choose_root():
        w.change(edits.pinned(w).with_network(root=v, choices=Choices()))


def pick_arc(w: Workspace, index: int) -> None:
    op = "pick-in" if w.forms.tree == "T" else "pick-out"
    before = w.run().flow
    edits.edit(w, {"op": op, "arc": w.setup.ids.arcs[index]})
    if w.run().flow == before:
        w.say("That changed no flow.")


def _tree_controls(w: Workspace) -> Iterator[Control]:
    network, trees = w.network, {"T": "in-tree T", "U": "out-tree U"}
    yield words("On the drawing, choose a vertex for the root, or an arc for a tree.")
    roots = {v: str(v) for v in network.vertices}
    yield Control("select", "Root", pick_vertex, network.choose_root(), roots)
    yield Control("select", "Arcs go into the", _set_tree, w.forms.tree, trees)
    yield Control("pick", "Arc", pick_arc, 0, dict(enumerate(map(str, network.arcs))), hint="Pick")


def groups(w: Workspace) -> dict[str, list[Control]]:
    challenge = CHALLENGES[w.setup.challenge]
    now = standing(challenge, w.network)
    if w.forms.claiming == challenge.name and not w.setup.conceded:
        reasons = (
            Control("button", r.words, partial(_give_reason, reason=r)) for r in challenge.reasons
        )
        back = Control("button", "Keep trying", _withdraw)
        return {"body": [words("Why can it not be done?"), *reasons], "foot": [back]}
    done = now.solved or w.setup.conceded
    hint = "" if done else w.hint_for(challenge.name, challenge.hints)
    body = list(_tree_controls(w)) if challenge.fixed and not done else []
    if challenge.name == "order" and now.outcome:
        body.append(Control("button", "Shuffle the order", _shuffle, main=not done))
    foot = _afterwards(w) if done else _meanwhile(w, challenge, bool(hint))
    again = partial(_replace_with, setup=start_of(challenge.name))
    return {
        "body": body + [words(hint)] * bool(hint),
        "foot": [*foot, *[Control("button", "Start again", again)] * (not is_at_start(w.setup))],
    }


def _meanwhile(w: Workspace, challenge: Challenge, hinted: bool) -> Iterator[Control]:
    more = partial(Workspace.next_hint, subject=challenge.name, count=len(challenge.hints))
    yield Control("button", "Another hint" if hinted else "Hint", more, key="Hint")
    if best := _kept(w, "best", challenge.name):
        label = "Back to the proof" if best.conceded else "Back to your solution"
        yield Control("button", label, partial(_replace_with, setup=best))
    else:
        yield Control("button", "I think it cannot be done", _claim)


def _afterwards(w: Workspace) -> Iterator[Control]:
    if following := _next(w):
        yield Control(
            "button", "Next challenge", partial(open_challenge, name=following), main=True
        )
    else:
        yield words("All the challenges are done.")
    yield Control("button", "Watch the run", _watch)
