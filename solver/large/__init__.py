"""Solvers for large networks, with no events. NumPy and SciPy are loaded on first use."""

from __future__ import annotations

from importlib.util import find_spec
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray


def has_scipy() -> bool:
    """A browser's Python has not, so there the plain solvers take every network."""
    return find_spec("scipy") is not None


def solve_arrays(
    tails: ArrayLike, heads: ArrayLike, imports: ArrayLike, root: int = 0
) -> NDArray[np.int64]:
    """The flow that `solve` gives when every capacity is B, for a network in integer arrays.

    Arc i runs from `tails[i]` to `heads[i]`, and the vertices are the indices of `imports`. The
    flow is checked before it is returned. Raises `CannotStart` if the imports do not sum to zero
    or a tree does not exist, and `InputError` for bad arrays or a total supply past 64 bits.
    """
    from solver.large.array_solver import array_flow

    return array_flow(tails, heads, imports, root)
