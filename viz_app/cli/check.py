"""Test your own feasible_flow(imports, arcs), your rule for Step 2′, or a challenge's solution."""

import argparse
import json
import tokenize
from contextlib import closing
from pathlib import Path

from solver import InputError
from viz_app.cli.options import print_notes
from viz_app.files import write_atomically

MOST_LETTERS = 1_000_000


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file",
        metavar="FILE",
        nargs="?",
        help="your Python, which runs with your rights and in no sandbox; or a challenge's network",
    )
    parser.add_argument("--rule", metavar="FORMULA", help="test this amount for Step 2′ instead")
    parser.add_argument("--challenge", metavar="NAME", help="test FILE against this goal")
    parser.add_argument("--new", action="store_true", help="write a starter; it replaces no file")
    parser.add_argument(
        "--json",
        action="store_true",
        help="print one JSON object; for Python, Gradescope's results.json",
    )
    parser.add_argument(
        "-o", "--output", metavar="REPLAY.html", help="draw your flow where it goes wrong"
    )


def run(args: argparse.Namespace) -> int:
    if args.rule is not None or args.challenge is not None:
        from viz_app.cli import discoveries

        return discoveries.check(args)
    if args.file is None:
        raise InputError("Name a Python file to check, or give --rule or --challenge.")
    file = Path(args.file)
    if args.new:
        return _start(file, args)
    if args.output is not None and Path(args.output).suffix.lower() != ".html":
        raise InputError(f"The replay is a web page, so '{args.output}' must end in .html.")
    from viz_app.course.checking import report
    from viz_app.course.checking.judging import judge
    from viz_app.course.checking.process import Process
    from viz_app.exports import export_bytes

    with closing(Process(_source(file), file)) as process:
        judgement = judge(process)
    print(json.dumps(report.as_json(judgement)) if args.json else report.as_text(judgement))
    if args.output is not None:
        if board := report.replay(judgement):
            write_atomically(args.output, export_bytes(board, ".html", len(board.frames) - 1))
        print_notes(
            [
                f"Open {args.output} to see your flow."
                if board
                else "No replay was written: there is no flow to draw."
            ]
        )
    return int(any(test.failure for test in judgement.tests))


def _start(file: Path, args: argparse.Namespace) -> int:
    from viz_app.course.checking.starter import STARTER

    if args.json or args.output is not None:
        raise InputError("--new only writes the starter. Leave out --json and -o.")
    if file.exists():
        raise InputError(f"'{file}' is there already. Nothing was written.")
    write_atomically(file, STARTER.encode())
    print(f"Wrote {file}. Fill in its function, then run: feasible-flow check {file}")
    return 0


def _source(file: Path) -> str:
    try:
        with tokenize.open(file) as stream:
            source = stream.read(MOST_LETTERS + 1)
    except OSError as error:
        raise InputError(f"Cannot read '{file}': {error.strerror}.") from None
    except (SyntaxError, UnicodeError):
        raise InputError(f"'{file}' is not Python text in UTF-8.") from None
    if len(source) > MOST_LETTERS:
        raise InputError(f"'{file}' is past the limit of {MOST_LETTERS:,} characters.")
    return source
