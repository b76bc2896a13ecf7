"""Nudge an import on the drawing, by dragging its number or pressing + or −."""

from fractions import Fraction

from solver import Network
from solver.model.amounts import Amount, reduced
from solver.model.network import Vertex
from viz_app.documents.setups import Setup
from viz_app.workspace.balance import balance
from viz_app.workspace.commands.edits import pin_positions, vertex_with_id
from viz_app.workspace.features import Editor, Nudge
from viz_app.workspace.history import History

_FINEST = 20  # The largest denominator that a nudge uses.


def _unit(network: Network) -> Amount:
    """Return the step size for nudging an import: the network's unit, or 10ᵏ if B is large."""
    whole = 10 ** max(0, len(str(int(network.total_supply))) - 3)
    fine = network.denominator <= _FINEST and network.total_supply < _FINEST
    return reduced(Fraction(1, network.denominator)) if fine else whole


def partners(setup: Setup, editor: Editor) -> list[Vertex | None]:
    """Return, for each vertex, the vertex whose import offsets a nudge to its own.

    Repeated nudges of one vertex are all offset at the same vertex.
    """
    network, last = setup.network, editor.last_nudge
    if not editor.balancing.on or network.total_supply != network.total_demand:
        return [None] * len(network.vertices)
    found = editor.balancing.partners(network)
    here = last and last.network_number == setup.number
    if last and here and {last.vertex, last.partner} <= {*network.imports}:
        found[network.vertices.index(last.vertex)] = last.partner
    return found


def nudge(history: History, editor: Editor, vertex: int, units: int) -> None:
    """Raise or lower a vertex's import by some units, which a drag counts from where it began."""
    v, network, last = vertex_with_id(history.setup, vertex), history.network, editor.last_nudge
    same = last and (last.network_number, last.vertex) == (history.setup.number, v)
    size = last.unit if last and same else _unit(network)  # Two halves must not reset it to 1.
    partner = partners(history.setup, editor)[network.vertices.index(v)]
    editor.last_nudge = Nudge(history.setup.number, v, partner, size)
    if units:
        imports = {**network.imports, v: network.imports[v] + units * size}
        setup = pin_positions(history, editor).with_network(imports=imports)
        history.change(balance(network, setup, partner)[0] if editor.balancing.on else setup)
        editor.balancing = editor.balancing.after_typing(v)
