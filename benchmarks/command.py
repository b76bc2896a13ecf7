"""The command, start to finish: how soon it answers, and how a DIMACS file's cost grows."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.timing import SHAPES, print_row, problem

# The child reports its own peak, since the figure from wait4 starts at the parent's.
_CHILD = """import sys, viz_app.cli
from benchmarks.memory import peak_megabytes
try: viz_app.cli.main(sys.argv[1:])
finally: print(peak_megabytes(), file=sys.stderr)"""


def _run(*words: str) -> tuple[float, float]:
    """Run the command, and return its clock time and peak megabytes."""
    start = time.perf_counter()
    done = subprocess.run(
        [sys.executable, "-c", _CHILD, *words],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        check=True,
    )
    return time.perf_counter() - start, float(done.stderr.split()[-1])


def _write(path: Path, shape: str, vertices: int) -> None:
    made = problem(shape, vertices)
    capacity = made.total_supply
    with path.open("w") as file:
        file.write(f"p min {len(made.imports)} {len(made.tails)}\n")
        file.writelines(f"n {v} {b}\n" for v, b in enumerate(made.imports.tolist(), 1) if b)
        ends = zip(made.tails.tolist(), made.heads.tolist(), strict=True)
        file.writelines(f"a {v + 1} {w + 1} 0 {capacity} 0\n" for v, w in ends)


def main(sizes: tuple[int, ...] = (10_000, 30_000, 100_000)) -> None:
    for words in (["--help"], ["solve", "opening"]):
        print(f"feasible-flow {' '.join(words)}: {min(_run(*words) for _ in range(5))[0]:.2f} s")
    for vertices in sizes:
        _growth(vertices)


def _growth(vertices: int) -> None:
    print(f"\nsolve on a DIMACS file of {10 * vertices:,} vertices, against {vertices:,}")
    print_row("shape", "seconds", "time ratio", "peak MB", "memory ratio")
    with tempfile.TemporaryDirectory() as folder:
        paths = {n: Path(folder, f"{n}.min") for n in (vertices, 10 * vertices)}
        for shape in SHAPES:
            for n, path in paths.items():
                _write(path, shape, n)
            # The sizes take turns, so that a slow spell of the machine falls on both.
            rounds = [[_run("solve", str(path)) for path in paths.values()] for _ in range(3)]
            (short, small), (long, large) = map(min, zip(*rounds, strict=True))
            print_row(shape, long, long / short, large, large / small)
