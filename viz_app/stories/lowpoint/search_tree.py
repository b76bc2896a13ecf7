"""Lay out a depth-first search tree with the root on top, and children in the order found."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from solver import Network
from solver.model.network import Point, Vertex

_WIDTH, _HEIGHT = 680, 440
_BOW = 95


def with_tree_layout(
    network: Network, order: Sequence[Vertex], parent: Mapping[Vertex, Vertex]
) -> Network:
    """Position a network's vertices as a tree with a column per leaf. `order` is the preorder."""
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
        """Return where to draw v. Branches curve outward, so that they do not hide back arcs."""
        down, outward = depth[v] / max(levels, 1), 1 if across[v] > across[order[0]] else -1
        bow = outward * _BOW * min(levels - 1, 5) * down * (1 - down)
        return across[v] * _WIDTH / (leaves + 1) + bow, down * _HEIGHT

    return replace(network, positions={v: place(v) for v in order})
