"""Peak memory, in a module light enough not to add to it."""

import math
import sys
from pathlib import Path


def peak_megabytes(pid: int | None = None) -> float:
    """The most resident memory that a process has had, interpreter and input included."""
    if sys.platform == "linux":  # getrusage would inherit the parent's peak here
        status = Path(f"/proc/{pid or 'self'}/status").read_text()
        return int(status.split("VmHWM:")[1].split()[0]) * 1024 / 1e6
    if sys.platform == "darwin" and pid is None:
        import resource

        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    return math.nan
