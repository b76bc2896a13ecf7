"""Print a maximum flow and a minimum cut, found by Goldberg and Rao's method (reconstructed)."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterator
from typing import TYPE_CHECKING

from solver import Network
from solver.algorithms import METHODS, PAPER
from solver.checks.certify import measure_cut
from solver.model.amounts import to_json
from solver.model.phrases import counted
from viz_app.cli.options import add_network_arguments, load_network, print_lines
from viz_app.reports import cut_listing, flow_lines, json_with_arcs

if TYPE_CHECKING:
    from solver.maxflow import MaximumFlow


def configure(parser: argparse.ArgumentParser) -> None:
    add_network_arguments(parser)
    parser.add_argument(
        "--router",
        metavar="A",
        choices=METHODS,
        default=PAPER,
        help=f"what routes flow inside a component: {', '.join(METHODS)} (default: {PAPER})",
    )
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")


def run(args: argparse.Namespace) -> int:
    from solver.maxflow import maximum_flow

    network = load_network(args, need_imports=False)
    result = maximum_flow(network, router=args.router)
    if args.json:
        sys.stdout.writelines(json_with_arcs(_json(network, result), network, result.flow))
    else:
        print_lines(_lines(network, result))
    return 0


def _json(network: Network, result: MaximumFlow) -> dict[str, object]:
    return {
        "value": to_json(result.value),
        "source": str(result.source),
        "sink": str(result.sink),
        "router": result.router,
        "phases": result.phases,
        "iterations": result.iterations,
        "cut": {
            "vertices": [str(v) for v in result.cut],
            "arcs": measure_cut(network, result.cut).arcs_leaving,
        },
        "notes": network.notes,
    }


def _lines(network: Network, result: MaximumFlow) -> Iterator[str]:
    yield f"maximum flow {network.spell(result.value)} from {result.source} to {result.sink}"
    yield (
        f"{counted(result.iterations, 'iteration')} in {counted(result.phases, 'phase')}, "
        f"routed by {result.router}"
    )
    yield f"The source's side of a minimum cut: {cut_listing(result.cut)}"
    yield from flow_lines(network, result.flow)
