"""`solver.solve_arrays` against OR-Tools' maximum flow, and against two bare searches."""

import multiprocessing
import time
from importlib.util import find_spec
from multiprocessing.connection import Connection

import numpy as np
from scipy.sparse.csgraph import breadth_first_order

import solver
from benchmarks.memory import peak_megabytes
from benchmarks.timing import (
    SHAPES,
    Problem,
    best_seconds,
    in_new_process,
    print_row,
    problem,
)
from solver.large.array_solver import adjacency

PATIENCE = 30.0  # seconds on the wall clock for one run of OR-Tools


def main(sizes: tuple[int, ...] = (300_000, 1_000_000)) -> None:
    print("solver.solve_arrays, check included, from arrays to flows (CPU seconds, best run)")
    print("The floor is SciPy's two breadth-first searches, with the matrices that they need.")
    installed = find_spec("ortools") is not None
    if not installed:
        print("OR-Tools is left out. To compare with it, install the `bench` extra.")
    print_row("shape", "vertices", "seconds", "over floor", "peak MB", "OR-Tools", "ratio")
    for shape in SHAPES:
        for n in sizes:
            vertices, ours, floor, peak = in_new_process(_ours, shape, n)
            theirs = _or_tools_seconds(shape, n) if installed else None
            rival: tuple[object, ...] = ("stopped", "-") if installed else ("-", "-")
            if theirs is not None:
                rival = theirs, theirs / ours
            print_row(shape, vertices, ours, ours / floor, peak, *rival)
    if installed:
        print(f"OR-Tools is stopped where its first run takes more than {PATIENCE:.0f} seconds.")


def _ours(shape: str, n: int) -> tuple[int, float, float, float]:
    given = problem(shape, n)
    seconds = best_seconds(lambda: solver.solve_arrays(*given))
    peak = peak_megabytes()
    return len(given.imports), seconds, best_seconds(lambda: _two_searches(given)), peak


def _two_searches(given: Problem) -> None:
    tails, heads = given.tails.astype(np.int32), given.heads.astype(np.int32)
    for near, far in ((tails, heads), (heads, tails)):
        breadth_first_order(adjacency(near, far, len(given.imports)), 0)


def _or_tools_seconds(shape: str, n: int) -> float | None:
    """Return the best time of up to three runs, or None if every run has to be stopped."""
    context = multiprocessing.get_context("spawn")
    receiver, sender = context.Pipe(duplex=False)
    worker = context.Process(target=_time_or_tools, args=(shape, n, sender))
    worker.start()
    sender.close()  # so that a worker that dies is an error here, and not taken for a slow one
    times: list[float] = []
    try:
        receiver.recv()
        while len(times) < 3 and sum(times) < PATIENCE / 3 and receiver.poll(PATIENCE):
            times.append(receiver.recv())
    finally:
        worker.terminate()
        worker.join()
    return min(times, default=None)


def _time_or_tools(shape: str, n: int, results: Connection) -> None:
    from ortools.graph.python.max_flow import SimpleMaxFlow  # type: ignore[import-untyped]

    tails, heads, b = given = problem(shape, n)
    source, sink, total = len(b), len(b) + 1, given.total_supply
    supplies, demands = np.flatnonzero(b > 0), np.flatnonzero(b < 0)
    results.send("ready")
    while True:
        start = time.process_time()
        rival = SimpleMaxFlow()
        arcs = rival.add_arcs_with_capacity(tails, heads, np.full(len(tails), total))
        rival.add_arcs_with_capacity(np.full(len(supplies), source), supplies, b[supplies])
        rival.add_arcs_with_capacity(demands, np.full(len(demands), sink), -b[demands])
        if rival.solve(source, sink) != rival.OPTIMAL or rival.optimal_flow() != total:
            raise AssertionError("OR-Tools found no flow where the theorem promises one.")
        rival.flows(arcs)
        results.send(time.process_time() - start)
