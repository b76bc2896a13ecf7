"""The `feasible-flow` command.

Each command is a module with `configure(parser)` and `run(args)`, whose docstring is its help.
They import anything heavy inside `run`, so that `--help` and `solve` start quickly.
"""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from solver import InputError, __version__

COMMANDS = (
    "app",
    "solve",
    "trace",
    "convert",
    "random",
    "maxflow",
    "export",
    "course",
    "homework",
    "grade",
)
BAD_INPUT = 2


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="feasible-flow",
        description="Teach and run Haeupler and Tarjan's feasible flow algorithm. "
        "With no command, the app starts.",
        epilog="Exit status: 0 feasible, 1 infeasible, 2 bad input, 3 the named algorithm failed.",
    )
    version = f"feasible-flow {__version__}"
    parser.add_argument("--version", action="version", version=version)
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for name in COMMANDS:
        module = import_module(f"{__name__}.{name}")
        command = commands.add_parser(name, help=module.__doc__, description=module.__doc__)
        command.add_argument("--version", action="version", version=version)
        module.configure(command)
        command.set_defaults(run=module.run)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    if not words or words[0].partition("=")[0] in ("--port", "--host", "--no-browser"):
        words.insert(0, "app")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # Windows pipes default to a code page
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    args = build_parser().parse_args(words)
    try:
        status: int = args.run(args)
        sys.stdout.flush()
    except InputError as error:
        print(f"feasible-flow: {error}", file=sys.stderr)
        return BAD_INPUT
    except BrokenPipeError:  # as in `feasible-flow trace FILE | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except KeyboardInterrupt:
        return 130
    return status
