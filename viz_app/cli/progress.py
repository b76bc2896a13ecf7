"""Progress on standard error, for work that turns out to be long."""

import sys
from time import monotonic

QUIET_SECONDS = 1.0


class Counter:
    """Call it with how many are done, of how many. A terminal gets one line that is rewritten."""

    def __init__(self, things: str) -> None:
        self.things = things
        self.due = monotonic() + QUIET_SECONDS
        self.shown = False

    def __call__(self, done: int, total: int) -> None:
        finished, terminal = done == total, sys.stderr.isatty()
        if self.shown if finished else monotonic() >= self.due:
            end = "\r" if terminal and not finished else "\n"
            print(f"{done:,} of {total:,} {self.things}", end=end, file=sys.stderr, flush=True)
            self.due, self.shown = monotonic() + (0.1 if terminal else 3), True
