"""The network as two tables of text, and back. A row keeps its key while it is edited."""

from collections.abc import Mapping

from solver import Arc, InputError, Network
from solver.model.amounts import exact, exact_capacity
from solver.model.network import Amounts, Vertex
from solver.model.phrases import quoted
from viz_app.workspace.commands.edits import change_imports, pinned, rebuilt, renamed
from viz_app.workspace.state import Workspace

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


def edit_vertices(w: Workspace, before: Rows, after: Rows) -> None:
    """Follow a change in the vertex table. Arcs follow a renamed vertex, and a deleted one.

    A new row with no name yet is passed over.
    """
    listed = {row["Vertex"] for row in after.values()}
    names: dict[Vertex, str] = {v: str(v) for v in w.network.vertices if v in listed}
    for key, row in before.items():
        new = after[key]["Vertex"] if key in after else None
        if row["Vertex"] in w.network.imports and new is not None and len(after) >= len(before):
            names[row["Vertex"]] = new  # deleting a row can shift keys, and renames nothing
    arcs = [(i, a) for i, a in enumerate(w.network.arcs) if a.tail in names and a.head in names]
    setup = renamed(rebuilt(pinned(w), {v: w.network.imports[v] for v in names}, arcs), names)
    imports: Amounts = {}
    for row in after.values():
        if (name := row["Vertex"]) in imports:
            raise InputError(f"There is already a vertex called {quoted(name)}.")
        if name:
            imports[name] = exact(row["Import"].strip() or 0, f"The import of {name}")
    changed = [v for v, b in imports.items() if b != setup.network.imports.get(v, 0)]
    changed += (v for v in w.network.vertices if v not in names)
    setup = rebuilt(setup, imports, list(enumerate(setup.network.arcs)))
    if len(changed) == 1:
        change_imports(w, setup, changed[0])
    else:
        w.change(setup)


def edit_arcs(w: Workspace, before: Rows, after: Rows) -> None:
    """Follow a change in the arc table. A row that lacks an end is passed over."""
    indices = {key: index for index, key in enumerate(_whole(before))}
    arcs = []
    for key, row in _whole(after).items():
        name = f"{row['From']} → {row['To']}"
        capacity = exact_capacity(row["Capacity"].strip() or None, f"The capacity of {name}")
        lower = exact(row["Lower bound"].strip() or 0, f"The lower bound of {name}")
        arcs.append((indices.get(key), Arc(row["From"], row["To"], capacity, lower)))
    w.change(rebuilt(pinned(w), w.network.imports, arcs))


def _whole(arcs: Rows) -> Rows:
    return {key: row for key, row in arcs.items() if row["From"] and row["To"]}
