"""The story of Goldberg and Rao's maximum flow, which calls a feasible flow method: its router."""
