"""Write CSV."""

from itertools import zip_longest

from solver.formats.model import Written
from solver.formats.spreadsheet import safe_csv
from solver.formats.writers.common import coordinate, graph_fields, note_left_out, vertex_names
from solver.model.network import Network


def write(network: Network) -> Written:
    """Write the network as CSV: the arc table, an empty column, and then the vertex table."""
    names = vertex_names(network, "CSV", r"\A[\s\ufeff\u200b]|[\s\ufeff\u200b]\Z|\A\Z|[\0\r]")
    about = graph_fields(network)
    columns: dict[str, list[object]] = {
        "source": [names[arc.tail] for arc in network.arcs],
        "target": [names[arc.head] for arc in network.arcs],
        "capacity": ["inf" if arc.capacity is None else arc.capacity for arc in network.arcs],
    }
    if network.has_lower_bounds:
        columns["lower"] = [arc.lower for arc in network.arcs]
    columns |= {"": [], "node": list(names.values())}
    if any(network.imports.values()):
        columns["import"] = list(network.imports.values())
    if len(network.positions) == len(names):
        for axis, title in enumerate("xy"):
            columns[title] = [coordinate(network.positions[v][axis]) for v in names]
    if roles := [role for role in ("root", "source", "sink") if role in about]:
        columns["role"] = [" ".join(r for r in roles if about[r] == n) for n in names.values()]
    notes = note_left_out("CSV", [name for name in ("title", "lesson") if name in about])
    return Written(safe_csv([list(columns), *zip_longest(*columns.values())]), tuple(notes))
