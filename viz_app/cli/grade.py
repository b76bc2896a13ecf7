"""Mark a filled answer form against a homework folder."""

import argparse
import json
import sys
from dataclasses import asdict
from pathlib import Path

from solver import InputError
from solver.formats.limits import MAX_UPLOAD_BYTES
from solver.formats.paths import standard_input
from viz_app.cli.options import print_notes


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", help="the folder that `homework` wrote")
    parser.add_argument(
        "answers", metavar="ANSWERS", help="the filled form, as CSV or xlsx; - for standard input"
    )
    parser.add_argument(
        "--json",
        action="store_true",
        help="print JSON; otherwise the marks are text on a terminal, and CSV in a file",
    )


def run(args: argparse.Namespace) -> int:
    from viz_app.course.homework.folder import sheets_in_folder
    from viz_app.course.homework.grading import grade

    graded = grade(sheets_in_folder(args.folder), _content(args.answers))
    print_notes(graded.notes)
    if args.json:
        print(json.dumps([asdict(mark) for mark in graded.marks]))
    elif sys.stdout.isatty():
        for mark in graded.marks:
            print(f"{mark.sheet}  {mark.score:4.0%}  {mark.feedback}")
    else:
        sys.stdout.buffer.write(graded.csv())
    return 0


def _content(name: str) -> bytes:
    if name == "-":
        return standard_input(MAX_UPLOAD_BYTES)
    try:
        with Path(name).open("rb") as stream:
            return stream.read(MAX_UPLOAD_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read '{name}': {error.strerror}.") from None
