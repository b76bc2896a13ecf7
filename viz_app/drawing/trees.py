"""Lay out the trees view, in which T flows into the root from the left and U flows out of it.

Every subtree has its own horizontal band, and all siblings bend over the same range of x, so no two
pipes cross.
"""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from viz_app.drawing.geometry import Box, wall_at
from viz_app.storyboard.diagram import Link, Point, Side

NARROWEST_COLUMN = 72  # pixels; if columns would be narrower, paths without branches are folded
WIDEST_COLUMN = 230
FOLD = 1.6  # the length of a folded path, in columns
WIDEST_PIPE, WIDEST_GAP = 104, 52


@dataclass(frozen=True)
class TreeSpec:
    """One of the two trees to lay out. Vertices and arcs are given by index."""

    links: Sequence[Link]  # each vertex after its parent
    own: Mapping[int, float]  # each vertex's supply (in T) or demand (in U), as a fraction of B
    shared: Collection[int]  # the arcs that the other tree has too
    kept: Collection[int]  # vertices that are never folded away


@dataclass(eq=False)
class Pipe:
    """The pipe between two visible vertices. It stands for one link, or a folded path of links."""

    side: Side
    links: list[Link]  # in order, starting nearest the root
    share: float = 0  # the supply or demand of its subtree, as a fraction of B
    children: list["Pipe"] = field(default_factory=list)
    depth: float = 0  # how many columns its subtree takes beyond its far end
    leaves_at: float = 0  # the y of its near end, unscaled, from the top of its parent's post
    ends_at: float = 0  # the y of its far end, likewise
    first: int = 0  # the index of its first link in `Diagram.links`
    bend: tuple[float, float, float, float] = (0, 0, 1, 0)
    far: float = 0
    width: float = 0

    @property
    def vertex(self) -> int:
        return self.links[-1].vertex

    @property
    def near(self) -> float:
        return self.bend[0]

    @property
    def columns(self) -> float:
        return 1 if len(self.links) == 1 else FOLD

    def middle(self, x: float | None = None) -> Point:
        """Return the point halfway across the pipe at x, which by default is halfway along it."""
        x = (self.near + self.far) / 2 if x is None else x
        return round(x, 1), round(wall_at(self.bend, x) + self.width / 2, 1)


@dataclass(frozen=True)
class TreeLayout:
    pipes: list[Pipe]  # those of T and then those of U, each after its parent
    root: Box
    post_width: float
    full: float  # the width of a pipe that carries the total supply B

    def post(self, pipe: Pipe) -> Box:
        """Return the box of the vertex at the end of a tree arc that is further from the root."""
        return Box(pipe.far, pipe.bend[3] + pipe.width / 2, self.post_width, pipe.width)


def plan_trees(root: int, T: TreeSpec, U: TreeSpec, box: Box, label_width: float) -> TreeLayout:
    """Lay out T and U in a box, with a margin for names of `label_width` at each end.

    The caller must leave room for names above and below the box.
    """
    leaves = max(len(tree.links) - len({k.parent for k in tree.links} - {root}) for tree in (T, U))
    margin = label_width + 12 if leaves > 3 else label_width / 2 + 2
    for fold in (False, True):
        sides = [_build_pipes("in", root, T, fold), _build_pipes("out", root, U, fold)]
        depths = [side[0].depth for side in sides]
        column = min(WIDEST_COLUMN, (box.width - 2 * margin) / (sum(depths) or 1))
        if column >= NARROWEST_COLUMN:
            break
    full = min(WIDEST_PIPE, box.height * (0.5 if leaves <= 6 else 0.4))
    gap = min(WIDEST_GAP, (box.height - full) / max(1, leaves - 1))
    tops, bottoms = zip(*(_stack(side, full, gap) for side in sides), strict=True)
    top, bottom = min(tops), max(bottoms)
    shrink = min(1, box.height / (bottom - top))
    x, y = box.x + (depths[0] - depths[1]) * column / 2, box.y - shrink * (top + bottom) / 2
    for side, step_x in zip(sides, (-column, column), strict=True):
        _place(side, (x, y), step_x, shrink, full)
    pipes, first = [*sides[0][1:], *sides[1][1:]], 0
    for pipe in pipes:
        pipe.first, first = first, first + len(pipe.links)
    post_width = 10 if column >= 40 else min(5, round(column / 5, 1))
    full *= shrink
    return TreeLayout(pipes, Box(x, y + full / 2, max(6, post_width), full), post_width, full)


def _build_pipes(side: Side, root: int, tree: TreeSpec, fold: bool) -> list[Pipe]:
    """Return the bands that draw a tree's arcs, parents first, after a placeholder for the root."""
    below: defaultdict[int, list[Link]] = defaultdict(list)
    for link in tree.links:
        below[link.parent].append(link)

    def can_fold(link: Link) -> bool:
        v = link.vertex
        if tree.own.get(v) or v in tree.kept or len(below[v]) != 1:
            return False
        return (link.arc in tree.shared) == (below[v][0].arc in tree.shared)

    pipes = [Pipe(side, [Link(root, root, -1)])]
    for pipe in pipes:
        for link in below[pipe.vertex]:
            run = [link]
            while fold and can_fold(run[-1]):
                run += below[run[-1].vertex]
            pipe.children.append(Pipe(side, run))
        pipes += pipe.children
    for pipe in reversed(pipes):
        pipe.share = tree.own.get(pipe.vertex, 0) + sum(child.share for child in pipe.children)
        pipe.depth = max((child.columns + child.depth for child in pipe.children), default=0)
    return pipes


def _stack(pipes: list[Pipe], full: float, gap: float) -> tuple[float, float]:
    """Stack the arcs to each vertex's children down its side, below its own supply or demand.

    Return the top and bottom of the whole drawn tree, measured from the top of the root.
    """
    extent: dict[Pipe, tuple[float, float]] = {}
    for pipe in reversed(pipes):
        top, bottom = 0.0, full * (1 if pipe is pipes[0] else pipe.share)
        if children := pipe.children:
            carried = sum(child.share for child in children)
            at, edge = bottom - full * carried, 0.0
            for child in children:
                child.leaves_at, child.ends_at = at, edge - extent[child][0]
                at += full * child.share
                edge = child.ends_at + extent[child][1] + gap
            # The children's bands are centred on the post; an only child's pipe is level.
            lift = (edge - gap) / 2 - (bottom - full * carried / 2)
            if len(children) == 1:
                lift = children[0].ends_at - children[0].leaves_at
            for child in children:
                child.ends_at -= lift
            top, bottom = min(top, -lift), max(bottom, edge - gap - lift)
        extent[pipe] = top, bottom
    return extent[pipes[0]]


def _place(pipes: list[Pipe], root: Point, step_x: float, shrink: float, full: float) -> None:
    """Set the coordinates of a tree's drawn arcs. `step_x` is the column width, negative for T."""
    corner = {pipes[0]: root}
    for pipe in pipes:
        x, y = corner[pipe]
        for child in pipe.children:
            start, end = y + shrink * child.leaves_at, y + shrink * child.ends_at
            corner[child] = x + step_x * child.columns, end
            child.bend = round(x, 2), round(start, 2), round(x + step_x, 2), round(end, 2)
            child.far = round(corner[child][0], 2)
            child.width = round(shrink * full * child.share, 3)
