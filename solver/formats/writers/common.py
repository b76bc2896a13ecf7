"""Functions that the writers share."""

import re

from solver.model.errors import InputError
from solver.model.network import Network, Vertex
from solver.model.phrases import listed, quoted


def vertex_names(network: Network, title: str, unfit: str = "") -> dict[Vertex, str]:
    """Return the vertex names as text to export. Raise on duplicates or names matching `unfit`."""
    names = {v: str(v) for v in network.imports}
    seen = set()
    pattern = re.compile("|".join(filter(None, [unfit, r"[\ud800-\udfff]"])))
    for name in names.values():
        if name in seen:
            raise InputError(f"Two vertices would both be written as {quoted(name)}. Rename one.")
        if pattern.search(name):
            raise InputError(
                f"{title} cannot hold the vertex name {name[:40]!r}. Rename it, or write JSON."
            )
        seen.add(name)
    return names


def graph_fields(network: Network) -> dict[str, str]:
    """Return the network's title, lesson, root, source and sink, omitting any that it lacks."""
    found = {
        "title": network.title or None,
        "lesson": network.lesson or None,
        "root": network.root,
        "source": network.source,
        "sink": network.sink,
    }
    return {name: str(value) for name, value in found.items() if value is not None}


def coordinate(value: float) -> int | float:
    """Return a coordinate as an int if it is whole, so that 120.0 is written as 120."""
    return int(value) if float(value).is_integer() and abs(value) < 1e15 else float(value)


def note_left_out(title: str, things: list[str]) -> list[str]:
    return [f"{title} cannot hold the {listed(things, 8)}."] if things else []
