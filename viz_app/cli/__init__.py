"""The `feasible-flow` command.

Each subcommand is a module with `configure(parser)` and `run(args)`. Its docstring is its help
text. Slow imports go inside `run`, so that `--help` and `solve` start quickly.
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
    arguments = list(sys.argv[1:] if argv is None else argv)
    if not arguments or arguments[0].partition("=")[0] in ("--port", "--host", "--no-browser"):
        arguments.insert(0, "app")
    streams.prepare()
    try:
        return _run(arguments)
    except InputError as error:
        return _report_error(str(error))
    except MemoryError:
        return _report_error("The work is past the limit of available memory.")
    except OSError as error:
        # As in `feasible-flow trace FILE | head`. On Windows, a closed pipe is EINVAL.
        if error.errno in (errno.EPIPE, errno.EINVAL) and error.filename is None:
            return CLOSED_PIPE
        what = "write the output" if error.filename is None else f"use '{error.filename}'"
        return _report_error(f"Cannot {what}: {error.strerror or error}.")
    except KeyboardInterrupt:
        return INTERRUPTED
    finally:
        streams.flush_or_discard(sys.stdout)
        streams.flush_or_discard(sys.stderr)


def _run(arguments: list[str]) -> int:
    try:
        args = build_parser().parse_args(arguments)
        status: int = args.run(args)
        return status
    finally:
        sys.stdout.flush()  # argparse hides a failure to write --help, and this raises it.


def _report_error(message: str) -> int:
    with suppress(OSError):
        print_message(f"feasible-flow: {message}")
    return BAD_INPUT
