"""Suggest changes that make a network meet the theorem. The user decides whether to apply them."""

from dataclasses import dataclass, replace
from fractions import Fraction

from solver.feasible_flow import solve
from solver.formats.messages import Message
from solver.model.components import strong_components
from solver.model.errors import InputError
from solver.model.network import Arc, Network, columns
from solver.model.phrases import counted, listed, spoken

EVERY_CONDITION = "Meet every condition"


@dataclass(frozen=True)
class Repair:
    label: str  # short enough for a button
    explanation: str
    network: Network


def repairs(network: Network) -> list[Repair]:
    """Suggest changes to a network: one or two for each condition of the theorem that it misses.

    If it misses several, a last change meets them all. Vertices, positions and arc indexes stay.
    """
    makers = _balance, _raise_capacities, _scale_imports, _connect
    found = [repair for make_repair in makers if (repair := make_repair(network))]
    steps: list[Repair] = []
    for make_repair in (_balance, _connect, _raise_capacities):  # balancing can change B
        if repair := make_repair(steps[-1].network if steps else network):
            steps.append(repair)
    if len(steps) > 1:
        explanation = " ".join(step.explanation for step in steps)
        found.append(Repair(EVERY_CONDITION, explanation, steps[-1].network))
    return found


def _balance(network: Network) -> Repair | None:
    excess = network.total_supply - network.total_demand
    if not excess:
        return None
    # The largest import on the short side grows; with no short side, the least on the other falls.
    imports = network.imports
    v = min(reversed(network.vertices), key=lambda v: imports[v] if excess > 0 else -imports[v])
    before, after = network.spell(imports[v]), network.spell(imports[v] - excess)
    return Repair(
        "Balance the imports",
        f"The import of {spoken(v)} goes from {before} to {after}, so that supply equals demand.",
        replace(network, imports={**imports, v: imports[v] - excess}),
    )


def _raise_capacities(network: Network) -> Repair | None:
    total = network.shifted().total_supply
    arcs = list(network.arcs)
    raised = []
    for index, arc in enumerate(network.arcs):
        if arc.capacity is not None and arc.capacity < total + arc.lower:
            arcs[index] = replace(arc, capacity=total + arc.lower)
            raised.append(arc)
    if not raised:
        return None
    above = " above any lower bound" if network.has_lower_bounds else ""
    return Repair(
        f"Raise capacities to B = {network.spell(total)}",
        f"{counted(len(raised), 'arc gets', 'arcs get')} capacity {network.spell(total)}{above}: "
        f"{listed(raised)}.",
        replace(network, arcs=arcs),
    )


def _scale_imports(network: Network) -> Repair | None:
    """Suggest scaling the imports until B is the least capacity, if there are no lower bounds."""
    least = columns(network).least_capacity()
    if not least or least >= network.total_supply or network.has_lower_bounds:
        return None
    factor = Fraction(least) / network.total_supply
    try:
        scaled = replace(network, imports={v: b * factor for v, b in network.imports.items()})
    except InputError:  # the new numbers are past the limit on digits
        return None
    return Repair(
        f"Scale the imports down to B = {network.spell(least)}",
        f"Every import is multiplied by {factor}, so that B equals the smallest capacity.",
        scaled,
    )


def _connect(network: Network) -> Repair | None:
    components = strong_components(network)
    if len(components) < 2:
        return None
    part = {v: index for index, members in enumerate(components) for v in members}
    successors: list[list[int]] = [[] for _ in components]
    for arc in network.arcs:
        if part[arc.tail] != part[arc.head]:
            successors[part[arc.tail]].append(part[arc.head])
    total = network.shifted().total_supply or 1
    added = [Arc(components[v][0], components[w][0], total) for v, w in _fewest_arcs(successors)]
    return Repair(
        f"Add {counted(len(added), 'arc')} to connect it strongly",
        f"Adding {listed(added)}, with capacity {network.spell(total)}, lets every vertex reach "
        "every other. This cannot be done with fewer arcs.",
        replace(network, arcs=[*network.arcs, *added]),
    )


def _fewest_arcs(successors: list[list[int]]) -> list[tuple[int, int]]:
    """Return the fewest arcs to add to make a DAG strongly connected (Eswaran and Tarjan).

    Disjoint paths from sources to sinks, as many as a greedy search finds, are joined in a cycle.
    Every other source reaches that cycle, and every other sink is reached from it. O(n + m).
    """
    entered = {w for heads in successors for w in heads}
    seen: set[int] = set()
    starts, ends, sources = [], [], []
    for source in (v for v in range(len(successors)) if v not in entered):
        end = _unseen_sink(successors, source, seen)
        if end is None:
            sources.append(source)
        else:
            starts.append(source)
            ends.append(end)
    sinks = [v for v, heads in enumerate(successors) if not heads and v not in seen]
    return [
        *zip(ends, starts[1:] + starts[:1], strict=True),
        *zip(sinks, sources, strict=False),
        *((sink, starts[0]) for sink in sinks[len(sources) :]),
        *((ends[0], source) for source in sources[len(sinks) :]),
    ]


def _unseen_sink(successors: list[list[int]], source: int, seen: set[int]) -> int | None:
    """Return the first sink that a depth-first search enters. Mark entered vertices as `seen`."""
    stack = [source]
    while stack:
        v = stack.pop()
        if v not in seen:
            seen.add(v)
            if not successors[v]:
                return v
            stack.extend(successors[v])
    return None


def reversed_sign_notes(network: Network) -> tuple[str, ...]:
    """Return a hint for the user if an infeasible network is feasible with its imports negated."""
    if network.total_supply != network.total_demand or not network.total_supply:
        return ()
    reverse = replace(network, imports={v: -b for v, b in network.imports.items()})
    if solve(reverse).status != "feasible":
        return ()
    return (
        Message(
            "With the signs of the imports reversed, the network is feasible. If the file has them "
            "the other way round, say what a positive number means with ",
            {"sign": ""},
            ".",
        ),
    )
