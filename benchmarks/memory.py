"""Memory, in a module light enough not to add to it."""

import math
import sys
from pathlib import Path


def peak_megabytes(pid: int | None = None) -> float:
    """The most resident memory that a process has had, interpreter and input included."""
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
