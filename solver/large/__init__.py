"""Solvers for large networks, which yield no events. A browser has no SciPy, so callers check."""
