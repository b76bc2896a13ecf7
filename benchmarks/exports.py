"""Exports of a two-way path, where U is as deep as can be and most vertices hold supply back."""

import time

from benchmarks.memory import peak_megabytes
from benchmarks.timing import in_new_process, print_row
from solver import Arc, Network
from solver.algorithms import PAPER, TWO_TREES
from viz_app.exports.export import export_bytes
from viz_app.stories.runs import storyboard_of

SMALL, LARGE = 50, 500


def _path(n: int) -> Network:
    """Return a two-way path that has the root at one end, then the supplies, then the demands."""
    imports = {f"v{v}": 1 if v < n // 2 else -1 for v in range(n)}
    ends = [(f"v{v}", f"v{v + 1}") for v in range(n - 1)]
    arcs = [Arc(*pair, n // 2) for v, w in ends for pair in ((v, w), (w, v))]
    return Network(dict(imports), arcs, root="v0")


def _cost(n: int, algorithm: str, ending: str) -> tuple[float, float, float]:
    """Return the seconds, peak megabytes and file megabytes of one export, after the imports."""
    export_bytes(storyboard_of(_path(4), algorithm), ending)
    start = time.process_time()
    data = export_bytes(storyboard_of(_path(n), algorithm), ending)
    return time.process_time() - start, peak_megabytes(), len(data) / 1e6


def main() -> None:
    print_row("file", "method", "vertices", "seconds", "peak MB", "file MB")
    for ending in (".html", ".pdf"):
        costs = []
        for n, algorithm, name in (
            (LARGE, PAPER, "paper"),
            (LARGE, TWO_TREES, "two trees"),
            (SMALL, PAPER, "paper"),
        ):
            costs.append(
                min(
                    in_new_process(_cost, n, algorithm, ending)
                    for _ in range(3 if ending == ".html" else 1)
                )
            )
            print_row(ending, name, n, *costs[-1])
        for other, name in zip(costs[1:], ("two trees", f"{SMALL} vertices"), strict=True):
            print_row("ratio to", name, "", *(a / b for a, b in zip(costs[0], other, strict=True)))
