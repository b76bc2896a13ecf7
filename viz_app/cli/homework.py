"""Write exercise sheets, a different one for each student, with a separate key."""

import argparse

from solver import InputError
from solver.formats.limits import MEGABYTE
from solver.formats.text import File
from solver.model.phrases import counted
from viz_app.cli.grade import read_bytes
from viz_app.cli.options import add_output, read_with_defaults
from viz_app.cli.progress import Counter


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", nargs="*", help="your own networks, a sheet each")
    parser.add_argument("--count", metavar="N", type=int, help="how many sheets to generate")
    parser.add_argument("--seed", metavar="K", type=int, default=1, help="default: 1")
    parser.add_argument(
        "--questions",
        metavar="FILE.txt",
        help="your own closing questions, a paragraph each, in place of the two proofs",
    )
    add_output(parser, "the folder to write; no file in it is ever replaced", "DIR")


def run(args: argparse.Namespace) -> int:
    from viz_app.course.homework.folder import homework_files
    from viz_app.course.homework.questions import read_questions
    from viz_app.exports.folders import write_folder

    if args.count is None and not args.files:
        raise InputError("Give --count N, or networks of your own, or both.")
    count = args.count or 0
    own = [(name, read_with_defaults(name, "homework").network) for name in args.files]
    questions = () if args.questions is None else read_questions(_read_text(args.questions))
    write_folder(args.output, homework_files(count, args.seed, Counter("pages"), own, questions))
    print(f"Wrote {counted(count + len(own), 'sheet')} to {args.output}")
    print("Hand out sheets.pdf and answers.csv, or each student's file from on-screen.")
    print("Keep key.pdf and key.json to yourself.")
    return 0


def _read_text(name: str) -> str:
    return File(read_bytes(name, MEGABYTE), MEGABYTE, f"'{name}'").text
