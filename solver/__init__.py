"""Feasible flows in strongly connected networks, exactly and one step at a time.

The names in `__all__` are the public interface; the modules behind them are internal.
"""

from solver.arrays import solve_arrays
from solver.errors import CannotStart, InputError
from solver.events import (
    DemandMoved,
    DemandSummed,
    Event,
    NetDemandsSet,
    SuppliesSet,
    SupplyMoved,
    TreesChosen,
)
from solver.formats import read
from solver.network import Arc, Network
from solver.solving import Result, solve, steps
from solver.trees import Choices

__version__ = "0.1.0"

__all__ = [
    "Arc",
    "CannotStart",
    "Choices",
    "DemandMoved",
    "DemandSummed",
    "Event",
    "InputError",
    "NetDemandsSet",
    "Network",
    "Result",
    "SuppliesSet",
    "SupplyMoved",
    "TreesChosen",
    "read",
    "solve",
    "solve_arrays",
    "steps",
]
