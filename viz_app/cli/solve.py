"""Print a feasible flow, or the proof that there is none."""

import argparse
import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from solver import solve
from solver.algorithms import ALGORITHMS
from solver.feasible_flow import algorithm_name
from solver.studies.repairs import reversed_sign_notes
from viz_app.cli import options
from viz_app.exports.results import result_json, result_lines

EXIT_STATUS = {"feasible": 0, "infeasible": 1, "failed": 3}


@contextmanager
def no_garbage_collection() -> Iterator[None]:
    """Pause the garbage collector, which scans a large network slowly and finds nothing to free."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_network_arguments(parser)
    options.add_algorithm_arguments(parser, ALGORITHMS)
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")


@no_garbage_collection()
def run(args: argparse.Namespace) -> int:
    algorithm, network = algorithm_name(args.algorithm, args.rule), options.load_network(args)
    if options.is_large(network):
        print("solving and checking", file=sys.stderr, flush=True)
    result = solve(network, algorithm, args.root, send=options.amounts_to_send(args))
    if result.status == "infeasible":
        result = replace(result, notes=(*result.notes, *reversed_sign_notes(network)))
    options.print_notes(result.notes)
    if args.json:
        sys.stdout.writelines(result_json(network, result))
    else:
        options.print_lines(result_lines(network, result))
    return EXIT_STATUS[result.status]
