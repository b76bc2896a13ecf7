"""A workspace as two tables of text, and back. A row's key is its place in the first tables."""

from collections.abc import Mapping

from solver import Arc, InputError, Network
from solver.amounts import exact, exact_capacity
from solver.network import Amounts, Vertex
from solver.phrases import quoted
from viz_app.workspace.edits import pinned, rebuilt, renamed
from viz_app.workspace.model import Workspace

Rows = Mapping[int, Mapping[str, str]]
VERTEX_COLUMNS = ("Vertex", "Import")
ARC_COLUMNS = ("From", "To", "Capacity", "Lower bound")


def vertex_rows(network: Network) -> list[tuple[str, ...]]:
    return [(str(v), network.spell(b)) for v, b in network.imports.items()]


def arc_rows(network: Network) -> list[tuple[str, ...]]:
    return [
        (str(a.tail), str(a.head), network.spell(a.capacity), network.spell(a.lower))
        for a in network.arcs
    ]


def from_tables(base: Workspace, vertices: Rows, arcs: Rows) -> Workspace:
    """`base` as the tables now have it. A row that is still being filled in is passed over.

    An arc follows a vertex that was renamed, and goes with one that was deleted.
    """
    old = base.network.vertices
    names: dict[Vertex, str] = {
        old[key]: row["Vertex"] for key, row in vertices.items() if key < len(old)
    }
    w = pinned(base)
    gone = set(old) - set(names)
    remaining = [(i, a) for i, a in enumerate(w.network.arcs) if not gone & {a.tail, a.head}]
    w = renamed(rebuilt(w, {v: w.network.imports[v] for v in old if v in names}, remaining), names)
    places = {index: place for place, (index, _) in enumerate(remaining)}

    imports: Amounts = {}
    for row in vertices.values():
        if (name := row["Vertex"]) in imports:
            raise InputError(f"There is already a vertex called {quoted(name)}.")
        if name:
            imports[name] = exact(row["Import"].strip() or 0, f"The import of {name}")
    kept = []
    for key, row in arcs.items():
        tail, head = (names.get(row[end], row[end]) for end in ("From", "To"))
        if tail and head and not (gone & {tail, head}).difference(imports):
            arc = f"{tail} → {head}"
            capacity = exact_capacity(row["Capacity"].strip() or None, f"The capacity of {arc}")
            lower = exact(row["Lower bound"].strip() or 0, f"The lower bound of {arc}")
            kept.append((places.get(key), Arc(tail, head, capacity, lower)))
    return rebuilt(w, imports, kept)
