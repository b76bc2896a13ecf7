"""Write a Markdown lecture as one offline player or one PDF, or start a new one."""

import argparse
import os
from pathlib import Path

from solver import InputError
from viz_app.cli.options import add_site, print_notes, site_of
from viz_app.cli.progress import Counter
from viz_app.exports.atomic_files import write_atomically


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE.md", help="a lecture, or a shipped one: background, paper, lesson"
    )
    action = parser.add_mutually_exclusive_group(required=True)
    action.add_argument("-o", "--output", metavar="OUT", help="ending in .html or .pdf")
    action.add_argument(
        "--new", action="store_true", help="write the lecture paper to FILE.md, as a start"
    )
    parser.add_argument(
        "--handout", action="store_true", help="a PDF with one page for each part, as it ends"
    )
    parser.add_argument(
        "--notes", action="store_true", help="keep the speaker's notes in an .html file"
    )
    add_site(parser)


def run(args: argparse.Namespace) -> int:
    from viz_app.course.lecture.deck import build_deck
    from viz_app.course.lecture.files import read_lecture, shipped
    from viz_app.exports.export import export_bytes, export_notes

    if args.handout and not (args.output or "").lower().endswith(".pdf"):
        raise InputError("A handout is a PDF. Name one, as in -o handout.pdf.")
    if args.new:
        if os.path.lexists(args.file):
            raise InputError(f"'{args.file}' is there already. Nothing was written.")
        write_atomically(args.file, shipped("paper").text.encode())
        print(f"Wrote {args.file}. To see it: feasible-flow app {args.file}")
        return 0
    output = Path(args.output)
    ending = output.suffix.lower()
    if ending not in (".html", ".pdf"):
        raise InputError(f"A lecture is written as .html or .pdf, and '{output}' is neither.")
    if output.exists() and Path(args.file).exists() and output.samefile(args.file):
        raise InputError(f"'{output}' is the lecture itself. Nothing was written.")
    deck = build_deck(read_lecture(args.file), site_of(args))
    board = deck.storyboard if ending == ".html" else deck.without_codes
    data = export_bytes(
        board, ending, progress=Counter("pages"), handout=args.handout, speakers_notes=args.notes
    )
    write_atomically(output, data)
    print_notes(deck.notes + export_notes(board, ending))
    if any(part.notes for part in board.parts) and args.notes != (ending == ".html"):
        print_notes(["The speaker's notes are left out. Only an .html file with --notes has them."])
    return 0
