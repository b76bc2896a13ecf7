"""The verdict on a student's rule, at the turn that shows it and at the end of the run."""

from dataclasses import replace

from solver import Network
from solver.algorithms import FEASIBLE_FLOW
from solver.studies.outcomes import Outcome, outcome_of
from solver.studies.rule_proof import Finding
from solver.studies.rule_trials import Verdict, judge_rule, telling_turn
from viz_app.stories.frame_parts import aside, heading
from viz_app.stories.script import Story
from viz_app.stories.two_trees.window import window_pane
from viz_app.storyboard.frames import Change, Chip, Frame, Line, Pane, SceneState
from viz_app.storyboard.text import Numbers, Text, alert, called, good, plain, strong, text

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
    """The turn that tells most of the rule with this name."""
    telling = telling_turn(_outcome(story.network, name))
    return telling and story.step_of(("send", telling[0].vertex))


def verdict_words(name: str) -> list[str]:
    """The headline and the pane, as plain sentences."""
    verdict = judge_rule(name)
    outcome = _outcome(verdict.witness, name)
    n = _numbers(outcome)
    title, *lines = _pane(n, outcome, verdict).lines
    rest = (f"({plain(line.ruler.below[1])})" if line.ruler else plain(line.left) for line in lines)
    return [plain(_headline(n, outcome, verdict)), f"{plain(title.left)}.", " ".join(rest)]


def _numbers(outcome: Outcome) -> Numbers:
    return Numbers(outcome.network, (turn.increment for turn, _ in outcome.turns))


def _outcome(network: Network, name: str) -> Outcome:
    return outcome_of(network, FEASIBLE_FLOW.find(name))


def with_verdict(story: Story, name: str) -> Story:
    """The story's network is the verdict's witness."""
    outcome, verdict, step = (
        _outcome(story.network, name),
        judge_rule(name),
        verdict_step(story, name),
    )
    n = _numbers(outcome)
    headline, pane, beats = (
        _headline(n, outcome, verdict),
        _pane(n, outcome, verdict),
        [*story.beats],
    )
    last = _with_pane(beats[-1].frame, pane)
    beats[-1] = replace(beats[-1], frame=replace(last, sentence=headline))
    if step is not None:
        frame, after = _with_pane(beats[step].frame, pane), beats[step + 1].frame
        marked, restored = _foretold(n, story, step, outcome)
        frame = replace(
            frame, subtitle=frame.sentence, sentence=headline, changes=(*frame.changes, *marked)
        )
        beats[step] = replace(beats[step], frame=frame)
        after = replace(after, changes=(*restored, *after.changes))
        beats[step + 1] = replace(beats[step + 1], frame=after)
    return replace(story, beats=tuple(beats))


def _with_pane(frame: Frame, pane: Pane) -> Frame:
    return replace(frame, panels=((replace(pane, style="task"),),), questions=(), alarm=None)


def _headline(n: Numbers, outcome: Outcome, verdict: Verdict) -> Text:
    if outcome.faults:
        return text(alert("It fails on this network. "), _ending(n, outcome))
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


def _ending(n: Numbers, outcome: Outcome) -> str:
    network, fault = outcome.network, outcome.faults[0]
    if fault.arcs:
        arc, flow = network.arcs[fault.arcs[0]], outcome.flow[fault.arcs[0]]
        fact = f"and B is {n(network.total_supply)}" if flow > 0 else "against its arrow"
        return f"{arc} ends up carrying {n(flow)}, {fact}."
    left = dict(network.imports)
    for arc, flow in zip(network.arcs, outcome.flow, strict=True):
        left[arc.tail] -= flow
        left[arc.head] += flow
    v = max(left, key=lambda v: (v != outcome.trees[0].root and left[v] != 0, left[v]))
    fact = f"with {n(left[v])} that no one gets" if left[v] > 0 else f"{n(-left[v])} short"
    return f"{called(v, opening=True)} ends up {fact}."


def _pane(n: Numbers, outcome: Outcome, verdict: Verdict) -> Pane:
    if not (telling := telling_turn(outcome)):
        return Pane("Window", (heading("Every amount here is safe"),))
    turn, here = telling
    if not here.allows(turn.increment):
        pane = window_pane(n, turn, here, f"It first left the safe window at {called(turn.vertex)}")
        luck = () if outcome.faults else (aside("A later turn made up for it here."),)
        return replace(pane, lines=(*pane.lines, *luck))
    if not verdict.proved:
        pane = window_pane(n, turn, here, "On this network it stayed in the safe window")
        return replace(pane, lines=(*pane.lines[:-1], aside("One network does not prove a rule.")))
    pane = window_pane(n, turn, here, "It stays in the safe window at every turn")
    covered = Line(text("The paper’s proof covers any rule that does so."))
    return replace(pane, lines=(*pane.lines[:-1], covered, aside(_NEXT[verdict.kind])))


def _foretold(
    n: Numbers, story: Story, step: int, outcome: Outcome
) -> tuple[list[Change], list[Change]]:
    """The arc that will fail is marked at this step. The second change takes the mark away."""
    if not outcome.faults or not outcome.faults[0].arcs:
        return [], []
    state, (arc,) = SceneState(), outcome.faults[0].arcs
    for beat in story.beats[: step + 1]:
        for change in beat.frame.changes:
            state.apply(change)
    look, flow = state.arcs[arc], outcome.flow[arc]
    chip = Chip(f"ends at {n(flow)}", "alert")
    marked = replace(look, chips=(*look.chips, chip), burst=flow > 0, on_demand=False)
    return [Change(0, "arcs", arc, marked)], [Change(0, "arcs", arc, look)]
