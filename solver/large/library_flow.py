"""Maximum flow by NetworkX or SciPy, for speed and for when the paper's method fails."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from importlib.util import find_spec

from solver.checks.certify import measure_cut
from solver.model.amounts import Amount, reduced, unscale
from solver.model.network import Network, Vertex, columns
from solver.model.trace import Answer

# Up to this many vertices plus arcs, NetworkX finishes before SciPy has loaded, and a network
# that can be drawn gets the same flow in a browser.
SMALL = 3_000


def library_maximum(network: Network, source: Vertex, sink: Vertex) -> Answer:
    """Return a maximum flow and a minimum cut (None if unbounded). Assumes no lower bounds."""
    capacities = columns(network).capacities
    most = measure_cut(network, [source]).can_leave
    too_much = 1 + (sum(filter(None, capacities)) if most is None else most)
    imports = {**dict.fromkeys(network.imports, 0), source: too_much, sink: -too_much}
    return decide(replace(network, imports=imports))


def maximum_flow_value(network: Network, source: Vertex, sink: Vertex) -> Amount | None:
    cut = library_maximum(network, source, sink).cut
    value = None if cut is None else measure_cut(network, cut).can_leave
    return None if value is None else reduced(value)


def decide(network: Network) -> Answer:
    """Route as much supply as possible to the demands, by a library's maximum flow.

    The imports must sum to zero, with no lower bounds. If supply is left, the answer's cut is all
    that it can reach: the same for every maximum flow, with imports above the capacity out of it.
    """
    scale = network.denominator  # both libraries are exact on whole numbers only
    # No minimum cut exceeds B, so B + 1 can replace any larger capacity.
    plenty = int(network.total_supply * scale) + 1
    table = columns(network)
    problem = (
        [int(b * scale) for b in network.imports.values()],
        table.tails,
        table.heads,
        [plenty if c is None else min(plenty, int(c * scale)) for c in table.capacities],
    )
    if len(network.imports) + len(network.arcs) <= SMALL or not find_spec("scipy"):
        flow, cut = _route_by_networkx(*problem)
    else:
        from solver.large.scipy_flow import route

        flow, cut = route(*problem)
    return Answer(unscale(flow, scale), tuple(network.vertices[i] for i in cut) or None)


def _route_by_networkx(
    imports: list[int], tails: Sequence[int], heads: Sequence[int], capacities: list[int]
) -> tuple[list[int], list[int]]:
    """Route all the supply that fits by NetworkX. Return the flow, and a cut if some is left."""
    import networkx as nx

    source, sink = len(imports), len(imports) + 1
    merged: Counter[tuple[int, int]] = Counter()
    for v, w, capacity in zip(tails, heads, capacities, strict=True):
        merged[v, w] += capacity
    for v, b in enumerate(imports):
        if b:
            merged[(source, v) if b > 0 else (v, sink)] = abs(b)
    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.add_nodes_from(range(sink + 1))
    graph.add_weighted_edges_from(((v, w, c) for (v, w), c in merged.items()), weight="capacity")
    value, sent = nx.maximum_flow(graph, source, sink)

    cut = []
    if value < sum(b for b in imports if b > 0):
        residual: nx.DiGraph[int] = nx.DiGraph()
        residual.add_edges_from((v, w) for (v, w), c in merged.items() if sent[v][w] < c)
        residual.add_edges_from((w, v) for v, w in merged if sent[v][w] > 0)
        cut = sorted(nx.descendants(residual, source))
    flow = []
    for v, w, capacity in zip(tails, heads, capacities, strict=True):
        flow.append(share := min(capacity, sent[v][w]))  # parallel arcs fill in input order
        sent[v][w] -= share
    return flow, cut
