"""The user's networks other than the open one, which the Network list offers."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import TypeVar

from viz_app.documents.setups import Setup

MAX_SAVED = 100
MAX_ELEMENTS = 1_000_000  # Vertices and arcs in all. The Undo history has the same limit.

Item = TypeVar("Item")


@dataclass
class SavedNetworks:
    own: list[Setup] = field(default_factory=list)  # The latest is first.
    sheets: list[Setup] = field(default_factory=list)  # Homework from any tab of this browser.

    def swap(self, closed: Setup, opened: Setup) -> bool:
        """Update the saved networks when the user switches from the network `closed` to `opened`.

        Remove `opened`, and add `closed` if it holds the user's work. Return whether it was added.
        """
        self.own = [other for other in self.own if other.number != opened.number]
        if not holds_work(closed) or _includes(opened, closed):
            return False
        rest = (o for o in self.own if o.number != closed.number and not _includes(closed, o))
        self.own = [closed, *rest]
        return True

    def drop_oldest(self) -> list[Setup]:
        """Remove and return the oldest saved networks, until the rest fit the storage limits."""
        return trim(self.own, MAX_SAVED, lambda setup: setup.size, oldest=-1)

    def fuller_copy(self, sheet: Setup) -> Setup | None:
        """Return a copy of this homework sheet with more answers, as another tab may have made."""
        same = (copy for copy in self.sheets if sheet.work.sheet and _task(copy) == _task(sheet))
        best = max(same, key=_answer_count, default=None)
        return best if best and _answer_count(best) > _answer_count(sheet) else None


def holds_work(setup: Setup) -> bool:
    """Return whether a network holds work by the user that no example or seed could recreate."""
    choices = setup.network.choices
    picked = choices.in_arcs or choices.out_arcs or choices.first
    return bool(setup.network.imports and (setup.own or picked or setup.work.is_begun))


def _includes(setup: Setup, other: Setup) -> bool:
    """Return whether one saved network contains all of the user's work that another does."""
    same = (setup.network, setup.original) == (other.network, other.original)
    return same and holds_work(setup) and (setup.work == other.work or not other.work.is_begun)


def started_copy(blank: Setup, candidates: Iterable[Setup]) -> Setup | None:
    """If `blank` is an unanswered homework sheet, return the student's copy of it, if any."""
    if not blank.work.sheet or blank.work.is_begun:
        return None
    task = _task(blank)
    copy = next((copy for copy in candidates if copy.work.is_begun and _task(copy) == task), None)
    if copy and blank.work.questions not in ((), copy.work.questions):  # The teacher changed them.
        return replace(copy, work=replace(copy.work, questions=blank.work.questions))
    return copy


def _answer_count(sheet: Setup) -> int:
    return len(sheet.work.flow) + len(sheet.work.moves.turns) + len(sheet.work.replies)


def _task(sheet: Setup) -> object:
    network = sheet.network
    return sheet.work.sheet, network.imports, network.arcs, network.choose_root()


def trim(items: list[Item], limit: int, size: Callable[[Item], int], oldest: int) -> list[Item]:
    """Trim a list from its `oldest` end to the count and size limits. Return the removed items."""
    dropped = []
    while len(items) > limit or (items[1:] and sum(map(size, items)) > MAX_ELEMENTS):
        dropped.append(items.pop(oldest))
    return dropped
