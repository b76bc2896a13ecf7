"""Parse numbers as files and spreadsheets write them."""

import re
from fractions import Fraction
from functools import lru_cache

from solver.model.amounts import Amount, exact, exact_capacity, reduced
from solver.model.errors import InputError
from solver.model.phrases import quoted

_NUMERIC = re.compile(
    r"[+\-−–]?(?:(?:\d+(?:[.,/]\d*)*+|[.,]\d+)(?:e[+\-−]?\d+)?|inf|infinity|∞|unlimited)", re.I
)
_DECIMAL = re.compile(r"(-?\d{1,18})\.(\d{1,18})", re.ASCII)
_AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_DECIMAL_COMMA = re.compile(r"[+-]?\d*,\d+(?:[eE][+-]?\d+)?")
_GROUPED = re.compile(
    r"(?P<whole>[+-]?[1-9]\d{0,2}(?P<mark>[,.'’ \xa0\u202f])\d{3}(?:(?P=mark)\d{3})*+)"
    r"(?:(?!(?P=mark))[.,](?P<part>\d+))?"
)
UNCOMPUTED = "a formula that was never computed. Open the file in a spreadsheet and save it."
_DASHES = str.maketrans("−–", "--")


class Uncomputed(str):
    """The text of a spreadsheet's formula that has no value yet."""


def looks_numeric(text: str) -> bool:
    return _NUMERIC.fullmatch(text.strip()) is not None


def whole(text: str, what: str) -> int:
    """Parse a count or a vertex number. `what` names it in the error message."""
    if text.isascii() and text.isdigit() and len(text) <= 1000:
        return int(text)
    raise InputError(f"{what} is {quoted(text)}, but it must be a whole number, 0 or more.")


class NumberReader:
    """Parses one file's numbers. With `local`, decimal commas and grouped digits are allowed.

    Each error message starts with "is", so that the caller can put the subject in front.
    """

    def __init__(self, local: bool) -> None:
        self.local = local
        self._comma = self._grouped = self._dotted = ""  # one example of each form met
        self._parse = lru_cache(maxsize=2**14)(self._parse_text)

    def amount(self, text: str) -> Amount:
        if len(text) < 19 and text.isdigit() and text.isascii():
            return int(text)
        return self._parse(text)

    def bound(self, text: str) -> Amount | None:
        """Parse a capacity, and return None if it is infinite."""
        if text[-1].isdigit():
            return self.amount(text)
        try:
            return exact_capacity(text, "")
        except InputError:
            return self.amount(text)

    def _parse_text(self, written: str) -> Amount:
        if (usual := _DECIMAL.fullmatch(written)) and not _AMBIGUOUS.fullmatch(written):
            return reduced(Fraction(int(usual[1] + usual[2]), 10 ** len(usual[2])))
        text = written.strip().translate(_DASHES)
        if text.startswith("="):
            raise InputError(f"is {quoted(written)}, {UNCOMPUTED}")
        if ambiguous := _AMBIGUOUS.fullmatch(text):
            if ambiguous[1] == ",":
                decimal = text.replace(",", ".").rstrip("0").rstrip(".")
                raise InputError(
                    f"is {quoted(written)}, where the comma may mark thousands or decimals. "
                    f"Write {text.replace(',', '')} or {decimal}."
                )
            self._dotted = text
        elif self.local and _DECIMAL_COMMA.fullmatch(text):
            self._comma, text = written, text.replace(",", ".")
        elif self.local and (grouped := _GROUPED.fullmatch(text)):
            self._grouped = written
            if grouped["mark"] == "." or (grouped["mark"] != "," and "," in text):
                self._comma = written
            text = f"{grouped['whole'].replace(grouped['mark'], '')}.{grouped['part'] or 0}"
        if self._comma and self._dotted:
            raise InputError(
                f"is {quoted(written)}. The file has both {quoted(self._comma)} and "
                f"{quoted(self._dotted)}, so the point may mark thousands or decimals. "
                f"Write {self._dotted.replace('.', '')} or use decimal points throughout."
            )
        try:
            return exact(text, "")
        except InputError as error:
            raise InputError(str(error).strip()) from None

    def notes(self) -> list[str]:
        notes = []
        if self._comma and "," in self._comma:
            notes.append(f"A comma was read as the decimal mark, as in {quoted(self._comma)}.")
        if self._grouped:
            notes.append(f"Digits were read as grouped in thousands: {quoted(self._grouped)}.")
        if self.local and self._dotted:
            notes.append(f"A point was read as the decimal mark, as in {quoted(self._dotted)}.")
        return notes
