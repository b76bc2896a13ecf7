"""The seam between stories and renderers: what is on screen at each step, as plain data.

A storyboard knows roles such as "in" and "current", but no algorithm and no colour. Every number
in it is already text. Vertices and arcs are named by their index in a scene.
"""

from __future__ import annotations

from bisect import bisect
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from viz_app.storyboard.diagram import Diagram, Mark
from viz_app.storyboard.text import Text

View = Literal["network", "trees", "residual", "layers", "search-tree"]
Landmark = Literal["hold", "level"]  # supply is held back; a level of a tree is finished
Tone = Literal["", "current", "faint", "alert"]
# "absent" is not drawn, and "plain" is a thin arrow. The others are pipes, with different walls.
ArcKind = Literal["absent", "plain", "pipe", "in", "out", "both"]
FillRole = Literal["in", "out", "reserve"]
GroupRole = Literal["neutral", "in", "out", "current", "alert"]
# A "whole" is a bracket over a proof's bar, and a "limit" a line down from the bar to its row.
StripRole = Literal["whole", "limit", "held", "free", "sent", "pulled", "demand", "cap", "alert"]
# A table is a "head" and its rows. A question's "option" is followed by its feedback, which is
# "right" or "wrong".
BlockKind = Literal[
    "title", "heading", "paragraph", "code", "formula", "picture", "head", "row",
    "option", "right", "wrong",
]  # fmt: skip
ChipRole = Literal["in", "out", "reserve", "promise", "total", "sent", "plain", "alert"]


class Chip(NamedTuple):
    """A number beside an arc."""

    words: str
    role: ChipRole


class Fill(NamedTuple):
    """A band along a pipe, from `start` to `end` of its width (0 to 1)."""

    role: FillRole
    start: float
    end: float


class Alarm(NamedTuple):
    """A check that broke in a step."""

    words: str
    check: str  # its name in a `Violation`


@dataclass(frozen=True, slots=True)
class Bar:
    """A row of a chart. Lengths are shares (0 to 1) of one scale that all its rows have."""

    label: str
    limit: float
    segments: tuple[tuple[FillRole, float, str], ...]  # role, length and label, left to right
    value: Text
    badge: str = ""
    tone: Literal["", "good", "alert"] = ""  # of the badge
    hatched: bool = True  # whether the room below the limit is drawn as reserved
    indent: int = 0


class Zone(NamedTuple):
    """A stretch of a ruler, in shares of its length. Its words show if they fit."""

    role: Literal["in", "good", "alert"]
    start: float
    end: float
    words: str = ""


class Ruler(NamedTuple):
    """Amounts on a line, with one pointer above it and one below."""

    zones: tuple[Zone, ...]
    above: tuple[float, Text]
    below: tuple[float, Text]


class Strip(NamedTuple):
    """A stretch of a proof's picture. An end is a number of the scene's units, or a slot's name.

    Row 0 is the bar, whose parts have captions above it. In a lower row, a strip with no words
    lies thinly over the others. One that runs backwards is an alarm in the bar, and nothing below.
    """

    role: StripRole
    row: int
    start: str
    end: str
    words: Text = ()
    amount: Text = ()


@dataclass(frozen=True, slots=True)
class Holding:
    """A vertex of U. Changing every S(x) above it would be quadratic, so painters add these up."""

    held: str = "0"  # a whole number of the scene's units
    shows: Literal["", "D", "S"] = ""  # nothing is known yet; D(x) is; S(x) is too


@dataclass(frozen=True, slots=True)
class Line:
    left: Text
    right: Text = ()
    gutter: str = ""
    indent: int = 0
    tone: Literal["", "current", "faint", "heading"] = ""
    bar: Bar | None = None
    masked: Text = ()  # stands in for `right` while the user is predicting
    ruler: Ruler | None = None  # only the browser paints one
    strips: tuple[Strip, ...] = ()  # what it adds to its proof's picture


class Why(NamedTuple):
    """A proof as a picture: its lines, and how many of them are shown."""

    lines: tuple[Line, ...]
    shown: int


@dataclass(frozen=True, slots=True)
class VertexLook:
    """A card: the name and `corner` above, `left` and `right` below."""

    corner: Text = ()
    left: Text = ()
    right: Text = ()
    badge: str = ""  # a pill that stands out, such as "holds 4"
    tag: str = ""  # a quiet word, such as "root"
    masked: Text = ()  # stands in for `left` while the user is predicting
    named: bool = False  # the sentence names it, so even a dot shows its name
    account: tuple[Line, ...] = ()  # what a pane that follows the choice says of this vertex
    tone: Tone = ""


