"""A depth-first search tree drawn as a tree: the root on top, and children in the order found."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from solver import Network
from solver.model.network import Point, Vertex

_WIDTH, _HEIGHT = 680, 440
_BOW = 95


def as_tree(network: Network, order: Sequence[Vertex], parent: Mapping[Vertex, Vertex]) -> Network:
    """`order` is the preorder. Each leaf has a column, and a parent stands over its children."""
    depth, children = {order[0]: 0}, {v: list[Vertex]() for v in order}
    for v in order[1:]:
        depth[v] = depth[parent[v]] + 1
        children[parent[v]].append(v)
    across = {v: float(k) for k, v in enumerate(v for v in order if not children[v])}
    leaves, levels = len(across), max(depth.values())
    for v in reversed(order):
        if children[v]:
            across[v] = (across[children[v][0]] + across[children[v][-1]]) / 2

    def place(v: Vertex) -> Point:
        """Each side bows outward, so that an arc back up is a chord and not hidden by the path."""
        down, outward = depth[v] / max(levels, 1), 1 if across[v] > across[order[0]] else -1
        bow = outward * _BOW * min(levels - 1, 5) * down * (1 - down)
        return across[v] * _WIDTH / (leaves + 1) + bow, down * _HEIGHT

    return replace(network, positions={v: place(v) for v in order})


def branches(depths: Sequence[int]) -> list[str]:
    """The lines that stand before each row of a tree that is listed in preorder."""
    lines, goes_on = [], set[int]()  # the depths at which a later row has a sibling above
    for depth in reversed(depths):
        goes_on = {level for level in goes_on if level <= depth}
        stem = "".join("│ " if level in goes_on else "  " for level in range(1, depth))
        lines.append(stem + ("├ " if depth in goes_on else "└ ") * (depth > 0))
        goes_on.add(depth)
    return lines[::-1]
