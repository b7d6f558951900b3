"""Unknown numbers and conditions that Python code can compute with.

Each stands for an `int`, a `Fraction` or a `bool`, and keeps that sort. An operation gives exactly
what Python's would, or raises `NotSymbolic`. A number is a polynomial over named unknowns, so
equal numbers are written alike, and one that is constant is a plain Python number again.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence
from fractions import Fraction
from math import ceil, floor, lcm
from typing import TYPE_CHECKING, Any, NoReturn

from problems import Unsupported
from problems.integers import Symbolic

if TYPE_CHECKING:
    from efxcheck.proofs.world import World

Monomial = tuple[str, ...]
Polynomial = dict[Monomial, int | Fraction]
MAX_TERMS, MAX_DEGREE = 500, 4
RELATIONS = {"=": operator.eq, "<": operator.lt, "<=": operator.le}


class NotSymbolic(BaseException):
    """The code cannot be followed on unknowns. Not an Exception, so that no validation takes it for bad input."""


def _concrete(purpose: str) -> Callable[..., NoReturn]:
    def method(*_: Any) -> NoReturn:
        raise NotSymbolic(f"it uses a number {purpose}")

    return method


def polynomial(value: Any) -> tuple[Polynomial, bool]:
    """A number's terms, and whether Python would hold it as an `int`."""
    if type(value) is Condition:
        value = value.world.pick(value, 1)
    if type(value) is Number:
        return value.terms, value.integer
    if type(value) in (int, bool, Fraction):
        return {(): value + 0}, type(value) is not Fraction
    raise NotSymbolic(f"it computes with a {type(value).__name__}")


def number(world: World, terms: Polynomial, integer: bool) -> Any:
    terms = {monomial: weight for monomial, weight in terms.items() if weight}
    if not any(terms):
        return (int if integer else Fraction)(terms.get((), 0))
    if len(terms) > MAX_TERMS:
        raise NotSymbolic("its formulas grow too long")
    return Number(world, terms, integer)


def _sum(world: World, left: Any, right: Any, sign: int) -> Any:
    (first, a), (second, b) = polynomial(left), polynomial(right)
    terms = dict(first)
    for monomial, weight in second.items():
        terms[monomial] = terms.get(monomial, 0) + sign * weight
    return number(world, terms, a and b)


def _product(world: World, left: Any, right: Any) -> Any:
    (first, a), (second, b) = polynomial(left), polynomial(right)
    terms: Polynomial = {}
    for one, weight in first.items():
        for other, factor in second.items():
            monomial = tuple(sorted(one + other))
            terms[monomial] = terms.get(monomial, 0) + weight * factor
    return number(world, terms, a and b)


class Run:
    """A list of unknown length: `start`, then `count` copies of `entry`. Or, as a range, `count` numbers from `start`.

    Code can make one and put a list in front of it, and nothing more. Only the proof for any number of bins
    needs one, so only its world has a `length_unknown`.
    """

    def __init__(self, start: Any, entry: Any, count: Any) -> None:
        self.first, self.entry, self.length = start, entry, count

    def __radd__(self, front: Any) -> Run:
        if not (isinstance(front, list) and isinstance(self.first, list)):
            raise NotSymbolic("it uses a number as a length")
        return Run([*front, *self.first], self.entry, self.length)

    __iter__ = __len__ = __bool__ = __eq__ = __hash__ = __repr__ = __getitem__ = _concrete("as a length")


def _times(world: World, left: Any, right: Any) -> Any:
    for row, count in ((left, right), (right, left)):
        if not isinstance(row, list | tuple | str):
            continue
        if isinstance(row, list) and len(row) == 1 and may_be_a_length(count):
            return Run([], row[0], count)
        # Python then repeats the row itself, in place or not, and asks for the count through `__index__`.
        return NotImplemented
    return _product(world, left, right)


def is_unknown_integer(value: Any) -> bool:
    return type(value) is Number and value.integer


