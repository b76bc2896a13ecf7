"""Visitors take turns at the processor, and what is on someone's screen goes first.

Python runs one thread at a time. If a class's sixty scripts all ran at once, each would end only
when all did, and the thread that sends their answers would hardly run.
"""

import math
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Condition, get_ident

_LONGEST_TURN = 0.25  # seconds of the processor; after that, one more script goes ahead beside it
_MAX_PATIENCE = 30.0  # seconds that work for later gives way
_GLANCE = 0.05

_changed = Condition()
_urgent: set[int] = set()  # the threads that have a screen to make
_began: dict[int, float] = {}  # when each running turn did, by thread


def _next_turn() -> float:
    """When another turn may begin. Turns that share the processor each need longer."""
    return max(_began.values(), default=-math.inf) + _LONGEST_TURN * len(_began)


@contextmanager
def _turn() -> Iterator[None]:
    with _changed:
        while (wait := _next_turn() - time.monotonic()) > 0:
            _changed.wait(wait)
        _began[get_ident()] = time.monotonic()
    try:
        yield
    finally:
        with _changed:
            del _began[get_ident()]
            _changed.notify_all()


@contextmanager
def urgently() -> Iterator[None]:
    _urgent.add(get_ident())
    try:
        with _turn():
            yield
    finally:
        _urgent.discard(get_ident())


def _overdue_at() -> float:
    """When work for later stops waiting for the running turns, since they are long ones."""
    with _changed:
        return _next_turn() if _began else math.inf


def at_leisure(slices: Iterator[str | None], check: Callable[[], object]) -> str:
    """Up to the first slice that gives a result, or else to the end. `check` may raise, to stop."""
    patient_until = time.monotonic() + _MAX_PATIENCE
    time.sleep(_GLANCE)  # in which the screen goes out, and a newer edit may come
    while True:
        while _urgent and time.monotonic() < min(patient_until, _overdue_at()):
            time.sleep(_GLANCE)
        with _turn():
            check()
            if (result := next(slices, "")) is not None:
                return result
