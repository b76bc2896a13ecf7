"""Feasible flows in strongly connected networks, exactly and one step at a time.

The names in `__all__` are the public interface; the modules behind them are internal.
"""

from solver.checks.certify import Violation
from solver.feasible_flow import Result, solve, steps
from solver.formats import read
from solver.large import solve_arrays
from solver.model.choices import Choices
from solver.model.errors import CannotStart, InputError
from solver.model.events import (
    DemandMoved,
    DemandSummed,
    Event,
    NetDemandsSet,
    SuppliesSet,
    SupplyMoved,
    TreesChosen,
)
from solver.model.network import Arc, Network
from solver.studies.mistakes import check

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
    "Violation",
    "check",
    "read",
    "solve",
    "solve_arrays",
    "steps",
]
