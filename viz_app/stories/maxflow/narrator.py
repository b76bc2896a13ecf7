"""The run's outline: its phases, the ends of its iterations, and the minimum cut."""

from solver import Event, Network
from solver.algorithms import METHODS, PAPER
from solver.certify import measure_cut
from solver.maxflow import maximum_flow_steps
from solver.maxflow.events import (
    CutsMeasured,
    DistancesFound,
    IterationEnded,
    MinimumCutFound,
    PhaseStarted,
    ResidualArc,
    RouterStepped,
)
from solver.maxflow.solving import check_maximum_flow
from solver.network import Vertex
from solver.phrases import counted, listed
from solver.trace import record
from viz_app.stories import require_drawable
from viz_app.stories.listing import python_pane
from viz_app.stories.maxflow.iteration import Iteration
from viz_app.stories.maxflow.pacing import choose_pace
from viz_app.stories.maxflow.panes import ABOUT, Panes
from viz_app.stories.maxflow.picture import SIDE_KEY, Picture
from viz_app.stories.maxflow.stage import Stage
from viz_app.stories.script import Story
from viz_app.stories.telling import ask_amount
from viz_app.storyboard import Frame, Line, Pane
from viz_app.text import alert, good, inward, muted, outward, strong, text

TITLE = "Maximum flow (Goldberg–Rao)"
MOST_TERMS = 5


def tell_maxflow(
    network: Network, source: Vertex | None = None, sink: Vertex | None = None, router: str = PAPER
) -> Story:
    """The run that `maximum_flow` makes with these arguments.

    The story's network has the given arcs first, and then a way back for some of them.
    """
    require_drawable(network)
    trace = record(maximum_flow_steps(network, source, sink, router))
    pace, method = choose_pace(network, trace.events), METHODS[router]
    picture = Picture(network, pace.undoable)
    stage = Stage(
        picture,
        Panes(picture.script.number, method.capacity_factor or 1, method.title),
        network.source if source is None else source,
        network.sink if sink is None else sink,
    )
    narrator = _Narrator(stage)
    narrator.introduce()
    for i, (event, place) in enumerate(zip(trace.events, trace.places, strict=True)):
        if i == pace.events_in_full:
            narrator.abridge(pace.stride)
        if not isinstance(event, RouterStepped):  # those are told in a detour
            stage.python = python_pane(place)
            narrator.tell(event)
    return picture.script.story(TITLE, method.title)


class _Narrator:
    def __init__(self, stage: Stage) -> None:
        self.stage, self.picture, self.panes = stage, stage.picture, stage.panes
        self.script, self.number = stage.script, stage.script.number
        self.iteration = Iteration(stage)
        self.history: list[Line] = []
        self.untold: list[IterationEnded] = []
        self.untold_python = Pane("Python")
        self.stride = 0  # the iterations in a frame, once the story is abridged

    def introduce(self) -> None:
        stage, network = self.stage, self.picture.network
        self.script.vertex(stage.source, tag="source")
        self.script.vertex(stage.sink, tag="sink")
        self.picture.show_flow(self.picture.flow)
        self.script.facts = text(muted("Goldberg–Rao maximum flow  ·  a reconstruction"))
        sentence = text(
            "How much can flow from ", inward(stage.source), " to ", outward(stage.sink), "?"
        )
        panels = ((self.panes.problem(network),), (ABOUT,))
        kicker = text(strong(network.title or "The network"))
        self.script.cut(Frame("Network", kicker, sentence, panels=panels), ("maxflow", "network"))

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
                self._minimum_cut(event)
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
        self.script.ungroup()
        self.picture.show_flow(self.picture.flow)
        sentence = text(
            "At most ", strong(f"F = {number(event.bound)}"),
            " more can flow" if stage.phases > 1 else f" can leave {stage.source}",
            f". Split it Λ = {event.portions} ways and round up: ",
            inward(f"Δ = {number(event.portion)}"), ".",
        )  # fmt: skip
        if not event.bound:
            sentence = text(strong("F = 0"), f": no capacity leads away from {stage.source}.")
        stage.cut("phase", sentence, "phase", self.panes.phase(event))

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
                ". Blocked, so d(s) must rise.",
            )  # fmt: skip
        else:
            sentence = text("All of ", inward(f"Δ = {portion}"), " got through: ", total, ".")
        stage.value, stage.iteration = last.value, len(self.history)
        self.script.ungroup()
        self.picture.show_flow(last.flow)
        python, stage.python = stage.python, self.untold_python
        stage.cut("iteration", sentence, "value", self.panes.history(self.history))
        stage.python = python
        stage.iteration += 1
        self.untold = []

    def _minimum_cut(self, event: MinimumCutFound) -> None:
        self._tell_untold()
        stage, script, number, picture = self.stage, self.script, self.number, self.picture
        network, side, value = picture.network, event.source_side, event.value
        faults = check_maximum_flow(network, stage.source, stage.sink, value, picture.flow, side)
        cut = measure_cut(network, side)
        stage.source_distance = "∞"
        stage.show_distances({})
        stage.show_facts()
        picture.show_flow(picture.flow)
        picture.mark(ResidualArc(i, False) for i in cut.arcs_leaving)
        script.ungroup()
        script.group("cut", side, role="out")
        script.legend += (SIDE_KEY,)
        terms = [number(network.arcs[i].capacity) for i in cut.arcs_leaving]
        working = f"{' + '.join(terms)} = " if 1 < len(terms) <= MOST_TERMS else ""
        sentence = text(
            good(f"Maximum flow {number(value)}. "),
            "The minimum cut is full: its ",
            strong(f"capacity is {working}{number(cut.can_leave)}"),
            ".",
        )
        if not terms:
            sentence = text(good(f"Maximum flow {number(value)}. "), "No arc leaves the cut.")
        if faults:
            sentence = text(alert("Not a maximum flow. "), faults[0].message)
        inside = set(side)
        entering = sum(
            a.capacity or 0 for a in network.arcs if a.head in inside and a.tail not in inside
        )
        question = ask_amount(
            number,
            text(f"The sink is out of reach from {listed(side, 4)}. What is that cut’s capacity?"),
            value,
            "Its arcs out are full and its arcs in are empty, so capacity = value",
            "Add the capacities of the arcs that leave the set.",
            [
                (value + entering, "Only arcs that leave the set count."),
                (0, "That is the room left across the cut, not its capacity."),
            ],
        )
        run = f"{counted(stage.phases, 'phase')}, {counted(len(self.history), 'iteration')}"
        below = self.panes.history(self.history)
        frame = Frame(
            "Check",
            text(strong("Check"), muted(f"  The flow and the cut, after {run}")),
            sentence,
            panels=((self.panes.checks(faults, value), *stage.tabs("stop")), (below,)),
            questions=(question,),
            alarm=faults[0].message if faults else "",
        )
        script.cut(frame, ("maxflow", "cut"))