def may_be_a_length(value: Any) -> bool:
    """Is this an unknown integer that depends on nothing but the one unknown that may be a length?"""
    return is_unknown_integer(value) and set(value.terms) <= {(), (value.world.length_unknown,)}


def _compared(world: World, relation: str, left: Any, right: Any) -> Any:
    """`left relation right`, with denominators multiplied out."""
    difference = _sum(world, left, right, -1)
    if type(difference) is not Number:
        return RELATIONS[relation](difference, 0)
    scale = lcm(*(weight.denominator for weight in difference.terms.values()))
    weights = {world.name(monomial): int(weight * scale) for monomial, weight in sorted(difference.terms.items())}
    real = any(world.sorts.get(name) == "Real" for name in weights)
    sides: tuple[list[str], list[str]] = [], []
    for name, weight in weights.items():
        size = f"{abs(weight)}{'.0' * real}"
        unknown = f"(to_real {name})" if real and world.sorts.get(name) == "Int" else name
        sides[weight < 0].append(size if not name else unknown if abs(weight) == 1 else f"(* {size} {unknown})")
    texts = [f"(+ {' '.join(side)})" if len(side) > 1 else side[0] if side else "0" + ".0" * real for side in sides]
    comparison = Condition(world, f"({relation} {texts[0]} {texts[1]})", (relation, difference))
    world.compared[comparison.text] = comparison
    return comparison


def _quotient(world: World, top: Any, bottom: Any) -> Any:
    """`top / bottom` as a fraction."""
    if bottom == 0:
        raise ZeroDivisionError("division by zero")
    if not isinstance(bottom, Sym):
        return _product(world, top, 1 / Fraction(bottom))
    ratio = world.define("ratio", [top, bottom], lambda r: [world.implies(bottom != 0, r * bottom == top)], False)
    world.ratios[ratio.text] = ratio, bottom
    return ratio


def _divided(world: World, top: Any, bottom: Any) -> Any:
    if all([polynomial(top)[1], polynomial(bottom)[1]]):
        raise NotSymbolic("it divides integers with /, which gives a float")
    return _quotient(world, top, bottom)


def _floored(world: World, top: Any, bottom: Any) -> Any:
    integers = all([polynomial(top)[1], polynomial(bottom)[1]])
    if not integers or not isinstance(bottom, Sym):
        return floor(_quotient(world, top, bottom))
    if bottom == 0:
        raise ZeroDivisionError("division by zero")
    a, b = (top, bottom) if bottom > 0 else (-top, -bottom)
    return world.define("quotient", [a, b], lambda q: [world.implies(b > 0, world.all([q * b <= a, a < q * b + b]))])


def _remainder(world: World, top: Any, bottom: Any) -> Any:
    return _sum(world, top, _floored(world, top, bottom) * bottom, -1)


def _both(apply: Callable[..., Any], *more: Any) -> tuple[Callable[[Any, Any], Any], Callable[[Any, Any], Any]]:
    """An operator and its reflection."""
    return lambda a, b: apply(a.world, a, b, *more), lambda a, b: apply(a.world, b, a, *more)


def _comparison(relation: str) -> tuple[Callable[[Any, Any], Any], Callable[[Any, Any], Any]]:
    return _both(lambda world, left, right: _compared(world, relation, left, right))


