"""A challenge's goal and gauge, on the last frame of its run."""

from dataclasses import replace
from fractions import Fraction

from solver.algorithms import FEASIBLE_FLOW, PAPER
from solver.model.phrases import counted, listed
from solver.studies.challenges import CHALLENGES, Challenge, Gauge, Standing, standing
from viz_app.stories.challenges.impossible import PROOFS
from viz_app.stories.frame_parts import aside, heading
from viz_app.stories.pipes import share
from viz_app.stories.script import Story
from viz_app.storyboard.frames import Line, Pane, Ruler, Zone
from viz_app.storyboard.text import Numbers, Text, alert, good, inward, muted, strong, text

_LOOKS_POSSIBLE = 4  # vertices; what stands for the par of a challenge that has none


def with_goal(story: Story, challenge: Challenge, conceded: bool) -> Story:
    """Once the student has `conceded` the challenge, the proof takes the gauge's place."""
    now, n, last = standing(challenge, story.network), Numbers(story.network), story.beats[-1]
    sentence, lines = text(challenge.goal), _gauge_lines(n, challenge, now)
    if now.solved:
        sentence = text(good("Solved. "), challenge.lesson)
    elif conceded:
        sentence = text(good("Right: it cannot be done. "), challenge.lesson)
        lines = PROOFS[challenge.name](n, now.outcome) if now.outcome else lines
    with_lemma = challenge.about_lemma and now.outcome and not conceded
    lemma = [p for panes in last.frame.panels for p in panes if with_lemma and p.tab == "Lemma 1"]
    frame = replace(
        last.frame,
        subtitle=_subtitle(challenge),
        sentence=sentence,
        panels=((Pane("Goal", lines, style="task"),), *((pane,) for pane in lemma)),
        questions=(),
        alarm=None,
    )
    return replace(story, beats=(*story.beats[:-1], replace(last, frame=frame)))


def _subtitle(challenge: Challenge) -> Text:
    place = f"Challenge {list(CHALLENGES).index(challenge.name) + 1} of {len(CHALLENGES)}"
    method = FEASIBLE_FLOW.find(challenge.method)
    whose = (
        "A wrong rule"
        if method.formula
        else "The paper’s rule"
        if method.name == PAPER
        else "No cap"
    )
    return text(inward(place), muted(f"  {whose}: {method.rule}"))


def _gauge_lines(n: Numbers, challenge: Challenge, now: Standing) -> tuple[Line, ...]:
    if not (now.outcome and now.gauge):
        return heading(alert("This network does not count yet")), Line(text(now.lacks))
    lines = [heading(now.gauge.what), Line((), ruler=_ruler(n, now.gauge))]
    if challenge.name == "order":
        turns = [turn.vertex for turn, _ in now.outcome.turns]
        lines.append(Line(text("Step 2′ now takes ", strong(listed(turns, 8)), ".")))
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
    """Until it is solved, the words are true of a challenge that cannot be done, too."""
    par, yours = challenge.par or _LOOKS_POSSIBLE, counted(size, "vertex", "vertices")
    if challenge.fixed:
        return f"No root and trees do better than {par}."
    if not solved:
        return f"{yours} so far. If it can be done, {par} are enough."
    return (
        f"{yours}: that is par, the fewest possible."
        if size <= par
        else f"{yours}. Par is {par}, the fewest. Try Edit."
    )
