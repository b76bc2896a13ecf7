"""The formats that can be read and written."""

from collections.abc import Callable
from dataclasses import dataclass

from solver.errors import InputError
from solver.formats import dimacs, nodelink
from solver.formats.draft import Draft
from solver.formats.model import Written
from solver.formats.text import File
from solver.network import Network
from solver.phrases import quoted


@dataclass(frozen=True)
class Reader:
    title: str
    recognises: Callable[[File], bool]
    read: Callable[[File, Draft], None]


@dataclass(frozen=True)
class Writer:
    title: str
    endings: tuple[str, ...]  # the first is the one to suggest
    media_type: str
    write: Callable[[Network], Written]


# In the order they are tried.
READERS = {
    "json": Reader("node-link JSON", nodelink.recognises, nodelink.read),
    "dimacs": Reader("DIMACS", dimacs.recognises, dimacs.read),
}

WRITERS = {
    "json": Writer("native JSON", (".json",), "application/json", nodelink.write),
    "dimacs": Writer("DIMACS", (".min", ".max", ".dimacs"), "text/plain", dimacs.write),
}


def write(network: Network, format: str) -> Written:
    """The network as a file of one of the WRITERS."""
    if format not in WRITERS:
        raise InputError(f"Cannot write {quoted(format)}. Choose one of: {', '.join(WRITERS)}.")
    return WRITERS[format].write(network)
