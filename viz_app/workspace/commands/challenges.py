"""Commands that open a challenge, work on it, and record the student's progress."""

from dataclasses import replace
from functools import lru_cache

from solver import Choices, InputError
from solver.algorithms import FEASIBLE_FLOW, PAPER
from solver.model.network import Vertex
from solver.studies.challenges import CHALLENGES, Reason, evaluate_challenge
from solver.studies.outcomes import outcome_of
from viz_app.documents.links import readable_links, to_token
from viz_app.documents.progress import LAST_CHALLENGE, Progress
from viz_app.documents.setups import Setup, challenge_start
from viz_app.workspace.commands import edits
from viz_app.workspace.features import Challenges, Editor
from viz_app.workspace.history import History
from viz_app.workspace.reply import Reply

_SHUFFLES = 30  # This many seeds are tried for an order that differs.


def stored(progress: Progress, which: str, name: str) -> Setup | None:
    """Return the student's "latest" network for a challenge, or the "best" that completed it."""
    return _read_link(progress.entries.get(f"{which} {name}", ""))


@lru_cache(maxsize=256)
def _read_link(token: str) -> Setup | None:
    return next(iter(readable_links([token])), None)


def record_progress(progress: Progress, setup: Setup) -> None:
    """Save the student's edit in a challenge as progress. Opening a solution's link is no edit."""
    if not (token := to_token(setup)):
        return
    best = stored(progress, "best", setup.challenge)
    progress.write(f"latest {setup.challenge}", token)
    solved = evaluate_challenge(CHALLENGES[setup.challenge], setup.network).solved
    smaller = not best or len(setup.network.imports) < len(best.network.imports)
    if (solved and smaller) or (setup.conceded and not best):
        progress.write(f"best {setup.challenge}", token)


def open_challenge(history: History, progress: Progress, name: str) -> None:
    """Open a challenge as the student left it, in this browser tab or another."""
    start = challenge_start(name)
    history.visit("playground")
    if history.setup.challenge != name:
        history.open(stored(progress, "latest", name) or start)
    progress.write(LAST_CHALLENGE, name)
    history.pages.go_to()


def begin(history: History, progress: Progress) -> None:
    """Open the challenge that the student had open last, or else the first challenge."""
    last = progress.entries.get(LAST_CHALLENGE, "")
    open_challenge(history, progress, last if last in CHALLENGES else next(iter(CHALLENGES)))


def replace_with(history: History, challenges: Challenges, setup: Setup) -> None:
    """Replace the challenge's network as if by an edit, so that the change counts as progress."""
    challenges.claimed = ""
    history.change(replace(setup, number=history.setup.number))
    history.pages.go_to()


def claim_impossible(reply: Reply, challenges: Challenges, name: str) -> None:
    """Answer a student's claim that a challenge is impossible: ask why if it is, or give a hint."""
    if CHALLENGES[name].reasons:
        challenges.claimed = name
    else:
        challenges.next_hint(name, len(CHALLENGES[name].hints))
        reply.say("It can be done. Try this hint.")


def give_reason(history: History, challenges: Challenges, reason: Reason) -> None:
    if reason.objection:
        raise InputError(f"That is not the reason. {reason.objection}")
    replace_with(history, challenges, replace(history.setup, conceded=True))


def shuffle_order(history: History) -> None:
    """Make Step 2′ process the vertices in a random order that differs from the present one."""

    def turns(choices: Choices) -> list[object]:
        run = outcome_of(replace(history.network, choices=choices), FEASIBLE_FLOW.find(PAPER))
        return [turn.vertex for turn, _ in run.turns]

    now = history.network.choices
    others = (replace(now, order="random", seed=now.seed + k) for k in range(1, _SHUFFLES))
    if not (other := next((choices for choices in others if turns(choices) != turns(now)), None)):
        raise InputError("Your T leaves no choice of order. Give a vertex two children in T.")
    history.change(history.setup.with_network(choices=other))


def pick_root(history: History, editor: Editor, v: Vertex) -> None:
    """Make v the root, and forget the tree arcs that the user picked for the old root."""
    if v != history.network.choose_root():
        history.change(edits.pin_positions(history, editor).with_network(root=v, choices=Choices()))


def pick_arc(history: History, editor: Editor, tree: str, index: int) -> None:
    """Add an arc to the user's picks for the tree "T" or "U", or remove it if it is there."""
    op, before = "pick-in" if tree == "T" else "pick-out", history.run().flow
    edits.edit(history, editor, {"op": op, "arc": history.setup.ids.arcs[index]})
    if history.run().flow == before:
        history.reply.say("That left the flow the same on every arc.")
