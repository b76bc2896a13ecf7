"""Goldberg and Rao's maximum flow, reconstructed: the algorithm that the paper sets out to help."""
