"""A student's formula for `sent` in Step 2′. It is parsed here, and never run as Python."""

import operator
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from difflib import get_close_matches
from fractions import Fraction
from typing import NamedTuple

from solver.model.amounts import Amount, exact
from solver.model.errors import InputError
from solver.model.phrases import listed, quoted
from solver.model.window import Situation

LONGEST = 200  # characters
NAMES = {  # in the order of `Situation`
    "s": "the supply that v has now",
    "B": "the total supply, which is also every arc’s capacity",
    "demand": "v’s own demand",
    "D": "the demand of v and of all below it in the out-tree U",
    "D(w)": "the same as D, for the parent w that v sends to",
    "shared": "true if the arc from v to w is in U too",
}

Term = Callable[[Situation], Amount]

_START = re.compile(r"\s*(?:sent\s*[=←](?!=)\s*)?")
_TOKEN = re.compile(
    r"(?P<own>s|D|demand) *\( *v *\)|D *\( *w *\)|[0-9]*\.?[0-9]+|[^\W\d]\w*|[<>=!]=|\*\*|//|\S"
)
_SPELLINGS = {"−": "-", "–": "-", "≤": "<=", "≥": ">=", "≠": "!="}
_BRACKETS = {"(": ")", "{": "}"}
_FUNCTIONS = {"min": min, "max": max}
_ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul}
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}
_IF, _OR, _AND, _NOT, _COMPARE, _SUM, _PRODUCT, _SIGN = range(8)  # from the loosest
_BINDING = {"if": _IF, "or": _OR, "and": _AND, "+": _SUM, "-": _SUM, "*": _PRODUCT, "/": _PRODUCT}
_BINDING |= dict.fromkeys(_COMPARISONS, _COMPARE)
_WORDS = (*NAMES, *_FUNCTIONS, "if", "else", "and", "or", "not")
_SIGNS = (*_BINDING, *_BRACKETS, *_BRACKETS.values(), ",")


class _Token(NamedTuple):
    word: str  # in its plain spelling; empty at the end
    start: int
    end: int

    @property
    def is_number(self) -> bool:
        return self.word.isascii() and self.word.replace(".", "").isdecimal()


@dataclass(frozen=True, eq=False)
class Formula:
    text: str  # with no "sent =" before it
    term: Term  # It uses only Python's operators, so the prover can run it on unknowns.

    def sent(self, here: Situation, vertex: object) -> Amount:
        """Raises `InputError` if the formula has no value at this vertex's turn."""
        try:
            return exact(self.term(here) + 0, f"What the rule sends from {vertex}")
        except ZeroDivisionError as error:
            place, divisor = error.args
            raise InputError(
                f"{quoted(self.text)} divides by zero at character {place}: "
                f"{divisor} is 0 at the turn of a vertex called {vertex}."
            ) from None

    def filled(self, here: Situation, number: Callable[[Amount], str]) -> str:
        """The text, with each name's value in its place."""
        values, words = dict(zip(NAMES, here, strict=True)), self.text
        for word, start, end in reversed(list(_tokens(self.text, 0))):
            if word in values:
                value = str(here.shared).lower() if word == "shared" else number(values[word])
                words = words[:start] + (value if value.isalnum() else f"({value})") + words[end:]
        return words


def parse_formula(typed: str) -> Formula:
    """Raises `InputError` with the fault and its place, which counts characters from 1."""
    if not isinstance(typed, str):
        raise InputError(f"A rule is a formula as text, not a {type(typed).__name__}.")
    found = _START.match(typed)
    assert found
    text = typed[found.end() :].rstrip()
    if len(text) > LONGEST:
        raise InputError(f"The rule has {len(text):,} characters. The limit is {LONGEST}.")
    if not text:
        raise InputError("The rule is empty. Type a formula, such as s / 2.")
    parser = _Parser(re.sub(r"\s", " ", typed.rstrip()), found.end())
    term = parser.term(_IF)
    if parser.next.word:
        raise parser.unexpected()
    return Formula(parser.text[found.end() :], term)


def _tokens(text: str, start: int) -> Iterator[_Token]:
    for found in _TOKEN.finditer(text, start):
        word = found["own"] or found[0].replace(" ", "")
        yield _Token(_SPELLINGS.get(word, word), *found.span())
    yield _Token("", len(text), len(text))


