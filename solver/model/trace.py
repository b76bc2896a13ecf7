"""Run an algorithm to its end, either for its answer alone or to record all its events."""

from collections.abc import Callable
from dataclasses import dataclass
from types import CodeType, GeneratorType
from typing import Any, NamedTuple

from solver.model.events import CutFound, Event, Run
from solver.model.network import Flow, Vertex


class Answer(NamedTuple):
    """The flow that a run returns and the cut, if it found one. Neither has been checked."""

    flow: Flow
    cut: tuple[Vertex, ...] | None = None


@dataclass(frozen=True, slots=True)
class Place:
    """The position in the source of the `yield` that produced an event."""

    code: CodeType
    line: int


@dataclass(frozen=True)
class Trace:
    events: list[Event]
    places: list[Place]  # where each event was yielded
    answer: Answer


def finish(run: Run, watch: Callable[[Event], object] | None = None) -> Answer:
    """Run an algorithm to its end, passing `watch` each event. Return its flow and any cut."""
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
