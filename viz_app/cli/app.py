"""Start the app and open it in a browser."""

import argparse

from viz_app.cli.options import add_network_arguments, load_reading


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


def run(args: argparse.Namespace) -> int:
    from viz_app.launch import launch

    reading = load_reading(args, need_imports=False) if args.file else None
    launch(reading, args.host, args.port, open_browser=not args.no_browser)
    return 0