class Sym(Symbolic):
    """What numbers and conditions share: in Python, a `bool` computes as 0 or 1."""

    __slots__ = ("world",)
    world: World

    __add__, __radd__ = _both(_sum, 1)
    __sub__, __rsub__ = _both(_sum, -1)
    __mul__, __rmul__ = _both(_times)
    __truediv__, __rtruediv__ = _both(_divided)
    __floordiv__, __rfloordiv__ = _both(_floored)
    __mod__, __rmod__ = _both(_remainder)
    __divmod__, __rdivmod__ = _both(lambda *operands: (_floored(*operands), _remainder(*operands)))
    __lt__, __gt__ = _comparison("<")
    __le__, __ge__ = _comparison("<=")
    __hash__ = _concrete("in a set or as a key")
    __index__ = __int__ = _concrete("as an index, a length or a plain int")
    __float__ = _concrete("as a float")
    __str__ = __repr__ = __format__ = _concrete("as text")

    def __eq__(self, other: object) -> Any:
        return _compared(self.world, "=", self, other)

    def __ne__(self, other: object) -> Any:
        return self.world.no(self == other)

    def __bool__(self) -> bool:
        return self.world.decide(self.world.truth(self))

    def __pos__(self) -> Any:
        return 0 + self

    def __neg__(self) -> Any:
        return 0 - self

    def __abs__(self) -> Any:
        return self.world.pick(self < 0, -self, +self)

    def __pow__(self, exponent: Any) -> Any:
        if type(exponent) is not int or not 0 <= exponent <= MAX_DEGREE:
            raise NotSymbolic("it raises a number to a high or unknown power")
        return 0 * self + 1 if exponent == 0 else self * self ** (exponent - 1)

    def __floor__(self) -> Any:
        terms, integer = polynomial(self)
        if integer:
            return +self
        world, scale = self.world, lcm(*(weight.denominator for weight in terms.values()))
        if scale > 4 or any(world.sorts[name] == "Real" for monomial in terms for name in monomial):
            return world.define("floor", [self], lambda f: [f <= self, self < f + 1])
        if scale == 1:
            return number(world, {monomial: int(weight) for monomial, weight in terms.items()}, True)
        # Spelling out the few remainders keeps solvers from branching on unbounded integers.
        return world.define("floor", [self], lambda f: [world.any(scale * (self - f) == r for r in range(scale))])

    def __ceil__(self) -> Any:
        return -floor(-self)

    def __trunc__(self) -> Any:
        return self.world.pick(self < 0, ceil(self), floor(self))

    def greatest(self, values: Sequence[Any]) -> Any:
        sorts = {bool if type(value) in (bool, Condition) else polynomial(value)[1] for value in values}
        if len(sorts) > 1 or bool in sorts:
            # Which of them wins decides the result's type, so each case is a branch of its own.
            return max(values)
        world = self.world
        return world.define(
            "greatest", values, lambda g: [*(g >= v for v in values), world.any(g == v for v in values)], True in sorts
        )

    def demand(self) -> None:
        self.world.demands.append(self.world.truth(self))

    def as_fraction(self, field: str) -> Any:
        if type(self) is Condition:
            raise Unsupported(f"{field}: expected a number, got a truth value")
        return self * Fraction(1)

    def as_whole(self, field: str) -> Any:
        if is_unknown_integer(self):
            return self
        rounded = floor(self.as_fraction(field))
        self.world.demands.append(rounded == self)
        return rounded


class Number(Sym):
    __slots__ = ("integer", "terms")

    def __init__(self, world: World, terms: Polynomial, integer: bool) -> None:
        self.world, self.terms, self.integer = world, terms, integer

    @property
    def text(self) -> str:
        """The same for equal polynomials of one sort."""
        parts = (f"{weight} {' '.join(monomial)}" for monomial, weight in sorted(self.terms.items()))
        return f"{self.integer:d}: {' + '.join(parts)}"


class Condition(Sym):
    """`text` is SMT-LIB. `meaning` is a relation and the number that it compares with 0, a connective and the
    conditions that it joins, or the name of a flag."""

    __slots__ = ("meaning", "text")

    def __init__(self, world: World, text: str, meaning: tuple[str, Any]) -> None:
        self.world, self.text, self.meaning = world, text, meaning

    def __index__(self) -> int:  # type: ignore[override]
        """As an index or a length, a condition is a branch: it has only two values."""
        return 1 if self else 0

    def _joined(self, other: Any, join: Callable[[list[Any]], Any]) -> Any:
        if type(other) not in (bool, Condition):
            raise NotSymbolic("it computes with bits")
        return join([self, other])

    def __and__(self, other: Any) -> Any:
        return self._joined(other, self.world.all)

    def __or__(self, other: Any) -> Any:
        return self._joined(other, self.world.any)

    __rand__, __ror__ = __and__, __or__
