"""Read a network from a path, from standard input or from a shipped example."""

import os
import sys
from pathlib import Path

from solver.formats import limits
from solver.formats.draft import Progress
from solver.formats.examples import example_paths, find_example
from solver.formats.model import Reading, ReadOptions
from solver.formats.parser import parse
from solver.formats.terminals import with_imports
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
    """Read a network from a file in any supported format. Its `notes` say what was assumed.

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
    return with_arc_tuple(with_imports(parse_path(path, options, nodes)).network)


def parse_path(
    path: Location,
    options: ReadOptions,
    nodes: Location | None = None,
    progress: Progress | None = None,
) -> Reading:
    """Read a network from the file at `path`, and from a vertex table at `nodes` if given."""
    if path == nodes == "-":
        raise InputError("Only one of the network and its vertex table can be standard input.")
    return parse(
        _read_bytes(path),
        options,
        name="" if path == "-" else os.fspath(path),
        nodes=None if nodes is None else _read_bytes(nodes),
        progress=progress,
    )


def resolve_path(location: Location) -> Path:
    """Return the path of the file that the user named, or else of the example with that name."""
    path = Path(location)
    is_usable = path.exists() and not path.is_dir()
    return path if is_usable else find_example(os.fspath(location)) or path


def read_standard_input(most: int) -> bytes:
    """Read at most `most` + 1 bytes of standard input, so the caller can tell if it is too long."""
    if sys.stdin is None:
        raise InputError("Cannot read standard input: it is closed.")
    try:
        return sys.stdin.buffer.read(most + 1)
    except OSError as error:
        raise InputError(f"Cannot read standard input: {error.strerror}.") from None


def _read_bytes(location: Location) -> bytes:
    if location == "-":
        return read_standard_input(limits.MAX_BYTES)
    name = os.fspath(location)
    try:
        path = resolve_path(location)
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
