"""The pages, and the run that each one shows for a setup."""

from dataclasses import dataclass, replace
from functools import cached_property
from hashlib import sha256
from typing import Literal, get_args

from solver import InputError, Network, solve
from solver.algorithms import FEASIBLE_FLOW, GOLDBERG_RAO, MAXIMUM_FLOW, PAPER
from solver.algorithms.entries import Problem
from solver.model.network import Flow, Vertex
from viz_app.documents.hand_work import Work
from viz_app.documents.setups import Setup, example_name, examples
from viz_app.stories import can_draw
from viz_app.stories.problems import Extras
from viz_app.stories.runs import Narration, tell_run
from viz_app.storyboard.frames import Storyboard
from viz_app.storyboard.text import Numbers

Page = Literal[
    "step-through", "playground", "compare", "lesson", "maximum-flow", "homework", "by-hand"
]
PAGES: tuple[Page, ...] = get_args(Page)
RUN_PAGES: tuple[Page, ...] = ("step-through", "playground", "compare", "maximum-flow", "by-hand")
EDITABLE_PAGES: tuple[Page, ...] = ("step-through", "playground")
END = -1  # As a step, this means the last one.

Steps = dict[Page, int]


def first_steps() -> Steps:
    """Return the step that each page opens at: 0, or the last on pages that show edits' results."""
    return {page: END if page in ("playground", "by-hand") else 0 for page in PAGES}


@dataclass(frozen=True)
class PageRun:
    """Everything that decides a page's storyboard."""

    network: Network
    algorithm: str | None = None  # None is the paper's method, with its fallback.
    beside: str | None = None
    problem: Problem = FEASIBLE_FLOW
    router: str = PAPER
    pinned: bool = False
    before: "PageRun | None" = None  # The run before a choice was changed, to compare with.
    unedited: "PageRun | None" = None  # The run before an import was changed, to compare with.
    notable: bool = False  # The last sentence says what is notable about this network.
    stable_layout: bool = (
        False  # Labels get room for any amounts, so nothing moves as imports change.
    )
    work: Work | None = None  # A student's work by hand, shown in place of an algorithm.
    judged: bool = False  # The algorithm is a student's rule, and the verdict on it is shown.
    challenge: str = ""  # The last step shows this challenge's goal.
    conceded: bool = False

    @cached_property
    def key(self) -> str:
        """A hash of the run's inputs, equal for two runs exactly if they have the same steps."""
        network = self.network
        if not can_draw(network):
            return "undrawn"
        if self.work:
            task: object = list(network.imports.items()), self.work
        elif self.problem is MAXIMUM_FLOW:
            task = network.vertices, network.source, network.sink, self.router
        else:
            task = list(network.imports.items()), network.choose_root(), self._choices_used()
        return _digest(self.problem.name, self.algorithm, self.beside, tuple(network.arcs), task)

    @property
    def uses_trees(self) -> bool:
        names = [self.algorithm, *filter(None, [self.beside])]
        return any(self.problem.find(name).needs == "trees" for name in names)

    def _choices_used(self) -> object:
        choices = self.network.choices
        if not self.uses_trees:
            return None
        return choices if "random" in (choices.search, choices.order) else replace(choices, seed=0)

    @cached_property
    def drawing(self) -> str:
        """A hash of all that affects the run's display: runs that share it look the same."""
        n = self.network
        looks = n.imports, n.positions, n.title, n.lesson, n.source, n.sink, self.pinned
        earlier = [run and run.key for run in (self.before, self.unedited)]
        task = self.judged, self.challenge, self.conceded
        return _digest(self.key, looks, self.notable, self.stable_layout, earlier, task)

    @property
    def alone(self) -> "PageRun":
        """A copy of this run for export, without any comparison, formula's verdict or challenge."""
        return replace(self, before=None, unedited=None, notable=False, judged=False, challenge="")

    @property
    def earlier_flow(self) -> Flow | None:
        return self.before.flow if self.before else None

    @cached_property
    def flow(self) -> Flow | None:
        return None if self.fault else solve(self.network, self.algorithm or PAPER).flow

    @cached_property
    def fault(self) -> str:
        """The error message from running the student's formula on this network, or "" if none."""
        try:
            for name in (self.algorithm, self.beside):
                if name and self.problem.find(name).formula:
                    Numbers(self.network, solve(self.network, name).flow or ())
        except InputError as error:
            return str(error)
        return ""

    def storyboard(self, band: float = 0) -> Storyboard:
        return self.narrate().storyboard(band)

    def narrate(self, last_only: bool = False) -> Narration:
        """Turn the run into animation frames. With `last_only`, only the last need be complete."""
        if self.work:
            return Narration(self.work.story(self.network), pinned=self.pinned)
        unedited = self.unedited.flow if self.unedited else None
        plain = tell_run(
            self.network,
            self.algorithm,
            beside=self.beside,
            problem=self.problem,
            router=self.router,
            pinned=self.pinned,
            extras=Extras(
                self.earlier_flow,
                unedited,
                self.notable,
                self.stable_layout,
                last_only,
                self.judged,
                bool(self.challenge),
            ),
        )
        if self.judged and self.algorithm:
            from viz_app.stories.challenges.rule import with_verdict

            return replace(plain, story=with_verdict(plain.story, self.algorithm))
        if self.challenge:
            from solver.studies.challenges import CHALLENGES
            from viz_app.stories.challenges.challenge import with_goal

            story = with_goal(plain.story, CHALLENGES[self.challenge], self.conceded)
            return replace(plain, story=story)
        return plain


