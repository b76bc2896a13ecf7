"""Print an algorithm's events, one JSON object a line."""

import argparse

from solver import CannotStart, steps
from solver.algorithms import MAXIMUM_FLOW, PAPER
from solver.checks.certify import check_flow
from solver.maxflow import maximum_flow
from solver.model.trace import finish
from viz_app.cli import options
from viz_app.cli.solve import EXIT_STATUS
from viz_app.exports.results import event_json


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_network_arguments(parser)
    options.add_problem_arguments(parser)


def run(args: argparse.Namespace) -> int:
    problem = options.problem_of(args)
    network = options.load_for(problem, args)
    if problem is MAXIMUM_FLOW:
        maximum_flow(network, algorithm=args.algorithm, watch=lambda e: print(event_json(e)))
        return 0
    if network.has_lower_bounds:
        options.print_notes(
            ["Each arc's lower bound is sent in advance; the events show the rest."]
        )
    send = options.amounts_to_send(args)
    run = steps(network, args.algorithm or PAPER, args.root, rule=args.rule, send=send)
    try:
        answer = finish(run, lambda event: print(event_json(event)))
    except CannotStart as obstacle:
        errors = [str(obstacle)]
    else:
        errors = [str(violation) for violation in check_flow(network, answer.flow)]
        if answer.cut is not None:
            errors = ["The run ends with a cut, so it has no feasible flow."]
    for error in errors:
        options.print_message(f"feasible-flow: {error}")
    return EXIT_STATUS["failed"] if errors else 0
