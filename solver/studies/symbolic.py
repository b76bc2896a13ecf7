"""Run a Python function on unknown numbers, once for each way that its comparisons can go.

Each branch ends as a system of linear inequalities. Fourier–Motzkin elimination, in exact
integers, says whether a system has a solution and finds one.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from math import gcd
from typing import Any, NamedTuple, TypeVar

from solver.model.amounts import Amount, reduced

Answer = TypeVar("Answer")
Linear = tuple[int, ...]  # a coefficient for each unknown, and then the constant term


class NotLinear(Exception):
    """The function multiplied two unknowns."""


class TooComplex(Exception):
    """The search has used up its budget."""


class Inequality(NamedTuple):
    """The claim that `terms` is at least 0, or above 0 if `strict`."""

    terms: Linear
    strict: bool


@dataclass
class Budget:
    """A limit on work. It counts operations, so that every machine gives the same answer."""

    left: int

    def spend(self, operations: int) -> None:
        self.left -= operations
        if self.left < 0:
            raise TooComplex


@dataclass
class Branch:
    """One path through the function's comparisons. Its `system` always has a solution."""

    count: int  # the number of unknowns
    budget: Budget
    untried: list[Branch]
    system: tuple[Inequality, ...] = ()
    decided: dict[Inequality, bool] = field(default_factory=dict)

    def unknowns(self) -> list[Any]:
        """Return symbolic variables, which support arithmetic and comparison as numbers do."""
        places = range(self.count + 1)
        *units, one = (tuple(int(i == k) for i in places) for k in places)
        return [Expression(self, unit, one) for unit in units]

    def holds(self, claim: Inequality) -> bool:
        """Decide an inequality on unknowns. If it may go either way, queue the false case too."""
        if claim not in self.decided:
            denial = Inequality(_scale(claim.terms, -1), not claim.strict)
            possible = self._allows(claim)
            if possible and self._allows(denial):
                system, decided = (*self.system, denial), self.decided | {claim: False}
                self.untried.append(Branch(self.count, self.budget, self.untried, system, decided))
                self.system += (claim,)
            self.decided[claim] = possible
        return self.decided[claim]

    def _allows(self, claim: Inequality) -> bool:
        return bool(_eliminate((*self.system, claim), self.budget.spend))

    def contains(self, point: Sequence[Amount]) -> bool:
        values = ((_value(terms, [*point, 1]), strict) for terms, strict in self.system)
        return all(value > 0 if strict else value >= 0 for value, strict in values)

    def points(self, choose: Callable[[Sequence[Amount]], Amount]) -> Iterator[list[Amount]]:
        """Yield endless solutions of this branch's inequalities, letting `choose` pick each value.

        Every unknown must have a lower bound.
        """
        stages = _eliminate(self.system, lambda _: None)  # The budget has allowed this one before.
        while True:
            point: list[Amount] = [1]
            for system in reversed(stages):
                point.insert(0, choose(_values(system, point)))
            yield point[:-1]


def branches(
    function: Callable[[Branch], Answer], count: int, budget: Budget
) -> Iterator[tuple[Answer, Branch]]:
    """Run a function on symbolic inputs, and yield the result and the branch of each code path."""
    untried: list[Branch] = []
    untried.append(Branch(count, budget, untried))
    while untried:
        branch = untried.pop(0)
        yield function(branch), branch


class Expression:
    """One linear function of the unknowns divided by another, which is usually a constant."""

    def __init__(self, branch: Branch, top: Linear, bottom: Linear) -> None:
        branch.budget.spend(4)
        self.branch, self.top, self.bottom = branch, top, bottom

    def _parts(self, other: Expression | Amount) -> tuple[Linear, Linear]:
        if isinstance(other, Expression):
            return other.top, other.bottom
        zeros = (0,) * self.branch.count
        return (*zeros, other.numerator), (*zeros, other.denominator)

    def __add__(self, other: Expression | Amount) -> Expression:
        top, bottom = self._parts(other)
        mine, theirs = _cancel(self.bottom, bottom)
        terms = zip(_product(self.top, theirs), _product(top, mine), strict=True)
        return Expression(self.branch, tuple(map(sum, terms)), _product(self.bottom, theirs))

    def __mul__(self, other: Expression | Amount) -> Expression:
        top, bottom = self._parts(other)
        (a, d), (c, b) = _cancel(self.top, bottom), _cancel(top, self.bottom)
        return Expression(self.branch, _product(a, c), _product(b, d))

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Expression:
        return Expression(self.branch, _scale(self.top, -1), self.bottom)

    def __sub__(self, other: Expression | Amount) -> Expression:
        return self + -other

    def __rsub__(self, other: Amount) -> Expression:
        return -self + other

    def __truediv__(self, other: Expression | Amount) -> Expression:
        return self * (Fraction(1) / other)

    def __rtruediv__(self, other: Amount) -> Expression:
        """Divide a number by this symbolic expression, which the caller has found not to be 0."""
        return Expression(self.branch, self.bottom, self.top) * other

    def _is_positive(self, strict: bool) -> bool:
        sign = 1 if self._holds(self.bottom, strict=True) else -1
        return self._holds(_scale(self.top, sign), strict)

    def _holds(self, terms: Linear, strict: bool) -> bool:
        if any(terms[:-1]):
            return self.branch.holds(Inequality(terms, strict))
        return terms[-1] > 0 if strict else terms[-1] >= 0

    def __gt__(self, other: Expression | Amount) -> bool:
        return (self - other)._is_positive(strict=True)

    def __ge__(self, other: Expression | Amount) -> bool:
        return (self - other)._is_positive(strict=False)

    def __lt__(self, other: Expression | Amount) -> bool:
        return not self >= other

    def __le__(self, other: Expression | Amount) -> bool:
        return not self > other

    def __eq__(self, other: Any) -> bool:
        return bool(self >= other and self <= other)

    def __bool__(self) -> bool:
        return self != 0


