"""The `feasible-flow` command.

Each command is a module with `configure(parser)` and `run(args)`, whose docstring is its help.
They import anything heavy inside `run`, so that `--help` and `solve` start quickly.
"""

import argparse
import errno
import sys
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module

from solver import InputError, __version__
from viz_app.cli import streams
from viz_app.cli.options import print_message

COMMANDS = (
    "app",
    "solve",
    "trace",
    "convert",
    "random",
    "maxflow",
    "export",
    "lecture",
    "course",
    "homework",
    "grade",
    "check",
)
BAD_INPUT, INTERRUPTED, CLOSED_PIPE = 2, 130, 141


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
    streams.prepare()
    try:
        return _run(words)
    except InputError as error:
        return _refuse(str(error))
    except MemoryError:
        return _refuse("The work is past the limit of available memory.")
    except OSError as error:
        # As in `feasible-flow trace FILE | head`. On Windows, a closed pipe is EINVAL.
        if error.errno in (errno.EPIPE, errno.EINVAL) and error.filename is None:
            return CLOSED_PIPE
        what = "write the output" if error.filename is None else f"use '{error.filename}'"
        return _refuse(f"Cannot {what}: {error.strerror or error}.")
    except KeyboardInterrupt:
        return INTERRUPTED
    finally:
        streams.settle(sys.stdout)
        streams.settle(sys.stderr)


def _run(words: list[str]) -> int:
    try:
        args = build_parser().parse_args(words)
        status: int = args.run(args)
        return status
    finally:
        sys.stdout.flush()  # also after --help, whose failure argparse hides


def _refuse(message: str) -> int:
    with suppress(OSError):
        print_message(f"feasible-flow: {message}")
    return BAD_INPUT
