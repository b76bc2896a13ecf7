"""Write the lectures and all examples, and any of your own, as offline pages with an index."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from solver import InputError, read
from solver.formats import NeedsOption
from viz_app.cli.options import print_notes
from viz_app.cli.progress import Counter

if TYPE_CHECKING:
    from viz_app.course.site import Entry


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", nargs="*", help="a lecture (.md) or a network")
    parser.add_argument("-o", "--output", metavar="DIR", required=True, help="the folder to write")


def run(args: argparse.Namespace) -> int:
    from viz_app.course.site import course_files
    from viz_app.exports.folders import write_folder
    from viz_app.exports.page import SIGNATURE

    files = course_files(Counter("examples"), [_entry(name) for name in args.files])
    write_folder(args.output, files, SIGNATURE.encode())
    print(f"Wrote {len(files)} pages. Open {Path(args.output, 'index.html')}")
    return 0


def _entry(name: str) -> Entry:
    from viz_app.course.lecture.deck import deck_of
    from viz_app.course.lecture.files import is_lecture, named
    from viz_app.course.site import lecture_entry, network_entry

    if is_lecture(name):
        deck = deck_of(named(name))
        print_notes(deck.notes)
        return lecture_entry(Path(name).stem, deck.storyboard)
    try:
        network = read(name)
        print_notes(f"{name}: {note}" for note in network.notes)
        return network_entry(Path(name).stem, network)
    except InputError as error:
        advice = " Give that to convert, and the file that it writes to course."
        words = f"{name}: {str(error).removeprefix(f'{name}: ')}"
        raise InputError(words + advice * isinstance(error, NeedsOption)) from None
