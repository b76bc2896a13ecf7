"""Print a feasible flow, or the proof that there is none."""

import argparse
import json
from dataclasses import replace

from solver import solve
from solver.repairs import reversed_sign_notes
from viz_app.cli.options import (
    add_algorithm_arguments,
    add_network_arguments,
    load_network,
    print_notes,
)
from viz_app.reports import result_json, result_lines

EXIT_STATUS = {"feasible": 0, "infeasible": 1, "failed": 3}


def configure(parser: argparse.ArgumentParser) -> None:
    add_network_arguments(parser)
    add_algorithm_arguments(parser, default=None)
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")


def run(args: argparse.Namespace) -> int:
    network = load_network(args)
    result = solve(network, args.algorithm, args.root)
    if result.status == "infeasible":
        result = replace(result, notes=(*result.notes, *reversed_sign_notes(network)))
    print_notes(result.notes)
    if args.json:
        print(json.dumps(result_json(network, result)))
    else:
        for line in result_lines(network, result):
            print(line)
    return EXIT_STATUS[result.status]