def _value(terms: Sequence[int], point: Sequence[Amount]) -> Amount:
    return sum(a * x for a, x in zip(terms, point, strict=True))


def _scale(terms: Linear, factor: int) -> Linear:
    return tuple([factor * term for term in terms])


def _product(a: Linear, b: Linear) -> Linear:
    if not any(a[:-1]):
        return _scale(b, a[-1])
    if not any(b[:-1]):
        return _scale(a, b[-1])
    raise NotLinear


def _cancel(a: Linear, b: Linear) -> tuple[Linear, Linear]:
    """Reduce a ratio a / b of linear expressions (b ≠ 0) to constants if they are proportional."""
    x, y = next((x, y) for x, y in zip(a, b, strict=True) if y)
    if _scale(a, y) != _scale(b, x):
        return a, b
    zeros, common = (0,) * (len(a) - 1), gcd(x, y)
    return (*zeros, x // common), (*zeros, y // common)


def _eliminate(
    system: Sequence[Inequality], spend: Callable[[int], None]
) -> list[list[Inequality]]:
    """Apply Fourier–Motzkin elimination to linear inequalities, or return [] if unsolvable.

    The result has the bounds on each unknown, in terms of itself and the later unknowns only.
    """
    stages = []
    while system and len(system[0].terms) > 1:
        lows = [row for row in system if row.terms[0] > 0]
        highs = [row for row in system if row.terms[0] < 0]
        spend(len(system) + len(lows) * len(highs))
        stages.append(lows + highs)
        rest = [Inequality(terms[1:], strict) for terms, strict in system if not terms[0]]
        for (a, *low), low_strict in lows:
            for (b, *high), high_strict in highs:
                terms = tuple([a * y - b * x for x, y in zip(low, high, strict=True)])
                rest.append(Inequality(terms, low_strict or high_strict))
        system = _simplify(rest, len(system[0].terms) - 1)
    return stages if system else []


def _simplify(system: Sequence[Inequality], width: int) -> list[Inequality]:
    """Drop repeated and trivial inequalities. Return [] if one of them is plainly false."""
    kept = {(0,) * (width - 1) + (1,): False}  # 1 ≥ 0, so that a true system is never empty
    for terms, strict in system:
        if any(terms[:-1]):
            common = gcd(*terms)
            terms = tuple([term // common for term in terms])
            kept[terms] = strict or kept.get(terms, False)
        elif terms[-1] < 0 or (strict and terms[-1] == 0):
            return []
    return [Inequality(*row) for row in kept.items()]


def _values(bounds: Sequence[Inequality], later: Sequence[Amount]) -> list[Amount]:
    """Return values to try for an unknown: a simple one inside its range, and any closed ends."""
    lows: list[tuple[Fraction, bool]] = []
    highs: list[tuple[Fraction, bool]] = []
    for (own, *terms), strict in bounds:
        bound = Fraction(-_value(terms, later), own)
        (lows if own > 0 else highs).append((bound, strict))
    low = max(bound for bound, _ in lows)
    high = min((bound for bound, _ in highs), default=low + 2)
    denominator = 1
    while low < high and not low < ((low + high) / 2).limit_denominator(denominator) < high:
        denominator *= 2
    middle = ((low + high) / 2).limit_denominator(denominator) if low < high else low
    ends = [end for end in (low, high) if (end, True) not in lows + highs]
    return list(map(reduced, [middle, *ends]))
