"""A student's run: a frame for each turn taken, and a last one that asks for the next."""

from dataclasses import replace

from solver import DemandMoved, DemandSummed, Network, SupplyMoved
from solver.checks.certify import Violation, check_flow
from solver.model.amounts import Amount
from solver.model.components import strong_components
from solver.model.network import Vertex
from solver.model.trees import Tree
from solver.studies.by_hand import Attempt, Move, Moves
from viz_app.stories.by_hand.drawing import (
    TREE_KEYS,
    UNDER_TASK_PANEL,
    WORKING_IS_MARKED,
    finish_story,
    new_script,
    show_given_trees,
)
from viz_app.stories.frame_parts import aside, bar_row, heading
from viz_app.stories.haeupler_tarjan import sentences
from viz_app.stories.haeupler_tarjan.rules import PAPER_WORDING, steps_pane
from viz_app.stories.problems.check import describe_fault, mark_violations, show_flow
from viz_app.stories.script import Story
from viz_app.storyboard.frames import Alarm, Chip, Frame, LegendKey, Pane
from viz_app.storyboard.text import (
    Numbers,
    Text,
    alert,
    at_most,
    good,
    inward,
    muted,
    named,
    outward,
    plain,
    strong,
    text,
    vertex_name,
)

MAX_BARS = 5
_LINES = {1: "sum", 2: "cap", 3: "pull"}  # each Step's line of the pseudocode


def _steps(line: str) -> Pane:
    pane = steps_pane(PAPER_WORDING, line)
    return replace(pane, lines=tuple(one for one in pane.lines if one.tone != "faint"))


def tell_building(network: Network, moves: Moves) -> Story:
    """Draw the root, and the arcs of T and U, that the student has chosen so far."""
    script, pipes = new_script(network, marked=True)
    script.show_trees(set(moves.in_arcs), set(moves.out_arcs))
    pipes.show_capacities()
    free = " Any will do." * (len(strong_components(network)) == 1)
    sentence = text(
        "Choose the ", strong("root"), f", the vertex where both trees will meet.{free}"
    )
    if moves.root is not None:
        script.vertex(moves.root, tag="root")
        script.legend = TREE_KEYS if moves.built else TREE_KEYS[:1]
        sentence = text(
            "Choose arcs for the ", inward("in-tree T"), ", which leads every supply to the root."
        )
    if moves.built:
        sentence = text(
            "Choose arcs for the ",
            outward("out-tree U"),
            ", which leads from the root to every demand.",
        )
    panels = (UNDER_TASK_PANEL, (_steps("trees"),))
    script.end_frame(Frame(*sentences.heading(1, PAPER_WORDING), sentence, panels=panels))
    return finish_story(script, pipes, method=True)


def describe_move(move: Move, number: Numbers) -> Text:
    name = named(move.vertex)
    if isinstance(move, DemandSummed):
        return text(name, "’s subtree needs ", outward(f"D = {number(move.subtree_demand)}"))
    verb, style = ("sends", inward) if isinstance(move, SupplyMoved) else ("pulls", outward)
    way = "to" if isinstance(move, SupplyMoved) else "from"
    return text(
        name, f" {verb} ", style(number(move.increment)), f" {way} {vertex_name(move.parent)}"
    )


def tell_attempt(network: Network, T: Tree, U: Tree, moves: Moves, marked: bool) -> Story:
    narrator = _Narrator(network, T, U, marked)
    for turn in moves.turns:
        if narrator.take(*turn):
            break
    else:
        narrator.ask(moves.picked)
    return finish_story(narrator.script, narrator.pipes, method=True)


def _departure(attempt: Attempt) -> str:
    """Finish the sentence that says how a student's feasible run departed from the paper's rule."""
    if not attempt.is_proved:
        return ", but only by luck. You sent an amount that could fail on another network."
    if attempt.slips:
        return ". The amounts that you sent work, although you made a slip on the way."
    name = vertex_name(attempt.safe_deviations[0].vertex, opening=True)
    return f". {name} sent more than its limit, but not enough to overflow its arc."


