"""Numbered vertices, for the formats that declare only how many vertices there are."""

from array import array
from collections.abc import Mapping, Sequence
from itertools import count

from solver.formats import limits
from solver.formats.draft import Draft
from solver.formats.numbers import whole
from solver.model.errors import InputError


class Numbering:
    """Checks vertex numbers, and infers from them whether the file counts from 0 or from 1.

    Give the draft its arcs with the file's own numbers, then call `declare`.
    """

    def __init__(self, draft: Draft, size: int) -> None:
        limits.check_vertices(size)
        self.draft, self.size = draft, size
        self._extremes: dict[int, int] = {}  # the first line that uses vertex 0, or vertex `size`

    def number(self, text: str, line: int) -> int:
        number = whole(text, f"Line {line}: The vertex")
        if 0 < number < self.size:
            return number
        if number > self.size or not self.size:
            raise InputError(
                f"Line {line}: There is no vertex {text[:40]}, as the file declares {self.size:,}."
            )
        self._extremes.setdefault(number, line)
        if len(self._extremes) == 2:
            raise InputError(
                f"The file uses both vertex 0 (line {self._extremes[0]}) and vertex {self.size} "
                f"(line {self._extremes[self.size]}), but declares only {self.size:,} vertices."
            )
        return number

    def all_known(self, numbers: Sequence[int]) -> bool:
        """Return whether these vertex numbers are valid and add no clue to a start at 0 or 1."""
        return all(0 < v < self.size or v in self._extremes for v in (min(numbers), max(numbers)))

    def declare(self, first: int, supplies: Mapping[int, tuple[str, int]] | None = None) -> range:
        """Declare all vertices, numbered from `first` unless the file's numbers show otherwise.

        `supplies` maps a vertex to the text of its supply and the line that gives it.
        """
        draft = self.draft
        start = 0 if 0 in self._extremes else 1 if self._extremes else first
        if start != first:
            draft.note(
                f"The file numbers its vertices from {start} to {start + self.size - 1}, "
                f"though the format counts from {first}."
            )
        if start:
            draft.tails = array("i", (v - start for v in draft.tails))
            draft.heads = array("i", (v - start for v in draft.heads))
        numbers = range(start, start + self.size)
        draft.declared = draft.mentioned = dict(zip(map(str, numbers), count()))
        supplies = supplies or {}
        rows = [supplies.get(v, ("", 0)) for v in numbers]
        values = {"supply": [text for text, _ in rows]} if supplies else {}
        draft.vertices.extend(values, (line for _, line in rows))
        return numbers
