"""Show the network as two tables of text, and apply their edits."""

from collections.abc import Mapping

from solver import Arc, InputError, Network
from solver.model.amounts import exact, exact_capacity
from solver.model.network import Amounts, Vertex
from solver.model.phrases import quoted
from viz_app.workspace.commands.edits import change_imports, pin_positions, rebuild, rename
from viz_app.workspace.features import Editor
from viz_app.workspace.history import History

Rows = Mapping[int, Mapping[str, str]]  # A row keeps its key while it is edited.
VERTEX_COLUMNS = ("Vertex", "Import")
ARC_COLUMNS = ("From", "To", "Capacity", "Lower bound")


def vertex_rows(network: Network) -> list[tuple[str, ...]]:
    return [(str(v), network.spell(b)) for v, b in network.imports.items()]


def arc_rows(network: Network) -> list[tuple[str, ...]]:
    return [
        (str(a.tail), str(a.head), network.spell(a.capacity), network.spell(a.lower))
        for a in network.arcs
    ]


def edit_vertices(history: History, editor: Editor, before: Rows, after: Rows) -> None:
    """Apply the user's edit of the vertex table, updating the arcs too. Ignore unnamed rows."""
    listed = {row["Vertex"] for row in after.values()}
    names: dict[Vertex, str] = {v: str(v) for v in history.network.vertices if v in listed}
    for key, row in before.items():
        new = after[key]["Vertex"] if key in after else None
        if (
            row["Vertex"] in history.network.imports
            and new is not None
            and len(after) >= len(before)
        ):
            names[row["Vertex"]] = new  # Deleting a row shifts the keys, and is no rename.
    arcs = [
        (i, a) for i, a in enumerate(history.network.arcs) if a.tail in names and a.head in names
    ]
    setup = rename(
        rebuild(
            pin_positions(history, editor), {v: history.network.imports[v] for v in names}, arcs
        ),
        names,
    )
    imports: Amounts = {}
    for row in after.values():
        if (name := row["Vertex"]) in imports:
            raise InputError(f"There is already a vertex called {quoted(name)}.")
        if name:
            imports[name] = exact(row["Import"].strip() or 0, f"The import of {name}")
    changed = [v for v, b in imports.items() if b != setup.network.imports.get(v, 0)]
    changed += (v for v in history.network.vertices if v not in names)
    setup = rebuild(setup, imports, list(enumerate(setup.network.arcs)))
    if len(changed) == 1:
        change_imports(history, editor, setup, changed[0])
    else:
        history.change(setup)


def edit_arcs(history: History, editor: Editor, before: Rows, after: Rows) -> None:
    """Apply the user's edit of the arc table. Ignore rows that lack a tail or a head."""
    indices = {key: index for index, key in enumerate(_complete(before))}
    arcs = []
    for key, row in _complete(after).items():
        name = f"{row['From']} → {row['To']}"
        capacity = exact_capacity(row["Capacity"].strip() or None, f"The capacity of {name}")
        lower = exact(row["Lower bound"].strip() or 0, f"The lower bound of {name}")
        arcs.append((indices.get(key), Arc(row["From"], row["To"], capacity, lower)))
    history.change(rebuild(pin_positions(history, editor), history.network.imports, arcs))


def _complete(arcs: Rows) -> Rows:
    return {key: row for key, row in arcs.items() if row["From"] and row["To"]}