class _Narrator:
    def __init__(self, network: Network, T: Tree, U: Tree, marked: bool) -> None:
        self.script, self.pipes = new_script(network, marked)
        self.attempt, self.marked, self.number = Attempt(network, T, U), marked, self.script.number
        self.sent: dict[int, Amount] = {}
        self.shown_step = 1
        show_given_trees(self.script, T, U)
        self.pipes.show_capacities()
        self._end_frame(1, text("These are the trees ", inward("T"), " and ", outward("U"), "."))

    def take(self, v: Vertex, amount: Amount | None) -> bool:
        """Apply and draw the student's move at v. Return whether a failed check ends the run."""
        script, step = self.script, self._open_step()
        fault = self.attempt.take(v, amount)
        move = self.attempt.taken[-1]
        if isinstance(move, SupplyMoved):
            self.sent[move.arc] = move.increment
            self._show_arc(move.arc)
        elif isinstance(move, DemandMoved):
            self._show_arc(move.arc, move.increment)
            script.vertex(v, right=text(outward(f"d {self.number(move.increment)}")))
        for u in (v, move.parent) if step == 2 else [v] * (step == 1):
            self._show_card(u, step)
        script.make_current(v, move.arc)
        self._end_frame(step, text(describe_move(move, self.number), "."), str(v))
        if fault and self.marked:
            self._show_violation(step, fault)
        return fault is not None and self.marked

    def ask(self, picked: Vertex) -> None:
        """Add a frame that asks for the student's next move, or shows the result after the last."""
        attempt, step = self.attempt, self._open_step()
        if step == 4:
            (self._finish if self.marked else self._finish_sheet)()
            return
        tree = inward("T") if step == 2 else outward("U")
        sentence = text(
            "Whose turn is next? Choose a vertex of ", tree, " that has no child still waiting."
        )
        if picked is not None:
            move, name = attempt.move(picked), named(picked)
            parent = vertex_name(move.parent)
            self.script.make_current(picked, move.arc)
            sentence = {
                1: text("What is ", outward(f"D({picked})"), ", the demand in its subtree of U?"),
                2: text("How much does ", name, f" send to {parent}?"),
                3: text(
                    "What is ", outward("d"), ", the amount that ", name, f" pulls from {parent}?"
                ),
            }[step]
        self._end_frame(step, sentence, "?")

    def _open_step(self) -> int:
        step = self.attempt.step
        if self.shown_step == 1 < step:
            for v in (*self.attempt.T.vertices, *self.attempt.U.vertices):
                self._show_card(v, 2)
            self.script.legend += (LegendKey("sent", chip="in"), LegendKey("pulled", chip="out"))
        self.shown_step = step
        return step

    def _show_arc(self, index: int, pulled: Amount = 0) -> None:
        """Draw an arc's amounts. A sheet does not flag a negative one, which would mark it."""
        self.pipes.show(index, self.sent.get(index, 0), pulled)
        if not self.marked:
            chips = self.script.arc_look(index).chips
            neutral = (Chip(c.words, "plain") if c.role == "alert" else c for c in chips)
            self.script.arc(index, chips=tuple(neutral))

    def _show_card(self, v: Vertex, step: int) -> None:
        observer, number = self.attempt.observer, self.number
        self.script.vertex(v, right=text(outward(f"D {number(observer.subtree_demand.get(v, 0))}")))
        if step == 2:
            s = observer.supply[v]
            badge = f"holds {number(s)}" if s > 0 and v in observer.processed else ""
            self.script.vertex(v, left=text(inward(f"s {number(s)}")), badge=badge)

    def _lemma_pane(self) -> Pane:
        """Return a bar chart of Lemma 1, for the vertices x of U where S(x) is closest to D(x)."""
        observer, number = self.attempt.observer, self.number
        S, D, B = observer.subtree_held, observer.subtree_demand, observer.network.total_supply
        nearest = set(sorted(S, key=lambda x: (not S[x], D[x] - S[x]))[:MAX_BARS])
        rows = (
            bar_row(
                self.script.label(x),
                [("held", S[x])],
                D[x],
                text(inward(number(S[x])), at_most(S[x], D[x]), outward(number(D[x]))),
                scale=max(B, *D.values()),
            )
            for x in S
            if x in nearest
        )
        some = f"   {MAX_BARS} of {len(S)}" * (len(S) > MAX_BARS)
        title = heading("Held back ", inward("S(x)"), " ≤ your ", outward("D(x)"), muted(some))
        return Pane("Lemma 1", (title, *rows))

    def _end_frame(
        self, step: int, sentence: Text, tick: str = "", alarm: Alarm | None = None
    ) -> None:
        lemma = (self._lemma_pane(),) if step == 2 and self.marked else ()
        panels = (UNDER_TASK_PANEL, (*lemma, _steps(_LINES[step])))
        chapter, title = sentences.heading(step, PAPER_WORDING)
        if not self.marked:  # This is a homework sheet, which the teacher marks later.
            title = text(title[:1], muted(f"  {WORKING_IS_MARKED}"))
        self.script.end_frame(Frame(chapter, title, sentence, tick, panels=panels, alarm=alarm))

    def _show_violation(self, step: int, fault: Violation) -> None:
        flow, words = self.attempt.observer.flow, fault.message.replace(" -", " −")
        if fault.check == "balance":
            show_flow(self.script, flow)
            words = plain(describe_fault(self.number, self.script.network, flow, fault))
        mark_violations(self.script, [fault])
        self._end_frame(
            step, text(alert(words)), "!", Alarm("Your run has gone wrong.", fault.check)
        )

    def _finish(self) -> None:
        network, flow = self.script.network, self.attempt.observer.flow
        show_flow(self.script, flow)
        self.script.legend = (*TREE_KEYS, LegendKey("flow", chip="total"))
        sentence = text(
            good("Feasible. "), "Your trees and your order work, and so would any others."
        )
        if faults := check_flow(network, flow):
            sentence = text(
                alert("Not feasible. "), describe_fault(self.number, network, flow, faults[0])
            )
        elif self.attempt.slips or self.attempt.safe_deviations:
            sentence = text(good("Feasible"), _departure(self.attempt))
        about = aside(f"The largest flow is {self.number(max(flow, default=0))}.")
        panels = (UNDER_TASK_PANEL, (Pane("Result", (heading(plain(sentence[:1])), about)),))
        self.script.end_frame(
            Frame("Check", text(strong("Your run is over")), sentence, panels=panels)
        )

    def _finish_sheet(self) -> None:
        """Add a sheet's last frame, which leaves the side of the slide to the list of entries."""
        title = text(strong("Your entries"), muted(f"  {WORKING_IS_MARKED}"))
        sentence = text(
            "Look over your entries and the other tabs. Then ", strong("save the answers"), "."
        )
        self.script.end_frame(Frame("Hand in", title, sentence, panels=(UNDER_TASK_PANEL,)))
