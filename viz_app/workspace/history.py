"""The rule for work: what a user has made is never replaced unless she can get it back.

Every new setup passes through `Workspace.show`, which applies these functions. An earlier version
of the open network is a step of Undo. A network that gives way to another goes on the shelf, which
the Network list shows. Lectures follow the same rule, in `lectures.Library`.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import TypeVar

from viz_app.documents.setups import Setup

MAX_UNDOS = 100
MAX_SHELVED = 100
MAX_KEPT_ELEMENTS = 1_000_000  # vertices and arcs in the history, and again on the shelf

Item = TypeVar("Item")


def is_work(setup: Setup) -> bool:
    """Whether no example, seed or link could give this setup back."""
    choices = setup.network.choices
    picked = choices.in_arcs or choices.out_arcs or choices.first
    return bool(setup.network.imports and (setup.own or picked or setup.work.is_begun))


def shelved(shelf: Sequence[Setup], left: Setup, opened: Setup) -> list[Setup]:
    """The shelf once `left` has given way to `opened`, the latest first."""
    others = [other for other in shelf if other.number != opened.number]
    if not is_work(left) or _holds_all_of(opened, left):
        return others
    rest = (o for o in others if o.number != left.number and not _holds_all_of(left, o))
    return [left, *rest]


def _holds_all_of(setup: Setup, other: Setup) -> bool:
    same = (setup.network, setup.given) == (other.network, other.given)
    return same and is_work(setup) and (setup.work == other.work or not other.work.is_begun)


def resumed(blank: Setup, kept: Iterable[Setup]) -> Setup | None:
    """The student's copy of a homework sheet, if `blank` is that sheet as it was handed out."""
    if not blank.work.sheet or blank.work.is_begun:
        return None
    task = _task(blank)
    copy = next((copy for copy in kept if copy.work.is_begun and _task(copy) == task), None)
    if copy and blank.work.questions not in ((), copy.work.questions):  # it was set again
        return replace(copy, work=replace(copy.work, questions=blank.work.questions))
    return copy


def answers_in(sheet: Setup) -> int:
    return len(sheet.work.flow) + len(sheet.work.moves.turns) + len(sheet.work.replies)


def fuller_copy(sheet: Setup, copies: Iterable[Setup]) -> Setup | None:
    """Of the same sheet, as another tab or an older address may leave behind."""
    same = (copy for copy in copies if sheet.work.sheet and _task(copy) == _task(sheet))
    best = max(same, key=answers_in, default=None)
    return best if best and answers_in(best) > answers_in(sheet) else None


def _task(sheet: Setup) -> object:
    network = sheet.network
    return sheet.work.sheet, network.imports, network.arcs, network.choose_root()


def trim(items: list[Item], most: int, size: Callable[[Item], int], oldest: int) -> list[Item]:
    """Drop the oldest items until the rest are within the limits, and return those dropped."""
    dropped = []
    while len(items) > most or (items[1:] and sum(map(size, items)) > MAX_KEPT_ELEMENTS):
        dropped.append(items.pop(oldest))
    return dropped
