"""Read a JSON object one member and one list element at a time, with numbers kept as text.

`json` parses each element. A large file is thus never in memory as objects, and every error
message can give a line number.
"""

import json
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator

from solver.formats import limits
from solver.formats.text import LineCounter
from solver.model.errors import InputError
from solver.model.phrases import quoted

Items = Iterable[tuple[int, object]]  # a list's elements, each with its line

_SPACE = re.compile(r"[\s\ufeff]*")


class Walker:
    def __init__(self, text: str) -> None:
        self.text, self.place, self.lines = text, 0, LineCounter(text)
        self._decode = json.JSONDecoder(
            parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=self._object
        ).raw_decode

    def _object(self, pairs: list[tuple[str, object]]) -> dict[str, object]:
        found = dict(pairs)
        if len(found) < len(pairs):
            twice = Counter(key for key, _ in pairs).most_common(1)[0][0]
            line = self.lines.at(self.place)
            raise InputError(f"Line {line}: The key {quoted(twice)} is given twice. Keep one.")
        return found

    def _peek(self) -> str:
        space = _SPACE.match(self.text, self.place)
        self.place = space.end() if space else self.place
        return self.text[self.place : self.place + 1]

    def _take(self, *marks: str) -> str:
        mark = self._peek()
        if mark not in marks:
            wanted = " or ".join(f"'{m}'" if m else "the end of the file" for m in marks)
            raise json.JSONDecodeError(f"Expecting {wanted}", self.text, self.place)
        self.place += 1
        return mark

    def _value(self) -> object:
        self._peek()
        value, self.place = self._decode(self.text, self.place)
        return value

    def _each(self, opening: str, closing: str) -> Iterator[int]:
        """Step through a JSON list or object, yielding each item's line before the item is read."""
        self._take(opening)
        if self._peek() == closing:
            self._take(closing)
            return
        while True:
            self._peek()
            yield self.lines.at(self.place)
            if self._take(",", closing) == closing:
                return

    def _items(self) -> Items:
        return ((line, self._value()) for line in self._each("[", "]"))

    def members(self, streamed: Callable[[str], bool]) -> Iterator[tuple[str, object]]:
        """Yield the keys and values of the top-level JSON object. A bare list has key `edges`.

        A list whose key `streamed` accepts is parsed lazily, and must be used up before the next.
        """
        if is_list := self._peek() == "[":
            limits.check_depth(self.text.count("[", self.place, self.place + limits.MAX_DEPTH + 1))
            yield "edges", self._items()
        for _ in () if is_list else self._each("{", "}"):
            if self._peek() != '"':
                self._take('"')
            key = str(self._value())
            self._take(":")
            is_lazy = streamed(key) and self._peek() == "["
            yield key, self._items() if is_lazy else self._value()
        self._take("")
