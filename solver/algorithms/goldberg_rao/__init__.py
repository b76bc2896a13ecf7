"""A reconstruction of Goldberg and Rao's maximum flow algorithm, which the paper improves."""
