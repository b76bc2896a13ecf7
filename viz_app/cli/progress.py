"""Print progress on standard error, once a task has taken more than a second."""

import sys
from time import monotonic

QUIET_SECONDS = 1.0


class Counter:
    """A callback that prints "3 of 10 pages". On a terminal, it rewrites one line."""

    def __init__(self, unit: str) -> None:
        self.unit = unit
        self.due = monotonic() + QUIET_SECONDS
        self.shown = False

    def __call__(self, done: int, total: int) -> None:
        finished, terminal = done == total, sys.stderr.isatty()
        if self.shown if finished else monotonic() >= self.due:
            end = "\r" if terminal and not finished else "\n"
            print(f"{done:,} of {total:,} {self.unit}", end=end, file=sys.stderr, flush=True)
            self.due, self.shown = monotonic() + (0.1 if terminal else 3), True
