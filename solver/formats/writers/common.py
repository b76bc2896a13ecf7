"""What the writers share."""

import re

from solver.model.errors import InputError
from solver.model.network import Network, Vertex
from solver.model.phrases import listed, quoted


def vertex_names(network: Network, title: str, unfit: str = "") -> dict[Vertex, str]:
    """Each vertex as text. A name that matches `unfit` is one the format would change."""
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
    """The title, lesson, root, source and sink, where the network has them."""
    found = {
        "title": network.title or None,
        "lesson": network.lesson or None,
        "root": network.root,
        "source": network.source,
        "sink": network.sink,
    }
    return {name: str(value) for name, value in found.items() if value is not None}


def coordinate(value: float) -> int | float:
    """120 for 120.0."""
    return int(value) if float(value).is_integer() and abs(value) < 1e15 else float(value)


def left_out(title: str, things: list[str]) -> list[str]:
    return [f"{title} cannot hold the {listed(things, 8)}."] if things else []
