"""Turning what users pass into exact numbers."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from math import isfinite
from numbers import Integral, Real
from typing import Any, cast

from problems import limits
from problems.errors import InputError, Unsupported, brief, wrong_type
from problems.labels import entries_of, is_frame, rows_of

NUMERAL = re.compile(r"[+-]?([0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE]([+-]?[0-9]+))?")
THOUSANDS = re.compile(r"\s*[1-9][0-9]{0,2}[.,][0-9]{3}\s*")


class Symbolic(ABC):
    """An unknown number or condition, so that a prover can run real constructions, validation included."""

    __slots__ = ()

    @abstractmethod
    def greatest(self, values: Sequence[Any]) -> Any:
        """The maximum of `values` as one term, where `max` would split into cases."""

    @abstractmethod
    def demand(self) -> None:
        """Leave it to the prover to show that this is true."""

    @abstractmethod
    def as_whole(self, field: str) -> Any:
        """The same number as an `int`, demanding that it is one."""

    @abstractmethod
    def as_fraction(self, field: str) -> Any:
        """The same number as a `Fraction`."""


def holds(condition: object) -> bool:
    """A check in a validation. On unknowns it becomes a proof obligation instead of a branch."""
    if isinstance(condition, Symbolic):
        condition.demand()
        return True
    return bool(condition)


def maximum(values: Sequence[int]) -> int:
    first: object = values[0]
    return cast(int, first.greatest(values)) if isinstance(first, Symbolic) else max(values)


def parse_decimal(text: str) -> Fraction:
    """Read a decimal numeral exactly.

    >>> parse_decimal("36.6"), parse_decimal("1e3")
    (Fraction(183, 5), Fraction(1000, 1))
    """
    match = NUMERAL.fullmatch(text)
    if not match:
        raise InputError(f"{brief(text)} is not a number")
    limits.require(len(match[1].replace(".", "")), limits.DIGITS, "digits in a number")
    if match[2] and (len(match[2]) > 8 or abs(int(match[2])) > limits.EXPONENT):
        raise InputError(f"the exponent of {brief(text)} is beyond the limit of {limits.EXPONENT:,}")
    return Fraction(Decimal(text))


def rational(value: object, field: str) -> Fraction:
    """An exact fraction from a number, or from text such as "3/2" or "1.5"."""
    if isinstance(value, Symbolic):
        return cast(Fraction, value.as_fraction(field))
    if isinstance(value, Integral | Fraction) and not isinstance(value, bool):
        return value if isinstance(value, Fraction) else Fraction(int(value))
    if isinstance(value, bool) or not isinstance(value, str | Real | Decimal):
        raise wrong_type(field, "a number", value)
    if isinstance(value, float) and not isfinite(value):
        raise Unsupported(f"{field}: {value} is not a number that can be exact")
    try:
        top, slash, bottom = str(value).partition("/")
        return parse_decimal(top.strip()) / (parse_decimal(bottom.strip()) if slash else 1)
    except ZeroDivisionError:
        raise InputError(f"{field}: {brief(value)} divides by zero") from None
    except InputError as error:
        whole_text = slash and not all(NUMERAL.fullmatch(part.strip()) for part in (top, bottom))
        raise (InputError(f"{brief(value)} is not a number") if whole_text else error).at(field) from None


def exact(value: object, field: str) -> int | Fraction:
    """An integer or a fraction, of either sign."""
    if type(value) in (int, Fraction):
        return cast(int | Fraction, value)
    if isinstance(value, str) and THOUSANDS.fullmatch(value):
        raise InputError(f"{field}: {brief(value)} may hold a thousands separator; write digits only, or a fraction")
    if isinstance(value, Real) and not isinstance(value, Integral) and value + 1 - value == 0:
        raise Unsupported(f"{field}: the float {brief(value)} is too large to be exact; pass an int")
    number = rational(value, field)
    return cast(int, value) if isinstance(value, Symbolic) else int(number) if number.denominator == 1 else number


def whole(value: object, field: str, least: int = 0) -> int:
    """An integer of at least `least`. 3.0 counts as 3; True does not count as 1."""
    if type(value) is not int:
        if isinstance(value, Symbolic):
            number: int = value.as_whole(field)
            if not holds(number >= least):
                raise InputError(f"{field}: it is below {least}")
            return number
        if isinstance(value, str) and THOUSANDS.fullmatch(value):
            raise InputError(f"{field}: {brief(value)} may hold a thousands separator; write digits only")
        if isinstance(value, str) and "/" in value:
            raise InputError(f"{field}: {brief(value)} is not a whole number")
        exact = rational(value, field)
        if exact.denominator != 1:
            raise InputError(f"{field}: {brief(value)} is not a whole number")
        if isinstance(value, Real) and not isinstance(value, Integral | Fraction) and value + 1 - value != 1:
            raise Unsupported(f"{field}: the float {brief(value)} is too large to be exact; pass an int")
        value = exact.numerator
    if value < least:
        cause = "is negative" if value < 0 else f"is below {least}"
        raise InputError(f"{field}: {brief(value)} {cause}")
    return value


def listed(values: object, field: str) -> tuple[Any, ...]:
    """The entries of a list, tuple, iterator or array."""
    if isinstance(values, list | tuple):
        return tuple(values)
    if is_frame(values):
        rows, columns = cast(Any, values).shape
        if 1 not in (rows, columns):
            raise InputError(f"{field}: a table of {rows} rows and {columns} columns is no list; pick one column")
        return tuple(entry for row in rows_of(values) for entry in row)
    if hasattr(values, "iloc"):
        return tuple(entries_of(values))
    scalar = getattr(values, "ndim", 1) == 0
    if scalar or isinstance(values, str | bytes | Mapping) or not isinstance(values, Iterable):
        raise wrong_type(field, "a list", values)
    return tuple(values)


def wholes(values: object, field: str, least: int = 0) -> tuple[int, ...]:
    """A tuple of Python integers, each at least `least`."""
    entries = listed(values, field)
    if set(map(type, entries)) == {int} and min(entries) >= least:
        return entries
    return tuple(whole(entry, f"{field}[{i}]", least) for i, entry in enumerate(entries))
