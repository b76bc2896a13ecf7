"""A run taken to its end: for its answer alone, or with all its events, kept for replay."""

from collections.abc import Callable
from dataclasses import dataclass
from types import CodeType, GeneratorType
from typing import Any, NamedTuple

from solver.model.events import CutFound, Event, Run
from solver.model.network import Flow, Vertex


class Answer(NamedTuple):
    """What a run ends with, before any check."""

    flow: Flow
    cut: tuple[Vertex, ...] | None = None


@dataclass(frozen=True, slots=True)
class Place:
    """The `yield` that reported an event."""

    code: CodeType
    line: int


@dataclass(frozen=True)
class Trace:
    events: list[Event]
    places: list[Place]  # one for each event
    answer: Answer


def finish(run: Run, watch: Callable[[Event], object] | None = None) -> Answer:
    """Run to the end. No event is kept, but `watch` sees each while the run waits at it."""
    advance, event = run.__next__, None
    while True:
        try:
            event = advance()
        except StopIteration as stop:
            return Answer(stop.value, event.source_side if isinstance(event, CutFound) else None)
        if watch:
            watch(event)


def record(run: Run) -> Trace:
    events: list[Event] = []
    places: list[Place] = []

    def keep(event: Event) -> None:
        innermost: Any = run
        while isinstance(innermost.gi_yieldfrom, GeneratorType):
            innermost = innermost.gi_yieldfrom
        events.append(event)
        places.append(Place(innermost.gi_code, innermost.gi_frame.f_lineno))

    return Trace(events, places, finish(run, keep))