@dataclass(frozen=True, slots=True)
class ArcLook:
    kind: ArcKind = "plain"
    fills: tuple[Fill, ...] = ()
    chips: tuple[Chip, ...] = ()
    tone: Tone = ""
    masked: tuple[Chip, ...] = ()  # stands in for `chips` while a question is open
    on_demand: bool = False  # its plain chips wait for a tone, a hover or a zoom
    burst: bool = False
    account: tuple[Line, ...] = ()  # what a pane that follows the choice says of this arc
    shares: Text = ()  # its flow from T and from U, for the trees view
    sums_below: int | None = None  # the vertex whose subtree the account speaks of

    @property
    def label(self) -> tuple[Chip, ...]:
        """The chips that show unasked."""
        hidden = self.on_demand and self.tone not in ("current", "alert")
        return tuple(chip for chip in self.chips if not (hidden and chip.role == "plain"))


@dataclass(frozen=True, slots=True)
class Group:
    """A bubble round some vertices and the arcs that join them. A higher level is wider."""

    vertices: tuple[int, ...]
    arcs: tuple[int, ...] = ()
    label: str = ""
    level: int = 0
    role: GroupRole = "neutral"
    beside: tuple[int, ...] = ()  # the vertices that its label may stand by, if not all
    column: bool = False  # drawn as a band from top to bottom, and not as a bubble


Look = VertexLook | ArcLook | Group | Bar | Holding | tuple[Mark, ...] | None


class Change(NamedTuple):
    """From this step on, an element looks so. None removes it."""

    scene: int
    kind: Literal["vertices", "arcs", "groups", "bars", "holdings", "marks"]
    element: int
    look: Look


class Pulse(NamedTuple):
    """An amount seen to travel along an arc as its step begins."""

    scene: int
    arc: int
    chip: Chip
    backward: bool = False


class Case(NamedTuple):
    """What a pane says of any vertex of U at or above this one, whose S has just changed."""

    vertex: int
    added: str  # to S, in the scene's units
    lines: tuple[Line, ...]


class Image(NamedTuple):
    address: str  # a data: URL
    width: float
    height: float


class TableCell(NamedTuple):
    """A cell of a lecturer's table."""

    text: Text
    anchor: float  # 0 is flush left, and 1 flush right
    width: float = 0  # of its column, in ems


@dataclass(frozen=True, slots=True)
class Block:
    """A paragraph of a lecturer's text. Lengths are in ems of the text round it."""

    kind: BlockKind
    text: Text  # of a picture, what it shows
    indent: int = 0  # lists and quotations round it
    gutter: str = ""  # a bullet or a number
    scale: float = 1
    gap: float = 0  # above it
    image: Image | None = None
    challenge: str = ""  # it is a button that opens this, where there is a playground
    entries: tuple[TableCell, ...] = ()  # of a table's row, in place of `text`

    @property
    def texts(self) -> list[Text]:
        return [entry.text for entry in self.entries] or [self.text]


@dataclass(frozen=True, slots=True)
class Prose:
    """A lecturer's text at a size, in pixels of the slide, at which it fits its box."""

    blocks: tuple[Block, ...]
    size: float
    height: float
    wide: bool = False  # under the trees, it takes the room of two panels
    answered: bool = False  # so all the feedback of its question shows


class Chart(NamedTuple):
    """U between `lines` and a `caption`: the rows of some vertices, or else nested bars."""

    lines: tuple[Line, ...]
    rows: tuple[int, ...]
    caption: Text


@dataclass(frozen=True, slots=True)
class Pane:
    """One tab of a panel.

    A pane that `follows` the choice shows the chosen arc's or vertex's account, or else the first
    of `cases` that applies, or `otherwise` for any vertex of U.
    """

    tab: str
    lines: tuple[Line, ...] = ()
    style: Literal["list", "code", "prose", "task"] = "list"  # the task panel stands under a task
    charts: tuple[Chart, ...] = ()  # in place of lines: beside the network, and under the trees
    follows: bool = False
    cases: tuple[Case, ...] = ()
    otherwise: tuple[Line, ...] = ()
    prose: tuple[Prose, ...] = ()  # in place of lines: as it is set by the network, and the trees


