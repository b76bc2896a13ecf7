"""Steps 1′–3′ on integer arrays. They give the same flow as the generator, with no events."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order

from solver.model.amounts import unscale
from solver.model.errors import CannotStart, InputError
from solver.model.network import Flow, Network, Vertex, columns
from solver.model.phrases import quoted
from solver.model.trees import Unreachable

Indices = NDArray[np.int32]
Amounts = NDArray[np.int64]

LARGEST_AMOUNT = 2**63 - 1
LARGEST_COUNT = 2**31 - 2  # SciPy's search numbers vertices and arcs in 32 bits
WIDE_LEVEL = 64  # where levels hold fewer vertices on average, a plain loop beats NumPy's calls


def array_flow(tails: ArrayLike, heads: ArrayLike, imports: ArrayLike, root: int) -> Amounts:
    """Find and check a feasible flow for a network in arrays. See `solver.solve_arrays`."""
    b, B = _validate_imports(imports)
    tails, heads = _validate_ends(tails, "tails", len(b)), _validate_ends(heads, "heads", len(b))
    if len(tails) != len(heads):
        raise InputError(f"There are {len(tails):,} tails for {len(heads):,} heads.")
    if isinstance(root, bool) or not isinstance(root, Integral) or not 0 <= root < max(1, len(b)):
        raise InputError(f"The root {quoted(root)} is not a vertex. {_vertex_range(len(b))}")
    if B == 0:
        return np.zeros(len(tails), np.int64)
    trees = Trees(tails, heads, len(b), int(root))
    trees.unreachable(range(len(b))).require_trees(b.data.__getitem__)
    flow = trees.flow(b, B)
    if fault := check_arrays(tails, heads, b, flow):
        raise AssertionError(f"The flow failed its own check. {fault}")
    return flow


def search_in_arrays(network: Network, root: Vertex) -> tuple[Unreachable, Callable[[], Flow]]:
    """Search for T and U with SciPy. Return the vertices missed, and a function giving the flow.

    The flow is not checked. The total supply must fit in 64 bits once it is scaled to an integer.
    """
    table, scale = columns(network), network.denominator
    tails, heads = np.asarray(table.tails, np.int32), np.asarray(table.heads, np.int32)
    trees = Trees(tails, heads, len(network.vertices), network.vertices.index(root))

    def route() -> Flow:
        b = np.array([int(b * scale) for b in network.imports.values()], np.int64)
        return unscale(trees.flow(b, int(network.total_supply * scale)).tolist(), scale)

    return trees.unreachable(network.vertices), route


class Trees:
    """The unpruned trees T and U. A branch with no supply, or no demand, simply carries nothing."""

    def __init__(self, tails: Indices, heads: Indices, n: int, root: int) -> None:
        self.T, self.U = _search(heads, tails, n, root), _search(tails, heads, n, root)
        self.arc_count = len(tails)

    def unreachable(self, names: Sequence[Vertex]) -> Unreachable:
        def missed(tree: _Tree) -> tuple[Vertex, ...]:
            if len(tree.order) == len(names):
                return ()
            lost = np.ones(len(names), bool)
            lost[tree.order] = False
            return tuple(names[v] for v in np.flatnonzero(lost).data)

        return Unreachable(names[self.T.order[0]], missed(self.T), missed(self.U))

    def flow(self, b: Amounts, B: int) -> Amounts:
        """Return the flow of Steps 1′–3′. All amounts lie within ±B, so 64 bits are enough."""
        T, U, f = self.T, self.U, np.zeros(self.arc_count, np.int64)
        d = np.maximum(-b, 0)
        D = np.zeros_like(b)
        D[U.order] = U.gather(d[U.order])  # Step 1′
        room = B - D[T.order]
        s = T.gather(np.maximum(b[T.order], 0), room)  # Step 2′
        x = np.minimum(s, room)
        x[0] = 0  # the root keeps what it gets
        f[T.arcs] = x[1:]
        d[T.order] -= s - x
        f[U.arcs] += U.gather(d[U.order])[1:]  # Step 3′
        return f


def check_arrays(tails: Indices, heads: Indices, imports: Amounts, flow: Amounts) -> str | None:
    """Describe the first way in which `flow` is not feasible at capacity B, or return None."""
    B = _exact_sum(np.maximum(imports, 0))
    used = np.flatnonzero(flow)
    amounts = flow[used]
    if len(wrong := used[(amounts < 0) | (amounts > B)]):
        return f"Arc {wrong[0]} carries {flow[wrong[0]]}, outside 0 to {B}."
    # Where a balance could wrap round to a false zero, add Python's integers instead.
    kind = np.int64 if B + _exact_sum(amounts) <= LARGEST_AMOUNT else object
    balance, amounts = imports.astype(kind), amounts.astype(kind, copy=False)
    np.subtract.at(balance, tails[used], amounts)
    np.add.at(balance, heads[used], amounts)
    if len(wrong := np.flatnonzero(balance)):
        return f"Vertex {wrong[0]} has balance {balance[wrong[0]]}, not 0."
    return None


@dataclass(frozen=True)
class _Tree:
    """A breadth-first tree. A vertex's place is its index in `order`; the root has place 0."""

    order: NDArray[np.intp]
    parent: NDArray[np.intp]  # the place of each place's parent; it never decreases
    arcs: Indices  # the arc to the parent, for each place from 1 on
    levels: list[int] | None  # the places at which the levels end; None if the tree is deep

    def gather(self, amounts: Amounts, room: Amounts | None = None) -> Amounts:
        """Pass amounts up the tree, leaves first and in place, each vertex sending at most `room`.

        Return what each vertex had before sending. Without `room`, that is its subtree's sum.
        """
        if self.levels is None:
            return self._gather_one_by_one(amounts, room)
        for end, start in pairwise(reversed(self.levels)):
            level = amounts[start:end]
            sent = level.copy() if room is None else np.minimum(level, room[start:end])
            np.add.at(amounts[:start], self.parent[start:end], sent)
        return amounts

    def _gather_one_by_one(self, amounts: Amounts, room: Amounts | None) -> Amounts:
        held, parent = amounts.data, self.parent.data  # memory views give plain ints, quickly
        places = range(len(amounts) - 1, 0, -1)
        if room is None:
            for v in places:
                held[parent[v]] += held[v]
        else:
            for v, most in zip(places, room.data[:0:-1], strict=True):
                x = held[v]
                held[parent[v]] += x if x < most else most
        return amounts


