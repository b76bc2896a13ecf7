"""The in-tree T and the out-tree U of Step 1′, and the free choices behind them."""

import random
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from solver.errors import CannotStart, InputError
from solver.network import Network, Vertex
from solver.phrases import listed

Link = tuple[Vertex, Vertex, int]  # a vertex, its parent, and the index of the arc between them
Exits = dict[Vertex, list[Link]]
Search = Literal["breadth-first", "depth-first", "random"]
Order = Literal["reverse-search", "postorder", "random"]


@dataclass(frozen=True)
class Tree:
    """A rooted tree, as its nonroot vertices' links in the order they are processed."""

    root: Vertex
    leaf_to_root: tuple[Link, ...]

    @cached_property
    def parent(self) -> dict[Vertex, Vertex]:
        return {v: parent for v, parent, _ in self.leaf_to_root}

    @cached_property
    def arcs(self) -> frozenset[int]:
        return frozenset(arc for _, _, arc in self.leaf_to_root)

    @property
    def vertices(self) -> list[Vertex]:
        """The root, then the others in the reverse of their processing order."""
        return [self.root, *reversed(self.parent)]

    def __contains__(self, vertex: Vertex) -> bool:
        return vertex == self.root or vertex in self.parent

    def ancestors(self, vertex: Vertex) -> Iterator[Vertex]:
        """The vertex, its parent, and so on to the root; nothing if it is not in the tree."""
        if vertex in self:
            yield vertex
            while vertex != self.root:
                vertex = self.parent[vertex]
                yield vertex


@dataclass(frozen=True, kw_only=True)
class Choices:
    """What the paper leaves open. The defaults fix one answer for every network.

    `in_arcs` and `out_arcs` are arcs picked by hand for T and U; the search fills in the rest.
    `first` are vertices to process as early as a leaf-to-root order allows.
    """

    search: Search = "breadth-first"
    order: Order = "reverse-search"
    seed: int = 0
    in_arcs: tuple[int, ...] = ()
    out_arcs: tuple[int, ...] = ()
    first: tuple[Vertex, ...] = ()


DEFAULT_CHOICES = Choices()


def search_trees(
    network: Network, root: Vertex, choices: Choices = DEFAULT_CHOICES
) -> tuple[Tree, Tree]:
    """Unpruned trees of all that can reach the root, and all that it can reach. O(n + m)."""
    return _search(network, root, choices, True), _search(network, root, choices, False)


def prune_trees(
    network: Network, reaching: Tree, reached: Tree, choices: Choices = DEFAULT_CHOICES
) -> tuple[Tree, Tree]:
    """T and U: the branches that lead to a supply, and those that lead to a demand."""
    root = reaching.root
    supplies = [v for v, b in network.imports.items() if b > 0]
    demands = [v for v, b in network.imports.items() if b < 0]
    everyone = len(network.imports) - 1
    for tree, needed, fault in (
        (reaching, supplies, "No in-tree T exists: the supply at {} cannot reach the root {}."),
        (
            reached,
            demands,
            "No out-tree U exists: the demand at {} is out of reach of the root {}.",
        ),
    ):
        if len(tree.leaf_to_root) < everyone and (lost := [v for v in needed if v not in tree]):
            raise CannotStart(fault.format(listed(lost), root), lost)
    return _ordered(_pruned(reaching, supplies), choices), _ordered(
        _pruned(reached, demands), choices
    )


def choose_trees(
    network: Network, root: Vertex, choices: Choices = DEFAULT_CHOICES
) -> tuple[Tree, Tree]:
    """T and U for this root, or `CannotStart` if one of them does not exist."""
    return prune_trees(network, *search_trees(network, root, choices), choices)


