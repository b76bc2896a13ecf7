"""Write CSV in which a spreadsheet cannot take any text for a formula."""

import csv
import io
import re
from collections.abc import Iterable
from fractions import Fraction

from solver.model.amounts import spell

_GUARDED = re.compile(r"\s*[=+\-@']|[\t\r]")


def guard_cell(text: str) -> str:
    """Return the text, with an apostrophe in front if a spreadsheet could run it as a formula."""
    return f"'{text}" if _GUARDED.match(text) else text


def unguard_cell(text: str) -> str:
    """Remove the apostrophe that `guard_cell` puts in front of text that resembles a formula."""
    return text[1:] if text.startswith("'") and _GUARDED.match(text, 1) else text


def safe_csv(rows: Iterable[Iterable[object]]) -> bytes:
    """Return the rows as UTF-8 CSV, with text escaped by `guard_cell` and None as an empty cell.

    Excel needs a byte order mark to see UTF-8, so there is one unless the text is all ASCII.
    """
    output = io.StringIO()
    for row in rows:
        cells = [_cell(value) for value in row]
        # Where the list separator is a semicolon, an unquoted "a;=1+1" would become two cells.
        risky = any(";" in cell or "\t" in cell for cell in cells)
        csv.writer(output, quoting=csv.QUOTE_ALL if risky else csv.QUOTE_MINIMAL).writerow(cells)
    text = output.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig", errors="replace")


def _cell(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, int | float):
        return str(value)
    if isinstance(value, Fraction):
        text = spell(value)
        return guard_cell(text) if "/" in text else text
    return guard_cell(str(value))
