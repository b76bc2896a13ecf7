"""Write the lectures and all examples, and any of your own, as offline pages with an index."""

import argparse
import shlex
from pathlib import Path
from typing import TYPE_CHECKING

from solver import InputError
from solver.formats.examples import find_example
from viz_app.cli import options
from viz_app.cli.progress import Counter

if TYPE_CHECKING:
    from viz_app.course.site import Entry

_ADVICE = "To publish the sheets, give --playground and the homework's subfolder 'on-screen'."


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files",
        metavar="FILE",
        nargs="*",
        help="a lecture (.md), a network, or a folder of .json and .md files",
    )
    options.add_output(parser, "the folder to write", "DIR")
    parser.add_argument(
        "--playground",
        action="store_true",
        help="add playground.html, which runs Python in the browser; downloads its runtime once",
    )
    parser.add_argument(
        "--runtime",
        metavar="DIR",
        help="take the runtime from this copy of the npm package pyodide, and download nothing",
    )
    options.add_site(parser)


def run(args: argparse.Namespace) -> int:
    from viz_app.course.site import course_files, stale_pages
    from viz_app.exports.folders import write_folder
    from viz_app.exports.page import SIGNATURE

    if args.runtime is not None and not args.playground:
        raise InputError("--runtime is for the playground. Give --playground too.")
    site = options.site_of(args)
    own = [_entry(name, args.playground) for given in args.files for name in _list_files(given)]
    playground = _playground(args.runtime) if args.playground else {}
    files = course_files(Counter("examples"), own, args.playground, site) | playground
    write_folder(args.output, files, SIGNATURE.encode())
    for page in stale_pages(Path(args.output), files):
        page.unlink()
        options.print_notes([f"Removed {page}, because its file was not named this time."])
    pages = sum(name.endswith(".html") for name in files)
    print(f"Wrote {pages} pages. Open {Path(args.output, 'index.html')}")
    if playground:
        print(
            "The playground needs a web server. To try it: python3 -m http.server -b 127.0.0.1 -d",
            shlex.quote(args.output),
        )
    return 0


def _list_files(name: str) -> list[str]:
    """List the lecture and network files in the folder `name`, or just `name` if it is no folder.

    Folders are accepted because Windows does not expand *.json.
    """
    if not Path(name).is_dir():
        return [name]
    from viz_app.documents.lectures import SHIPPED

    if Path(name, "key.json").exists() and Path(name, "networks").is_dir():
        raise InputError(f"'{name}' is a homework folder, and would show the solutions. {_ADVICE}")
    found = [path for path in Path(name).glob("[!.]*") if path.suffix.lower() in (".json", ".md")]
    if not found and name not in SHIPPED and not find_example(name):
        raise InputError(f"The folder '{name}' has no .json or .md file.")
    return sorted(map(str, found)) or [name]


def _playground(folder: str | None) -> dict[str, bytes]:
    from viz_app.static_site.page import playground_files
    from viz_app.static_site.runtime import downloaded_runtime, local_runtime

    runtime = downloaded_runtime(options.print_message) if folder is None else local_runtime(folder)
    return playground_files(runtime)


def _entry(name: str, playground: bool) -> "Entry":
    from viz_app.course.homework.sheets import is_sheets_network
    from viz_app.course.lecture.deck import build_deck
    from viz_app.course.lecture.files import is_lecture, read_lecture
    from viz_app.course.site import lecture_entry, network_entry, sheet_entry
    from viz_app.documents.network_files import setup_from_file
    from viz_app.documents.setups import Methods

    if is_lecture(name):
        deck = build_deck(read_lecture(name))
        options.print_notes(deck.notes)
        return lecture_entry(Path(name).stem, deck)
    reading = options.read_with_defaults(name, "course")
    setup, _ = setup_from_file(reading, name, Methods())
    if setup.work.sheet:
        if not playground:
            raise InputError(f"{name} is a homework sheet, which needs --playground.")
        return sheet_entry(setup)
    if is_sheets_network(reading.network):
        raise InputError(
            f"{name} is the network of a homework sheet, and its page would show the solution. "
            f"{_ADVICE}"
        )
    try:
        return network_entry(Path(name).stem, reading.network)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
