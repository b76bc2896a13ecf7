"""Choose integer imports for a shape, either at random or so that a run shows some effect."""

from collections.abc import Sequence

from solver.algorithms.haeupler_tarjan import feasible_flow
from solver.checks.invariants import lemma_sums
from solver.families.lattice import Shape
from solver.families.seeded_random import SeededRandom
from solver.model.network import Arc, Network, Vertex
from solver.model.trees import Tree, prune_trees, search_trees

Imports = dict[Vertex, int]  # the vertices whose import is not 0
TIGHT_TRIES = 20


def scatter(shape: Shape, supplies: int, demands: int, rng: SeededRandom) -> Imports:
    total = _choose_total(supplies, demands, rng)
    amounts = rng.split(total, supplies) + [-b for b in rng.split(total, demands)]
    return _place_rest({}, amounts, shape, rng)


def has_shared_arc(shape: Shape) -> bool:
    _, T, U = _default_trees(shape)
    return bool(T.arcs & U.arcs)


def make_overflow(shape: Shape, supplies: int, demands: int, rng: SeededRandom) -> Imports:
    """Choose imports that route over half of both supply and demand over an arc in T and U."""
    _, T, U = _default_trees(shape)
    v, w, _ = rng.pick([link for link in T.leaf_to_root if link[2] in U.arcs])
    source = rng.pick(_subtree(T, v))
    sink = rng.pick([x for x in _subtree(U, w) if x != source])
    total = _choose_total(supplies, demands, rng)
    sent, *unsent = _split_unevenly(total, supplies, rng)
    taken, *untaken = _split_unevenly(total, demands, rng)
    return _place_rest({source: sent, sink: -taken}, unsent + [-b for b in untaken], shape, rng)


def make_tight(shape: Shape, supplies: int, demands: int, rng: SeededRandom) -> Imports:
    """Choose imports for which Lemma 1 is tight, S(x) = D(x), at some nonroot vertex x.

    All supply passes a vertex x of T that has demand below it in U. Then x holds back all of D(x),
    unless some was held elsewhere first, so each random choice is run to check it.
    """
    bare, T, U = _default_trees(shape)
    size = T.subtree_sums(lambda _: 1)
    parents = set(U.parent.values())
    candidates = [x for x in T.parent if size[x] >= supplies + (x not in parents)]
    candidates = [x for x in candidates if x in parents] or candidates
    for _ in range(TIGHT_TRIES):
        x = rng.pick(candidates)
        sink = rng.pick(_subtree(U, x)[1:] or [x])
        feeders = [v for v in _subtree(T, x) if v != sink]
        if len(feeders) < supplies:
            continue
        total = _choose_total(supplies, demands, rng)
        sources = rng.sample(feeders, supplies)
        fixed = dict(zip(sources, rng.split(total, supplies), strict=True))
        fixed[sink], *rest = (-b for b in rng.split(total, demands))
        imports = _place_rest(fixed, rest, shape, rng)
        network = Network({**bare.imports, **imports}, bare.arcs)
        sums = lemma_sums(network, feasible_flow(network, *prune_trees(network, T, U)))
        # Tightness with D(x) = B says only that nothing reached the root.
        if any(S == D and (total > D or demands == 1) for S, D in sums.values()):
            return imports
    return _tight_by_construction(shape, supplies, demands, rng)


def _tight_by_construction(shape: Shape, supplies: int, demands: int, rng: SeededRandom) -> Imports:
    """Construct imports that make Lemma 1 tight, for a graph with only one arc into the root.

    A lone demand at that arc's tail has D = B on its whole path in U, so that path holds it all.
    Otherwise the root takes most of the demand, and each supply exceeds the rest. Then a vertex
    holds nothing back until it has all of B, and the first to hold any holds its whole D.
    """
    (entry,) = (v for v, w in shape.arcs if w == shape.root)
    if demands == 1:
        total = _choose_total(supplies, demands, rng)
        return _place_rest({entry: -total}, rng.split(total, supplies), shape, rng)
    amounts = [demands + rng.below(5) for _ in range(supplies)]
    fixed: Imports = {entry: -1, shape.root: demands - 1 - sum(amounts)}
    return _place_rest(fixed, amounts + [-1] * (demands - 2), shape, rng)


def _choose_total(supplies: int, demands: int, rng: SeededRandom) -> int:
    """Choose a total supply that is easy for mental arithmetic, yet can be split unevenly."""
    return 3 * max(supplies, demands, 2) + rng.between(1, 9)


def _split_unevenly(total: int, parts: int, rng: SeededRandom) -> list[int]:
    """Split `total` at random so that the first part is more than half of it."""
    least = total // 2 + 1
    first = rng.between(least, max(least, total - 2 * parts + 1)) if parts > 1 else total
    return [first, *rng.split(total - first, parts - 1)]


def _place_rest(fixed: Imports, amounts: Sequence[int], shape: Shape, rng: SeededRandom) -> Imports:
    """Give each remaining supply and demand to a random vertex that is unused and not the root."""
    root = shape.root
    free = rng.sample((v for v in shape.positions if v != root and v not in fixed), len(amounts))
    return {**fixed, **dict(zip(free, amounts, strict=True))}


def _default_trees(shape: Shape) -> tuple[Network, Tree, Tree]:
    """Return a generated graph as a network with no imports, and its unpruned T and U."""
    bare = Network(dict.fromkeys(shape.positions, 0), [Arc(v, w) for v, w in shape.arcs])
    return bare, *search_trees(bare, shape.root)


def _subtree(tree: Tree, top: Vertex) -> list[Vertex]:
    inside = {top: None}
    for v, parent, _ in reversed(tree.leaf_to_root):
        if parent in inside:
            inside[v] = None
    return list(inside)
