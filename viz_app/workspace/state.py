"""The workspace, and the rules that hold whichever command changes it."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, Concatenate, NamedTuple, ParamSpec, TypeVar, get_args

from solver import CannotStart, InputError, Network
from solver.families import Recipe
from solver.model.network import Vertex
from solver.model.phrases import listed
from solver.model.trees import search_trees
from solver.studies.experiments import Row
from solver.studies.iterations import IterationCounts
from solver.studies.race import Heat
from solver.studies.timings import Timing
from viz_app.storyboard import View
from viz_app.workspace.balancing import Balancing
from viz_app.workspace.lectures import SHIPPED, Lecture
from viz_app.workspace.results import Results
from viz_app.workspace.runs import PAGES, RUN_PAGES, Page, Run, first_step, run_on
from viz_app.workspace.setup import FIRST_RECIPE, Setup, opening, starts
from viz_app.workspace.wording import in_app_words

MOST_UNDOS = 100
MOST_SHELVED = 12
MOST_KEPT_ELEMENTS = 1_000_000  # vertices and arcs in the history, and again on the shelf
MOST_SCORED_RUNS = 50

Arguments = ParamSpec("Arguments")
Item = TypeVar("Item")
Steps = dict[Page, int]
Marks = dict[str, bool | None]  # by question: right, wrong, or revealed unanswered


class Moment(NamedTuple):
    """A setup in the history, with the steps at which it was left."""

    setup: Setup
    steps: Steps


class Unbalanced(NamedTuple):
    """The last edit of an import, as it was typed and as it was balanced."""

    vertex: Vertex
    typed: Setup
    balanced: Setup


@dataclass(frozen=True)
class Mode:
    """How a page's player is set. Unlike its step, this outlasts a change of run."""

    predicting: bool = False
    tab: str = ""
    view: View = "network"
    chosen: str = ""  # a vertex's name, or an arc's


@dataclass(frozen=True)
class Message:
    """It stands until the next command."""

    words: str
    error: bool = False
    in_player: bool = False  # in its editor, or on its desk


