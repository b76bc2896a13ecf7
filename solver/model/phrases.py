"""Helpers that format lists, counts and users' text for messages."""

import re
from collections.abc import Callable, Collection, Mapping
from itertools import islice
from typing import Any

# Control codes other than a tab or a line feed, and the codes that reorder the text after them.
_CONTROL = re.compile("[\0-\b\v-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_NUMBER = re.compile(r"[-+−]?\d+([.,/]\d+)?")


def listed(items: Collection[object], most: int = 5) -> str:
    """Join items as in 'a, b and c'. After the first `most`, give only a count of the rest."""
    words = [str(item) for item in islice(items, most)]
    if len(items) > most:
        words.append(f"{len(items) - most:,} more")
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def counted(count: int, one: str, many: str = "") -> str:
    """Return a count with its noun in the singular or the plural, as in '1 arc' or '2 arcs'."""
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def spoken(vertex: object, opening: bool = False) -> str:
    """Return a vertex's name for a sentence. A name like 3 becomes "vertex 3", not an amount."""
    name = str(vertex)
    return f"{'Vertex' if opening else 'vertex'} {name}" if _NUMBER.fullmatch(name) else name


def listed_vertices(vertices: Collection[object], most: int = 5) -> str:
    """List vertices for the middle of a sentence, as in 'a and b' or 'vertices 3 and 5'."""
    if len(vertices) > 1 and all(_NUMBER.fullmatch(str(v)) for v in vertices):
        return f"vertices {listed(vertices, most)}"
    return listed([spoken(v) for v in vertices], most)


def quoted(value: object, most: int = 40) -> str:
    """Put a user's value in quotes for a message, and shorten it if it is long."""
    text = str(value)
    return f"'{text[:most]}…'" if len(text) > most else f"'{text}'"


def printable(text: str) -> str:
    """Escape the control codes in a user's text, so that a terminal does not obey them."""
    return _CONTROL.sub(lambda code: ascii(code[0])[1:-1], text)


def amounts_sent(send: Mapping[Any, Any], spell: Callable[[Any], str]) -> list[str]:
    """Return a phrase such as "Mine sends 9" for each amount that was chosen in Step 2′."""
    return [f"{spoken(v)} sends {spell(amount)}" for v, amount in send.items()]
