"""Narrate the three Steps, with one frame for each event."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby
from typing import TYPE_CHECKING

from solver import (
    DemandMoved,
    DemandSummed,
    Event,
    NetDemandsSet,
    Network,
    SuppliesSet,
    SupplyMoved,
    TreesChosen,
)
from solver.algorithms.entries import Algorithm, Task
from solver.checks.certify import Violation
from solver.checks.invariants import Observer
from solver.model.amounts import Amount
from solver.model.network import Vertex
from solver.model.phrases import counted
from solver.model.trace import Place, Trace
from solver.model.trees import Tree
from viz_app.stories.frame_parts import aside, heading
from viz_app.stories.haeupler_tarjan import sentences
from viz_app.stories.haeupler_tarjan.diagram import draw_trees
from viz_app.stories.haeupler_tarjan.lemma import LemmaChart
from viz_app.stories.haeupler_tarjan.paper import PaperTab
from viz_app.stories.haeupler_tarjan.proofs import Proofs
from viz_app.stories.haeupler_tarjan.questions import Quiz
from viz_app.stories.haeupler_tarjan.routes import routes_tabs
from viz_app.stories.haeupler_tarjan.rules import PAPER_WORDING, step_of, steps_pane, wording_of
from viz_app.stories.haeupler_tarjan.stock import Stock
from viz_app.stories.haeupler_tarjan.this_step import ThisStep, trees_pane
from viz_app.stories.haeupler_tarjan.trees_state import Move, Subject, TreesState
from viz_app.stories.haeupler_tarjan.widest_labels import widest_looks
from viz_app.stories.haeupler_tarjan.window import window_pane
from viz_app.stories.listing import python_pane
from viz_app.stories.pipes import Pipes
from viz_app.stories.problems.introduction import DEMAND_KEY, SUPPLY_KEY
from viz_app.stories.script import Script
from viz_app.storyboard.frames import Alarm, Chip, Frame, Landmark, LegendKey, Line, Pane, Question
from viz_app.storyboard.text import Text, inward, named, outward, strong, text
from viz_app.storyboard.units import UnitRole

if TYPE_CHECKING:
    from solver.studies.what_if import Turn

MAX_WITH_VERB = 12  # up to this many vertices, the current chip says "sends 5" and not just 5

_TREE_KEYS = (
    LegendKey("in-tree T", arc="in", isolates=("in", "both")),
    LegendKey("out-tree U", arc="out", isolates=("out", "both")),
    LegendKey("both", arc="both", isolates=("both",)),
    LegendKey("neither", arc="plain", hides=True),
)
_HELD_KEY = LegendKey("held back", unit="held")
_GATE_KEY = LegendKey("gate", unit="gate")
_OWED_KEY = LegendKey("a negative amount", unit="owed")
_ROOM_KEY = LegendKey("room kept for Step 3′", fill="reserve")


def narrate(script: Script, algorithm: Algorithm, task: Task, trace: Trace) -> None:
    narrator = _Narrator(script, task.network, algorithm, trace.events)
    if script.stable_layout:
        widest = widest_looks(narrator.pipes, narrator.T, narrator.U, narrator.capped)
        script.story.reserved_looks = tuple(widest)
    if script.stable_layout and script.last_only:
        narrator.skip_to_end(trace.events)
        return
    narrator.level_ends = _level_ends(narrator.T, narrator.U, trace.events)
    script.story.counted_run = task, trace.events
    for event, place in zip(trace.events, trace.places, strict=True):
        script.events_seen += 1
        narrator.tell(event, place)
    narrator.close()


def _level_ends(T: Tree, U: Tree, events: Sequence[Event]) -> set[Event]:
    """Return the last event that each of Steps 1′ to 3′ has at each depth of its tree."""
    in_depth, out_depth = T.depths(), U.depths()

    def level(event: Move) -> tuple[int | None, int]:
        return event.step, (in_depth if event.step == 2 else out_depth)[event.vertex]

    moves = (event for event in events if isinstance(event, Move))
    return {list(run)[-1] for _, run in groupby(moves, key=level)}


def _holders(events: Sequence[Event]) -> Iterator[Vertex]:
    """Yield each vertex that holds supply back in Step 2′, or receives supply after its turn."""
    processed = set()
    for event in events:
        if isinstance(event, SupplyMoved):
            processed.add(event.vertex)
            if event.held:
                yield event.vertex
            if event.increment and event.parent in processed:
                yield event.parent


class _Narrator:
    def __init__(
        self, script: Script, network: Network, algorithm: Algorithm, events: Sequence[Event]
    ) -> None:
        trees = events[0]
        assert isinstance(trees, TreesChosen)
        self.script, self.network, self.number = script, network, script.number
        self.T, self.U = trees.in_tree, trees.out_tree
        self.arc_into = {w: arc for w, _, arc in self.U.leaf_to_root}
        self.wording, self.algorithm = wording_of(algorithm), algorithm
        self.capped = bool(self.wording.reserve)  # the two-tree method has no D and no lemma
        self.observer = Observer(network, script.number)
        self.observer.observe(trees)
        self.pipes = Pipes(script, network)
        self.chart = LemmaChart(script, self.observer, set(_holders(events)))
        self.proofs = Proofs(script, self.observer)
        self.paper = PaperTab(script, self.observer, events)
        self.quiz = Quiz(script, self.observer)
        self.stock = Stock(script, network)
        self.this_step = ThisStep(script, self.observer, self.wording)
        self.routes_tabs = routes_tabs(script, algorithm, self.T, events)
        self.sent: dict[int, Amount] = {}
        self.pulled: dict[int, Amount] = {}
        self.reserved: dict[int, Amount] = {}
        self.done: dict[Vertex, None] = {}  # the vertices processed in the current Step
        self.subjects: list[Subject] = [None] * len(script.steps)  # one for each frame
        self.level_ends: set[Event] = set()
        self.violations: list[Violation] = []
        self.python = Pane("Python")
        self.turns: dict[Vertex, Turn] = {}  # filled only if the user has chosen some amounts
        self.own_line = algorithm.rule if algorithm.formula else ""  # for the Python tab
        if algorithm.send:
            from solver.studies.what_if import turns

            self.turns = {turn.move.vertex: turn for turn in turns(network, algorithm, events)}
            usual = algorithm.formula.text if algorithm.formula else "min(s[v], B - D[v])"
            self.own_line = f"sent = chosen.get(v, {usual})"

    def tell(self, event: Event, place: Place) -> None:
        self.python = python_pane(place, self.own_line)
        self.violations = [] if isinstance(event, TreesChosen) else self.observer.observe(event)
        match event:
            case TreesChosen():
                self._build_trees()
            case DemandSummed():
                self._sum_demand(event)
            case SuppliesSet():
                self._set_supplies(event)
            case SupplyMoved():
                self._send(event)
            case NetDemandsSet():
                self._set_net_demands(event)
            case DemandMoved():
                self._pull(event)
        self.subjects += [event] * (len(self.script.steps) - len(self.subjects))

    def skip_to_end(self, events: Sequence[Event]) -> None:
        """Fast-forward through a run, drawing only what its last frame needs, without proofs."""
        script, T, U = self.script, self.T, self.U
        script.skip(len(events))  # The trees take two frames, and `SuppliesSet` takes none.
        self.subjects = [None] * len(script.steps)
        for event in events[1:]:
            self.observer.observe(event)
        script.vertex(T.root, tag="root")
        script.offer_subtrees(U)
        script.show_trees(T.arcs, U.arcs)
        for v, _, index in U.leaf_to_root:
            script.arc(index, subtree_root=script.index[v])
        script.legend = _TREE_KEYS
        self.chart.update(self.observer.processed)
        self.close()

    def close(self) -> None:
        """Finish narrating a run: attach the diagram of T and U, and the last frame's panes."""
        self.script.story.tree_steps = len(self.subjects) + 1
        new_state = partial(TreesState, self.script, self.network, self.T, self.U)
        self.script.story.trees = partial(draw_trees, new_state, [*self.subjects, None])
        if self.capped:
            self.script.closing_tabs = () if self.script.hide_rule else (self.paper.closing(),)
            self.script.closing_panel = (self.chart.pane(),)
        self.script.closing_tabs += self.routes_tabs

    def _build_trees(self) -> None:
        script, T, U = self.script, self.T, self.U
        self.subjects += ["in", "out"]
        script.vertex(T.root, tag="root")
        script.name(T.root)
        script.offer_subtrees(U)
        script.show_trees(T.arcs)
        script.legend = (
            SUPPLY_KEY,
            DEMAND_KEY,
            _TREE_KEYS[0],
            replace(_TREE_KEYS[3], words="other arcs"),
        )
        sentence = text(
            "The ", inward("in-tree T"), " leads every supply to the root, ", named(T.root), "."
        )
        script.end_frame(self._frame("trees", sentence, "T", trees_pane("T")), "T", sentence)

        for index in U.arcs:
            script.arc(index, kind="both" if index in T.arcs else "out")
        for index in T.arcs | U.arcs:
            script.arc(index, shares=self.proofs.shares(index, None, None))
        for index in range(len(self.network.arcs)):
            self._show_arc_proof(index)
        self._set_legend()
        shared = len(T.arcs & U.arcs)
        both = counted(shared, "arc is", "arcs are") if shared else "No arc is"
        sharing = strong(f"{both} in both trees")
        sentence = text("The ", outward("out-tree U"), " leads on to every demand. ", sharing, ".")
        script.end_frame(self._frame("trees", sentence, "U", trees_pane("U")), "U", sentence)

    def _set_legend(self, *more: LegendKey) -> None:
        held, room = [_HELD_KEY] * self.chart.has_begun, [_ROOM_KEY] * bool(self.reserved)
        if self.algorithm.variant and min(self.stock.discs.values()) < 0:
            held.append(_OWED_KEY)
        self.script.legend = (SUPPLY_KEY, *held, DEMAND_KEY, *more, *_TREE_KEYS, *room)

    def _sum_demand(self, event: DemandSummed) -> None:
        script, v, D = self.script, event.vertex, self.observer.subtree_demand
        if event.arc in self.T.arcs:  # No other arc can be short of room.
            self.reserved[event.arc] = event.subtree_demand
            self._show_arc(event.arc)
        self._set_legend()
        self._show_subtree_demand(v)
        self._make_current(v, event.arc)
        below = self.U.children(v)
        for child in below:
            script.pulse(self.arc_into[child], Chip(self.number(D[child]), "out"), backward=True)
        questions = (
            *self.quiz.next_vertex(self.U, "U", self.done, v),
            self.quiz.subtree_demand(event),
        )
        self.done[v] = None
        sentence = sentences.describe_sum(self.number, event, sum(D[child] for child in below))
        lead = text("To find its limit, ", named(v), " first adds up the demand in its subtree.")
        frame = self._frame("sum", sentence, str(v), self.this_step.sum(event), move=event)
        script.end_frame(self._with_questions(frame, v, questions), ("sum", v), lead)

    def _set_supplies(self, event: SuppliesSet) -> None:
        """Label each vertex with its supply s(v), to appear with the first move of Step 2′."""
        self.done = {}
        self.stock.set_supplies(event)
        for v in self.T.vertices:
            self._show_supply(v)

    def _send(self, event: SupplyMoved) -> None:
        script, observer, v, w = self.script, self.observer, event.vertex, event.parent
        self.sent[event.arc] = event.increment
        self.stock.send(event)
        self._show_arc(event.arc)
        self._show_arc_proof(event.arc)
        self._show_supply(v)
        self._show_supply(w)
        self._show_move(event)
        turn = self.turns.get(v)
        chosen = turn if turn and turn.usual != event.increment else None
        this_step = self.this_step.chosen(event) if chosen else self.this_step
        if (opening := this_step.opening(event)) is not None:
            self.pipes.show_gate(event.arc, opening, once=event.held <= 0)
        if not event.held:  # Its D has done its work.
            script.vertex(v, once=True, right=script.look("vertices", script.index[v]).right)
            script.vertex(v, right=())
        self.chart.update(u for u in (v, w) if u in observer.processed)
        self._set_legend(*[_GATE_KEY] * self.capped)
        S, D = observer.subtree_held, observer.subtree_demand
        late = w in observer.processed and event.increment  # only in the root-first variant
        above = self.U.ancestors(v) if event.held else self.U.ancestors(w) if late else ()
        focus = min(above, key=lambda x: D[x] - S[x], default=v if v in self.U else self.U.root)
        questions = self.quiz.next_vertex(self.T, "T", self.done, v)
        if not chosen:
            questions += (self.quiz.amount_sent(event, not turn or turn.after_unsafe is None),)
        if event.held and v in self.U and (before := S[focus] - event.held):
            questions += (self.quiz.held_below(event, focus, before),)
        self.done[v] = None
        lead = sentences.shared_sentence(self.network, event, event.arc in self.U.arcs)
        n, rule = self.number, None if chosen else self.algorithm.formula
        sentence = sentences.describe_send(n, self.wording, event, self.network.total_supply)
        working = (
            sentences.rule_working(n, rule, event, self.quiz.situations.at(event)) if rule else ""
        )
        sketch = this_step.send(event, working)
        proof = self.paper.lemma(event, self.proofs.lemma(event))
        frame = self._frame("cap", sentence, str(v), sketch, move=event, proof=proof)
        if chosen:
            subtitle = sentences.choice_subtitle(n, chosen, self.wording)
            frame = replace(frame, subtitle=subtitle, sentence=sentences.describe_choice(n, chosen))
        if rule and not self.turns:  # A student's rule has a tab of its own.
            tabs, *below = frame.panels
            tabs += (window_pane(n, event, self.quiz.situations.at(event)),)
            frame = replace(frame, panels=(tabs, *below))
        frame, gauge = self._with_questions(frame, focus, questions), self._gauge(event.arc)
        script.end_frame(frame, ("send", v), lead, gauge, event.increment)

    def _set_net_demands(self, event: NetDemandsSet) -> None:
        script, observer, self.done = self.script, self.observer, {}
        self.stock.set_net_demands(event, self.U.root, bool(self.wording.cancel))
        self._set_legend()
        for v in self.network.vertices:
            script.vertex(v, left=self._net_demand(v), right=())
        for index in self.sent:
            script.arc(index, gate=None)
        holders = {v: s for v, s in observer.supply.items() if s and v in self.U.parent}
        shown = max(holders, key=lambda v: -self.network.imports[v], default=None)
        if shown is not None:
            script.make_current(shown)
        sentence = sentences.describe_net_demands(self.number, self.wording, observer, shown)
        lead = text("The supplies have moved. Now each demand is pulled along ", outward("U"), ".")
        sketch = self.this_step.net_demands(shown)
        frame = self._frame(
            "demands", sentence, "d", sketch, proof=self.paper.corollary(starting=True)
        )
        focus = self.U.root if shown is None else shown
        frame = self._with_questions(frame, focus, self.quiz.first_net_demand())
        script.end_frame(frame, "demands", lead)

    def _pull(self, event: DemandMoved) -> None:
        script, w, v = self.script, event.vertex, event.parent
        self.pulled[event.arc] = event.increment
        self.reserved.pop(event.arc, None)
        self.stock.pull(event)
        self._set_legend()
        self._show_arc(event.arc)
        self._show_arc_proof(event.arc)
        self.done[w] = None
        script.vertex(w, left=(), masked=())
        masked = () if v in self.done or v == self.U.root else text(outward("d ?"))
        script.vertex(v, left=self._net_demand(v), masked=masked)
        self._show_move(event)
        if self.capped:
            argument = self.paper.pull(event.arc, self.sent.get(event.arc), event.increment)
            script.vertex(
                w, explanation=self.proofs.corollary(w, event.net_demand), argument=argument
            )
        shared = event.arc in self.T.arcs
        sentence = sentences.describe_pull(self.number, self.observer, event)
        sketch, proof = self.this_step.pull(event), self.paper.corollary()
        frame = self._frame("pull", sentence, str(w), sketch, move=event, proof=proof)
        questions = (self.quiz.pull(event),) if self.U.children(w) else ()  # A leaf's card shows d.
        frame = self._with_questions(frame, w, questions)
        if shared and not self.capped:
            load = self.quiz.two_tree_load(event, self.sent[event.arc])
            frame = replace(frame, questions=(load,))
        lead = sentences.shared_sentence(self.network, event, shared)
        script.end_frame(frame, ("pull", w), lead, self._gauge(event.arc), event.increment)

    def _frame(
        self,
        line: str,
        sentence: Text,
        tick: str,
        this_step: Pane,
        *,
        move: Move | None = None,
        proof: Pane | None = None,
    ) -> Frame:
        """Return the frame for a line of the pseudocode, and mark any arc that broke a check."""
        for violation in self.violations:
            self.script.highlight(violation.arcs, "alert")
        tabs: tuple[Pane, ...] = (this_step, steps_pane(self.wording, line), self.python)
        if self.capped and not self.script.hide_rule:
            tabs += (proof or self.paper.base_case,)
        below = [(self.chart.pane(),)] if self.chart.has_begun else []
        if not self.capped and line != "trees":
            below = [(self._loads_pane(),)]
        step = f"step {step_of(line)}"
        moments: tuple[str, ...] = (step, f"{step} at {move.vertex}") if move else (step,)
        if line == "trees":  # In the two-tree method, Step 1 only builds the trees.
            moments = ("trees",) if self.capped else ("trees", step)
        return Frame(
            *sentences.heading(step_of(line), self.wording),
            sentence,
            tick,
            panels=(tabs, *below),
            moments=moments,
            landmarks=self._landmarks(move) if move else (),
            alarm=next((Alarm(fault.message, fault.check) for fault in self.violations), None),
        )

    def _with_questions(
        self, frame: Frame, focus: Vertex, questions: tuple[Question, ...]
    ) -> Frame:
        """Set a frame's focus vertex, and add quiz questions, which suit only the paper's rule."""
        asked = questions if self.wording == PAPER_WORDING else ()
        return replace(frame, focus=self.script.index[focus], questions=asked)

    def _landmarks(self, event: Move) -> tuple[Landmark, ...]:
        holds = isinstance(event, SupplyMoved) and bool(event.held)
        found: dict[Landmark, bool] = {"hold": holds, "level": event in self.level_ends}
        return tuple(name for name in found if found[name])

    def _gauge(self, arc: int) -> Line:
        return self.pipes.gauge(arc, self.sent.get(arc, 0), self.pulled.get(arc, 0))

    def _loads_pane(self) -> Pane:
        """Return a pane of the loads on arcs in both T and U, shown when Lemma 1 does not apply."""
        loads = {i: (self.sent.get(i, 0), self.pulled.get(i, 0)) for i in self.T.arcs & self.U.arcs}
        heaviest = sorted(sorted(loads), key=lambda i: -sum(loads[i]))[:6]
        lines = [self.pipes.gauge(i, *loads[i], show_sum=False) for i in sorted(heaviest)]
        if len(loads) > len(lines):
            lines.append(aside(f"and {len(loads) - len(lines)} that carry no more"))
        title = (
            "Arcs in both trees" if loads else "No arc is in both trees, so none gets more than B."
        )
        return Pane("Shared arcs", (heading(title), *lines))

    def _make_current(self, v: Vertex, arc: int) -> None:
        self.script.make_current(v, arc)
        self.script.vertex(v, once=True, shaded=self.capped and v in self.U)

    def _show_move(self, event: SupplyMoved | DemandMoved) -> None:
        """Send discs forward along an arc, or rings backward. A negative amount goes backward."""
        script, arc, amount = self.script, event.arc, event.increment
        pulls = isinstance(event, DemandMoved)
        moving = Chip(self.number(amount) if amount else "", "out" if pulls else "in")
        self._make_current(event.vertex, arc)
        units: UnitRole = "owed" if amount < 0 else "ring" if pulls else "supply"
        if amount or (isinstance(event, SupplyMoved) and event.held):  # A gate may close on it all.
            script.move(arc, moving, pulls or amount < 0, units, amount)
        has_space = len(self.network.imports) <= MAX_WITH_VERB and not script.stable_layout
        if has_space and script.arc_look(arc).chips == (moving,):
            verb = Chip(f"{'pulls' if pulls else 'sends'} {moving.words}", moving.role)
            # The next question asks about another amount, so the verb is hidden during it.
            script.arc(arc, once=True, chips=(verb,), masked=(moving,))

    def _show_arc(self, index: int) -> None:
        amounts = (self.sent, self.pulled, self.reserved)
        self.pipes.show(index, *(by_arc.get(index, 0) for by_arc in amounts))

    def _show_arc_proof(self, index: int) -> None:
        amounts = self.sent.get(index), self.pulled.get(index)
        if amounts != (None, None):
            self.script.arc(index, shares=self.proofs.shares(index, *amounts))
        if self.capped and not self.script.hide_rule:
            head = self.script.index[self.network.arcs[index].head]
            self.script.arc(
                index,
                explanation=self.proofs.capacity(index, *amounts),
                argument=self.paper.capacity(index, *amounts),
                subtree_root=head if index in self.U.arcs else None,
            )

    def _show_subtree_demand(self, v: Vertex) -> None:
        if D := self.observer.subtree_demand[v]:
            self.script.vertex(v, right=text(outward(f"D {self.number(D)}")))

    def _show_supply(self, v: Vertex) -> None:
        s = self.observer.supply[v]
        badge = "held" if s > 0 and v in self.observer.processed else ""
        self.script.vertex(v, left=text(inward(f"s {self.number(s)}")) if s else (), badge=badge)

    def _net_demand(self, v: Vertex) -> Text:
        """Return the label for d(v), if v has a turn to come in Step 3′ and d(v) is not 0."""
        d = self.observer.net_demand[v] if v in self.U.parent and v not in self.done else 0
        return text(outward(f"d {self.number(d)}")) if d else ()
