"""Find, prune and order the in-tree T and the out-tree U of Step 1′."""

import random
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from solver.model.amounts import Amount
from solver.model.choices import DEFAULT_CHOICES, Choices
from solver.model.errors import CannotStart, InputError
from solver.model.network import Network, Vertex, columns
from solver.model.phrases import listed
from solver.model.searches import Adjacency, breadth_first, depth_first, random_search

Link = tuple[Vertex, Vertex, int]  # a vertex, its parent, and the index of the arc between them

_SEARCHES = {"breadth-first": breadth_first, "depth-first": depth_first, "random": random_search}


@dataclass(frozen=True)
class Tree:
    """A rooted tree, stored as the link from each nonroot vertex to its parent, leaves first."""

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
        """The root, followed by the other vertices in the reverse of their processing order."""
        return [self.root, *reversed(self.parent)]

    def __contains__(self, vertex: Vertex) -> bool:
        return vertex == self.root or vertex in self.parent

    def children(self, vertex: Vertex) -> Sequence[Vertex]:
        """Return a vertex's children, in the order in which they are processed."""
        return self._children.get(vertex, ())

    @cached_property
    def _children(self) -> dict[Vertex, list[Vertex]]:
        children: dict[Vertex, list[Vertex]] = {}
        for v, parent, _ in self.leaf_to_root:
            children.setdefault(parent, []).append(v)
        return children

    def depths(self) -> dict[Vertex, int]:
        depth = {self.root: 0}
        for v, parent, _ in reversed(self.leaf_to_root):
            depth[v] = depth[parent] + 1
        return depth

    def subtree_sums(self, value: Callable[[Vertex], Amount]) -> dict[Vertex, Amount]:
        """Return, for each vertex, the sum of `value` over the vertex and its descendants."""
        sums = {v: value(v) for v in self.vertices}
        for v, parent, _ in self.leaf_to_root:
            sums[parent] += sums[v]
        return sums

    def ancestors(self, vertex: Vertex) -> Iterator[Vertex]:
        """Yield the vertex, its parent, and so on up to the root, if the vertex is in the tree."""
        if vertex in self:
            yield vertex
            while vertex != self.root:
                vertex = self.parent[vertex]
                yield vertex


@dataclass(frozen=True)
class Unreachable:
    """The vertices that cannot reach the root, and those that it cannot reach, in input order."""

    root: Vertex
    cannot_reach: tuple[Vertex, ...]
    out_of_reach: tuple[Vertex, ...]

    @classmethod
    def from_trees(cls, network: Network, reaching: Tree, reached: Tree) -> "Unreachable":
        def missed(tree: Tree) -> tuple[Vertex, ...]:
            spans = len(tree.leaf_to_root) == len(network.imports) - 1
            return () if spans else tuple(v for v in network.imports if v not in tree)

        return cls(reaching.root, missed(reaching), missed(reached))

    def require_trees(self, import_of: Callable[[Any], Amount]) -> None:
        """Raise `CannotStart` if a supply has no path to the root, or a demand none from it."""
        if lost := [v for v in self.cannot_reach if import_of(v) > 0]:
            fault = f"No in-tree T exists: the supply at {listed(lost)} cannot reach"
        elif lost := [v for v in self.out_of_reach if import_of(v) < 0]:
            fault = f"No out-tree U exists: the demand at {listed(lost)} is out of reach of"
        else:
            return
        raise CannotStart(f"{fault} the root {self.root}.", lost)


def search_trees(
    network: Network, root: Vertex, choices: Choices = DEFAULT_CHOICES
) -> tuple[Tree, Tree]:
    """Search to and from the root, and return T and U before pruning. Takes O(n + m) time."""
    if choices.search not in _SEARCHES:
        raise InputError(f"Unknown search {choices.search!r}. Choose {listed(_SEARCHES)}.")
    T = _search(network, root, choices, inward=True)
    return T, _search(network, root, choices, inward=False)


def prune_trees(
    network: Network, reaching: Tree, reached: Tree, choices: Choices = DEFAULT_CHOICES
) -> tuple[Tree, Tree]:
    """Prune the search trees to T and U, keeping only branches to a supply (T) or demand (U).

    Call `Unreachable.require_trees` first, to check that the trees hold every supply and demand.
    """
    T = _prune(reaching, [v for v, b in network.imports.items() if b > 0])
    U = _prune(reached, [v for v, b in network.imports.items() if b < 0])
    return _reorder(T, choices), _reorder(U, choices)


def _search(network: Network, root: Vertex, choices: Choices, inward: bool) -> Tree:
    table, start = columns(network), network.vertices.index(root)
    near, far = (table.heads, table.tails) if inward else (table.tails, table.heads)
    vertices, picks = network.vertices, choices.in_arcs if inward else choices.out_arcs
    adjacency = Adjacency(len(vertices), near, far, _competing_arcs(picks, far) if picks else ())
    arcs = _SEARCHES[choices.search](adjacency, start, random.Random(2 * choices.seed + inward))
    if lost := set(picks).difference(arcs) if picks else None:
        raise CannotStart(
            f"The arcs picked for {'T' if inward else 'U'} do not fit one tree at "
            f"{vertices[start]}: "
            f"{listed([network.arcs[index] for index in sorted(lost)])} cannot be joined to it."
        )
    links = [(vertices[far[a]], vertices[near[a]], a) for a in reversed(arcs)]
    return Tree(vertices[start], tuple(links))


def _competing_arcs(picks: tuple[int, ...], far: Sequence[int]) -> list[int]:
    """Return the arcs that a tree search must skip, as a hand-picked arc attaches their vertex."""
    for index in picks:
        if not 0 <= index < len(far):
            raise InputError(f"There is no arc {index} to pick for a tree.")
    picked = {far[index]: index for index in picks}
    return [a for a, v in enumerate(far) if picked.get(v, a) != a]


def _prune(tree: Tree, needed: list[Vertex]) -> Tree:
    keep, links = set(needed), []
    for link in tree.leaf_to_root:
        if link[0] in keep:
            keep.add(link[1])
            links.append(link)
    return Tree(tree.root, tuple(links))


def _reorder(tree: Tree, choices: Choices) -> Tree:
    """Return the tree in the leaf-to-root order that `choices` asks for."""
    searches = {"reverse-search": None, "postorder": depth_first, "random": random_search}
    if choices.order not in searches:
        raise InputError(f"Unknown order {choices.order!r}. Choose {listed(searches)}.")
    links = list(tree.leaf_to_root)
    if search := searches[choices.order]:
        number = {v: i for i, v in enumerate(tree.vertices)}
        parents, children = ([number[link[end]] for link in links] for end in (1, 0))
        found = search(Adjacency(len(number), parents, children), 0, random.Random(choices.seed))
        links = [links[i] for i in reversed(found)]
    if choices.first:
        # A vertex inherits its ancestors' best rank, so it still comes before all of them.
        rank = {v: i for i, v in enumerate(choices.first) if v != tree.root}
        last = len(choices.first)
        for v, parent, _ in reversed(links):
            rank[v] = min(rank.get(v, last), rank.get(parent, last))
        links.sort(key=lambda link: rank[link[0]])
    return Tree(tree.root, tuple(links))
