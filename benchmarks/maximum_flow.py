"""Count the arcs examined in the race, and time `maxflow` beside NetworkX and SciPy."""

import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.timing import print_row
from solver.families import FAMILIES
from solver.maxflow import METHOD_NAMES
from solver.studies.race import SIZES, race

ROUNDS = 3
# Each library gets the plainest reader that this file allows, and checks nothing.
_READ = """import sys
(_, _, n, _), (_, s, _), (_, t, _), *rows = map(str.split, open(sys.argv[1]))
n, s, t, arcs = int(n), int(s), int(t), [tuple(map(int, row[1:])) for row in rows]
"""
_LIBRARIES = {
    "NetworkX": """import networkx as nx
G = nx.DiGraph()
G.add_weighted_edges_from(arcs, weight="capacity")
print("maximum flow", nx.maximum_flow(G, s, t)[0])""",
    "SciPy": """from scipy.sparse import csr_array, csgraph
v, w, c = zip(*arcs)
G = csr_array((c, (v, w)), (n + 1, n + 1), dtype="int32")
print("maximum flow", csgraph.maximum_flow(G, s, t).flow_value)""",
}


def write_problem(path: Path, arcs: int) -> Path:
    """Write a network of a ring and random arcs, four per vertex, with capacities up to 1,000."""
    dice, n = random.Random(1), arcs // 4
    ends = dict.fromkeys((v, v % n + 1) for v in range(1, n + 1))
    while len(ends) < arcs:
        ends[tuple(dice.sample(range(1, n + 1), 2))] = None
    lines = (f"a {v} {w} {dice.randint(1, 1000)}\n" for v, w in ends)
    path.write_text(f"p max {n} {arcs}\nn 1 s\nn {n} t\n{''.join(lines)}")
    return path


def _run(words: list[str]) -> tuple[float, str]:
    """Run a program, and return its clock time and the value that it printed."""
    start = time.perf_counter()
    done = subprocess.run([sys.executable, *words], capture_output=True, text=True, check=True)
    return time.perf_counter() - start, done.stdout.split()[2]


def _commands(path: Path, rounds: int) -> None:
    programs = {name: ["-c", _READ + code, str(path)] for name, code in _LIBRARIES.items()}
    for name in METHOD_NAMES:
        programs[name] = ["-m", "viz_app", "maxflow", str(path), "--method", name]
    runs = [[_run(words) for words in programs.values()] for _ in range(rounds)]
    best = dict(zip(programs, map(min, zip(*runs, strict=True)), strict=True))
    if len({value for _, value in best.values()}) > 1:
        raise AssertionError(f"The values differ: {best}")
    print_row(" " * 16, "seconds", *(f"/ {name}" for name in _LIBRARIES))
    for name, (seconds, _) in best.items():
        print_row(f"{name:16}", seconds, *(seconds / best[other][0] for other in _LIBRARIES))


def _race() -> None:
    print("The arcs that augmenting paths look at, over those that the paper's method does")
    print_row("vertices", *SIZES)
    for family in FAMILIES:
        print_row(family, *(heat.paths / heat.paper for heat in race(family)))


def main() -> None:
    _race()
    with tempfile.TemporaryDirectory() as folder:
        for arcs, rounds in ((10_000, ROUNDS), (100_000, 1)):
            print(f"\n{arcs:,} arcs: from start to exit, reading included (best of {rounds})")
            _commands(write_problem(Path(folder, "random.max"), arcs), rounds)
