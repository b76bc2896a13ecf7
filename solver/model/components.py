"""The strong components of a network, found by NetworkX."""

from solver.model.network import Network, Vertex, columns


def strong_components(network: Network) -> list[list[Vertex]]:
    """Return the strong components, ordered so that no arc leads to an earlier one."""
    import networkx as nx

    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.add_nodes_from(range(len(network.vertices)))  # Sets of ints have a repeatable order.
    graph.add_edges_from(columns(network).ends())
    condensed = nx.condensation(graph)
    return [
        [network.vertices[i] for i in sorted(condensed.nodes[part]["members"])]
        for part in nx.topological_sort(condensed)
    ]
