"""A whole run, kept for replay: its events, the line of Python behind each, and its flow."""

from collections.abc import Generator
from dataclasses import dataclass
from types import CodeType, GeneratorType
from typing import Any, Generic, TypeVar

from solver.events import Event

Outcome = TypeVar("Outcome")


@dataclass(frozen=True, slots=True)
class Place:
    """The `yield` that reported an event."""

    code: CodeType
    line: int


@dataclass(frozen=True)
class Trace(Generic[Outcome]):
    events: list[Event]
    places: list[Place]  # one for each event
    outcome: Outcome  # what the generator returned


def record(run: Generator[Event, None, Outcome]) -> Trace[Outcome]:
    events: list[Event] = []
    places: list[Place] = []
    while True:
        try:
            events.append(next(run))
        except StopIteration as stop:
            return Trace(events, places, stop.value)
        innermost: Any = run
        while isinstance(innermost.gi_yieldfrom, GeneratorType):
            innermost = innermost.gi_yieldfrom
        places.append(Place(innermost.gi_code, innermost.gi_frame.f_lineno))
