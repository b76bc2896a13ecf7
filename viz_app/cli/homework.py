"""Write exercise sheets, a different one for each student, with a separate key."""

import argparse

from solver.model.phrases import counted
from viz_app.cli.progress import Counter


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--count", metavar="N", type=int, required=True, help="how many sheets")
    parser.add_argument("--seed", metavar="K", type=int, default=1, help="default: 1")
    parser.add_argument(
        "-o",
        "--output",
        metavar="DIR",
        required=True,
        help="the folder to write; no file in it is ever replaced",
    )


def run(args: argparse.Namespace) -> int:
    from viz_app.course.homework.folder import homework_files
    from viz_app.exports.folders import write_folder

    write_folder(args.output, homework_files(args.count, args.seed, Counter("pages")))
    print(f"Wrote {counted(args.count, 'sheet')} to {args.output}")
    print("Hand out sheets.pdf and answers.csv. Keep key.pdf and key.json to yourself.")
    return 0
