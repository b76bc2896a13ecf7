"""Choose how much of a run to tell in full, so that a long run still loads quickly."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from operator import ne

from solver import Event, Network
from solver.algorithms.goldberg_rao.events import (
    IterationEnded,
    PathAugmented,
    PathRetreated,
    RoutingEnded,
    RoutingStarted,
)

# Work is counted in redrawn vertices and arcs.
WORK_IN_FULL = 20_000
WORK_IN_BRIEF = 10_000
WORK_OF_FRAME = 30
REDRAWS = 3  # how often an unabridged iteration redraws the whole network
FRAMES = 8  # the frames of such an iteration, not counting its paths and routings


@dataclass(frozen=True)
class Pace:
    events_in_full: int  # the number of events told in full, which ends with an iteration
    stride: int  # iterations per frame after that
    undoable: frozenset[int]  # the arcs whose reverse gains room in the unabridged part


def choose_pace(network: Network, events: Sequence[Event]) -> Pace:
    fixed = REDRAWS * (len(network.imports) + 2 * len(network.arcs)) + FRAMES * WORK_OF_FRAME
    undoable: set[int] = set()
    used: set[int] = set()
    work = in_full = 0
    for i, event in enumerate(events):
        match event:
            case PathAugmented(path=path):
                work += WORK_OF_FRAME + 4 * len(path)
                used.update(a.arc for a in path)
            case PathRetreated():
                work += WORK_OF_FRAME
            case RoutingStarted(arcs=arcs):
                work += 2 * WORK_OF_FRAME + len(arcs)
            case RoutingEnded(arcs=arcs, amounts=amounts):
                used.update(a.arc for a, amount in zip(arcs, amounts, strict=True) if amount)
            case IterationEnded():
                work += fixed
                if work > WORK_IN_FULL:
                    stride = 1 + sum(_work_in_brief(events[in_full:])) // WORK_IN_BRIEF
                    return Pace(in_full, stride, frozenset(undoable))
                in_full = i + 1
                undoable |= used
    return Pace(len(events), 1, frozenset(undoable))


def _work_in_brief(events: Sequence[Event]) -> Iterator[int]:
    flows = [event.flow for event in events if isinstance(event, IterationEnded)]
    for before, after in pairwise(flows):
        yield WORK_OF_FRAME + sum(map(ne, before, after))
