"""Small pieces of English shared by every message."""

import re
from collections.abc import Collection
from itertools import islice

# Control codes other than a tab or a line feed, and the codes that reorder the text after them.
_CONTROL = re.compile("[\0-\b\v-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def listed(items: Collection[object], most: int = 5) -> str:
    """'a, b and c', or the first few and a count of the rest."""
    words = [str(item) for item in islice(items, most)]
    if len(items) > most:
        words.append(f"{len(items) - most:,} more")
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def counted(count: int, one: str, many: str = "") -> str:
    """'1 arc', '2 arcs'."""
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def quoted(value: object, most: int = 40) -> str:
    """A value from the user, cut short enough to stand in a message."""
    text = str(value)
    return f"'{text[:most]}…'" if len(text) > most else f"'{text}'"


def printable(text: str) -> str:
    """Spell out the codes that a terminal would obey, so that a user's text stays text."""
    return _CONTROL.sub(lambda code: ascii(code[0])[1:-1], text)
