"""The user's networks other than the open one, which the Network list offers."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import TypeVar

from viz_app.documents.links import to_token
from viz_app.documents.setups import Setup

MAX_ELEMENTS = 1_000_000  # Vertices and arcs in all. The Undo history has the same limit.

Item = TypeVar("Item")


@dataclass
class SavedNetworks:
    own: list[Setup] = field(default_factory=list)  # The latest to be closed is first.
    # The link tokens of each network's earlier versions, oldest first, by its own token.
    earlier: dict[str | None, tuple[str, ...]] = field(default_factory=dict)

    def add(self, setup: Setup, earlier: tuple[str, ...]) -> None:
        self.own.insert(0, setup)
        self.earlier[to_token(setup)] = earlier

    def remove(self, setup: Setup) -> None:
        self.own = [other for other in self.own if other is not setup]

    def swap(self, closed: Setup, earlier: tuple[str, ...], opened: Setup) -> bool:
        """Update the saved networks when the user switches from the network `closed` to `opened`.

        Remove `opened`, and add `closed` if it holds the user's work. Return whether it was added.
        Networks are matched by content, because another tab's version has the same number.
        """
        self.own = [other for other in self.own if not _includes(opened, other)]
        if not holds_work(closed) or _includes(opened, closed):
            return False
        self.own = [other for other in self.own if not _includes(closed, other)]
        self.add(closed, earlier)
        return True

    def drop_largest(self) -> list[Setup]:
        """Remove and return the largest saved networks, until the rest fit the limit on memory."""
        by_size = sorted(self.own, key=lambda setup: setup.size)
        dropped = trim(by_size, len(by_size), lambda setup: setup.size, oldest=-1)
        for setup in dropped:
            self.remove(setup)
        return dropped

    def later_version(self, setup: Setup) -> Setup | None:
        """Return a saved network that another tab has made by editing this one, if there is one."""
        edited = (s for s in self.own if to_token(setup) in self.earlier[to_token(s)])
        return next(edited, None) if holds_work(setup) else None

    def fuller_copy(self, sheet: Setup) -> Setup | None:
        """Return a copy of this homework sheet with more answers, as another tab may have made."""
        best = _fullest_copy(sheet, self.own)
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
    """If `blank` is an unanswered homework sheet, return the student's fullest copy of it."""
    return None if blank.work.is_begun else _fullest_copy(blank, candidates)


def _fullest_copy(sheet: Setup, candidates: Iterable[Setup]) -> Setup | None:
    begun = (copy for copy in candidates if sheet.work.sheet and copy.work.is_begun)
    return max((c for c in begun if _task(c) == _task(sheet)), key=_answer_count, default=None)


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