def run_on(page: Page, setup: Setup, previous: Setup | None = None) -> PageRun:
    """Return the run that a page shows for a network, marking changes since `previous`."""
    network, methods = setup.network, setup.methods
    example = examples().get(example_name(network) or "", network)
    if (example.choose_root(), example.choices) != (network.choose_root(), network.choices):
        network = replace(network, lesson="")  # That text describes the example's own trees.
    run = PageRun(network, pinned=setup.pinned)
    match page:
        case "playground" if setup.rule:
            return replace(run, algorithm=setup.rule, judged=True)
        case "playground" if setup.challenge:
            from solver.studies.challenges import CHALLENGES

            run = replace(run, challenge=setup.challenge, conceded=setup.conceded)
            return replace(
                run, algorithm=CHALLENGES[run.challenge].method, notable=True, stable_layout=True
            )
        case "step-through" | "playground":
            playing = page == "playground"
            method = methods.method if playing else methods.stepped
            algorithm = None if method == PAPER else method
            run = replace(run, algorithm=algorithm, notable=playing, stable_layout=playing)
            if previous and previous.number == setup.number and can_draw(network):
                return _with_comparison(run, run_on(page, previous))
        case "by-hand":
            return replace(run, work=setup.work)
        case "compare":
            return replace(run, algorithm=methods.compared, beside=methods.beside)
        case "maximum-flow":
            source, sink = terminals(network)
            lesson = (
                network.lesson if network.source is not None else ""
            )  # It is about the imports.
            network = replace(network, source=source, sink=sink, lesson=lesson)
            router = methods.router if methods.maximum == GOLDBERG_RAO else PAPER
            return PageRun(network, methods.maximum, None, MAXIMUM_FLOW, router, setup.pinned)
    return run


def terminals(network: Network) -> tuple[Vertex, Vertex]:
    """Return the network's source and sink, by default its largest supply and largest demand."""
    if len(network.vertices) < 2:
        return None, None
    source, sink, size = network.source, network.sink, network.imports.__getitem__
    if source is None:
        source = max((v for v in network.vertices if v != sink), key=size)
    if sink is None:
        sink = min((v for v in reversed(network.vertices) if v != source), key=size)
    return source, sink


def _with_comparison(run: PageRun, earlier: PageRun) -> PageRun:
    """Set a run to show how its flow differs from an earlier run's, if their arcs are the same."""
    now, old = run.network, earlier.network
    if (now.imports, now.arcs) == (old.imports, old.arcs):
        return run if earlier.key == run.key else replace(run, before=earlier)
    ends = [[(arc.tail, arc.head) for arc in network.arcs] for network in (now, old)]
    nudged = run.notable and now.imports != old.imports and ends[0] == ends[1]
    return replace(run, unedited=earlier) if nudged else run


def _digest(*parts: object) -> str:
    return sha256(repr(parts).encode(errors="replace")).hexdigest()[:20]
