"""Visitors take turns at the processor, and what is on someone's screen goes first.

Python runs one thread at a time. If a class's sixty scripts all ran at once, each would end only
when all did, and the thread that sends their answers would hardly run.
"""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Lock, get_ident

_LONGEST_TURN = 0.25  # seconds; after that, others go ahead beside it
_MOST_PATIENCE = 10.0  # seconds that work for later gives way
_GLANCE = 0.05

_lock = Lock()
_urgent: set[int] = set()  # the threads that have a screen to make
_began = [0.0]  # when the turn did


@contextmanager
def _turn() -> Iterator[None]:
    while not (held := _lock.acquire(timeout=_LONGEST_TURN)):
        if time.monotonic() - _began[0] > _LONGEST_TURN:
            break
    if held:
        _began[0] = time.monotonic()
    try:
        yield
    finally:
        if held:
            _lock.release()


@contextmanager
def urgently() -> Iterator[None]:
    _urgent.add(get_ident())
    try:
        with _turn():
            yield
    finally:
        _urgent.discard(get_ident())


def at_leisure(slices: Iterator[str | None], check: Callable[[], object]) -> str:
    """Up to the first slice that gives a result, or else to the end. `check` may raise, to stop."""
    patient_until = time.monotonic() + _MOST_PATIENCE
    time.sleep(_GLANCE)  # in which the screen goes out, and a newer edit may come
    while True:
        while _urgent and time.monotonic() < min(patient_until, _began[0] + _LONGEST_TURN):
            time.sleep(_GLANCE)
        with _turn():
            check()
            if (result := next(slices, "")) is not None:
                return result
