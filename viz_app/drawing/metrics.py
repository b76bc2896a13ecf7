"""Measure text, cards and chips, so that Python can place them for both painters."""

import math
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import count, takewhile

from viz_app.storyboard.frames import Level, SceneNode
from viz_app.storyboard.theme import STYLE

Size = tuple[float, float]

TALL = Level("tall", 22, 18, 80, 164, 10, pipe=28, wall=3, chip_height=28)  # for discs and rings
LARGE = Level("large", 22, 20, 60, 116, 11, pipe=28, wall=3, chip_height=28)
SMALL = Level("small", 18, 18, 46, 72, 6, pipe=17, wall=2.2, chip_height=23)
LINE = Level("line", 18, 18, 28, 32, 7, pipe=13, wall=2, chip_height=23)
NAMES = Level("names", 18, 18, 26, 30, 5, pipe=7, wall=1.5, chip_height=23)
DOTS = Level("dots", 18, 18, 14, 14, 0, pipe=7, wall=1.5, chip_height=23)

LONGEST_LABEL = 7.5  # ems
LABEL_HEIGHT = 23  # the height of a label in the trees view, whose font size is 18

# Advance widths of bold Arial, Helvetica and Liberation Sans, which agree, in ems.
_WIDTHS = {
    letter: width
    for width, letters in {
        0.28: " ,./I\\ijl'|′",
        0.34: "!()-:;[]`ft",
        0.39: "*r{}",
        0.56: '#$0123456789J_aceksvxyz"≈≤',
        0.59: "+<=>^~−",
        0.61: "?FLTZbdghnopqu",
        0.67: "EPSVXY",
        0.73: "&ABCDHKNRU∞",
        0.78: "GOQw",
        0.89: "%Mm",
        1.0: "@W→…",
    }.items()
    for letter in letters
}


@lru_cache(maxsize=4096)
def ems(words: str) -> float:
    """Return the width of bold text, in ems."""
    return math.fsum(  # `sum` rounds differently from Python 3.12 on
        _WIDTHS.get(letter) or (1.0 if unicodedata.east_asian_width(letter) in "WF" else 0.68)
        for letter in words
    )


def shorten_names(names: Sequence[str]) -> list[str]:
    """Return a distinct one-line label for each vertex name, short enough to fit its box."""
    lines = [" ".join(name.split()) for name in names]
    whole = {words for words, name in zip(lines, names, strict=True) if words == name}
    taken = {words for words in whole if ems(words) <= LONGEST_LABEL}
    alike = defaultdict(list)
    for words in lines:
        alike[_abbreviate(words, words[-3:])].append(words)
    labels = []
    for words, name in zip(lines, names, strict=True):
        if name not in whole or ems(name) > LONGEST_LABEL:
            forms = _short_forms(words, alike[_abbreviate(words, words[-3:])])
            words = next(form for form in forms if form not in taken)
            taken.add(words)
        labels.append(words)
    return labels


def _short_forms(name: str, alike: Sequence[str]) -> Iterator[str]:
    """Yield abbreviations of a name, best first.

    The best keeps its start and end, or its start and the part that differs from the names `alike`.
    """
    if ems(name) <= LONGEST_LABEL:
        yield name
    elif len(alike) == 1:
        yield _abbreviate(name, name[-3:])
    else:
        common = takewhile(lambda letters: len(set(letters)) == 1, zip(*alike, strict=False))
        differs = name[len(list(common)) :]
        yield _abbreviate(name, differs[:5] + "…" * (len(differs) > 5))
    yield from (_abbreviate(name, f"#{k}") for k in count(1))


def _abbreviate(name: str, end: str) -> str:
    """Abbreviate a vertex's name to "start…end", keeping as much of the start as fits its box."""
    start = name[:12]
    while start and ems(f"{start}…{end}") > LONGEST_LABEL:
        start = start[:-1]
    return f"{start}…{end}"


def card_size(node: SceneNode, level: Level) -> Size:
    if level.name == "dots":
        return level.least_width, level.card_height
    if level.name == "tall":
        inside = node.tall_line * level.small_font
        return max(level.least_width, inside + 2 * level.padding), level.card_height
    second = 0 if level.name in ("line", "names") else node.second_line * level.small_font
    inside = max(node.first_line * level.font, second)
    return max(level.least_width, inside + 2 * level.padding), level.card_height


def bubble_pad(level: Level, depth: int) -> float:
    """Return the padding of the outline round a vertex group that has `depth` groups inside it."""
    return min(8, 3 + level.pipe / 4) * (1 + min(depth, 6))


def pill_size(width: float, level: Level) -> Size:
    """Return the size of a chip or badge whose text is `width` ems wide."""
    height = level.chip_height
    return max(height, width * level.small_font + height / 2), height


def label_size(chips: Sequence[float], level: Level, stacked: bool) -> Size:
    """Return the size of a row or stack of chips, given the width of each one's text in ems."""
    widths = [pill_size(width, level)[0] for width in chips]
    gaps = STYLE.chip_gap * (len(widths) - 1)
    if stacked:
        return max(widths), len(widths) * level.chip_height + gaps
    return sum(widths) + gaps, level.chip_height
