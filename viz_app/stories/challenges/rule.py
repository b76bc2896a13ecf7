"""Show the verdict on a student's rule, at the turn that demonstrates it and on the last frame."""

from dataclasses import replace

from solver import Network
from solver.algorithms import FEASIBLE_FLOW
from solver.studies.outcomes import Outcome, outcome_of
from solver.studies.rule_proof import Finding
from solver.studies.rule_trials import Verdict, judge_rule, key_turn
from viz_app.stories.frame_parts import aside, heading, paragraph
from viz_app.stories.haeupler_tarjan.window import window_pane
from viz_app.stories.problems.check import balances
from viz_app.stories.script import Story
from viz_app.storyboard.frames import Change, Chip, Line, Pane, SceneState
from viz_app.storyboard.text import Numbers, Text, alert, good, plain, strong, text, vertex_name

_NEXT = {
    "safe": "The paper’s own rule stays there too, and needs only s, B and D.",
    "paper": "Yours sends the least that is safe, and never needs to ask if the arc is shared.",
}
_WHY_UNPROVED: dict[Finding, str] = {
    "outside": "for some values it leaves the safe window.",
    "not linear": "the prover cannot multiply or divide two variables.",
    "too complex": "it has too many cases for the prover. Try a shorter formula.",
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
        steps[step] = steps[step].amended(subtitle=frame.sentence, changes=frame.changes + marked)
        steps[step + 1] = steps[step + 1].amended(changes=restored + after.changes)
    return replace(story, steps=tuple(steps))


def _headline(n: Numbers, outcome: Outcome, verdict: Verdict) -> Text:
    if outcome.faults:
        return text(alert("It fails on this network. "), _describe_fault(n, outcome))
    match verdict.kind:
        case "fails":
            return text(alert("It fails, "), "but not on this network.")
        case "paper":
            found = good("You have found the paper’s rule. ")
            return text(found, "It is proved to send the same amounts on every network.")
        case "safe":
            differs = any(turn.increment != here.least for turn, here in outcome.turns)
            ending = ", but it is not the paper’s rule." if differs else "."
            return text(good("It is proved safe for every network"), ending)
    reason = next(why for finding, why in _WHY_UNPROVED.items() if finding in verdict.proof.found)
    return text(strong("Unproved. "), f"It passed on {verdict.tried:,} networks, but {reason}")


def _describe_fault(n: Numbers, outcome: Outcome) -> str:
    network, fault = outcome.network, outcome.faults[0]
    if fault.arcs:
        arc, flow = network.arcs[fault.arcs[0]], outcome.flow[fault.arcs[0]]
        fact = f"and B is {n(network.total_supply)}" if flow > 0 else "against its arrow"
        return f"{arc} ends up carrying {n(flow)}, {fact}."
    left = balances(network, outcome.flow)
    v = max(left, key=lambda v: (v != outcome.trees[0].root and left[v] != 0, left[v]))
    fact = f"with {n(left[v])} that no one gets" if left[v] > 0 else f"{n(-left[v])} short"
    return f"{vertex_name(v, opening=True)} ends up {fact}."


def _evidence(n: Numbers, outcome: Outcome, verdict: Verdict) -> tuple[Line, ...]:
    if not (telling := key_turn(outcome)):
        return (heading("Every amount here is safe"),)
    turn, here = telling
    _, sent, ruler, reason = window_pane(n, turn, here).lines
    if not here.allows(turn.increment):
        title = heading(f"It first left the safe window at {vertex_name(turn.vertex)}")
        luck = () if outcome.faults else (aside("A later turn made up for it here."),)
        return title, sent, ruler, reason, *luck
    if not verdict.proved:
        title = heading("On this network it stayed in the safe window")
        return title, sent, ruler, aside("One network does not prove a rule.")
    title = heading("It stays in the safe window at every turn")
    covered = paragraph("The paper’s proof covers any rule that does so.")
    return title, sent, ruler, covered, aside(_NEXT[verdict.kind])


def _mark_failing_arc(
    n: Numbers, story: Story, step: int, outcome: Outcome
) -> tuple[tuple[Change, ...], tuple[Change, ...]]:
    """Return drawing changes that flag the arc whose flow will be invalid, and their reversal."""
    if not outcome.faults or not outcome.faults[0].arcs:
        return (), ()
    state, (arc,) = SceneState(), outcome.faults[0].arcs
    for earlier in story.steps[: step + 1]:
        for change in earlier.frame.changes:
            state.apply(change)
    look, flow = state.arcs[arc], outcome.flow[arc]
    chip = Chip(f"ends at {n(flow)}", "alert")
    marked = replace(look, chips=(*look.chips, chip), burst=flow > 0, on_demand=False)
    return (Change(0, "arcs", arc, marked),), (Change(0, "arcs", arc, look),)
