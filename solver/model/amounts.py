"""Exact amounts: how they are parsed, written to JSON and formatted for display."""

import math
import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real

from solver.model.errors import InputError
from solver.model.phrases import quoted

Amount = int | Fraction

MAX_DIGITS = 1000
_TOO_LARGE: int = 10**MAX_DIGITS
_NUMBER = re.compile(r"[+-]?(?:\d+/\d+|(?:\d+\.?\d*|\.\d+)(?:[eE](?P<power>[+-]?\d+))?)", re.ASCII)
_UNLIMITED = {"inf", "+inf", "infinity", "+infinity", "∞", "unlimited"}


def exact(value: object, what: str) -> Amount:
    """Convert a number or text to an int or Fraction: 0.1 is 1/10. Errors call it `what`."""
    if isinstance(value, Rational) and not isinstance(value, bool):
        numerator, denominator = int(value.numerator), int(value.denominator)
        if abs(numerator) >= _TOO_LARGE or denominator >= _TOO_LARGE:
            raise InputError(f"{what} is past the limit of {MAX_DIGITS:,} digits.")
        if type(value) is Fraction and type(value.numerator) is int and denominator != 1:
            return value  # A copy would double the memory of a large network.
        return numerator if denominator == 1 else Fraction(numerator, denominator)
    if isinstance(value, str | Real | Decimal):
        return _parse(str(value), what)
    raise InputError(f"{what} must be a number, not {quoted(value)}.")


def exact_capacity(value: object, what: str) -> Amount | None:
    """Convert a value to an exact capacity, or to None if it is unlimited. Refuse negatives."""
    if value is None or (
        isinstance(value, str | Real | Decimal)
        and not isinstance(value, Rational)
        and str(value).strip().lower() in _UNLIMITED
    ):
        return None
    capacity = exact(value, what)
    if capacity < 0:
        raise InputError(f"{what} is negative ({spell(capacity)}). It must be 0 or more.")
    return capacity


def _parse(text: str, what: str) -> Amount:
    text = text.strip().replace("−", "-")
    match = _NUMBER.fullmatch(text) if len(text) <= 3 * MAX_DIGITS else None
    if match is None and len(text) <= MAX_DIGITS:
        raise InputError(
            f"{what} is {quoted(text)}, which is not a number. Write it like 3, 2.5 or 1/3."
        )
    # The size is checked on the text, because Fraction("1e999999999") never returns.
    if match is None or abs(int(match["power"] or 0)) > MAX_DIGITS:
        raise InputError(f"{what} is past the limit of {MAX_DIGITS:,} digits.")
    try:
        return exact(Fraction(text), what)
    except ZeroDivisionError:
        raise InputError(f"{what} is {quoted(text)}, which divides by zero.") from None


def common_denominator(amounts: Iterable[Amount]) -> int:
    """Return the least common denominator of the amounts, or raise if it has too many digits."""
    common = 1
    for denominator in {amount.denominator for amount in amounts}:
        common = math.lcm(common, denominator)
        if common >= _TOO_LARGE:
            raise InputError(
                f"The numbers' common denominator is past the limit of {MAX_DIGITS:,} digits."
            )
    return common


def reduced(amount: Amount) -> Amount:
    """Convert a fraction to an int if it is a whole number, and otherwise return it unchanged."""
    return amount.numerator if amount.denominator == 1 else amount


def unscale(wholes: Iterable[int], scale: int) -> list[Amount]:
    """Divide each integer by `scale`, and return the exact amounts."""
    if scale == 1:
        return list(wholes)
    return [Fraction(x, scale) if x % scale else x // scale for x in wholes]


def to_json(amount: Amount | None) -> int | str | None:
    """Return an amount's JSON form: an int if it is whole, else "p/q", and None if unlimited."""
    if amount is None:
        return None
    return amount.numerator if amount.denominator == 1 else str(amount)


def decimal_places(denominator: int) -> int | None:
    """Return how many decimal places 1 / `denominator` has, or None if they never end."""
    twos = (denominator & -denominator).bit_length() - 1
    fives = round(math.log(denominator >> twos, 5))
    return max(twos, fives) if 5**fives << twos == denominator else None


def spell(amount: Amount | None, decimals: bool = True) -> str:
    """Format an amount for display without rounding it: 7, 0.3, 1/3 or ∞."""
    if amount is None:
        return "∞"
    places = decimal_places(amount.denominator) if decimals else None
    if not places or places > MAX_DIGITS:
        return str(amount)
    digits = str(int(abs(amount) * 10**places)).rjust(places + 1, "0")
    return f"{'-' if amount < 0 else ''}{digits[:-places]}.{digits[-places:]}"
