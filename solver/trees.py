"""The in-tree T and the out-tree U of Step 1′, and the free choices behind them."""

import random
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from solver.errors import CannotStart, InputError
from solver.network import Network, Vertex
from solver.phrases import listed

Link = tuple[Vertex, Vertex, int]  # a vertex, its parent, and the index of the arc between them
Exits = dict[Vertex, list[int]]  # the arcs by which a search leaves a vertex; a leads to far[a]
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


def _search(network: Network, root: Vertex, choices: Choices, inward: bool) -> Tree:
    if choices.search not in _SEARCHES:
        raise InputError(f"Unknown search {choices.search!r}. Choose {listed(_SEARCHES)}.")
    tails, heads = [arc.tail for arc in network.arcs], [arc.head for arc in network.arcs]
    near, far = (heads, tails) if inward else (tails, heads)
    exits = _exits(network.imports, near)
    picks = choices.in_arcs if inward else choices.out_arcs
    if picks:
        _keep_picked(exits, far, picks)
    arcs = _SEARCHES[choices.search](exits, far, root, random.Random(2 * choices.seed + inward))
    if lost := set(picks).difference(arcs) if picks else None:
        raise CannotStart(
            f"The arcs picked for {'T' if inward else 'U'} do not fit one tree at {root}: "
            f"{listed([network.arcs[index] for index in sorted(lost)])} cannot be joined to it."
        )
    return Tree(root, tuple([(far[a], near[a], a) for a in reversed(arcs)]))


def _exits(vertices: Iterable[Vertex], near: list[Vertex]) -> Exits:
    exits: Exits = {v: [] for v in vertices}
    for a, v in enumerate(near):
        exits[v].append(a)
    return exits


def _keep_picked(exits: Exits, far: list[Vertex], picks: tuple[int, ...]) -> None:
    """Leave a vertex that has a picked arc no other way to join the tree."""
    picked: dict[Vertex, int] = {}
    for index in picks:
        if not 0 <= index < len(far):
            raise InputError(f"There is no arc {index} to pick for a tree.")
        picked[far[index]] = index
    for arcs in exits.values():
        arcs[:] = [a for a in arcs if picked.get(far[a], a) == a]


def _breadth_first(exits: Exits, far: list[Vertex], root: Vertex, _: random.Random) -> list[int]:
    seen, queue, arcs = {root}, [root], []
    for v in queue:
        for a in exits[v]:
            if (w := far[a]) not in seen:
                seen.add(w)
                queue.append(w)
                arcs.append(a)
    return arcs


def _depth_first(exits: Exits, far: list[Vertex], root: Vertex, _: random.Random) -> list[int]:
    seen, stack, arcs = {root}, exits[root][::-1], []
    while stack:
        a = stack.pop()
        if (w := far[a]) not in seen:
            seen.add(w)
            arcs.append(a)
            stack.extend(reversed(exits[w]))
    return arcs


def _at_random(exits: Exits, far: list[Vertex], root: Vertex, rng: random.Random) -> list[int]:
    seen, frontier, arcs = {root}, list(exits[root]), []
    while frontier:
        a = _take_any(frontier, rng)
        if (w := far[a]) not in seen:
            seen.add(w)
            arcs.append(a)
            frontier.extend(exits[w])
    return arcs


_SEARCHES = {"breadth-first": _breadth_first, "depth-first": _depth_first, "random": _at_random}


def _take_any(arcs: list[int], rng: random.Random) -> int:
    # Only `random()` is promised to give the same numbers in every Python version.
    i = int(rng.random() * len(arcs))
    arcs[i], arcs[-1] = arcs[-1], arcs[i]
    return arcs.pop()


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
        children = _exits(tree.vertices, [parent for _, parent, _ in links])
        found = search(children, [v for v, _, _ in links], tree.root, random.Random(choices.seed))
        links = [links[i] for i in reversed(found)]
    if choices.first:
        # A vertex inherits its ancestors' best rank, so it still comes before all of them.
        rank = {v: i for i, v in enumerate(choices.first) if v != tree.root}
        last = len(choices.first)
        for v, parent, _ in reversed(links):
            rank[v] = min(rank.get(v, last), rank.get(parent, last))
        links.sort(key=lambda link: rank[link[0]])
    return Tree(tree.root, tuple(links))
