"""CSV that a spreadsheet shows as it is and never runs."""

import io
import re
from collections.abc import Iterable
from fractions import Fraction

from solver.model.amounts import spell

_GUARDED = re.compile(r"\s*[=+\-@']|[\t\r]")


def guard_cell(text: str) -> str:
    """The text, behind an apostrophe if a spreadsheet could take it for a formula."""
    return f"'{text}" if _GUARDED.match(text) else text


def unguard_cell(text: str) -> str:
    """The reverse of `guard_cell`."""
    return text[1:] if text.startswith("'") and _GUARDED.match(text, 1) else text


def safe_csv(rows: Iterable[Iterable[object]]) -> bytes:
    """Rows as UTF-8 CSV. Text is guarded; a number stays a number, and None is an empty cell.

    Excel needs a byte order mark to see UTF-8, so there is one unless the text is all ASCII.
    """
    import csv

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