Panel = tuple[Pane, ...]


@dataclass(frozen=True, slots=True)
class Question:
    """Asked before its frame is shown. A number is written "3" or "-1/2" in lowest terms."""

    prompt: Text
    answers: tuple[str, ...]
    explanation: str
    hint: str  # for a wrong answer that is not in `mistakes`
    mistakes: tuple[tuple[str, str], ...] = ()  # a wrong answer, and the misconception behind it
    options: tuple[str, ...] = ()  # if any, the answer is one of these words
    vertex: int | None = None  # marked while asking
    scene: int | None = None  # the one that it is about, where two are shown
    safe: tuple[str, str, str] | None = None  # from, to, and why an amount between is no mistake


@dataclass(frozen=True, slots=True)
class Key:
    """A legend entry. One with `isolates` is a switch that shows only those kinds of arc.

    One that `hides` is a switch that takes its kind away.
    """

    words: str
    arc: ArcKind | None = None
    chip: ChipRole | None = None
    group: GroupRole | None = None
    isolates: tuple[ArcKind, ...] = ()
    hides: bool = False


TREES_LEGEND = (
    Key("width = supply behind", arc="in"),
    Key("width = demand beyond", arc="out"),
    Key("both", arc="both"),
    Key("sent", chip="sent"),
    Key("held back, S", chip="in"),
    Key("pulled", chip="out"),
)


class OtherView(NamedTuple):
    """The same step on another scene, in place of the frame's own."""

    name: View
    scene: int
    legend: tuple[Key, ...]


@dataclass(frozen=True, slots=True)
class Frame:
    chapter: str
    subtitle: Text  # the small line above the sentence
    sentence: Text
    tick: str = ""  # the step's name on the scrubber
    mark: str = ""  # its chapter's short name there, where the chapters are many
    facts: Text = ()
    legend: tuple[Key, ...] = ()
    panels: tuple[Panel, ...] = ()  # beside one scene, or under two
    scenes: tuple[int, ...] = (0,)
    changes: tuple[Change, ...] = ()
    pulses: tuple[Pulse, ...] = ()
    focus: int | None = None  # the vertex that counts as chosen until the user chooses
    questions: tuple[Question, ...] = ()
    alarm: Alarm | None = None  # playing stops here
    landmarks: tuple[Landmark, ...] = ()  # to skip ahead to
    in_trees: bool = False  # whether the trees view can show it
    other: OtherView | None = None  # its second view, if that is not the trees
    inner_runs: tuple[tuple[str, Storyboard], ...] = ()  # runs to step into, and come back from
    moments: tuple[str, ...] = ()  # its names in a lecture, such as "step 2 at Town"
    remark: Text = ()  # a lecturer's; it takes the sentence's place, and that the subtitle's
    prose: Prose | None = None  # a text slide, if there is no scene; else a band under two
    why: Why | None = None  # in place of scenes; `prose` then takes the place of its lines

    @property
    def proses(self) -> list[Prose]:
        """The lecturer's text, wherever it stands."""
        panes = [pane for panel in self.panels for pane in panel if pane.prose]
        return [self.prose] if self.prose else [pane.prose[0] for pane in panes]

    @property
    def second_view(self) -> View | None:
        return "trees" if self.in_trees else self.other and self.other.name

    @property
    def all_scenes(self) -> tuple[int, ...]:
        return (*self.scenes, self.other.scene) if self.other else self.scenes

    def seen_in(self, view: View) -> Frame:
        """Any view but the network stands for the second one that this frame has."""
        if view == "network" or not self.other:
            return self
        return replace(self, scenes=(self.other.scene,), legend=self.other.legend)


@dataclass(frozen=True, slots=True)
class Level:
    """The sizes, in pixels of a 1280×720 slide, of one level of detail."""

    name: Literal["large", "small", "line", "names", "dots"]
    font: float
    small_font: float  # a card's second line, chips and badges
    card_height: float
    least_width: float
    padding: float
    pipe: float
    wall: float
    chip_height: float


