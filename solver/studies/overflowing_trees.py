"""Search a network for a root and trees with which the two-tree method puts over B on an arc."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import count

from solver.algorithms import TWO_TREES
from solver.feasible_flow import steps
from solver.model.amounts import Amount
from solver.model.choices import Choices
from solver.model.errors import CannotStart
from solver.model.events import TreesChosen
from solver.model.network import Network, Vertex
from solver.model.trace import finish

_ROOTS = 40  # about how many roots each kind of search is tried from


@dataclass(frozen=True)
class Attempt:
    root: Vertex
    choices: Choices
    arc: int  # the arc with the most flow
    load: Amount  # that arc's flow above its lower bound


def trees_share_no_arc(network: Network) -> bool:
    """Return whether T and U have arcs but none in common, so that no arc can overflow."""
    try:
        trees = next(iter(steps(network, TWO_TREES)))
    except CannotStart:
        return False
    assert isinstance(trees, TreesChosen)
    T, U = trees.in_tree.arcs, trees.out_tree.arcs
    return bool((T or U) and not T & U)


def attempts(network: Network) -> Iterator[Attempt]:
    """Run the two-tree method again and again, and yield each run's fullest arc.

    It tries breadth-first and depth-first trees first, and then random ones without end.
    """
    network = network.shifted()
    for root, choices in _candidates(network):
        try:
            flow = finish(steps(network, TWO_TREES, root, choices=choices)).flow
        except CannotStart:  # this root cannot reach every demand, or be reached
            flow = [0]
        yield Attempt(root, choices, flow.index(max(flow)), max(flow))


def _candidates(network: Network) -> Iterator[tuple[Vertex, Choices]]:
    vertices, plain = network.vertices, Choices(order=network.choices.order)
    roots = dict.fromkeys([network.choose_root(), *vertices[:: 1 + len(vertices) // _ROOTS]])
    for choices in (plain, replace(plain, search="depth-first")):
        yield from ((root, choices) for root in roots)
    for seed in count():
        yield vertices[seed % len(vertices)], replace(plain, search="random", seed=seed)