class _Parser:
    """Precedence climbing. The operators bind, chain and cut short as Python's do."""

    def __init__(self, text: str, start: int) -> None:
        self.text, self.start, self.tokens = text, start, _tokens(text, start)
        self.last = self.next = _Token("", start, start)
        self.take()

    def take(self) -> _Token:
        self.last, self.next = self.next, next(self.tokens, self.next)
        if (word := self.next.word) not in ("", *_WORDS, *_SIGNS) and not self.next.is_number:
            raise self.fault(self.next, _unknown(word))
        return self.last

    def fault(self, token: _Token, words: str) -> InputError:
        return InputError(f"At character {token.start + 1}: {words}")

    def typed(self, token: _Token) -> str:
        return quoted(self.text[token.start : token.end])

    def unexpected(self) -> InputError:
        """After a whole term."""
        token = self.next
        if token.word in _BRACKETS and self.last.word in NAMES:
            words = f"{self.typed(self.last)} takes no such bracket. The names are {_names()}."
        elif token.is_number or token.word in (*NAMES, *_FUNCTIONS, *_BRACKETS):
            words = f"a sign such as * is missing before {self.typed(token)}."
        else:
            words = f"{self.typed(token)} does not belong here."
        return self.fault(token, words)

    def term(self, loosest: int) -> Term:
        left = self.operand(loosest)
        while (binding := _BINDING.get(self.next.word, -1)) >= loosest:
            left = self.compared(left) if binding == _COMPARE else self.joined(left, self.take())
        return left

    def joined(self, left: Term, sign: _Token) -> Term:
        first, right = self.next, self.term(_BINDING[sign.word] + 1)
        match sign.word:
            case "if":
                if self.next.word != "else":
                    raise self.fault(sign, "this 'if' needs an 'else', as in 0 if shared else s.")
                self.take()
                otherwise = self.term(_IF)
                return lambda here: left(here) if right(here) else otherwise(here)
            case "and":
                return lambda here: left(here) and right(here)
            case "or":
                return lambda here: left(here) or right(here)
            case "/":
                place = sign.start - self.start + 1
                return _quotient(left, right, place, self.text[first.start : self.last.end])
        apply = _ARITHMETIC[sign.word]
        return lambda here: apply(left(here), right(here))

    def compared(self, first: Term) -> Term:
        """A chain such as 0 < D < B."""
        tests = []
        while self.next.word in _COMPARISONS:
            tests.append((_COMPARISONS[self.take().word], self.term(_SUM)))

        def holds(here: Situation) -> bool:
            left = first(here)
            return all(test(left, left := term(here)) for test, term in tests)

        return holds

    def operand(self, loosest: int) -> Term:
        before, token = self.last, self.take()
        word = token.word
        if word in NAMES:
            return operator.itemgetter(list(NAMES).index(word))
        if token.is_number:
            number = exact(word, "A number")
            return lambda here: number
        if word in _FUNCTIONS:
            return self.extreme(token)
        if word == "(":
            inner = self.term(_IF)
            self.close(token)
            return inner
        if word in ("+", "-"):
            signed, factor = self.term(_SIGN), int(f"{word}1")
            return lambda here: factor * signed(here)
        if word == "not" and loosest <= _NOT:
            denied = self.term(_NOT)
            return lambda here: not denied(here)
        if word:
            raise self.fault(token, f"a number or a name is missing before {self.typed(token)}.")
        raise self.fault(before, f"a number or a name is missing after {self.typed(before)}.")

    def extreme(self, name: _Token) -> Term:
        opening, terms, choose = self.next, list[Term](), _FUNCTIONS[name.word]
        while self.next.word in ((",",) if terms else _BRACKETS):
            self.take()
            terms.append(self.term(_IF))
        if terms:
            self.close(opening)
        if len(terms) < 2:
            raise self.fault(name, f"{name.word} takes two amounts, as in {name.word}(s, 3).")
        return lambda here: choose([term(here) for term in terms])

    def close(self, opening: _Token) -> None:
        if not self.next.word:
            raise self.fault(opening, "this bracket is never closed.")
        if self.next.word != _BRACKETS[opening.word]:
            raise self.unexpected()
        self.take()


def _quotient(top: Term, bottom: Term, place: int, divisor: str) -> Term:
    def divide(here: Situation) -> Amount:
        if not (by := bottom(here)):
            raise ZeroDivisionError(place, divisor)
        return top(here) / (Fraction(by) if isinstance(by, int) else by)

    return divide


def _names() -> str:
    return listed(NAMES, len(NAMES))


def _unknown(word: str) -> str:
    if word == "=":
        return "write == to compare two amounts."
    if not word.isidentifier():
        return f"{quoted(word)} is not allowed. The signs are + - * / and comparisons."
    known = {one.lower(): one for one in _WORDS}
    near = get_close_matches(word.lower(), known, 1, 0.65)
    advice = f"Did you mean {known[near[0]]}?" if near else f"The names are {_names()}."
    return f"{quoted(word)} is not a name here. {advice}"
