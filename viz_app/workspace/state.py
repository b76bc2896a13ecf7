"""The workspace, and the rules that hold whichever command changes it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Concatenate, NamedTuple, ParamSpec, get_args

from solver import CannotStart, InputError, Network
from solver.families import Recipe
from solver.model.amounts import Amount
from solver.model.network import Vertex
from solver.model.phrases import listed
from solver.model.trees import search_trees
from solver.studies.experiments import Row
from solver.studies.iterations import IterationCounts
from solver.studies.race import RaceResult
from solver.studies.thresholds import with_capacity
from solver.studies.timings import Timing
from viz_app.documents.lectures import SHIPPED, Library
from viz_app.documents.option_labels import in_app_words
from viz_app.documents.progress import Progress
from viz_app.documents.runs import PAGES, RUN_PAGES, Page, PageRun, first_step, run_on
from viz_app.documents.setups import FIRST_RECIPE, Setup, opening, starts
from viz_app.storyboard.frames import SceneNode, View
from viz_app.workspace.commands.balance import Balancing
from viz_app.workspace.forms import Forms
from viz_app.workspace.history import MAX_SHELVED, MAX_UNDOS, resumed, shelved, trim
from viz_app.workspace.results import Results

MAX_SCORED_RUNS = 50

Arguments = ParamSpec("Arguments")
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


class Nudged(NamedTuple):
    """The import that was last changed on the drawing."""

    number: int  # of its network
    vertex: Vertex
    partner: Vertex | None  # that made up the balance
    notch: Amount


class Gesture(NamedTuple):
    """A drag. Each of its messages takes the place of the last, so all are one step of Undo."""

    name: str = ""
    made: Setup | None = None  # by its last message, if that changed anything
    held: bool = False  # the user has not let go


@dataclass(frozen=True)
class Mode:
    """How a page's player is set. Unlike its step, this outlasts a change of run."""

    predicting: bool = False
    tab: str = ""
    view: View = "network"
    chosen: str = ""  # a vertex's name, or an arc's


@dataclass(frozen=True)
class Message:
    """A message stands until the next command."""

    words: str
    error: bool = False
    in_player: bool = False  # in its editor, or on its task panel


