"""Goldberg and Rao's maximum flow, reconstructed: the algorithm that the paper sets out to help."""

from solver.maxflow.solving import MaximumFlow, maximum_flow, maximum_flow_steps

__all__ = ["MaximumFlow", "maximum_flow", "maximum_flow_steps"]