@dataclass(frozen=True, slots=True)
class SceneNode:
    """Where a vertex stands, and how much text its card must hold, in ems."""

    name: str
    label: str  # the name, cut short if it is long
    x: float
    y: float
    first_line: float
    second_line: float
    badge_at: tuple[float, float] = (0, -1)  # across the card (-1 to 1), and above or below it
    tag_at: tuple[float, float] = (0, 1)
    parent: int | None = None  # in the tree whose subtrees can be chosen
    parent_arc: int | None = None


@dataclass(frozen=True, slots=True)
class SceneEdge:
    """An arc's lane and label place. Offsets are in pixels, to the right of its direction."""

    tail: int
    head: int
    width: float = 1  # as a share of the level's pipe
    shift: float = 0  # of the whole arc; for a loop, its number at the vertex
    bend: float = 0  # of its middle
    label_at: float = 0.5  # along the part that shows
    label_side: float = 1  # right, left (-1), on the arc (0), or further out
    stacked: bool = False  # chips above one another
    crowded: bool = False  # no free place: the label shows when there is room or need


class Cell(NamedTuple):
    """A vertex of U in the nested bars. Lengths are shares of the chart's width and height."""

    vertex: int
    demand: str  # D, in the scene's units
    x: float
    y: float
    height: float


@dataclass(frozen=True, slots=True)
class NestedBars:
    """U for Lemma 1's chart, each vertex after its parent. Amounts are whole numbers of a unit."""

    cells: tuple[Cell, ...] = ()
    cell_width: float = 1
    units: str = "1"  # in an amount of 1
    decimals: bool = False  # how an amount is spelled


@dataclass(frozen=True, slots=True)
class Scene:
    """A network placed in a box. Nothing in it moves from step to step."""

    width: float
    height: float
    level: Level
    nodes: tuple[SceneNode, ...]
    edges: tuple[SceneEdge, ...]
    reveal: float = 1  # the zoom at which small cards fit, if `level` has less detail
    title: str = ""
    subtitle: str = ""
    dense: bool = False  # so its thin arcs fade
    bare: bool = False  # an inset, with no numbers
    nested_bars: NestedBars = NestedBars()
    diagram: Diagram | None = None  # the trees view
    inset: Scene | None = None  # the network, small, beside that


@dataclass
class SceneState:
    """The looks of one scene's elements at one step."""

    vertices: dict[int, VertexLook] = field(default_factory=dict)
    arcs: dict[int, ArcLook] = field(default_factory=dict)
    groups: dict[int, Group] = field(default_factory=dict)
    bars: dict[int, Bar] = field(default_factory=dict)
    holdings: dict[int, Holding] = field(default_factory=dict)
    marks: dict[int, tuple[Mark, ...]] = field(default_factory=dict)

    def apply(self, change: Change) -> None:
        looks = getattr(self, change.kind)
        if change.look is None:
            looks.pop(change.element, None)
        else:
            looks[change.element] = change.look


@dataclass(frozen=True, slots=True)
class Part:
    """A text slide or a stretch of a run, in a lecture. The player is set so on entering it."""

    title: str
    first: int
    about: str  # what it shows, for the overview
    notes: tuple[str, ...] = ()  # for the speaker alone
    view: View = "network"
    asks: bool = False
    arc: int | None = None  # chosen
    handout: int = 0  # which of its steps, from 0, stands for it on paper


class Code(NamedTuple):
    """A QR code."""

    address: str
    image: str  # a data: URL


@dataclass(frozen=True, slots=True)
class Storyboard:
    title: str
    scenes: tuple[Scene, ...]
    frames: tuple[Frame, ...]
    bookmarks: tuple[tuple[str, int], ...] = ()
    parts: tuple[Part, ...] = ()  # of a lecture
    only: int | None = None  # in a preview, the one step that can be shown
    codes: tuple[Code, ...] = ()  # of a lecture's steps, if it has a course site
    for_students: bool = False  # a lecture that nobody presents

    def without_notes(self) -> Storyboard:
        """Return the same lecture without the speaker's notes."""
        return replace(self, parts=tuple(replace(part, notes=()) for part in self.parts))

    def part_at(self, step: int) -> int:
        """The index of the part that has this step."""
        return bisect(self.parts, step, key=lambda part: part.first) - 1

    def replay(self) -> Iterator[tuple[Frame, list[SceneState]]]:
        """Each frame with every scene's state, which the next frame updates in place."""
        states = [SceneState() for _ in self.scenes]
        for frame in self.frames:
            for change in frame.changes:
                states[change.scene].apply(change)
            yield frame, states