class Download(NamedTuple):
    name: str
    media_type: str
    data: bytes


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
    sheets: list[Setup] = field(default_factory=list)  # homework begun in the browser's other tabs
    previous: Setup | None = None  # the setup that was on screen before this one
    forms: Forms = field(default_factory=Forms)
    recipe: Recipe = FIRST_RECIPE  # in the controls
    experiment: tuple[Row, ...] = ()
    timings: tuple[Timing, ...] = ()
    heats: tuple[RaceResult, ...] = ()
    iteration_counts: tuple[IterationCounts, ...] = ()
    lecture: str = "lesson"  # on the Lesson page: a shipped one's name, or one in `library`
    library: Library = field(default_factory=Library)
    lecture_steps: dict[str, int] = field(default_factory=dict)  # at which each was left
    balancing: Balancing = field(default_factory=Balancing)
    unbalanced: Unbalanced | None = None
    placed: tuple[str, tuple[SceneNode, ...]] = (
        "",
        (),
    )  # the drawing that was last pinned, and its spots
    nudged: Nudged | None = None
    gesture: Gesture = field(default_factory=Gesture)
    message: Message | None = None
    inner: tuple[str, int, int] | None = None  # a run, a step of it, and the step in its inner run
    hinted: tuple[str, int] = ("", 0)  # what the last hint was about, and which of its hints
    progress: Progress = field(default_factory=Progress)
    download: Download | None = None  # for the browser to save; it stands until the next command
    saves: int = 0  # how many downloads there have been
    block: str = ""  # a lecture block for the user to copy; it stands until the next command
    reveals: int = 0  # each time it grows, the host brings the drawing into view

    def __post_init__(self) -> None:
        self.first = self.setup  # what an address with no network stands for
        self.first_lecture = self.lecture
        self.results = Results(self.network)
        self._runs: dict[Page, PageRun] = {}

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

    def run(self, page: Page | None = None) -> PageRun:
        page = page or self.page
        if page not in self._runs:
            setup = self.start(page) if self.is_untouched else self.setup
            self._runs[page] = run_on(page, setup, self.previous)
        return self._runs[page]

    def run_key(self, page: Page) -> str:
        if page != "lesson":
            return self.run(page).key
        own = self.library.own.get(self.lecture)
        return own.key if own else self.lecture

    def inner_step(self, step: int) -> int | None:
        """Return the step in the inner run."""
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
        self.message, self.download, self.block = None, None, ""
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

    def say(self, words: str) -> None:
        """Add a sentence to this command's message."""
        self.message = Message(f"{self.message.words} {words}" if self.message else words)

    def next_hint(self, subject: str, count: int) -> None:
        """After the last hint, the first comes again."""
        self.hinted = subject, (self.hinted[1] + 1) % count if self.hinted[0] == subject else 0

    def hint_for(self, subject: str, hints: Sequence[str]) -> str:
        return hints[self.hinted[1]] if self.hinted[0] == subject else ""

    def save(self, download: Download) -> None:
        self.download, self.saves = download, self.saves + 1

    def change(self, setup: Setup) -> None:
        """Make this the setup, as one step of Undo."""
        setup = self._with_picks_that_fit(_within_question(setup, self.setup))
        if setup == self.setup:
            return
        sheet = self.setup.work.sheet and setup.number == self.setup.number
        if sheet and setup.network != self.network:
            raise InputError("A homework sheet’s network, root and trees cannot be changed.")
        if self.is_untouched:  # the other pages' steps were on networks of their own
            others = [page for page in RUN_PAGES if self.start(page) != self.setup]
            self.steps = self.steps | {page: first_step(page) for page in others}
        edited = setup.number == self.setup.number and setup.network != self.network
        if edited and self.setup.work.is_begun and not setup.work.is_begun:
            self.say("Your work by hand was for the old network. Undo brings both back.")
        if sheet:  # the browser replaces this copy likewise
            self.sheets = [copy for copy in self.sheets if copy != self.setup]
        self.past.append(Moment(self.setup, self.steps))
        self.future.clear()
        trim(self.past, MAX_UNDOS, lambda moment: moment.setup.size, oldest=0)
        self.show(Moment(setup, {page: first_step(page) for page in PAGES}))

    def open(self, setup: Setup) -> None:
        """Change to another network. A blank homework sheet resumes the student's own copy."""
        numbered = replace(setup, number=1 + max(0, *(s.number for s in self._setups())))
        elsewhere = (replace(sheet, number=numbered.number) for sheet in self.sheets)
        if copy := resumed(setup, (self.setup, *self.shelf, *elsewhere)):
            self.say("This is the sheet as you left it. Start again clears it.")
        self.change(copy or numbered)
        if self.setup.work.sheet:
            self.page = "by-hand"
        self.reveals += 1

    def travel(self, back: bool) -> None:
        """Undo or redo. On the Lesson page that means the user's lectures."""
        source, other = (self.past, self.future) if back else (self.future, self.past)
        if self.page == "lesson":
            self.set_lecture(self.library.travel(back) or self.lecture)
        elif source:
            self.forms.mistyped.clear()
            other.append(Moment(self.setup, self.steps))
            self.show(source.pop())

    def rewind(self, gesture: str) -> None:
        """Take back what this drag has done so far."""
        if self.gesture.name == gesture and self.gesture.made is self.setup:
            self.show(self.past.pop())
            self.previous = None

    def show(self, moment: Moment) -> None:
        """A page takes the moment's step only if its run changes."""
        old, keys = self.setup, {page: self.run_key(page) for page in PAGES}
        self.setup, self.previous, self._runs = moment.setup, old, {}
        self.steps = {
            page: (self.steps if self.run_key(page) == keys[page] else moment.steps)[page]
            for page in PAGES
        }
        if self.network is not old.network:
            self.results = Results(self.network, self.results)
        if old.number != self.setup.number:
            self._shelve(old)
            self.forms.mistyped.clear()
            self.forms.rule = self.forms.claiming = ""
            self.balancing = Balancing(self.balancing.on or bool(self.setup.challenge))
            self.page = "by-hand" if self.setup.work.sheet else self.page
            self.recipe = self.setup.recipe or self.recipe
            for page in () if any(self.network.imports.values()) else RUN_PAGES:
                self.set_view(page, "network")  # the trees would be empty

    def resume(self, setup: Setup, page: Page) -> None:
        """Take up a setup from a backup, which is no change that the user has made."""
        self.setup, self.page, self.previous, self._runs = setup, page, None, {}
        self.results = Results(self.network)

    def _shelve(self, left: Setup) -> None:
        self.shelf = shelved(self.shelf, left, self.setup)
        if self.shelf and self.shelf[0] is left and not left.challenge:
            place = "" if self.page in ("step-through", "by-hand") else ", under Options"
            place = ". Free play brings it back" if self.setup.has_question else place
            self.say(f"{_title(left)} is kept in the Network list{place}.")
        for lost in trim(self.shelf, MAX_SHELVED, lambda other: other.size, oldest=-1):
            self.say(f"The list is full, so the oldest has left it: {_title(lost)}.")

    def set_step(self, page: Page, step: int) -> None:
        self.steps = {**self.steps, page: step}

    def set_lecture(self, name: str) -> None:
        """A link may name one that this workspace does not have."""
        if name not in self.library.own and name not in SHIPPED:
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
        if len(self.marks) > MAX_SCORED_RUNS:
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
        self.say(f"No tree at {root} can use your pick of {listed(dropped)}. "
                 "It was dropped; Undo brings it back.")  # fmt: skip
        return fitting


def _within_question(setup: Setup, before: Setup) -> Setup:
    """In a challenge, every capacity follows B. A rule's verdict is for its network as it was."""
    network = setup.network
    if setup.rule and setup.number == before.number and network.arcs != before.network.arcs:
        return replace(setup, rule="")
    if setup.challenge and setup.number == before.number and not network.has_lower_bounds:
        return replace(setup, network=with_capacity(network, network.total_supply), given=None)
    return setup


def picks_fit(network: Network) -> bool:
    """Whether the arcs picked by hand can be part of trees at the root."""
    if network.choices.in_arcs or network.choices.out_arcs:
        try:
            search_trees(network, network.choose_root(), network.choices)
        except CannotStart:
            return False
    return True


def _title(setup: Setup) -> str:
    return f"“{setup.network.title}”" if setup.network.title else "Your network"
