"""Changing an import by hand on the drawing: a drag of its number, or a press of + or −."""

from fractions import Fraction
from typing import Any

from solver import Network
from solver.model.amounts import Amount, reduced
from solver.model.network import Vertex
from viz_app.storyboard.text import Numbers
from viz_app.workspace.commands.balance import balanced
from viz_app.workspace.commands.edits import pinned, vertex_with_id
from viz_app.workspace.state import Nudged, Workspace

_FINEST = 20  # parts of 1


def notch(network: Network) -> Amount:
    """What one press adds: the network's own fraction, or a power of ten for a large B."""
    whole = 10 ** max(0, len(str(int(network.total_supply))) - 3)
    fine = network.denominator <= _FINEST and network.total_supply < _FINEST
    return reduced(Fraction(1, network.denominator)) if fine else whole


def _partners(w: Workspace) -> list[Vertex | None]:
    """For each vertex, the partner that makes up a change. Repeated nudges keep one partner."""
    network, last = w.network, w.nudged
    if not w.balancing.on or network.total_supply != network.total_demand:
        return [None] * len(network.vertices)
    partners = w.balancing.vertices_for(network)
    if last and last.number == w.setup.number and {last.vertex, last.partner} <= {*network.imports}:
        partners[network.vertices.index(last.vertex)] = last.partner
    return partners


def nudge(w: Workspace, vertex: int, notches: int) -> None:
    """`vertex` is an id. Within a drag, `notches` count from where it began."""
    v, network, last = vertex_with_id(w.setup, vertex), w.network, w.nudged
    same = last and (last.number, last.vertex) == (w.setup.number, v)
    size = last.notch if last and same else notch(network)  # a sum of halves may be whole
    partner = _partners(w)[network.vertices.index(v)]
    w.nudged = Nudged(w.setup.number, v, partner, size)
    if notches:
        imports = {**network.imports, v: network.imports[v] + notches * size}
        setup = pinned(w).with_network(imports=imports)
        w.change(balanced(network, setup, partner)[0] if w.balancing.on else setup)
        w.balancing = w.balancing.after_typing(v)


def described(w: Workspace) -> dict[str, Any]:
    """`NudgingData` in types.d.ts."""
    network, number = w.network, Numbers(w.network)
    index = {v: i for i, v in enumerate(network.vertices)}
    return {
        "balancing": w.balancing.on,
        "ids": list(w.setup.ids.vertices),
        "imports": list(map(number.signed, network.imports.values())),
        "partners": [index.get(v) for v in _partners(w)],
    }
