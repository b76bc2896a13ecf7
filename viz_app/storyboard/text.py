"""Styled text as data. No renderer parses it, so a vertex's name is always just text."""

from collections.abc import Iterable
from decimal import Context, Decimal
from fractions import Fraction
from typing import Literal, NamedTuple

from solver import Network
from solver.model.amounts import Amount, common_denominator, decimal_places, spell

# A painter fills in a slot for the chosen vertex x: its name, "S(x) < D(x)", D(x), and S(x) before
# or after the step. The last two have an amount in the scene's units for their words: a "test"
# becomes the sign between S(x) and it, ≤ or >, and a "rest" becomes it less S(x).
Slot = Literal["name", "value", "demand", "before", "after", "test", "rest"]
# The last two name one of two runs, which stand above one another in the trees view.
Role = Literal["", "strong", "muted", "in", "out", "good", "alert", "left", "right"] | Slot
Face = Literal["", "italic", "code"]

LONGEST_NUMBER = 15


class Glyph(NamedTuple):
    """An SVG path, scaled and then moved to (x, y) from the start of its formula's baseline."""

    outline: str
    x: float
    y: float
    scale: float
    pen: float  # the width of its stroke before scaling; with none, it is filled
    role: Role


class Maths(NamedTuple):
    """Typeset maths. Lengths are in ems of the text round it."""

    width: float
    ascent: float
    depth: float
    glyphs: tuple[Glyph, ...]


class Span(NamedTuple):
    words: str
    role: Role = ""
    face: Face = ""
    means: str = ""  # a term's explanation
    formula: Maths | None = None  # drawn in place of the words, which spell it on one line


Text = tuple[Span, ...]


def text(*parts: str | Span | Text) -> Text:
    spans: list[Span] = []
    for part in parts:
        if isinstance(part, Span):
            if part.words:
                spans.append(part)
        elif not isinstance(part, str):
            spans += [span for span in part if span.words]
        elif part:
            spans.append(Span(part))
    return tuple(spans)


def plain(styled: Text) -> str:
    return "".join(span.words for span in styled)


def strong(value: object) -> Span:
    return Span(str(value), "strong")


def muted(value: object) -> Span:
    return Span(str(value), "muted")


def inward(value: object) -> Span:
    """In the colour of supplies and the in-tree."""
    return Span(str(value), "in")


def outward(value: object) -> Span:
    """In the colour of demands and the out-tree."""
    return Span(str(value), "out")


def good(value: object) -> Span:
    return Span(str(value), "good")


def alert(value: object) -> Span:
    return Span(str(value), "alert")


def called(vertex: object, opening: bool = False) -> str:
    """A vertex in a sentence full of amounts, where a bare number would read as one more."""
    name = str(vertex)
    return f"{'Vertex' if opening else 'vertex'} {name}" if name.isdecimal() else name


def relation(left: Amount, right: Amount) -> str:
    """The sign that is true of two numbers."""
    return "<" if left < right else "=" if left == right else ">"


def at_most(left: Amount, right: Amount) -> Span:
    """≤ where that is true, and an alarming > where it is not."""
    return Span(" ≤ ") if left <= right else alert(" > ")


def spelled(amount: Amount | None, decimals: bool) -> str:
    """For the screen: one too long to draw is marked as rounded. `sums.js` has its twin."""
    words = str(amount) if type(amount) is int else spell(amount, decimals)
    if amount is not None and len(words) > LONGEST_NUMBER:
        rounded = Context(prec=4).divide(Decimal(amount.numerator), Decimal(amount.denominator))
        words = f"≈{rounded.quantize(Decimal(1).scaleb(rounded.adjusted() - 3)):g}"
    return words.replace("-", "−")


class Numbers:
    """Spells a network's amounts: as decimals if all its numbers are, else as fractions."""

    def __init__(self, network: Network, more: Iterable[Amount] = ()) -> None:
        """`more` are amounts that may be finer than the network's own, as a rule's can be."""
        self.units = common_denominator([Fraction(1, network.denominator), *more])
        self.decimals = decimal_places(self.units) is not None

    def __call__(self, amount: Amount | None) -> str:
        return spelled(amount, self.decimals)

    def in_units(self, amount: Amount) -> str:
        """Exactly, for a painter to add up."""
        return str(int(amount * self.units))

    def signed(self, amount: Amount) -> str:
        return f"+{self(amount)}" if amount > 0 else self(amount)

    def term(self, amount: Amount) -> str:
        """As it stands after a plus or minus sign."""
        return f"({self(amount)})" if amount < 0 else self(amount)
