"""Solvers for large networks, without events. Browsers lack SciPy, so it is optional."""
