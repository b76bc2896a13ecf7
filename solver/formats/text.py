"""A file's bytes as text, however it was saved."""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property

from solver.formats import limits
from solver.model.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_TEXT = {
    b"\x1f\x8b": "is compressed with gzip. Unpack it first",
    b"\xd0\xcf\x11\xe0": "is an old or password-protected Office file. Save it as xlsx or CSV",
    b"%PDF-": "is a PDF document, not a network",
}
_XML_ENCODING = re.compile(rb"""<\?xml[^>]{0,80}encoding=["']((?!utf)[\w-]{1,30})["']""", re.I)
_FENCE = re.compile(r"\s*+```[\w ]*+\r?\n")
_CHUNK = 2**16


class File:
    """The bytes given to a reader. `notes` says what was assumed to get text from them."""

    unfence = True

    def __init__(self, data: bytes, max_bytes: int, what: str = "The file") -> None:
        limits.check_size(len(data), max_bytes, what)
        self.data = data
        self.max_bytes = max_bytes
        self.what = what
        self.notes: list[str] = []

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    @cached_property
    def text(self) -> str:
        """The content with no byte order mark, and every line ended by a line feed."""
        for start, fault in _NOT_TEXT.items():
            if self.data.startswith(start):
                raise InputError(f"{self.what} {fault}.")
        text = self._decode().lstrip("\ufeff").rstrip("\0\x1a")
        if "\0" in text:
            raise InputError(f"{self.what} is not text, or is in an unknown encoding. Use UTF-8.")
        if self.unfence and (opening := _FENCE.match(text)):  # as copied from a page of Markdown
            text = "\n" * opening[0].count("\n") + text[opening.end() :].rstrip().removesuffix(
                "```"
            )
        if not text or text.isspace():
            raise InputError(f"{self.what} is empty.")
        for ending in ("\r\r\n", "\r\n", "\r"):
            text = text.replace(ending, "\n") if "\r" in text else text
        return text

    def _decode(self) -> str:
        for mark, encoding in _MARKS:
            if self.data.startswith(mark):
                try:
                    return self.data.decode(encoding)
                except UnicodeDecodeError as error:
                    fault = f"is damaged {encoding.upper()} text at byte {error.start:,}"
                    raise InputError(f"{self.what} {fault}.") from None
        with suppress(UnicodeDecodeError):
            return self.data.decode("utf-8")
        if declared := _XML_ENCODING.match(self.data):
            with suppress(LookupError, ValueError):
                return self.data.decode(declared[1].decode())
        try:
            text = self.data.removeprefix(codecs.BOM_UTF8).decode("cp1252")
        except UnicodeDecodeError as error:
            line = self.data.count(b"\n", 0, error.start) + 1
            fault = f"is neither UTF-8 nor Windows-1252 text (line {line}). Save it as UTF-8"
            raise InputError(f"{self.what} {fault}.") from None
        self.notes.append(f"{self.what} is not UTF-8, so it was read as Windows-1252.")
        return text

    def chunks(self) -> Iterator[tuple[int, str]]:
        """The text in runs of whole lines, each with the number of its first line."""
        text, start, number = self.text, 0, 1
        while start < len(text):
            end = text.find("\n", start + _CHUNK)
            end = len(text) if end < 0 else end
            yield number, text[start:end]
            start, number = end + 1, number + text.count("\n", start, end) + 1

    def lines(self) -> Iterator[tuple[int, str]]:
        """Each line with its number."""
        for number, chunk in self.chunks():
            yield from enumerate(chunk.split("\n"), number)


class LineCounter:
    """The line of a place in a text, for places asked in increasing order."""

    def __init__(self, text: str) -> None:
        self._text, self._place, self._line = text, 0, 1

    def at(self, place: int) -> int:
        if place > self._place:
            self._line += self._text.count("\n", self._place, place)
            self._place = place
        return self._line
