"""Write the guided lesson and all examples as a folder of offline pages, with an index."""

import argparse
from pathlib import Path

from viz_app.cli.progress import Counter


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-o", "--output", metavar="DIR", required=True, help="the folder to write")


def run(args: argparse.Namespace) -> int:
    from viz_app.course.site import course_files
    from viz_app.exports.folders import write_folder
    from viz_app.exports.page import SIGNATURE

    files = course_files(Counter("examples"))
    write_folder(args.output, files, SIGNATURE.encode())
    print(f"Wrote {len(files)} pages. Open {Path(args.output, 'index.html')}")
    return 0
