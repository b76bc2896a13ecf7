"""Measure a process's memory. This module imports little, so that it adds little."""

import math
import sys
from pathlib import Path


def peak_megabytes(pid: int | None = None) -> float:
    """Return a process's peak resident memory, including the interpreter and the input."""
    if sys.platform == "linux":  # getrusage would inherit the parent's peak here
        return _status(pid, "VmHWM")
    if sys.platform == "darwin" and pid is None:
        import resource

        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    return math.nan


def resident_megabytes(pid: int) -> float:
    return _status(pid, "VmRSS") if sys.platform == "linux" else math.nan


def _status(pid: int | None, field: str) -> float:
    status = Path(f"/proc/{pid or 'self'}/status").read_text()
    return int(status.split(f"{field}:")[1].split()[0]) * 1024 / 1e6
