"""The conditions that a network must meet before any algorithm for a problem starts."""

from solver.checks.theorem import check_balance
from solver.model.errors import CannotStart, InputError
from solver.model.network import Network, Vertex, columns
from solver.model.phrases import quoted


def require_balance(network: Network) -> None:
    """Raise `CannotStart` unless the imports sum to zero."""
    if fault := check_balance(network):
        raise CannotStart(fault.message)


def require_terminals(network: Network) -> None:
    """Refuse a maximum flow problem that has lower bounds, or no source, sink or finite cut."""
    source, sink = network.source, network.sink
    if source is None or sink is None:
        missing = " or ".join(r for r, v in (("source", source), ("sink", sink)) if v is None)
        raise InputError(f"The network names no {missing}. A maximum flow needs both ends.")
    if source == sink:
        raise InputError(f"The source and the sink are both {quoted(source)}. They must differ.")
    for index, arc in enumerate(network.arcs if network.has_lower_bounds else ()):
        if arc.lower:
            raise InputError(
                f"Arc {index} ({arc}) has the lower bound {network.spell(arc.lower)}. "
                "Maximum flow takes capacities only."
            )
    came_from = unlimited_reach(network)
    if sink in came_from:
        path = [sink]
        while path[-1] != source:
            path.append(came_from[path[-1]])
        words = [str(v) for v in reversed(path)]
        if len(words) > 12:
            words[6:-5] = [f"({len(words) - 11:,} more)"]
        raise InputError(
            f"There is no maximum flow: every arc of the path {' → '.join(words)} is unlimited. "
            "Give one of them a capacity."
        )


def unlimited_reach(network: Network) -> dict[Vertex, Vertex]:
    """Map each vertex that the source reaches by arcs of unlimited capacity to its predecessor."""
    successors: dict[Vertex, list[Vertex]] = {}
    for index, capacity in enumerate(columns(network).capacities):
        if capacity is None:
            arc = network.arcs[index]
            successors.setdefault(arc.tail, []).append(arc.head)
    came_from, queue = {network.source: network.source}, [network.source]
    for v in queue:
        for w in successors.get(v, ()):
            if w not in came_from:
                came_from[w] = v
                queue.append(w)
    return came_from
