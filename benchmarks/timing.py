"""What the benchmarks share: the shapes, a CPU clock and the table."""

import gc
import math
import multiprocessing
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from solver import Arc, Network

SHAPES = ("random", "ring", "grid", "path")
Outcome = TypeVar("Outcome")


class Problem(NamedTuple):
    tails: NDArray[np.int64]
    heads: NDArray[np.int64]
    imports: NDArray[np.int64]

    @property
    def total_supply(self) -> int:
        return int(self.imports[self.imports > 0].sum())

    def network(self, capacity: int | None = None) -> Network:
        """Return the network with this capacity on every arc, by default B."""
        capacity = self.total_supply if capacity is None else capacity
        name = list(range(len(self.imports)))  # one object for each vertex, as a reader gives
        ends = zip(self.tails.data, self.heads.data, strict=True)
        arcs = [Arc(name[v], name[w], capacity) for v, w in ends]
        return Network(dict(zip(name, self.imports.tolist(), strict=True)), arcs)


def problem(shape: str, n: int, seed: int = 0) -> Problem:
    """Return a problem of about n vertices with imports from −9 to 9.

    `random` is a ring and 3n random arcs. The ring is one-way; the grid and the path are two-way.
    """
    rng = np.random.default_rng(seed)
    side = math.isqrt(n)
    n = side * side if shape == "grid" else n
    v = np.arange(n)
    if shape in ("random", "ring"):
        more = rng.integers(0, n, (2, 3 * n if shape == "random" else 0))
        tails, heads = np.r_[v, more[0]], np.r_[(v + 1) % n, more[1]]
    else:
        rows = v.reshape(-1, side if shape == "grid" else n)
        one = np.r_[rows[:, :-1].ravel(), rows[:-1].ravel()]
        other = np.r_[rows[:, 1:].ravel(), rows[1:].ravel()]
        tails, heads = np.r_[one, other], np.r_[other, one]
    half = rng.integers(-9, 10, n // 2)
    return Problem(tails, heads, rng.permutation(np.r_[half, -half, np.zeros(n % 2, np.int64)]))


def best_seconds(call: Callable[[], object], repeats: int = 5, patience: float = 6.0) -> float:
    """Return the least CPU time of several calls. Stop repeating after `patience` seconds."""
    times: list[float] = []
    while len(times) < repeats and sum(times) < patience:
        gc.collect()
        start = time.process_time()
        call()
        times.append(time.process_time() - start)
    return min(times)


def in_new_process(task: Callable[..., Outcome], *arguments: object) -> Outcome:
    """Run a module-level function where `peak_megabytes` counts nothing but its own work."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(task, *arguments).result()


def print_row(*cells: object) -> None:
    """Print a row of a table, with floats to three significant digits or to a whole number."""
    words = [
        (f"{cell:,.0f}" if cell >= 100 else f"{cell:#.3g}")
        if isinstance(cell, float)
        else (f"{cell:,}" if isinstance(cell, int) else str(cell))
        for cell in cells
    ]
    print(f"{words[0]:<8}" + "".join(f"{word:>13}" for word in words[1:]), flush=True)
