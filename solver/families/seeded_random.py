"""Seeded choices that come out the same on every machine and in every Python version."""

import random
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import TypeVar

Item = TypeVar("Item")


class SeededRandom:
    """A generator built only on `random()`, the one method whose sequence Python keeps fixed.

    Each `stream`, from 0 to 7, is independent, so one parameter's draws do not disturb another's.
    """

    def __init__(self, seed: int, stream: int) -> None:
        self.random = random.Random((2 * abs(seed) + (seed < 0)) * 8 + stream).random

    def below(self, bound: int) -> int:
        return int(self.random() * bound)

    def between(self, least: int, most: int) -> int:
        return least + self.below(most - least + 1)

    def pick(self, items: Sequence[Item]) -> Item:
        return items[self.below(len(items))]

    def take(self, items: list[Item]) -> Item:
        """Remove and return a random item, in constant time."""
        i = int(self.random() * len(items))
        items[i], items[-1] = items[-1], items[i]
        return items.pop()

    def sample(self, items: Iterable[Item], count: int) -> list[Item]:
        pool = list(items)
        return [self.take(pool) for _ in range(count)]

    def shuffled(self, items: Sequence[Item]) -> list[Item]:
        return self.sample(items, len(items))

    def split(self, total: int, parts: int) -> list[int]:
        """Split `total` at random into `parts` positive integers."""
        if not parts:
            return []
        cuts = sorted(self.sample(range(1, total), parts - 1))
        return [after - before for before, after in pairwise([0, *cuts, total])]
