"""Whole imports for a shape: scattered at random, or planted to show something."""

from collections.abc import Sequence

from solver.algorithms.haeupler_tarjan import feasible_flow
from solver.checks.invariants import held_and_demanded
from solver.families.dice import Dice
from solver.families.lattice import Shape
from solver.model.network import Arc, Network, Vertex
from solver.model.trees import Tree, prune_trees, search_trees

Imports = dict[Vertex, int]  # the vertices whose import is not 0
TIGHT_TRIES = 20


def scattered(shape: Shape, supplies: int, demands: int, dice: Dice) -> Imports:
    total = _total(supplies, demands, dice)
    amounts = dice.split(total, supplies) + [-b for b in dice.split(total, demands)]
    return _completed({}, amounts, shape, dice)


def has_shared_arc(shape: Shape) -> bool:
    _, T, U = _searched(shape)
    return bool(T.arcs & U.arcs)


def overflowing(shape: Shape, supplies: int, demands: int, dice: Dice) -> Imports:
    """Over half the supply and over half the demand must use one arc that is in both trees."""
    _, T, U = _searched(shape)
    v, w, _ = dice.pick([link for link in T.leaf_to_root if link[2] in U.arcs])
    source = dice.pick(_subtree(T, v))
    sink = dice.pick([x for x in _subtree(U, w) if x != source])
    total = _total(supplies, demands, dice)
    sent, *unsent = _lopsided(total, supplies, dice)
    taken, *untaken = _lopsided(total, demands, dice)
    return _completed({source: sent, sink: -taken}, unsent + [-b for b in untaken], shape, dice)


def tight(shape: Shape, supplies: int, demands: int, dice: Dice) -> Imports:
    """All supply passes one vertex x of T, which has demand below it in U.

    Then x holds back all of D(x), unless some was held elsewhere first, so each draw is run.
    """
    bare, T, U = _searched(shape)
    size = T.subtree_sums(lambda _: 1)
    forks = set(U.parent.values())
    funnels = [x for x in T.parent if size[x] >= supplies + (x not in forks)]
    funnels = [x for x in funnels if x in forks] or funnels
    for _ in range(TIGHT_TRIES):
        x = dice.pick(funnels)
        sink = dice.pick(_subtree(U, x)[1:] or [x])
        feeders = [v for v in _subtree(T, x) if v != sink]
        if len(feeders) < supplies:
            continue
        total = _total(supplies, demands, dice)
        sources = dice.sample(feeders, supplies)
        planted = dict(zip(sources, dice.split(total, supplies), strict=True))
        planted[sink], *rest = (-b for b in dice.split(total, demands))
        imports = _completed(planted, rest, shape, dice)
        network = Network({**bare.imports, **imports}, bare.arcs)
        sums = held_and_demanded(network, feasible_flow(network, *prune_trees(network, T, U)))
        # Tightness with D(x) = B says only that nothing reached the root.
        if any(S == D and (total > D or demands == 1) for S, D in sums.values()):
            return imports
    return surely_tight(shape, supplies, demands, dice)


def surely_tight(shape: Shape, supplies: int, demands: int, dice: Dice) -> Imports:
    """Tight with no need to run it, given that all supply must pass the root's one entry.

    A lone demand there has D = B on its whole path in U, so that path holds everything. Otherwise
    the root takes most of the demand, and each supply exceeds the rest. Then a vertex holds nothing
    back until all of B is with it, and the first to hold any holds its whole D.
    """
    (entry,) = (v for v, w in shape.arcs if w == shape.root)
    if demands == 1:
        total = _total(supplies, demands, dice)
        return _completed({entry: -total}, dice.split(total, supplies), shape, dice)
    amounts = [demands + dice.below(5) for _ in range(supplies)]
    planted: Imports = {entry: -1, shape.root: demands - 1 - sum(amounts)}
    return _completed(planted, amounts + [-1] * (demands - 2), shape, dice)


def _total(supplies: int, demands: int, dice: Dice) -> int:
    """B: small enough for mental arithmetic, and large enough to split unevenly."""
    return 3 * max(supplies, demands, 2) + dice.between(1, 9)


def _lopsided(total: int, parts: int, dice: Dice) -> list[int]:
    """A split whose first part is more than half."""
    least = total // 2 + 1
    first = dice.between(least, max(least, total - 2 * parts + 1)) if parts > 1 else total
    return [first, *dice.split(total - first, parts - 1)]


def _completed(planted: Imports, amounts: Sequence[int], shape: Shape, dice: Dice) -> Imports:
    """The planted imports, with the other amounts on other nonroot vertices."""
    root = shape.root
    free = dice.sample((v for v in shape.places if v != root and v not in planted), len(amounts))
    return {**planted, **dict(zip(free, amounts, strict=True))}


def _searched(shape: Shape) -> tuple[Network, Tree, Tree]:
    """The shape with no imports, and its default trees before pruning."""
    bare = Network(dict.fromkeys(shape.places, 0), [Arc(v, w) for v, w in shape.arcs])
    return bare, *search_trees(bare, shape.root)


def _subtree(tree: Tree, top: Vertex) -> list[Vertex]:
    """`top`, then its other descendants."""
    inside = {top: None}
    for v, parent, _ in reversed(tree.leaf_to_root):
        if parent in inside:
            inside[v] = None
    return list(inside)
