"""Vertices known by number, in formats that only declare how many there are."""

from solver.errors import InputError
from solver.formats import limits
from solver.formats.draft import Draft
from solver.formats.numbers import whole


class Numbering:
    """Files count from 0 or from 1, whatever their format says. The ids used tell which."""

    def __init__(self, draft: Draft, size: int) -> None:
        limits.check_vertices(size)
        self.draft, self.size = draft, size
        self._extremes: dict[int, int] = {}  # 0 and `size`, if used -> the first line

    def name(self, text: str, line: int) -> str:
        if name := self.draft.mentioned.get(text):  # an earlier arc has passed the checks below
            return name
        number = whole(text, f"Line {line}: The vertex")
        if number > self.size or not self.size:
            raise InputError(
                f"Line {line}: There is no vertex {text[:40]}, as the file declares {self.size:,}."
            )
        if number in (0, self.size):
            self._extremes.setdefault(number, line)
        if len(self._extremes) == 2:
            raise InputError(
                f"The file uses both vertex 0 (line {self._extremes[0]}) and vertex {self.size} "
                f"(line {self._extremes[self.size]}), but declares only {self.size:,} vertices."
            )
        return str(number)

    def all(self, first: int) -> list[str]:
        """Every vertex, counted from the format's `first` unless the file shows otherwise."""
        start = 0 if 0 in self._extremes else 1 if self._extremes else first
        if start != first:
            self.draft.note(
                f"The file numbers its vertices from {start} to {start + self.size - 1}, "
                f"though the format counts from {first}."
            )
        return [str(number) for number in range(start, start + self.size)]
