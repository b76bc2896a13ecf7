"""The native file as a JSON document, for links and for files that the product keeps."""

from collections.abc import Mapping
from typing import Any

from solver.formats.assembly.network import assemble
from solver.formats.draft import Draft
from solver.formats.model import ReadOptions
from solver.formats.readers.nodelink import fill
from solver.formats.writers.nodelink import to_document, write
from solver.model.errors import InputError
from solver.model.network import Network

__all__ = ["from_document", "to_document", "write"]


def from_document(document: Mapping[str, Any]) -> Network:
    """The network of a parsed native file."""
    if not isinstance(document, Mapping):
        raise InputError("A network must be a JSON object with 'nodes' and 'edges'.")
    draft = Draft(ReadOptions())
    members = (
        (key, value, ((0, item) for item in value) if isinstance(value, list) else None)
        for key, value in document.items()
    )
    fill(draft, members)
    return assemble(draft).network
