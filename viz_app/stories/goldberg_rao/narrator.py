"""The run's outline: its phases, and the ends of its iterations."""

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
from viz_app.stories.goldberg_rao.stage import Stage
from viz_app.stories.listing import python_pane
from viz_app.stories.script import Script
from viz_app.storyboard.frames import Line, Pane
from viz_app.storyboard.text import inward, muted, strong, text


def narrate(script: Script, algorithm: Algorithm, task: Task, trace: Trace) -> None:
    network, router = task.network, task.router
    assert router is not None
    pace = choose_pace(network, trace.events)
    panes = Panes(script.number, router.capacity_factor or 1, router.title)
    stage = Stage(Picture(script, network, pace.undoable), panes, network.source, network.sink)
    script.subtitle = router.title
    script.introduce(text(muted("Goldberg–Rao maximum flow  ·  a reconstruction")), SYMBOLS)
    narrator = _Narrator(stage)
    for i, (event, place) in enumerate(zip(trace.events, trace.places, strict=True)):
        if i == pace.events_in_full:
            narrator.abridge(pace.stride)
        if not isinstance(event, RouterStepped):  # those are told in an inner run
            stage.python = python_pane(place)
            narrator.tell(event)


class _Narrator:
    def __init__(self, stage: Stage) -> None:
        self.stage, self.picture, self.panes = stage, stage.picture, stage.panes
        self.script, self.number = stage.script, stage.script.number
        self.iteration = Iteration(stage)
        self.history: list[Line] = []
        self.untold: list[IterationEnded] = []
        self.untold_python = Pane("Python")
        self.stride = 0  # the iterations in a frame, once the story is abridged

    def abridge(self, stride: int) -> None:
        self.stride = stride
        step = "one iteration" if stride == 1 else f"up to {stride:,} iterations"
        self.stage.abridged = f"Long run: {step} a step"
        self.stage.show_distances({})

    def tell(self, event: Event) -> None:
        match event:
            case PhaseStarted():
                self._phase(event)
            case IterationEnded():
                self._end_iteration(event)
            case MinimumCutFound():
                self._close()
            case DistancesFound() if self.stride:
                self.iteration.layers = event
            case _ if not self.stride:
                self.iteration.tell(event)
            case CutsMeasured(ends_phase=True):
                self._tell_untold()

    def _phase(self, event: PhaseStarted) -> None:
        stage, number = self.stage, self.number
        stage.phases, stage.phase, stage.source_distance = stage.phases + 1, event, "?"
        stage.show_distances({})
        stage.layers.hide()
        self.script.ungroup()
        self.picture.show_flow(self.picture.flow)
        sentence = text(
            "At most ", strong(f"F = {number(event.bound)}"),
            " more can flow" if stage.phases > 1 else f" can leave {stage.source}",
            f". Send it in Λ = {event.portions} portions of at most ",
            inward(f"Δ = {number(event.portion)}"), ".",
        )  # fmt: skip
        if not event.bound:
            sentence = text(strong("F = 0"), f": no capacity leads away from {stage.source}.")
        stage.end_frame("phase", sentence, "phase", self.panes.phase(event))

    def _end_iteration(self, event: IterationEnded) -> None:
        stage = self.stage
        stage.source_distance = str(self.iteration.layers.source_distance)
        badge = "blocking" if event.blocking else ""
        self.history.append(
            self.panes.sent(f"{len(self.history) + 1}", event.sent, stage.phase.portion, badge)
        )
        self.untold.append(event)
        self.untold_python = stage.python
        if len(self.untold) >= self.stride:
            self._tell_untold()

    def _tell_untold(self) -> None:
        if not self.untold:
            return
        stage, number, last = self.stage, self.number, self.untold[-1]
        sent, portion = number(last.value - stage.value), number(stage.phase.portion)
        total = strong(f"value = {number(stage.value)} + {sent} = {number(last.value)}")
        if len(self.untold) > 1:
            sentence = text(
                f"{len(self.untold):,} iterations send ", inward(sent), ": ", total, "."
            )
        elif last.blocking:
            sentence = text(
                "Only ", inward(f"{sent} of Δ = {portion}"), " got through: ", total,
                ". Blocked, so dist(s) must rise.",
            )  # fmt: skip
        else:
            sentence = text("All of ", inward(f"Δ = {portion}"), " got through: ", total, ".")
        stage.value, stage.iteration = last.value, len(self.history)
        stage.layers.hide()
        self.script.ungroup()
        self.picture.show_flow(last.flow)
        python, stage.python = stage.python, self.untold_python
        stage.end_frame("iteration", sentence, "value", self.panes.history(self.history))
        stage.python = python
        stage.iteration += 1
        self.untold = []

    def _close(self) -> None:
        self._tell_untold()
        stage, script = self.stage, self.script
        stage.source_distance = "∞"
        stage.layers.hide()
        stage.show_distances({})
        stage.show_facts()
        run = f"{counted(stage.phases, 'phase')}, {counted(len(self.history), 'iteration')}"
        script.closing_note = f", after {run}"
        script.closing_tabs = stage.tabs("stop")
        script.closing_panel = (self.panes.history(self.history),)
