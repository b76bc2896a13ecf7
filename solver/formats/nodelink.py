"""Convert networks to and from native JSON, for links and for the files that the app saves."""

from collections.abc import Mapping
from typing import Any

from solver.formats.assembly.network import assemble
from solver.formats.draft import Draft
from solver.formats.model import ReadOptions, Written
from solver.formats.readers.nodelink import fill
from solver.model.errors import InputError
from solver.model.network import Network


def from_document(document: Mapping[str, Any]) -> Network:
    """Return the network in a native JSON document that has already been parsed."""
    if not isinstance(document, Mapping):
        raise InputError("A network must be a JSON object with 'nodes' and 'edges'.")
    draft = Draft(ReadOptions())
    fill(draft, document.items())
    return assemble(draft).network


def to_document(network: Network) -> dict[str, Any]:
    """Return the network as a native JSON document, ready for `json.dumps`."""
    from solver.formats.writers import nodelink

    return nodelink.to_document(network)


def write(network: Network, workspace: Mapping[str, Any] | None = None) -> Written:
    """Return the network as a native file. `workspace` is the app's state to save with it."""
    from solver.formats.writers import nodelink

    return nodelink.write(network, workspace)
