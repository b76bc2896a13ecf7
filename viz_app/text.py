"""Styled text as data. No renderer parses it, so a vertex's name is always just text."""

from decimal import Context, Decimal
from typing import Literal, NamedTuple

from solver import Network
from solver.model.amounts import Amount

# The player replaces the last two by the chosen vertex's name, and by its bar's value.
Role = Literal["", "strong", "muted", "in", "out", "good", "alert", "chosen-name", "chosen-value"]

LONGEST_NUMBER = 15


class Span(NamedTuple):
    words: str
    role: Role = ""


Text = tuple[Span, ...]


def text(*parts: str | Span | Text) -> Text:
    spans: list[Span] = []
    for part in parts:
        if isinstance(part, str):
            spans.append(Span(part))
        elif isinstance(part, Span):
            spans.append(part)
        else:
            spans.extend(part)
    return tuple(span for span in spans if span.words)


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


class Numbers:
    """Spells a network's amounts for the screen. One too long to draw is marked as rounded."""

    def __init__(self, network: Network) -> None:
        self._spell = network.spell

    def __call__(self, amount: Amount | None) -> str:
        words = self._spell(amount)
        if amount is not None and len(words) > LONGEST_NUMBER:
            rounded = Context(prec=4).divide(Decimal(amount.numerator), Decimal(amount.denominator))
            words = f"≈{rounded:g}"
        return words.replace("-", "−")

    def signed(self, amount: Amount) -> str:
        return f"+{self(amount)}" if amount > 0 else self(amount)

    def term(self, amount: Amount) -> str:
        """As it stands after a plus or minus sign."""
        return f"({self(amount)})" if amount < 0 else self(amount)
