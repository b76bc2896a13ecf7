"""Visitors' turns at the processor, by a clock that the test sets."""

import time
from threading import Event, Semaphore, Thread
from types import SimpleNamespace

from viz_app.app import turns


def test_a_long_turn_lets_one_more_visitor_in_and_all_are_served_in_the_end(monkeypatch):
    clock = SimpleNamespace(monotonic=lambda: 0.0, sleep=time.sleep)
    monkeypatch.setattr(turns, "time", clock)
    entered, done = Semaphore(0), Event()

    def visit():
        with turns.urgently():
            entered.release()
            done.wait()

    visitors = [Thread(target=visit, daemon=True) for _ in range(6)]
    for visitor in visitors:
        visitor.start()
    try:
        for now in (0.0, 0.3, 0.9):
            clock.monotonic = lambda now=now: now
            assert entered.acquire(timeout=60)
            assert not entered.acquire(timeout=0.3)
    finally:
        done.set()
    for visitor in visitors:
        visitor.join(60)
    assert all(entered.acquire(timeout=60) for _ in range(3))
