"""Show a challenge's goal, and how close the run comes to it, on the run's last frame."""

from dataclasses import replace
from fractions import Fraction

from solver.algorithms import FEASIBLE_FLOW, PAPER
from solver.model.phrases import counted, listed
from solver.studies.challenges import (
    CHALLENGES,
    Challenge,
    ChallengeResult,
    Gauge,
    evaluate_challenge,
)
from viz_app.stories.challenges.impossible import PROOFS
from viz_app.stories.frame_parts import aside, heading, paragraph, share
from viz_app.stories.script import Story
from viz_app.storyboard.frames import Line, Pane, Ruler, Zone
from viz_app.storyboard.text import Numbers, Text, alert, good, inward, muted, strong, text

_LOOKS_POSSIBLE = 4  # the par, in vertices, that is shown for an impossible challenge
_TIGHT = text("A ", strong("tight"), " subtree holds back exactly what it needs.")


def with_goal(story: Story, challenge: Challenge, conceded: bool) -> Story:
    """Show a challenge's goal, and the student's progress toward it, on a run's last frame.

    If the student has `conceded`, show the proof that the goal is impossible instead.
    """
    now = evaluate_challenge(challenge, story.network)
    n, last = Numbers(story.network), story.steps[-1]
    sentence, lines = text(challenge.goal), _gauge_lines(n, challenge, now)
    if now.solved:
        sentence = text(good("Solved. "), challenge.lesson)
    elif conceded:
        sentence = text(good("You are right: it cannot be done. "), challenge.lesson)
        lines = PROOFS[challenge.name](n, now.outcome) if now.outcome else lines
    with_lemma = challenge.about_lemma and now.outcome and not conceded
    lemma = [p for panes in last.frame.panels for p in panes if with_lemma and p.tab == "Lemma 1"]
    last = last.amended(
        subtitle=_subtitle(challenge),
        sentence=sentence,
        panels=((Pane("Goal", lines, style="task"),), *((pane,) for pane in lemma)),
        questions=(),
        alarm=None,
    )
    return replace(story, steps=(*story.steps[:-1], last))


def _subtitle(challenge: Challenge) -> Text:
    place = f"Challenge {list(CHALLENGES).index(challenge.name) + 1} of {len(CHALLENGES)}"
    method = FEASIBLE_FLOW.find(challenge.method)
    whose = "The paper’s rule" if method.name == PAPER else "No limit"
    if method.formula:
        whose = "A wrong rule"
    return text(inward(place), muted(f"  {whose}: {method.rule}"))


def _gauge_lines(n: Numbers, challenge: Challenge, now: ChallengeResult) -> tuple[Line, ...]:
    if not (now.outcome and now.gauge):
        return heading(alert("This network does not count yet")), paragraph(now.unmet)
    lines = [heading(now.gauge.what), Line((), ruler=_ruler(n, now.gauge))]
    if challenge.name == "order":
        turns = [turn.vertex for turn, _ in now.outcome.turns]
        lines.append(paragraph("The order in Step 2′ is ", strong(listed(turns, 8)), "."))
    if challenge.about_lemma and challenge.method == PAPER:
        lines.append(paragraph(_TIGHT))
    return (*lines, aside(_par(challenge, len(now.outcome.network.imports), now.solved)))


def _ruler(n: Numbers, gauge: Gauge) -> Ruler:
    whole = max(gauge.value, gauge.mark) or 1
    if gauge.goal.startswith("more"):
        whole = max(whole, gauge.mark * Fraction(4, 3))
    value, goal = share(gauge.value, whole), " ".join(["goal:", *gauge.goal.split(), n(gauge.mark)])
    return Ruler(
        (Zone("good" if gauge.met else "in", 0, value),),
        (value, text(strong(f"now: {n(gauge.value)}"))),
        (share(gauge.mark, whole), text(strong(goal))),
    )


def _par(challenge: Challenge, size: int, solved: bool) -> str:
    """Compare a student's network with the smallest solution, without revealing if none exists."""
    par, yours = challenge.par or _LOOKS_POSSIBLE, counted(size, "vertex", "vertices")
    if challenge.fixed:
        return f"The best root and trees bring it down to {par}."
    if not solved:
        return f"You have {yours}. Try {'to add no more' if size == par else f'for {par}'}."
    if size <= par:
        return f"You used {yours}, the fewest possible."
    return f"You used {yours}. Press Edit and try for {par}, the fewest possible."
