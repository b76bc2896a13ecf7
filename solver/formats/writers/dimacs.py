"""Write DIMACS."""

import json

from solver.formats.model import Written
from solver.formats.writers.common import graph_fields, note_left_out, vertex_names
from solver.model.amounts import Amount, decimal_places, spell
from solver.model.network import Network


def write(network: Network) -> Written:
    """Return a DIMACS file: `p max` if there is only a source and a sink, otherwise `p min`."""
    names = vertex_names(network, "DIMACS")
    number = {v: i for i, v in enumerate(names, 1)}
    terminals = network.source is not None and network.sink not in (None, network.source)
    is_max = terminals and not any(network.imports.values()) and not network.has_lower_bounds
    ample = _ample_capacity(network, is_max)
    notes = _losses(network, is_max, ample)
    lines = [f"c {json.dumps(network.title)}"] if network.title else []
    if any(name != str(number[v]) for v, name in names.items()):
        lines += (f"c vertex {number[v]} is {json.dumps(name)}" for v, name in names.items())
        notes.append("DIMACS numbers the vertices from 1. Their names are only in comments.")
    lines.append(f"p {'max' if is_max else 'min'} {len(number)} {len(network.arcs)}")
    if is_max:
        lines += [f"n {number[network.source]} s", f"n {number[network.sink]} t"]
    lines += (f"n {number[v]} {spell(b)}" for v, b in network.imports.items() if b)
    for arc in network.arcs:
        capacity = spell(ample if arc.capacity is None else arc.capacity)
        amounts = capacity if is_max else f"{spell(arc.lower)} {capacity} 0"
        lines.append(f"a {number[arc.tail]} {number[arc.head]} {amounts}")
    return Written("".join(line + "\n" for line in lines).encode(), tuple(notes))


def _ample_capacity(network: Network, is_max: bool) -> Amount:
    """Return a capacity too large to restrict the flow, to write in place of an unlimited one."""
    if is_max:
        return 1 + sum(arc.capacity or 0 for arc in network.arcs)
    return network.shifted().total_supply + max((a.lower for a in network.arcs), default=0)


def _losses(network: Network, is_max: bool, ample: Amount) -> list[str]:
    lost = [name for name in graph_fields(network) if not (is_max and name in ("source", "sink"))]
    notes = note_left_out("DIMACS", lost + ["positions"] * bool(network.positions))
    if any(arc.capacity is None for arc in network.arcs):
        notes.append(f"DIMACS has no unlimited capacity, so such arcs were given {spell(ample)}.")
    if network.denominator > 1:
        kind = "fractions" if decimal_places(network.denominator) is None else "decimals"
        notes.append(f"The file has {kind}; most DIMACS programs read whole numbers only.")
    return notes