def _search(network: Network, root: Vertex, choices: Choices, inward: bool) -> Tree:
    if choices.search not in _SEARCHES:
        raise InputError(f"Unknown search {choices.search!r}. Choose {listed(_SEARCHES)}.")
    exits: Exits = {v: [] for v in network.imports}
    if inward:
        for index, arc in enumerate(network.arcs):
            exits[arc.head].append((arc.tail, arc.head, index))
    else:
        for index, arc in enumerate(network.arcs):
            exits[arc.tail].append((arc.head, arc.tail, index))
    picks = choices.in_arcs if inward else choices.out_arcs
    if picks:
        _keep_picked(network, exits, picks, inward)
    links = _SEARCHES[choices.search](exits, root, random.Random(2 * choices.seed + inward))
    if lost := set(picks).difference(arc for _, _, arc in links) if picks else None:
        raise CannotStart(
            f"The arcs picked for {'T' if inward else 'U'} do not fit one tree at {root}: "
            f"{listed([network.arcs[index] for index in sorted(lost)])} cannot be joined to it."
        )
    return Tree(root, tuple(reversed(links)))


def _keep_picked(network: Network, exits: Exits, picks: tuple[int, ...], inward: bool) -> None:
    """Leave a vertex that has a picked arc no other way to join the tree."""
    picked: dict[Vertex, int] = {}
    for index in picks:
        if not 0 <= index < len(network.arcs):
            raise InputError(f"There is no arc {index} to pick for a tree.")
        arc = network.arcs[index]
        picked[arc.tail if inward else arc.head] = index
    for links in exits.values():
        links[:] = [link for link in links if picked.get(link[0], link[2]) == link[2]]


def _breadth_first(exits: Exits, root: Vertex, _: random.Random) -> list[Link]:
    seen, queue, links = {root}, [root], []
    for v in queue:
        for link in exits[v]:
            if link[0] not in seen:
                seen.add(link[0])
                queue.append(link[0])
                links.append(link)
    return links


def _depth_first(exits: Exits, root: Vertex, _: random.Random) -> list[Link]:
    seen, stack, links = {root}, exits[root][::-1], []
    while stack:
        link = stack.pop()
        if link[0] not in seen:
            seen.add(link[0])
            links.append(link)
            stack.extend(reversed(exits[link[0]]))
    return links


def _at_random(exits: Exits, root: Vertex, rng: random.Random) -> list[Link]:
    seen, frontier, links = {root}, list(exits[root]), []
    while frontier:
        link = _take_any(frontier, rng)
        if link[0] not in seen:
            seen.add(link[0])
            links.append(link)
            frontier.extend(exits[link[0]])
    return links


_SEARCHES = {"breadth-first": _breadth_first, "depth-first": _depth_first, "random": _at_random}


def _take_any(links: list[Link], rng: random.Random) -> Link:
    # Only `random()` is promised to give the same numbers in every Python version.
    i = int(rng.random() * len(links))
    links[i], links[-1] = links[-1], links[i]
    return links.pop()


def _pruned(tree: Tree, needed: list[Vertex]) -> Tree:
    keep, links = set(needed), []
    for link in tree.leaf_to_root:
        if link[0] in keep:
            keep.add(link[1])
            links.append(link)
    return Tree(tree.root, tuple(links))


def _ordered(tree: Tree, choices: Choices) -> Tree:
    """The same tree in another leaf-to-root order: the reverse of another search of it."""
    searches = {"reverse-search": None, "postorder": _depth_first, "random": _at_random}
    if choices.order not in searches:
        raise InputError(f"Unknown order {choices.order!r}. Choose {listed(searches)}.")
    links = list(tree.leaf_to_root)
    if search := searches[choices.order]:
        children: Exits = {v: [] for v in tree.vertices}
        for link in links:
            children[link[1]].append(link)
        links = search(children, tree.root, random.Random(choices.seed))[::-1]
    if choices.first:
        # A vertex inherits its ancestors' best rank, so it still comes before all of them.
        rank = {v: i for i, v in enumerate(choices.first) if v != tree.root}
        last = len(choices.first)
        for v, parent, _ in reversed(links):
            rank[v] = min(rank.get(v, last), rank.get(parent, last))
        links.sort(key=lambda link: rank[link[0]])
    return Tree(tree.root, tuple(links))
