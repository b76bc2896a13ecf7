"""The trees view as plain data: T and U as a flow diagram, already placed in pixels.

A painter draws these marks as they are. Only S(x) is left to it, to add up from `Holding`s.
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
    """A stretch of pipe, for `count` of the diagram's links from `first`, parents first."""

    side: Side
    bend: tuple[float, float, float, float]  # its upper wall runs from x, y to x, y, then level
    near: float  # the x of the end that is toward the root
    far: float
    width: float
    first: int
    count: int
    shared: bool  # its arcs are in both trees
    flow: float = 0  # the width of what was sent or pulled; in U it lies under S(x)
    reserved: bool = False  # D is known
    tone: Literal["", "faint", "current", "alert"] = ""
    kind: Literal["ribbon"] = "ribbon"


@dataclass(frozen=True, slots=True)
class Post:
    """A vertex's place in one tree: an upright bar, from its top."""

    vertex: int
    x: float
    y: float
    width: float
    height: float
    faint: bool = False
    kind: Literal["post"] = "post"


@dataclass(frozen=True, slots=True)
class Label:
    """Words in a box, by its centre. One that would cover a label of lower `rank` is left out."""

    x: float
    y: float
    width: float
    words: Text
    look: Literal["plain", "boxed", "badge", "alert"] = "plain"
    rank: int = 1
    vertex: int | None = None  # that it names; it is marked while that is current or chosen
    leader: Point | None = None  # what it belongs to, if that is some way off
    masked: Text = ()  # its words while a question is open, about another amount
    kind: Literal["label"] = "label"


@dataclass(frozen=True, slots=True)
class Jump:
    """Held supply's way from a vertex's place in T to its place in U."""

    points: tuple[Point, ...]
    kind: Literal["jump"] = "jump"


@dataclass(frozen=True, slots=True)
class Glide:
    """An amount seen to travel as its step begins. A figure leaves it out."""

    points: tuple[Point, ...]
    chip: tuple[str, str]
    kind: Literal["glide"] = "glide"


Mark = Ribbon | Post | Label | Jump | Glide


@dataclass(frozen=True, slots=True)
class Diagram:
    width: float
    height: float
    root: int
    links: tuple[Link, ...]  # T's and then U's, each vertex after its parent
    in_links: int  # how many are T's
    full: float  # the width of a pipe that stands for B
