"""Print an algorithm's events, one JSON object a line."""

import argparse
import sys

from solver import CannotStart, steps
from solver.algorithms import PAPER
from solver.certify import check_flow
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
    events = steps(network, args.algorithm, args.root)
    try:
        while True:
            print(event_json(next(events)))
    except CannotStart as obstacle:
        faults = [str(obstacle)]
    except StopIteration as stop:
        faults = [str(violation) for violation in check_flow(network, stop.value)]
    for fault in faults:
        print(f"feasible-flow: {fault}", file=sys.stderr)
    return FAILED if faults else 0
