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
    """Build a network from this project's own JSON format, already parsed into a dict."""
    if not isinstance(document, Mapping):
        raise InputError("A network must be a JSON object with 'nodes' and 'edges'.")
    draft = Draft(ReadOptions())
    fill(draft, document.items())
    return assemble(draft).network


def to_document(network: Network) -> dict[str, Any]:
    """Return the network as a dict in this project's own JSON format, ready for `json.dumps`."""
    from solver.formats.writers import nodelink

    return nodelink.to_document(network)


def write(network: Network, workspace: Mapping[str, Any] | None = None) -> Written:
    """Return the network as a JSON file, with the app's state `workspace` saved inside it."""
    from solver.formats.writers import nodelink

    return nodelink.write(network, workspace)
