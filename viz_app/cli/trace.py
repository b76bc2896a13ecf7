"""Print an algorithm's events, one JSON object a line."""

import argparse
import sys

from solver import CannotStart, steps
from solver.algorithms import PAPER
from solver.checks.certify import check_flow
from solver.model.trace import finish
from viz_app.cli.options import (
    add_algorithm_arguments,
    add_network_arguments,
    load_network,
    print_notes,
)
from viz_app.reports import event_json

FAILED = 3


def configure(parser: argparse.ArgumentParser) -> None:
    add_network_arguments(parser)
    add_algorithm_arguments(parser, default=PAPER)


def run(args: argparse.Namespace) -> int:
    network = load_network(args)
    if network.has_lower_bounds:
        print_notes(["Each arc's lower bound is sent in advance; the events show the rest."])
    run = steps(network, args.algorithm, args.root, rule=args.rule)
    try:
        answer = finish(run, lambda event: print(event_json(event)))
    except CannotStart as obstacle:
        faults = [str(obstacle)]
    else:
        faults = [str(violation) for violation in check_flow(network, answer.flow)]
        if answer.cut is not None:
            faults = ["The run ends with a cut, so it has no feasible flow."]
    for fault in faults:
        print(f"feasible-flow: {fault}", file=sys.stderr)
    return FAILED if faults else 0
