"""The state that every Goldberg–Rao frame shows: F, Δ, the value, dist(s) and the pseudocode."""

from collections.abc import Mapping

from solver.algorithms.goldberg_rao.events import PhaseStarted
from solver.model.amounts import Amount
from solver.model.network import Vertex
from viz_app.stories.goldberg_rao.layers import Layers
from viz_app.stories.goldberg_rao.panes import ABOUT, SYMBOLS, Panes, steps_pane
from viz_app.stories.goldberg_rao.picture import Picture
from viz_app.stories.script import InnerRun
from viz_app.storyboard.frames import Frame, Pane, Question
from viz_app.storyboard.text import Text, inward, muted, strong, text


class RunState:
    def __init__(self, picture: Picture, panes: Panes) -> None:
        self.picture, self.script, self.panes = picture, picture.script, panes
        self.source, self.sink = picture.network.source, picture.network.sink
        self.phase: PhaseStarted
        self.phases, self.iteration = 0, 1
        self.value: Amount = 0
        self.source_distance = "?"
        self.python = Pane("Python")
        self.abridged = ""  # says how the story is abridged, once it is
        self.layers = Layers(self.script)
        self._distances: Mapping[Vertex, str] = {}

    def show_distances(self, distances: Mapping[Vertex, str]) -> None:
        for v in self.script.index:
            if (d := distances.get(v)) != self._distances.get(v):
                self.script.vertex(v, right=text(muted(f"dist {d}")) if d else ())
        self._distances = distances

    def show_facts(self) -> None:
        number, dot = self.script.number, muted("  ·  ")
        self.script.facts = text(
            strong(f"F = {number(self.phase.bound)}"), dot,
            inward(f"Δ = {number(self.phase.portion)}"), dot,
            strong(f"value = {number(self.value)}"), dot,
            strong(f"dist(source) = {self.source_distance}"),
        )  # fmt: skip

    def tabs(self, line: str) -> tuple[Pane, ...]:
        return steps_pane(line), self.python, SYMBOLS, ABOUT

    def end_frame(
        self,
        line: str,
        sentence: Text,
        tick: str,
        below: Pane,
        questions: tuple[Question, ...] = (),
        inner_runs: tuple[InnerRun, ...] = (),
    ) -> None:
        self.show_facts()
        chapter = f"Phase {self.phases}"
        # Until the cuts are measured, it is not known whether this phase has another iteration.
        measuring = line in ("phase", "distances", "stop", "cuts")
        where = chapter if measuring else f"{chapter}, iteration {self.iteration:,}"
        about = f"{self.abridged or 'Goldberg–Rao'}  ·  a reconstruction"
        frame = Frame(
            chapter,
            text(strong(where), muted(f"  {about}")),
            sentence,
            tick,
            mark=str(self.phases),
            panels=(self.tabs(line), (below,)),
            questions=questions,
        )
        self.script.end_frame(frame, inner_runs=inner_runs)
