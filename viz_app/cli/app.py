"""Start the app and open it in a browser, on a network or a lecture (.md) if one is named."""

import argparse
from functools import partial

from viz_app.cli.options import add_network_arguments, add_site, load_reading, print_notes, site_of


def configure(parser: argparse.ArgumentParser) -> None:
    add_network_arguments(parser, optional=True)
    parser.add_argument("--port", metavar="N", type=int, help="default: the first free from 8501")
    parser.add_argument(
        "--host",
        metavar="H",
        default="127.0.0.1",
        help="the address to listen on (default: 127.0.0.1, this machine only); there is no log-in",
    )
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    add_site(parser)


def run(args: argparse.Namespace) -> int:
    from viz_app.app.launcher import launch
    from viz_app.course.lecture.deck import build_deck
    from viz_app.course.lecture.files import is_lecture, read_lecture

    reading = lecture = None
    site = site_of(args)
    if args.file and is_lecture(args.file) and not args.format:
        lecture = partial(read_lecture, args.file)
        print_notes(build_deck(lecture(), site).notes)
    elif args.file:
        reading = load_reading(args, need_imports=False)
    launch(reading or lecture, args.host, args.port, not args.no_browser, site)
    return 0
