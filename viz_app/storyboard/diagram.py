"""The trees view as plain data: T and U as a flow diagram, already placed in pixels.

A painter draws these marks as they are. It computes only S(x), by adding up the `Holding`s.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from viz_app.storyboard.text import Text

Point = tuple[float, float]
Side = Literal["in", "out"]


class Link(NamedTuple):
    """A nonroot vertex of a tree, with the arc between it and its parent."""

    vertex: int
    parent: int
    arc: int


@dataclass(frozen=True, slots=True)
class Ribbon:
    """A pipe in the trees view. It stands for `count` links from index `first`, parents first."""

    side: Side
    bend: tuple[float, float, float, float]  # the upper wall curves from x0, y0 to x1, y1
    near: float  # the x of the end that is toward the root
    far: float
    width: float
    first: int
    count: int
    shared: bool  # its arcs are in both trees
    flow: float = 0  # the width of the flow sent or pulled
    reserved: bool = False  # hatched, as room kept for Step 3′ on an arc of both trees
    tone: Literal["", "faint", "current", "alert"] = ""
    kind: Literal["ribbon"] = "ribbon"


@dataclass(frozen=True, slots=True)
class Post:
    """A vertex in one of the trees, drawn as an upright bar. (x, y) is the middle of its top."""

    vertex: int
    x: float
    y: float
    width: float
    height: float
    side: Side  # in U, the bar shows S(x) inside D(x) if the subtree holds supply back
    faint: bool = False
    kind: Literal["post"] = "post"


@dataclass(frozen=True, slots=True)
class Label:
    """Text in a box centred on (x, y). It is hidden if it would cover a label of lower `rank`."""

    x: float
    y: float
    width: float
    words: Text
    look: Literal["plain", "boxed", "badge", "alert"] = "plain"
    rank: int = 1  # 0 if this step needs it, and 2 for a note, which a phone leaves out
    vertex: int | None = None  # the label is highlighted while this vertex is current or selected
    leader: Point | None = None  # if it is far from what it labels, a line leads to this point
    masked: Text = ()  # replaces `words` while the student is asked for another amount
    kind: Literal["label"] = "label"


@dataclass(frozen=True, slots=True)
class Jump:
    """A dashed arrow that carries held supply from a vertex's place in T to its place in U."""

    points: tuple[Point, ...]
    kind: Literal["jump"] = "jump"


@dataclass(frozen=True, slots=True)
class Glide:
    """A chip that moves along a path at the start of a step. Exports leave it out."""

    points: tuple[Point, ...]
    chip: tuple[str, str]
    kind: Literal["glide"] = "glide"


Mark = Ribbon | Post | Label | Jump | Glide


@dataclass(frozen=True, slots=True)
class Diagram:
    """The size of the trees view, and the two trees that its marks refer to."""

    width: float
    height: float
    root: int
    links: tuple[Link, ...]  # those of T and then those of U, each vertex after its parent
    in_links: int  # how many of the links belong to T
    full: float  # the width of a pipe that carries the total supply B
