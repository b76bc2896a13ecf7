"""Show the verdict on a student's rule, at the turn that demonstrates it and on the last frame."""

from dataclasses import replace

from solver import Network
from solver.algorithms import FEASIBLE_FLOW
from solver.checks.certify import Violation
from solver.studies.outcomes import Outcome, outcome_of
from solver.studies.rule_proof import Finding
from solver.studies.rule_trials import Verdict, judge_rule, key_turn, own_fault
from viz_app.stories.frame_parts import aside, heading, paragraph
from viz_app.stories.haeupler_tarjan.sentences import rule_working
from viz_app.stories.haeupler_tarjan.window import window_pane
from viz_app.stories.problems.check import balances, describe_fault
from viz_app.stories.script import Story
from viz_app.storyboard.frames import Change, Chip, Line, Pane, SceneState
from viz_app.storyboard.text import (
    Numbers,
    Text,
    alert,
    good,
    named,
    plain,
    strong,
    text,
    vertex_name,
)

_SAFE = aside("A safe amount can never overflow the arc, or leave supply unused.")
_NEXT = {
    "safe": "The paper’s rule is safe too, and it uses only s, B and D.",
    "paper": "It sends the least that is safe, so it need not ask if the arc is in both trees.",
}
_WHY_UNPROVED: dict[Finding, str] = {
    "outside": "it can send an amount that the paper’s proof does not cover.",
    "not linear": "we cannot prove a rule that multiplies or divides two variables.",
    "too complex": "it has too many cases to check. Try a shorter formula.",
}


def verdict_step(story: Story, name: str) -> int | None:
    """Return the index of the step that best shows whether a student's rule for `sent` is safe."""
    telling = key_turn(_outcome(story.network, name))
    return telling and story.step_of(("send", telling[0].vertex))


def verdict_words(name: str) -> list[str]:
    """Return plain sentences that say whether a student's rule for `sent` is safe, and why."""
    verdict = judge_rule(name)
    outcome = _outcome(verdict.witness, name)
    n = _numbers(outcome)
    title, *lines = _evidence(n, outcome, verdict)
    rest = (f"({plain(line.ruler.below[1])})" if line.ruler else plain(line.left) for line in lines)
    return [plain(_headline(n, outcome, verdict)), f"{plain(title.left)}.", " ".join(rest)]


def _numbers(outcome: Outcome) -> Numbers:
    return Numbers(outcome.network, (turn.increment for turn, _ in outcome.turns))


def _outcome(network: Network, name: str) -> Outcome:
    return outcome_of(network, FEASIBLE_FLOW.find(name))


def with_verdict(story: Story, name: str) -> Story:
    """Annotate an example run of a student's rule for `sent` with whether the rule is safe."""
    outcome, verdict = _outcome(story.network, name), judge_rule(name)
    step, n, steps = verdict_step(story, name), _numbers(outcome), list(story.steps)
    pane = Pane("Window", _evidence(n, outcome, verdict), style="task")
    headline = _headline(n, outcome, verdict)
    for i in (-1,) if step is None else (-1, step):
        steps[i] = steps[i].amended(sentence=headline, panels=((pane,),), questions=(), alarm=None)
    if step is not None:
        frame, after = story.steps[step].frame, story.steps[step + 1].frame
        marked, restored = _mark_failing_arc(n, story, step, outcome)
        steps[step] = steps[step].amended(
            subtitle=_working(n, outcome, name), changes=frame.changes + marked
        )
        steps[step + 1] = steps[step + 1].amended(changes=restored + after.changes)
    return replace(story, steps=tuple(steps))


def _working(n: Numbers, outcome: Outcome, name: str) -> Text:
    """Return a student's rule with the numbers of the turn that the panel explains put in."""
    rule, telling = FEASIBLE_FLOW.find(name).formula, key_turn(outcome)
    assert rule and telling
    working = rule_working(n, rule, *telling)
    return text("At ", named(telling[0].vertex), f", your rule gives {working}.")


def _headline(n: Numbers, outcome: Outcome, verdict: Verdict) -> Text:
    if outcome.faults:
        fault = describe_fault(n, outcome.network, outcome.flow, _key_fault(outcome))
        return text(alert("This rule fails. "), "When the run ends, ", fault)
    match verdict.kind:
        case "fails":
            return text(alert("This rule can fail, "), "although it works on this network.")
        case "paper":
            found = good("You have found the paper’s rule. ")
            return text(found, "Yours is proved to send the same amounts on every network.")
        case "safe":
            differs = any(turn.increment != here.least for turn, here in outcome.turns)
            ending = ", but it is not the paper’s rule." if differs else "."
            return text(good("This rule is proved to work on every network"), ending)
    reason = next(why for finding, why in _WHY_UNPROVED.items() if finding in verdict.proof.found)
    return text(strong("Unproved. "), f"It works on {verdict.tried:,} networks, but {reason}")


def _key_fault(outcome: Outcome) -> Violation:
    """Return the fault in a failed run that follows from the turn which the panel explains."""
    if not (telling := key_turn(outcome)):
        return outcome.faults[0]
    root, left = outcome.trees[0].root, balances(outcome.network, outcome.flow)

    def rank(fault: Violation) -> tuple[object, ...]:
        if fault.arcs:
            return True, fault.check == "sign"
        (v,) = fault.vertices
        return False, v == telling[0].vertex, v != root, left[v]

    return own_fault(outcome, *telling) or max(outcome.faults, key=rank)


def _evidence(n: Numbers, outcome: Outcome, verdict: Verdict) -> tuple[Line, ...]:
    if not (telling := key_turn(outcome)):
        return heading("Every amount sent here is safe"), _SAFE
    turn, here = telling
    _, sent, ruler, reason = window_pane(n, turn, here).lines
    if not here.allows(turn.increment):
        error = "goes wrong" if outcome.faults else "takes a risk"
        luck = () if outcome.faults else (aside("On this network, no harm comes of it."),)
        title = heading(f"The rule {error} at {vertex_name(turn.vertex)}")
        return title, sent, _SAFE, ruler, reason, *luck
    if not verdict.proved:
        title = heading("On this network, every amount is safe")
        return title, sent, _SAFE, ruler, aside("One network does not prove a rule.")
    title = heading("The rule always sends a safe amount")
    return title, sent, _SAFE, ruler, paragraph(_NEXT[verdict.kind])


def _mark_failing_arc(
    n: Numbers, story: Story, step: int, outcome: Outcome
) -> tuple[tuple[Change, ...], tuple[Change, ...]]:
    """Return drawing changes that flag the arc whose flow will be invalid, and their reversal."""
    if not outcome.faults or not (arcs := _key_fault(outcome).arcs):
        return (), ()
    state, (arc,) = SceneState(), arcs
    for earlier in story.steps[: step + 1]:
        for change in earlier.frame.changes:
            state.apply(change)
    look, flow = state.arcs[arc], outcome.flow[arc]
    chip = Chip(f"ends at {n(flow)}", "alert")
    marked = replace(look, chips=(*look.chips, chip), burst=flow > 0, on_demand=False)
    return (Change(0, "arcs", arc, marked),), (Change(0, "arcs", arc, look),)