def adjacency(near: Indices, far: Indices, n: int) -> Any:
    """Return a sparse adjacency matrix that keeps the arcs in input order, even parallel ones.

    SciPy's usual constructors sort each row, which would change the trees. Transposing a matrix
    with one row for each arc is a stable counting sort.
    """
    by_arc = csr_array((far, near, np.arange(len(near) + 1, dtype=np.int32)), shape=(len(near), n))
    by_vertex = by_arc.tocsc()
    weights = np.broadcast_to(1.0, len(near))  # any other type is converted, and sorted on the way
    return csr_array((weights, by_vertex.data, by_vertex.indptr), shape=(n, n))


def _search(near: Indices, far: Indices, n: int, root: int) -> _Tree:
    order, came_from = breadth_first_order(adjacency(near, far, n), root)
    order = order.astype(np.intp)
    joining = np.flatnonzero(came_from.take(far) == near).astype(np.int32)
    arc_to = np.full(n, len(near), np.int32)
    np.minimum.at(arc_to, far.take(joining), joining)  # the first of parallel arcs wins
    place = np.empty(n, np.int32)
    place[order] = np.arange(len(order), dtype=np.int32)
    came_from[root] = root
    parent = place.take(came_from.take(order)).astype(np.intp)
    return _Tree(order, parent, arc_to.take(order[1:]), _levels(parent))


def _levels(parent: NDArray[np.intp]) -> list[int] | None:
    ends = [1]
    while ends[-1] < len(parent):
        if len(ends) * WIDE_LEVEL > len(parent):
            return None
        ends.append(int(parent.searchsorted(ends[-1])))
    return ends


def _validate_imports(imports: ArrayLike) -> tuple[Amounts, int]:
    given = _integers(imports, "imports")
    if len(given) and max(int(given.max()), -int(given.min())) > LARGEST_AMOUNT:
        raise _too_large("An import")
    b = given.astype(np.int64, copy=False)
    supply, demand = _exact_sum(np.maximum(b, 0)), _exact_sum(np.maximum(-b, 0))
    if supply != demand:
        raise CannotStart(
            f"The imports sum to {supply - demand}, not 0: the total supply is {supply} and the "
            f"total demand is {demand}."
        )
    if supply > LARGEST_AMOUNT:
        raise _too_large(f"The total supply {supply}")
    return b, supply


def _too_large(what: str) -> InputError:
    return InputError(f"{what} would overflow 64 bits. `solver.solve` takes larger numbers.")


def _validate_ends(ends: ArrayLike, name: str, n: int) -> Indices:
    given = _integers(ends, name)
    if len(given) and not 0 <= int(given.min()) <= int(given.max()) < n:
        arc = int(np.argmax((given < 0) | (given >= n)))
        raise InputError(f"{name}[{arc}] is {given[arc]}, not a vertex. {_vertex_range(n)}")
    return np.ascontiguousarray(given, np.int32)


def _vertex_range(n: int) -> str:
    return f"The imports give the vertices 0 to {n - 1}." if n else "There are no imports."


def _integers(values: ArrayLike, name: str) -> NDArray[Any]:
    if np.ma.is_masked(values):
        raise InputError(f"`{name}` has masked entries. Fill or remove them.")
    try:
        array = np.asarray(values)
    except ValueError:
        raise InputError(f"`{name}` must have one dimension, but holds uneven rows.") from None
    if array.ndim != 1:
        raise InputError(f"`{name}` must have one dimension, not {array.ndim}.")
    if len(array) and array.dtype.kind not in "iu":
        raise InputError(
            f"`{name}` must hold integers of at most 64 bits, not {array.dtype}. "
            "`solver.solve` takes fractions and larger numbers."
        )
    if len(array) > LARGEST_COUNT:
        raise InputError(f"`{name}` is past the limit of {LARGEST_COUNT:,} entries.")
    return array


def _exact_sum(amounts: Amounts) -> int:
    """Return the exact sum of nonnegative amounts, even if it does not fit in 64 bits."""
    if int(amounts.max(initial=0)) * len(amounts) <= LARGEST_AMOUNT:
        return int(amounts.sum())
    return sum(amounts.data)
