"""Print a maximum flow and a minimum cut, both checked."""

import argparse
import sys
from collections.abc import Callable, Iterator
from time import monotonic

from solver import Event, Network
from solver.algorithms import GOLDBERG_RAO, MAXIMUM_FLOW, METHODS, PAPER
from solver.checks.certify import measure_cut
from solver.maxflow import FASTEST, METHOD_NAMES, MaximumFlow, maximum_flow
from solver.model.amounts import to_json
from viz_app.cli.options import add_network_arguments, load_for, print_lines, print_notes
from viz_app.cli.progress import QUIET_SECONDS
from viz_app.cli.solve import no_garbage_collection
from viz_app.exports.results import cut_listing, flow_lines, json_with_arcs

SLOW_ARCS = 3000  # With this many arcs, the teaching implementations take seconds.


def configure(parser: argparse.ArgumentParser) -> None:
    add_network_arguments(parser)
    parser.add_argument(
        "--method",
        metavar="M",
        choices=METHOD_NAMES,
        default=GOLDBERG_RAO,
        help=f"{', '.join(METHOD_NAMES)}. The first is the default, and the last uses a library",
    )
    parser.add_argument(
        "--router",
        metavar="A",
        choices=METHODS,
        default=PAPER,
        help=f"what routes flow inside a component of {GOLDBERG_RAO}: "
        f"{', '.join(METHODS)} (default: {PAPER})",
    )
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")


@no_garbage_collection()
def run(args: argparse.Namespace) -> int:
    network, watch = load_for(MAXIMUM_FLOW, args), None
    if args.router != PAPER and not _has_router(args.method):
        print_notes([f"--router is ignored: {args.method} has none."])
    if len(network.arcs) >= SLOW_ARCS and args.method != FASTEST:
        print_notes([f"{args.method} is written to be read. For speed, use --method {FASTEST}."])
        watch = _progress_printer(network)
    result = maximum_flow(network, router=args.router, algorithm=args.method, watch=watch)
    if args.json:
        sys.stdout.writelines(json_with_arcs(_result_json(network, result), network, result.flow))
    else:
        print_lines(_result_lines(network, result))
    return 0


def _has_router(method: str) -> bool:
    return method != FASTEST and MAXIMUM_FLOW.find(method).needs == "router"


def _progress_printer(network: Network) -> Callable[[Event], None]:
    """Return a callback that prints the flow value so far, at the start and then once a second."""
    due = 0.0

    def watch(event: Event) -> None:
        nonlocal due
        if (hasattr(event, "value") or not due) and monotonic() >= due:
            value = network.spell(getattr(event, "value", 0))
            print(f"flow so far: {value}", file=sys.stderr, flush=True)
            due = monotonic() + QUIET_SECONDS

    return watch


def _result_json(network: Network, result: MaximumFlow) -> dict[str, object]:
    return {
        "value": to_json(result.value),
        "source": str(result.source),
        "sink": str(result.sink),
        "method": result.method,
        "router": result.router if _has_router(result.method) else None,
        "phases": result.phases,
        "iterations": result.iterations,
        "cut": {
            "vertices": [str(v) for v in result.cut],
            "arcs": measure_cut(network, result.cut).arcs_leaving,
        },
        "notes": network.notes,
    }


def _result_lines(network: Network, result: MaximumFlow) -> Iterator[str]:
    yield f"maximum flow {network.spell(result.value)} from {result.source} to {result.sink}"
    yield result.effort
    yield f"The source's side of a minimum cut: {cut_listing(result.cut)}"
    yield from flow_lines(network, result.flow)
