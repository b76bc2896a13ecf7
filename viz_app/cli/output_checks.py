"""Write a command's output file, but refuse to replace its input if anything would be lost."""

import argparse
import json
import os
import sys
from contextlib import suppress
from decimal import Decimal
from pathlib import Path

from solver import InputError
from solver.formats.paths import resolve_path
from viz_app.exports.atomic_files import write_atomically


def write_output(args: argparse.Namespace, content: bytes) -> None:
    output = Path(args.output)
    inputs = [name for name in (args.file, args.nodes) if name is not None]
    if any(_is_file(name, output) for name in inputs) and not _keeps(output.read_bytes(), content):
        raise InputError(
            f"'{output}' is the input, and writing over it would lose some of what it holds. "
            "Nothing was written. Choose another name for the output."
        )
    write_atomically(args.output, content)


def _is_file(name: str, output: Path) -> bool:
    with suppress(OSError, ValueError):
        given = os.fstat(sys.stdin.fileno()) if name == "-" else resolve_path(name).stat()
        return output.is_file() and os.path.samestat(given, output.stat())
    return False


def _keeps(old: bytes, new: bytes) -> bool:
    """Return whether overwriting a file loses nothing: `new` has all its JSON, or equal lines."""
    with suppress(ValueError, RecursionError):
        return _is_subset(*(json.loads(data, parse_float=Decimal) for data in (old, new)))
    return old.splitlines() == new.splitlines()


def _is_subset(old: object, new: object) -> bool:
    if isinstance(old, dict) and isinstance(new, dict):
        return all(_is_subset(value, new.get(key)) for key, value in old.items())
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and all(map(_is_subset, old, new))
    return old == new
