"""Decode a file's bytes as text, and split the text into numbered lines."""

import re
from collections.abc import Container, Iterator
from functools import cached_property
from math import inf

from solver.formats import limits
from solver.model.errors import InputError

_NOT_TEXT = {
    b"\x1f\x8b": "is compressed with gzip. Unpack it first",
    b"\xd0\xcf\x11\xe0": "is an old or password-protected Office file. Save it as xlsx or CSV",
    b"%PDF-": "is a PDF document, not a network",
}
_FENCE = re.compile(r"\s*+```[\w ]*+\r?\n")
_CHUNK = 2**16


class File:
    """The content of a file, given as bytes or text. `notes` say what decoding it assumed."""

    unfence = True  # whether to remove a Markdown code fence around the whole text

    def __init__(self, data: bytes | str, max_bytes: int, what: str = "The file") -> None:
        limits.check_size(len(data), max_bytes, what)
        self.data = data.encode() if isinstance(data, str) else data
        self._given = data if isinstance(data, str) else None
        self.max_bytes = max_bytes
        self.what = what
        self.notes: list[str] = []

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    @cached_property
    def text(self) -> str:
        """The file's content as text, with no byte order mark, and with LF line endings."""
        for start, fault in _NOT_TEXT.items():
            if self.data.startswith(start):
                raise InputError(f"{self.what} {fault}.")
        text = (self._given or self._decode()).lstrip("\ufeff").rstrip("\0\x1a")
        if "\0" in text:
            raise InputError(f"{self.what} is not text, or is in an unknown encoding. Use UTF-8.")
        if self.unfence and (opening := _FENCE.match(text)):
            inside = text[opening.end() :].rstrip().removesuffix("```")
            text = "\n" * opening[0].count("\n") + inside
        if not text or text.isspace():
            raise InputError(f"{self.what} is empty.")
        for ending in ("\r\r\n", "\r\n", "\r"):
            text = text.replace(ending, "\n") if "\r" in text else text
        return text

    def _decode(self) -> str:
        from charset_normalizer import from_bytes, utils

        declared = utils.any_specified_encoding(self.data, 200)
        allowed = ["ascii", "utf_8", "utf_16", declared or "utf_8", "cp1252"]
        found = from_bytes(
            self.data, threshold=inf, cp_isolation=allowed, preemptive_behaviour=False
        )
        # `found.best()` would read a short UTF-8 file with an arrow in it as Windows-1252.
        match = min(found, key=lambda match: allowed.index(match.encoding), default=None)
        if match is None:
            raise InputError(f"{self.what} is not UTF-8, UTF-16 or Windows-1252 text. Use UTF-8.")
        if match.could_be_from_charset == ["cp1252"]:
            self.note(f"{self.what} is not UTF-8, so it was read as Windows-1252.")
        return str(match)

    def chunks(self) -> Iterator[tuple[int, str]]:
        """Yield the file's text in blocks of whole lines, each with its first line's number."""
        text, start, number = self.text, 0, 1
        while start < len(text):
            end = text.find("\n", start + _CHUNK)
            end = len(text) if end < 0 else end
            yield number, text[start:end]
            start, number = end + 1, number + text.count("\n", start, end) + 1

    def lines(self) -> Iterator[tuple[int, str]]:
        """Yield the number and the text of each line."""
        for number, chunk in self.chunks():
            yield from enumerate(chunk.split("\n"), number)

    def blank_lines(self, numbers: Container[int]) -> None:
        """Erase the given lines of the file's text, leaving blanks to keep the line numbers."""
        self.text = "\n".join("" if line in numbers else text for line, text in self.lines())


class LineCounter:
    """Finds the line numbers of offsets in a text. The offsets must come in increasing order."""

    def __init__(self, text: str) -> None:
        self._text, self._place, self._line = text, 0, 1

    def at(self, place: int) -> int:
        if place > self._place:
            self._line += self._text.count("\n", self._place, place)
            self._place = place
        return self._line
