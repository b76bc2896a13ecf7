"""SciPy's maximum flow for large networks, made exact for integers of any size."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import breadth_first_order, maximum_flow

SAFE_BITS = 29  # SciPy silently wraps at 31 bits, and adds the capacities of opposite arcs
FEW_VERTICES = 64  # With at most this many supplies and demands, `sweep` does nothing.


def route(
    imports: list[int], tails: Sequence[int], heads: Sequence[int], capacities: list[int]
) -> tuple[list[int], list[int]]:
    """Route as much supply as possible to the demands, by SciPy's maximum flow.

    Returns the flow on each arc, and the vertices that any unsent supply can reach.
    """
    residual = _Residual(imports, tails, heads, capacities)
    residual.sweep()
    residual.augment()
    net = _int_view(np.maximum(residual.capacity - residual.r, 0))
    flow = []
    for a, capacity in zip(residual.merged_into.data, capacities, strict=True):
        flow.append(share := min(capacity, net[a]))  # parallel arcs fill in input order
        net[a] -= share
    return flow, residual.cut() if residual.unsent() else []


def _int_view(array: NDArray[Any]) -> Any:
    """Return a view of the array whose items are Python ints, which are faster in a plain loop."""
    return array if array.dtype == object else array.data


class _Residual:
    """A residual network. Adjacent vertices have opposite arcs a and a ^ 1, with room `r`.

    `e` holds the balances. Pushing flow changes e(X) and the room out of X by the same amount,
    so whatever is pushed first, the same sets X prove that there is no feasible flow.
    """

    def __init__(
        self, imports: list[int], tails: Sequence[int], heads: Sequence[int], capacities: list[int]
    ) -> None:
        self.n = n = len(imports)
        kind = np.int64 if sum(capacities) + sum(map(abs, imports)) < 2**63 else object
        v, w = np.array(tails, np.int64), np.array(heads, np.int64)
        pairs, pair_of = np.unique(np.minimum(v, w) * n + np.maximum(v, w), return_inverse=True)
        self.merged_into = 2 * pair_of + (v > w)
        self.tail = np.column_stack(np.divmod(pairs, n)).astype(np.int32).ravel()
        self.head = self.tail.reshape(-1, 2)[:, ::-1].flatten()
        self.capacity = np.zeros(len(self.tail), kind)
        np.add.at(self.capacity, self.merged_into, np.array(capacities, kind))
        self.capacity[self.tail == self.head] = 0
        self.r = self.capacity.copy()
        self.e = np.array(imports, kind)

    def unsent(self) -> int:
        return int(self.e[self.e > 0].sum())

    def sweep(self) -> None:
        """Give maximum flow a head start, by pushing supply toward demands in linear-time passes.

        Passes repeat while they halve the unbalanced vertices. SciPy alone takes a pass for each
        length of augmenting path, which is quadratic on a long path or ring with many imports.
        """
        by_tail = np.argsort(self.tail, kind="stable").astype(np.int32)
        starts = np.concatenate([[0], np.bincount(self.tail, minlength=self.n).cumsum()])
        unsettled = np.count_nonzero(self.e)
        while unsettled > FEW_VERTICES:
            self._tour(by_tail.data, starts.data)
            self._tour(by_tail.data, starts.data)
            before, unsettled = unsettled, np.count_nonzero(self.e)
            if 2 * unsettled > before:
                break

    def _tour(self, by_tail: Any, starts: Any) -> None:
        """Search depth first from each supply, pushing all the excess that fits along each move."""
        e, r, head = _int_view(self.e), _int_view(self.r), self.head.data
        untried = np.array(starts).data
        seen = bytearray(self.n)
        for v in np.flatnonzero(self.e > 0).data:
            if seen[v]:
                continue
            seen[v] = True
            path: list[int] = []
            while True:
                if untried[v] < starts[v + 1]:
                    a = by_tail[untried[v]]
                    untried[v] += 1
                    if seen[head[a]] or not r[a]:
                        continue
                    path.append(a)
                elif path:
                    a = path.pop() ^ 1
                else:
                    break
                w = head[a]
                if (y := min(e[v], r[a])) > 0:
                    r[a] -= y
                    r[a ^ 1] += y
                    e[v] -= y
                    e[w] += y
                seen[w] = True
                v = w

    def augment(self) -> None:
        """Push a maximum flow from supplies to demands, in scaling rounds if amounts are huge."""
        n, source, sink = self.n, self.n, self.n + 1
        missing = self.unsent()  # no more than this can still be sent
        while missing:
            shift = max(0, missing.bit_length() - SAFE_BITS)
            supplies, demands = np.flatnonzero(self.e > 0), np.flatnonzero(self.e < 0)
            tails = _concatenate(self.tail, np.full(len(supplies), source), demands)
            heads = _concatenate(self.head, supplies, np.full(len(demands), sink))
            limits = self.r, self.e[supplies], -self.e[demands]
            room = _concatenate(*(np.minimum(limit, missing) >> shift for limit in limits))
            graph = csr_matrix((room, (tails, heads)), shape=(n + 2, n + 2))
            graph.eliminate_zeros()
            net = maximum_flow(graph, source, sink).flow
            sent = np.asarray(net[tails, heads]).ravel().astype(self.r.dtype) << shift
            on_arcs, given, taken = np.split(sent, [len(self.r), len(self.r) + len(supplies)])
            self.r -= on_arcs
            self.e[supplies] -= given
            self.e[demands] += taken
            # Some cut is now full but for the bits that were dropped from each of its arcs.
            missing = min(self.unsent(), len(room) * ((1 << shift) - 1))

    def cut(self) -> list[int]:
        """Return the vertices that the unsent supply can reach in the residual network, sorted."""
        supplies, usable = np.flatnonzero(self.e > 0), self.r > 0
        tails = _concatenate(self.tail[usable], np.full(len(supplies), self.n))
        heads = _concatenate(self.head[usable], supplies)
        graph = csr_matrix((np.ones(len(tails)), (tails, heads)), shape=(self.n + 1, self.n + 1))
        return sorted(breadth_first_order(graph, self.n, return_predecessors=False)[1:].tolist())


def _concatenate(*arrays: NDArray[Any]) -> NDArray[np.int32]:
    return np.concatenate([array.astype(np.int32, copy=False) for array in arrays])
