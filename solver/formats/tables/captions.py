"""Find a source and a sink that are named on lines of their own, such as `source: s` or `t = 5`."""

import re
from collections.abc import Iterable

from solver.formats.draft import Draft
from solver.formats.text import File
from solver.model.phrases import quoted

_SEARCHED = 2000  # characters at each end of a file, where one of the lines must be
_ITEM = (
    r"""(?:(source|sink|target)(?:\s*+[:=][\s,;]*+|[\s,;]++)|([st])\s*+=\s*+)"""
    r"""("[^"]++"|'[^']++'|[^\s,;=#]++)[\s,;]*+"""
)
_ITEMS = re.compile(_ITEM, re.I)
_LINE = re.compile(rf"[\s,;]*+(?:{_ITEM}){{1,2}}(?:#.*)?", re.I)
_HINT = re.compile(r"\bsink\b|^[ \t,;]*+target\b|\bt *=", re.I | re.M)
_ROLES = {"s": "source", "t": "sink", "target": "sink"}
_HEADS = ("sink", "target", "destination")  # after "source", these make a header


def take(lines: Iterable[tuple[int, str]], draft: Draft) -> set[int]:
    """Record the source and sink from lines such as `source: s`, and return their line numbers.

    "source a" could be an arc, so both must be there, once each, and no arc may use the words.
    """
    found: list[tuple[str, str, int]] = []
    vertices = set()  # "target" is a vertex if a line that is no header also uses it
    for line, text in lines:
        items = _ITEMS.findall(text.partition("#")[0]) if _LINE.fullmatch(text) else []
        if items and not any(name.lower() in _HEADS for _, _, name in items):
            found += (((word or letter).lower(), v, line) for word, letter, v in items)
        elif len(found) > 2 or _uses_the_words(text.partition("#")[0].lower()):
            return set()
        elif "target" in text.lower() and "source" not in text.lower():
            vertices.add("target")
    named = {_ROLES.get(word, word): name.strip("'\"") for word, name, _ in found}
    if not len(found) == len(named) == 2 or any(word in vertices for word, _, _ in found):
        return set()
    draft.graph |= named
    draft.note(
        f"The file names the source {quoted(named['source'])} and the sink {quoted(named['sink'])}."
    )
    return {line for _, _, line in found}


def _uses_the_words(text: str) -> bool:
    words = set(re.findall(r"\w+", text)) if "s" in text else set()
    return "sink" in words or ("source" in words and words.isdisjoint(_HEADS))


def remove(file: File, draft: Draft) -> None:
    """Record the source and sink that a text file names, and blank the lines that name them."""
    ends = f"{file.text[:_SEARCHED]}\n{file.text[-_SEARCHED:]}"
    if _HINT.search(ends) and (used := take(file.lines(), draft)):
        file.blank_lines(used)
