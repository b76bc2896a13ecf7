"""Write the same network in another format."""

import argparse
from pathlib import Path

from solver import InputError
from solver.formats import WRITERS
from viz_app.cli.options import (
    add_network_arguments,
    add_output_argument,
    load_network,
    print_notes,
)
from viz_app.files import write_atomically

BY_ENDING = {ending: writer for writer in WRITERS.values() for ending in writer.endings}


def configure(parser: argparse.ArgumentParser) -> None:
    add_network_arguments(parser)
    add_output_argument(
        parser, f"the file to write; its ending gives the format: {', '.join(BY_ENDING)}"
    )


def run(args: argparse.Namespace) -> int:
    writer = BY_ENDING.get(Path(args.output).suffix.lower())
    if writer is None:
        raise InputError(
            f"The ending of '{args.output}' names no format that can be written. "
            f"Use one of: {', '.join(BY_ENDING)}."
        )
    written = writer.write(load_network(args, need_imports=False))
    write_atomically(args.output, written.data)
    print_notes(written.notes)
    return 0
