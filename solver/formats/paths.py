"""Read a network from a path, from standard input or from a shipped example."""

import os
import sys
from pathlib import Path

from solver.formats import limits
from solver.formats.draft import Progress
from solver.formats.examples import example_paths, find_example
from solver.formats.model import Reading, ReadOptions
from solver.formats.parser import parse
from solver.formats.terminals import completed
from solver.model.errors import InputError
from solver.model.network import Network, Vertex, with_arc_tuple

Location = str | os.PathLike[str]


def read(
    path: Location,
    *,
    format: str | None = None,
    source: Vertex | None = None,
    sink: Vertex | None = None,
    amount: object = None,
    nodes: Location | None = None,
    sign: str | None = None,
    unlimited: object = None,
    capacity: str | None = None,
    layout: str | None = None,
) -> Network:
    """The network in a file of any known format. Its `notes` say what was assumed.

    `path` may also be "-" for standard input, or the name of an example. The keywords are the
    command's options. Raises `InputError` if the file is unreadable, ambiguous or has no imports.
    """
    options = ReadOptions(
        format=format,
        source=source,
        sink=sink,
        amount=amount,
        sign=sign,
        unlimited=unlimited,
        capacity=capacity,
        layout=layout,
    )
    return with_arc_tuple(completed(parse_path(path, options, nodes)).network)


def parse_path(
    path: Location,
    options: ReadOptions,
    nodes: Location | None = None,
    progress: Progress | None = None,
) -> Reading:
    """Like `parse`, for files on disk."""
    if path == nodes == "-":
        raise InputError("Only one of the network and its vertex table can be standard input.")
    return parse(
        _content(path),
        options,
        name="" if path == "-" else os.fspath(path),
        nodes=None if nodes is None else _content(nodes),
        progress=progress,
    )


def located(location: Location) -> Path:
    """The path itself, or else that of the example which it names."""
    path = Path(location)
    return (
        path if path.exists() and not path.is_dir() else find_example(os.fspath(location)) or path
    )


def standard_input(most: int) -> bytes:
    """Up to one byte more than `most`, so that an excess shows."""
    if sys.stdin is None:
        raise InputError("Cannot read standard input: it is closed.")
    try:
        return sys.stdin.buffer.read(most + 1)
    except OSError as error:
        raise InputError(f"Cannot read standard input: {error.strerror}.") from None


def _content(location: Location) -> bytes:
    if location == "-":
        return standard_input(limits.MAX_BYTES)
    name = os.fspath(location)
    try:
        path = located(location)
        limits.check_size(path.stat().st_size, limits.MAX_BYTES, name)
        with path.open("rb") as stream:  # a pipe has no size to check first
            return stream.read() if path.is_file() else stream.read(limits.MAX_BYTES + 1)
    except FileNotFoundError:
        examples = ", ".join(stem.partition("_")[2] for stem in example_paths())
        raise InputError(
            f"There is no file or example called '{name}'. The examples are: {examples}."
        ) from None
    except OSError as error:
        raise InputError(f"Cannot read '{name}': {error.strerror}.") from None
