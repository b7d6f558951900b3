"""Unknown numbers and conditions that Python code can compute with.

A `Number` stands for an `int` or a `Fraction`, and a `Condition` for a `bool`. The invariant is that an operation
gives exactly what Python would give on real values, of the same type, or else raises `NotSymbolic`.

A number is a polynomial over named unknowns. So equal numbers are written alike, and one that turns out to be
constant is a plain Python number again. Whatever is no polynomial is left to the value's context.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Protocol, TypeGuard, final, overload

from efxcheck.proofs.symbolic import polynomials
from efxcheck.proofs.symbolic.errors import NotSymbolic, refusing
from efxcheck.proofs.symbolic.lengths import RepeatedList
from efxcheck.proofs.symbolic.polynomials import CONSTANT, Polynomial
from problems import Unsupported
from problems.integers import Symbolic

MAX_TERMS = 500
MAX_EXPONENT = 4


class ValueContext(Protocol):
    """What a value asks of the context that it belongs to. `unknowns.py` and `context.py` explain each method."""

    length_unknown: str | None

    def compare(self, left: Operand, relation: str, right: object) -> Truth: ...
    def all(self, conditions: Iterable[object]) -> Truth: ...
    def any(self, conditions: Iterable[object]) -> Truth: ...
    def not_(self, condition: object) -> Truth: ...
    def pick(self, condition: Truth, then: Value, otherwise: Value = 0) -> Value: ...
    def divide(self, top: Operand, bottom: Operand) -> Value: ...
    def floor_divide(self, top: Operand, bottom: Operand) -> Value: ...
    def floor(self, value: Operand) -> Value: ...
    def greatest(self, values: Sequence[Operand]) -> Operand: ...
    def decide(self, value: Operand) -> bool: ...
    def demand(self, value: Operand) -> None: ...


class SymbolicValue(Symbolic):
    """Python's numeric operators. Conditions have them too, since a `bool` computes as 0 or 1."""

    __slots__ = ("context",)
    context: ValueContext

    __hash__ = refusing("in a set or as a key")
    __index__ = __int__ = refusing("as an index, a length or a plain int")
    __float__ = refusing("as a float")
    __str__ = __repr__ = __format__ = refusing("as text")

    def __bool__(self) -> bool:
        """Code branches here. The context picks a side, and comes back for the other in a later run."""
        return self.context.decide(self)

    def __add__(self, other: Operand) -> Value:
        return add(self.context, self, other)

    def __radd__(self, other: Operand) -> Value:
        return add(self.context, other, self)

    def __sub__(self, other: Operand) -> Value:
        return subtract(self.context, self, other)

    def __rsub__(self, other: Operand) -> Value:
        return subtract(self.context, other, self)

    @overload
    def __mul__(self, other: Operand) -> Value: ...
    @overload
    def __mul__(self, other: Sequence[object]) -> RepeatedList: ...
    def __mul__(self, other: object) -> Value | RepeatedList:
        if isinstance(other, list | tuple | str):
            return self._repeat(other)
        return multiply(self.context, self, other)

    @overload
    def __rmul__(self, other: Operand) -> Value: ...
    @overload
    def __rmul__(self, other: Sequence[object]) -> RepeatedList: ...
    def __rmul__(self, other: object) -> Value | RepeatedList:
        if isinstance(other, list | tuple | str):
            return self._repeat(other)
        return multiply(self.context, other, self)

    def _repeat(self, row: Sequence[object]) -> RepeatedList:
        if isinstance(row, list) and len(row) == 1 and may_be_a_length(self):
            return RepeatedList([], row[0], self)
        # Python then repeats the row itself, in place or not, and asks how often through `__index__`.
        return NotImplemented  # type: ignore[no-any-return]

    def __truediv__(self, other: Operand) -> Value:
        return self.context.divide(self, other)

    def __rtruediv__(self, other: Operand) -> Value:
        return self.context.divide(other, self)

    def __floordiv__(self, other: Operand) -> Value:
        return self.context.floor_divide(self, other)

    def __rfloordiv__(self, other: Operand) -> Value:
        return self.context.floor_divide(other, self)

    def __mod__(self, other: Operand) -> Value:
        return subtract(self.context, self, (self // other) * other)

    def __rmod__(self, other: Operand) -> Value:
        return subtract(self.context, other, self.context.floor_divide(other, self) * self)

    def __divmod__(self, other: Operand) -> tuple[Value, Value]:
        return self // other, self % other

    def __rdivmod__(self, other: Operand) -> tuple[Value, Value]:
        return self.__rfloordiv__(other), self.__rmod__(other)

    def __pow__(self, exponent: int) -> Value:
        if type(exponent) is not int or not 0 <= exponent <= MAX_EXPONENT:
            raise NotSymbolic("it raises a number to a high or unknown power")
        if exponent == 0:
            # This is 1 or Fraction(1), as the base is an integer or a fraction.
            return 0 * self + 1
        return self * self ** (exponent - 1)

    def __pos__(self) -> Value:
        return 0 + self

    def __neg__(self) -> Value:
        return 0 - self

    def __abs__(self) -> Value:
        return self.context.pick(self < 0, -self, +self)

    def __floor__(self) -> Value:
        return self.context.floor(self)

    def __ceil__(self) -> Value:
        return -self.context.floor(-self)

    def __trunc__(self) -> Value:
        return self.context.pick(self < 0, math.ceil(self), math.floor(self))

    def __lt__(self, other: Operand) -> Truth:
        return self.context.compare(self, "<", other)

    def __le__(self, other: Operand) -> Truth:
        return self.context.compare(self, "<=", other)

    def __gt__(self, other: Operand) -> Truth:
        return self.context.compare(other, "<", self)

    def __ge__(self, other: Operand) -> Truth:
        return self.context.compare(other, "<=", self)

    def __eq__(self, other: object) -> Truth:  # type: ignore[override]
        return self.context.compare(self, "=", other)

    def __ne__(self, other: object) -> Truth:  # type: ignore[override]
        return self.context.not_(self == other)

    # The constructors in `problems` call these four to validate an unknown without branching on it.

    def greatest(self, values: Sequence[Operand]) -> Operand:
        return self.context.greatest(values)

    def demand(self) -> None:
        self.context.demand(self)

    def as_fraction(self, field: str) -> Value:
        if type(self) is Condition:
            raise Unsupported(f"{field}: expected a number, got a truth value")
        return self * Fraction(1)

    def as_whole(self, field: str) -> Value:
        if type(self) is Number and self.integer:
            return self
        rounded = self.context.floor(self.as_fraction(field))
        self.context.demand(rounded == self)
        return rounded


@final
class Number(SymbolicValue):
    """A polynomial that is not constant. `integer` says whether Python would hold it as an `int` or a `Fraction`."""

    __slots__ = ("integer", "terms")

    def __init__(self, context: ValueContext, terms: Polynomial, integer: bool) -> None:
        self.context = context
        self.terms = terms
        self.integer = integer

    @property
    def text(self) -> str:
        """A key that names its unknowns, and is the same for equal polynomials of the same type."""
        terms = (f"{weight} {' '.join(monomial)}" for monomial, weight in sorted(self.terms.items()))
        return f"{self.integer:d}: {' + '.join(terms)}"


@final
class Condition(SymbolicValue):
    """An unknown truth value. `text` is its SMT-LIB, and `meaning` its structure, or None for a Boolean unknown."""

    __slots__ = ("meaning", "text")

    def __init__(self, context: ValueContext, text: str, meaning: Comparison | Junction | Negation | None) -> None:
        self.context = context
        self.text = text
        self.meaning = meaning

    def __index__(self) -> int:  # type: ignore[override]
        """As an index or a length, a condition is a branch: it has only two values."""
        return 1 if self else 0

    def __and__(self, other: Truth) -> Truth:
        _require_truth(other)
        return self.context.all([self, other])

    def __or__(self, other: Truth) -> Truth:
        _require_truth(other)
        return self.context.any([self, other])

    __rand__ = __and__
    __ror__ = __or__


@dataclass(eq=False, slots=True)
class Comparison:
    """The condition "`difference` `relation` 0", where the relation is "=", "<" or "<="."""

    relation: str
    difference: Number


@dataclass(eq=False, slots=True)
class Junction:
    """Two or more conditions joined by the `word` "and" or "or"."""

    word: str
    parts: list[Condition]


@dataclass(eq=False, slots=True)
class Negation:
    """The opposite of a condition."""

    negated: Condition


# A number and a truth value, each either known or unknown, and anything that the operators take.
Value = int | Fraction | Number
Truth = bool | Condition
Operand = int | Fraction | SymbolicValue


def is_truth(value: object) -> TypeGuard[Truth]:
    """Is this a `bool`, or an unknown that stands for one?"""
    return type(value) in (bool, Condition)


def key_of(value: Operand) -> object:
    """Return a dict key for a value, since an unknown refuses to be one. Equal keys mean equal values."""
    return value.text if isinstance(value, Number | Condition) else value


def _require_truth(value: object) -> None:
    if not is_truth(value):
        raise NotSymbolic("it computes with bits")


def as_number(value: object) -> Value:
    """Return the number that an operand computes as: a truth value is 1 or 0, and a float is refused."""
    if type(value) is Number or type(value) is int or type(value) is Fraction:
        return value
    if type(value) is Condition:
        return value.context.pick(value, 1)
    if type(value) is bool:
        return int(value)
    raise NotSymbolic(f"it computes with a {type(value).__name__}")


def terms_of(value: object) -> Polynomial:
    """Return an operand as a polynomial."""
    number = as_number(value)
    return number.terms if type(number) is Number else {CONSTANT: number}


def is_integer(value: object) -> bool:
    """Would Python compute with this operand as an `int`? A whole `Fraction` is none."""
    number = as_number(value)
    return number.integer if type(number) is Number else type(number) is int


def both_integers(left: object, right: object) -> bool:
    """Are both operands integers? Each is looked at, so that a float is refused on either side."""
    return all([is_integer(left), is_integer(right)])


def from_terms(context: ValueContext, terms: Polynomial, integer: bool) -> Value:
    """Return the number that a polynomial stands for, which is a plain one if the polynomial is constant."""
    terms = {monomial: weight for monomial, weight in terms.items() if weight != 0}
    if terms.keys() <= {CONSTANT}:
        constant = terms.get(CONSTANT, 0)
        return int(constant) if integer else Fraction(constant)
    if len(terms) > MAX_TERMS:
        raise NotSymbolic("its formulas grow too long")
    return Number(context, terms, integer)


def add(context: ValueContext, left: object, right: object) -> Value:
    """Return left + right."""
    return from_terms(context, polynomials.add(terms_of(left), terms_of(right), 1), both_integers(left, right))


def subtract(context: ValueContext, left: object, right: object) -> Value:
    """Return left − right."""
    return from_terms(context, polynomials.add(terms_of(left), terms_of(right), -1), both_integers(left, right))


def multiply(context: ValueContext, left: object, right: object) -> Value:
    """Return left · right."""
    return from_terms(context, polynomials.multiply(terms_of(left), terms_of(right)), both_integers(left, right))


def may_be_a_length(value: object) -> TypeGuard[Number]:
    """Is this an unknown integer that depends on nothing but the one unknown that may be a length?"""
    return type(value) is Number and value.integer and set(value.terms) <= {CONSTANT, (value.context.length_unknown,)}
