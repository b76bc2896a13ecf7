"""Write the same network in another format."""

import argparse
from pathlib import Path

from solver import InputError
from solver.formats import WRITERS, write
from viz_app.cli.options import add_network_arguments, add_output, load_network, print_notes
from viz_app.cli.output_checks import write_output

BY_ENDING = {ending: name for name, writer in WRITERS.items() for ending in writer.endings}


def configure(parser: argparse.ArgumentParser) -> None:
    add_network_arguments(parser)
    add_output(parser, f"the file to write; its ending gives the format: {', '.join(BY_ENDING)}")


def run(args: argparse.Namespace) -> int:
    format = BY_ENDING.get(Path(args.output).suffix.lower())
    if format is None:
        raise InputError(
            f"The ending of '{args.output}' names no format that can be written. "
            f"Use one of: {', '.join(BY_ENDING)}."
        )
    written = write(load_network(args, need_imports=False), format)
    write_output(args, written.data)
    print_notes(written.notes)
    return 0
