"""Print a feasible flow, or the proof that there is none."""

import argparse
import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from solver import solve
from solver.feasible_flow import named
from solver.studies.repairs import reversed_sign_notes
from viz_app.cli.options import (
    add_algorithm_arguments,
    add_network_arguments,
    is_large,
    load_network,
    print_lines,
    print_notes,
)
from viz_app.exports.results import result_json, result_lines

EXIT_STATUS = {"feasible": 0, "infeasible": 1, "failed": 3}


@contextmanager
def no_garbage_collection() -> Iterator[None]:
    """A network has no cycles to collect, and scanning millions of arcs for them is slow."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


def configure(parser: argparse.ArgumentParser) -> None:
    add_network_arguments(parser)
    add_algorithm_arguments(parser, default=None)
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")


def run(args: argparse.Namespace) -> int:
    with no_garbage_collection():
        return _solve(args)


def _solve(args: argparse.Namespace) -> int:
    algorithm, network = named(args.algorithm, args.rule), load_network(args)
    if is_large(network):
        print("solving and checking", file=sys.stderr, flush=True)
    result = solve(network, algorithm, args.root)
    if result.status == "infeasible":
        result = replace(result, notes=(*result.notes, *reversed_sign_notes(network)))
    print_notes(result.notes)
    if args.json:
        sys.stdout.writelines(result_json(network, result))
    else:
        print_lines(result_lines(network, result))
    return EXIT_STATUS[result.status]
