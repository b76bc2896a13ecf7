"""Styled text as data. No painter parses it, so a vertex's name can never become markup."""

from collections.abc import Iterable
from decimal import Context, Decimal
from fractions import Fraction
from typing import Literal, NamedTuple

from solver import Network
from solver.model.amounts import Amount, common_denominator, decimal_places, spell
from solver.model.phrases import spoken

# A slot is a placeholder that the painter fills in for the selected vertex x: with its name in a
# formula or in a sentence, D(x), S(x), or words that say whether S(x) is too large. A "term" is one
# of the paper's symbols: see arguments.py.
Slot = Literal["name", "vertex", "demand", "held", "verdict", "term"]
# "left" and "right" mark the name of one of two runs. The trees view calls them upper and lower.
Role = Literal["", "strong", "muted", "in", "out", "held", "good", "alert", "left", "right"] | Slot
Face = Literal["", "italic", "code"]

LONGEST_NUMBER = 15


class Glyph(NamedTuple):
    """An SVG path, scaled and then moved to (x, y) from the start of its formula's baseline."""

    outline: str
    x: float
    y: float
    scale: float
    pen: float  # the stroke width before scaling; 0 means that the path is filled
    role: Role


class Maths(NamedTuple):
    """A typeset formula. Lengths are in ems of the surrounding text."""

    width: float
    ascent: float
    depth: float
    glyphs: tuple[Glyph, ...]


class Span(NamedTuple):
    """A piece of text in one style."""

    words: str
    role: Role = ""
    face: Face = ""
    means: str = ""  # the definition of a term, shown on hover
    formula: Maths | None = None  # drawn instead of `words`, which hold its plain-text form


Text = tuple[Span, ...]


class _NumberedVertex(str):
    """Words such as "vertex 3", whose first letter depends on their place in a sentence."""

    def __str__(self) -> str:
        return self


def text(*parts: str | Span | Text) -> Text:
    """Join strings and pieces of styled text into one styled text, without the empty parts."""
    spans: list[Span] = []
    for part in parts:
        if isinstance(part, Span):
            if part.words:
                spans.append(part)
        elif not isinstance(part, str):
            spans += [span for span in part if span.words]
        elif part:
            spans.append(Span(part))
    for i, span in enumerate(spans):
        if isinstance(span.words, _NumberedVertex):
            opening = i == 0 or spans[i - 1].words.endswith((". ", "? ", "! "))
            spans[i] = span._replace(words=_NumberedVertex("vV"[opening] + span.words[1:]))
    return tuple(spans)


def plain(styled: Text) -> str:
    return "".join(span.words for span in styled)


def strong(value: object) -> Span:
    return Span(str(value), "strong")


def muted(value: object) -> Span:
    return Span(str(value), "muted")


def inward(value: object) -> Span:
    """Return the value as text in the colour that marks supplies and the in-tree T."""
    return Span(str(value), "in")


def outward(value: object) -> Span:
    """Return the value as text in the colour that marks demands and the out-tree U."""
    return Span(str(value), "out")


def held_back(value: object) -> Span:
    """Return the value as text in the colour that marks supply that is held back."""
    return Span(str(value), "held")


def good(value: object) -> Span:
    return Span(str(value), "good")


def alert(value: object) -> Span:
    return Span(str(value), "alert")


def vertex_name(vertex: object, opening: bool = False) -> str:
    """Return a vertex's name for a sentence. A name like 3 becomes "vertex 3", not an amount.

    As a part of `text`, styled or not, it gets a capital where it opens a sentence. Only a name
    inside a longer string needs `opening`.
    """
    name = spoken(vertex, opening)
    return name if name == str(vertex) else _NumberedVertex(name)


def named(vertex: object) -> Span:
    """Return a vertex's name in bold, for any place in a sentence."""
    return strong(vertex_name(vertex))


def relation(left: Amount, right: Amount) -> str:
    """Return "<", "=" or ">", whichever holds between the two amounts."""
    return "<" if left < right else "=" if left == right else ">"


def at_most(left: Amount, right: Amount) -> Span:
    """Return " ≤ " if left ≤ right, and otherwise " > " in the alert colour."""
    return Span(" ≤ ") if left <= right else alert(" > ")


def spelled(amount: Amount | None, decimals: bool) -> str:
    """Format an amount for the screen. A very long one is rounded and marked with ≈.

    web/paint/sums.js formats amounts in the same way.
    """
    words = str(amount) if type(amount) is int else spell(amount, decimals)
    if amount is not None and len(words) > LONGEST_NUMBER:
        rounded = Context(prec=4).divide(Decimal(amount.numerator), Decimal(amount.denominator))
        words = f"≈{rounded.quantize(Decimal(1).scaleb(rounded.adjusted() - 3)):g}"
    return words.replace("-", "−")


class Numbers:
    """Formats a network's amounts: as decimals if all its numbers allow it, else as fractions."""

    def __init__(self, network: Network, more: Iterable[Amount] = ()) -> None:
        """Choose a unit that divides the network's amounts and any `more`, such as a rule's."""
        self.units = common_denominator([Fraction(1, network.denominator), *more])
        self.decimals = decimal_places(self.units) is not None

    def __call__(self, amount: Amount | None) -> str:
        return spelled(amount, self.decimals)

    def in_units(self, amount: Amount) -> str:
        """Return the amount as a multiple of the common unit, so that drawing code adds exactly."""
        return str(int(amount * self.units))

    def signed(self, amount: Amount) -> str:
        return f"+{self(amount)}" if amount > 0 else self(amount)

    def term(self, amount: Amount) -> str:
        """Format an amount that follows a plus or minus sign, in brackets if it is negative."""
        return f"({self(amount)})" if amount < 0 else self(amount)
