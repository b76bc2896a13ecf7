"""The arguments that several commands share."""

import argparse
import sys
from collections.abc import Iterable

from solver import Network, read
from solver.algorithms import ALGORITHMS


def add_network_arguments(parser: argparse.ArgumentParser, optional: bool = False) -> None:
    parser.add_argument(
        "file",
        metavar="FILE",
        nargs="?" if optional else None,
        help="a path, - for standard input, or the name of an example such as opening",
    )


def add_algorithm_arguments(parser: argparse.ArgumentParser, default: str | None) -> None:
    parser.add_argument(
        "--algorithm", metavar="A", choices=ALGORITHMS, default=default, help=", ".join(ALGORITHMS)
    )
    parser.add_argument("--root", metavar="V", help="default: the file's root, or the first vertex")


def load_network(args: argparse.Namespace) -> Network:
    """Read the network that the arguments name, and print what was assumed on the way."""
    network = read(args.file)
    print_notes(network.notes)
    return network


def print_notes(notes: Iterable[object]) -> None:
    for note in notes:
        print(f"note: {note}", file=sys.stderr)