@dataclass(eq=False)
class Workspace:
    setup: Setup
    page: Page = "step-through"
    steps: Steps = field(default_factory=lambda: {page: first_step(page) for page in PAGES})
    modes: dict[Page, Mode] = field(default_factory=lambda: dict.fromkeys(PAGES, Mode()))
    marks: dict[str, Marks] = field(default_factory=dict)  # by a run's key
    past: list[Moment] = field(default_factory=list)
    future: list[Moment] = field(default_factory=list)
    shelf: list[Setup] = field(default_factory=list)  # the user's other networks, the latest first
    recipe: Recipe = FIRST_RECIPE  # in the controls
    experiment: tuple[Row, ...] = ()
    timings: tuple[Timing, ...] = ()
    heats: tuple[Heat, ...] = ()
    iteration_counts: tuple[IterationCounts, ...] = ()
    lecture: str = "lesson"  # on the Lesson page: a shipped one's name, or a key of `lectures`
    lectures: dict[str, Lecture] = field(default_factory=dict)  # the user's own, the latest last
    lecture_steps: dict[str, int] = field(default_factory=dict)  # at which each was left
    balancing: Balancing = field(default_factory=Balancing)
    unbalanced: Unbalanced | None = None
    message: Message | None = None
    inner: tuple[str, int, int] | None = None  # a run, a step of it, and the step in its detour
    hinted: tuple[str, int] = ("", 0)  # the run that got the last hint, and which of its hints
    saves: int = 0  # each time it grows, the browser saves the answers file
    reveals: int = 0  # each time it grows, the host brings the drawing into view

    def __post_init__(self) -> None:
        self.first = self.setup  # what an address with no network stands for
        self.first_lecture = self.lecture
        self.results = Results(self.network)
        self._runs: dict[Page, Run] = {}

    @property
    def network(self) -> Network:
        return self.setup.network

    @property
    def size(self) -> int:
        """Vertices and arcs, in all the networks that it holds."""
        return sum(setup.size for setup in self._setups())

    def _setups(self) -> tuple[Setup, ...]:
        return self.setup, *self.shelf, *(m.setup for m in (*self.past, *self.future))

    def start(self, page: Page | None = None) -> Setup:
        """What a page shows until the user opens or changes a network, or brings one along."""
        return (
            starts().get(page or self.page, self.first) if self.first == opening() else self.first
        )

    @property
    def is_untouched(self) -> bool:
        return not self.past and not self.future and self.setup == self.start()

    def visit(self, page: Page) -> None:
        untouched, self.page = self.is_untouched, page
        if untouched and self.setup != self.start():
            self.show(Moment(self.start(), self.steps))

    def run(self, page: Page | None = None) -> Run:
        page = page or self.page
        if page not in self._runs:
            setup = self.start(page) if self.is_untouched else self.setup
            self._runs[page] = run_on(page, setup, self.past[-1].setup if self.past else None)
        return self._runs[page]

    def run_key(self, page: Page) -> str:
        if page != "lesson":
            return self.run(page).key
        return self.lectures[self.lecture].key if self.lecture in self.lectures else self.lecture

    def inner_step(self, step: int) -> int | None:
        """Where the player stands in the detour of this step of the page's run, if it is in it."""
        if self.inner and self.inner[:2] == (self.run_key(self.page), step):
            return self.inner[2]
        return None

    def send(
        self,
        command: Callable[Concatenate["Workspace", Arguments], None],
        *args: Arguments.args,
        **kwargs: Arguments.kwargs,
    ) -> bool:
        """Carry out a command, and say whether it was. A refusal changes only the message."""
        self.message = None
        try:
            command(self, *args, **kwargs)
        except InputError as error:
            self.message = Message(in_app_words(error), error=True)
            return False
        return True

    def take_message(self) -> str:
        """For a host that shows it beside the control that caused it."""
        message, self.message = self.message, None
        return message.words if message else ""

    def change(self, setup: Setup) -> None:
        """Make this the setup, as one step of Undo."""
        setup = self._with_picks_that_fit(setup)
        if setup == self.setup:
            return
        sheet = self.setup.work.sheet and setup.number == self.setup.number
        if sheet and setup.network != self.network:
            raise InputError("A homework sheet’s network, root and trees cannot be changed.")
        if self.is_untouched:  # the other pages' steps were on networks of their own
            others = [page for page in RUN_PAGES if self.start(page) != self.setup]
            self.steps = self.steps | {page: first_step(page) for page in others}
        self.past.append(Moment(self.setup, self.steps))
        self.future.clear()
        _trim(self.past, MOST_UNDOS, lambda moment: moment.setup.size, oldest=0)
        self.show(Moment(setup, {page: first_step(page) for page in PAGES}))

    def open(self, setup: Setup) -> None:
        """Change to another network. The user's own goes on the shelf."""
        self.change(replace(setup, number=1 + max(0, *(s.number for s in self._setups()))))
        self.reveals += 1

    def travel(self, back: bool) -> None:
        source, other = (self.past, self.future) if back else (self.future, self.past)
        if source:
            other.append(Moment(self.setup, self.steps))
            self.show(source.pop())

    def show(self, moment: Moment) -> None:
        """A page takes the moment's step only if its run changes."""
        old, keys = self.setup, {page: self.run_key(page) for page in PAGES}
        self.setup, self._runs = moment.setup, {}
        self.steps = {
            page: (self.steps if self.run_key(page) == keys[page] else moment.steps)[page]
            for page in PAGES
        }
        if self.network is not old.network:
            self.results = Results(self.network)
        if old.number != self.setup.number:
            self.shelve(old)
            self.balancing = Balancing(self.balancing.on)
            self.page = "by-hand" if self.setup.work.sheet else self.page
            self.recipe = self.setup.recipe or self.recipe

    def shelve(self, setup: Setup) -> None:
        numbers = (setup.number, self.setup.number) if setup.own else (self.setup.number,)
        others = [other for other in self.shelf if other.number not in numbers]
        if setup.own and setup.network.imports:
            others = [setup, *(other for other in others if other.network != setup.network)]
        self.shelf = others
        _trim(self.shelf, MOST_SHELVED, lambda other: other.size, oldest=-1)

    def set_step(self, page: Page, step: int) -> None:
        self.steps = {**self.steps, page: step}

    def set_lecture(self, name: str) -> None:
        """A link may name one that this workspace does not have."""
        if name not in self.lectures and name not in SHIPPED:
            raise InputError("A link does not hold a lecture of your own. Open its file here.")
        self.lecture_steps[self.lecture] = self.steps["lesson"]
        self.lecture = name
        self.set_step("lesson", self.lecture_steps.get(name, 0))

    def set_view(self, page: Page, view: object) -> None:
        known: Any = view if view in get_args(View) else "network"
        self.modes[page] = replace(self.modes[page], view=known)

    def mark(self, run: str, question: str, right: bool | None) -> None:
        """Only the first answer to a question counts, and none counts once it has been revealed."""
        self.marks[run] = {question: right, **self.marks.pop(run, {})}
        if len(self.marks) > MOST_SCORED_RUNS:
            del self.marks[next(iter(self.marks))]

    def _with_picks_that_fit(self, setup: Setup) -> Setup:
        """After a new root or a deleted arc, an arc picked by hand may lead nowhere."""
        network, dropped = setup.network, []
        if picks_fit(network):
            return setup
        fitting = setup.with_choices(in_arcs=(), out_arcs=())
        for name, tree in (("in_arcs", "T"), ("out_arcs", "U")):
            for index in getattr(network.choices, name):
                picks = (*getattr(fitting.network.choices, name), index)
                if picks_fit((tried := fitting.with_choices(**{name: picks})).network):
                    fitting = tried
                else:
                    dropped.append(f"{network.arcs[index]} for {tree}")
        root = network.choose_root()
        self.message = Message(f"No tree at {root} can use your pick of {listed(dropped)}. "
                               "It was dropped; Undo brings it back.")  # fmt: skip
        return fitting


def picks_fit(network: Network) -> bool:
    """Whether the arcs picked by hand can be part of trees at the root."""
    if network.choices.in_arcs or network.choices.out_arcs:
        try:
            search_trees(network, network.choose_root(), network.choices)
        except CannotStart:
            return False
    return True


def _trim(items: list[Item], most: int, size: Callable[[Item], int], oldest: int) -> None:
    while len(items) > most or (items[1:] and sum(map(size, items)) > MOST_KEPT_ELEMENTS):
        del items[oldest]
