"""Narrate the outline of the run: the start of each phase, and the end of each iteration."""

from solver import Event
from solver.algorithms.entries import Algorithm, Task
from solver.algorithms.goldberg_rao.events import (
    CutsMeasured,
    DistancesFound,
    IterationEnded,
    MinimumCutFound,
    PhaseStarted,
    RouterStepped,
)
from solver.model.phrases import counted
from solver.model.trace import Trace
from viz_app.stories.goldberg_rao.detail import choose_pace
from viz_app.stories.goldberg_rao.iteration import Iteration
from viz_app.stories.goldberg_rao.panes import SYMBOLS, Panes
from viz_app.stories.goldberg_rao.picture import Picture
from viz_app.stories.goldberg_rao.state import RunState
from viz_app.stories.listing import python_pane
from viz_app.stories.problems.maximum_flow import VALUE
from viz_app.stories.script import Script
from viz_app.storyboard.frames import Line, Pane
from viz_app.storyboard.text import inward, muted, strong, text


def narrate(script: Script, algorithm: Algorithm, task: Task, trace: Trace) -> None:
    network, router = task.network, task.router
    assert router is not None
    pace = choose_pace(network, trace.events)
    panes = Panes(script.number, router.capacity_factor or 1, router.title)
    state = RunState(Picture(script, network, pace.undoable), panes)
    script.story.subtitle = router.title
    script.introduce(text(muted("Goldberg–Rao maximum flow  ·  a reconstruction")), SYMBOLS)
    narrator = _Narrator(state)
    for i, (event, place) in enumerate(zip(trace.events, trace.places, strict=True)):
        if i == pace.events_in_full:
            narrator.abridge(pace.stride)
        if not isinstance(event, RouterStepped):  # The router's steps belong to an inner run.
            state.python = python_pane(place)
            narrator.tell(event)


class _Narrator:
    def __init__(self, state: RunState) -> None:
        self.state, self.picture, self.panes = state, state.picture, state.panes
        self.script, self.number = state.script, state.script.number
        self.iteration = Iteration(state)
        self.history: list[Line] = []
        self.pending: list[IterationEnded] = []
        self.pending_python = Pane("Python")
        self.stride = 0  # iterations per frame once the story is abridged, and 0 before that

    def abridge(self, stride: int) -> None:
        self.stride = stride
        step = "one iteration" if stride == 1 else f"up to {stride:,} iterations"
        self.state.abridged = f"Long run: each step shows {step}"
        self.state.show_distances({})

    def tell(self, event: Event) -> None:
        match event:
            case PhaseStarted():
                self._start_phase(event)
            case IterationEnded():
                self._end_iteration(event)
            case MinimumCutFound():
                self._close()
            case DistancesFound() if self.stride:
                self.iteration.layers = event
            case _ if not self.stride:
                self.iteration.tell(event)
            case CutsMeasured(ends_phase=True):
                self._tell_pending()

    def _start_phase(self, event: PhaseStarted) -> None:
        state, number = self.state, self.number
        state.phases, state.phase, state.source_distance = state.phases + 1, event, "?"
        state.show_distances({})
        self.script.other = None
        self.script.ungroup()
        self.picture.show_flow(self.picture.flow)
        sentence = text(
            "At most ", strong(f"F = {number(event.bound)}"), " more" * (state.phases > 1),
            " can flow to the sink. This phase sends portions of up to ",
            inward(f"Δ = {number(event.portion)}"), ".",
        )  # fmt: skip
        if not event.bound:
            sentence = text("The source has no way to the sink, so ", strong("F = 0"), ".")
        state.end_frame("phase", sentence, "phase", self.panes.phase(event))

    def _end_iteration(self, event: IterationEnded) -> None:
        state = self.state
        state.source_distance = str(self.iteration.layers.source_distance)
        badge = "blocked" if event.blocking else ""
        self.history.append(
            self.panes.sent(f"{len(self.history) + 1}", event.sent, state.phase.portion, badge)
        )
        self.pending.append(event)
        self.pending_python = state.python
        if len(self.pending) >= self.stride:
            self._tell_pending()

    def _tell_pending(self) -> None:
        """Add one frame that sums up the finished Goldberg–Rao iterations not yet shown."""
        if not self.pending:
            return
        state, number, last = self.state, self.number, self.pending[-1]
        sent, portion = number(last.value - state.value), number(state.phase.portion)
        rises = text(" so the flow’s ", VALUE, " rises to ", strong(number(last.value)), ".")
        if len(self.pending) > 1:
            sentence = text(f"{len(self.pending):,} iterations send ", inward(sent), ",", rises)
        elif last.blocking:
            sentence = text(
                "Only ", inward(f"{sent} of the {portion}"), " got through. The paths are blocked, "
                "so the source’s distance will grow.",
            )  # fmt: skip
        else:
            sentence = text("The whole portion of ", inward(portion), " got through,", rises)
        state.value, state.iteration = last.value, len(self.history)
        self.script.other = None
        self.script.ungroup()
        self.picture.show_flow(last.flow)
        python, state.python = state.python, self.pending_python
        state.end_frame("iteration", sentence, "value", self.panes.history(self.history))
        state.python = python
        state.iteration += 1
        self.pending = []

    def _close(self) -> None:
        self._tell_pending()
        state, script = self.state, self.script
        state.source_distance = "∞"
        script.other = None
        state.show_distances({})
        state.show_facts()
        run = f"{counted(state.phases, 'phase')}, {counted(len(self.history), 'iteration')}"
        script.closing_note = f", after {run}"
        script.closing_tabs = state.tabs("stop")
        script.closing_panel = (self.panes.history(self.history),)
