"""Turning what users pass into exact numbers.

`whole`, `exact` and `rational` read one number, and `wholes` and `exacts` read a list. Each takes the name of the
`field` that is being read, and puts it first in the `InputError` that it raises.

The prover passes unknown numbers through the same functions. `Symbolic` is all that they need to know about those.
"""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from decimal import Decimal
from fractions import Fraction
from math import isfinite
from numbers import Integral, Real
from typing import Any, TypeGuard, cast

from problems import limits
from problems.errors import InexactFloat, InputError, Unsupported, brief, wrong_type
from problems.frames import entries_of, is_frame, is_series, rows_of

# A decimal numeral. The first group holds its digits, and the second its exponent.
NUMERAL = re.compile(r"[+-]?([0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE]([+-]?[0-9]+))?")
# Text such as "1,250" or "1.250", which is a whole number in some countries and a fraction in others.
THOUSANDS = re.compile(r"\s*[1-9][0-9]{0,2}[.,][0-9]{3}\s*")
# An exponent with more characters is refused unread.
LONGEST_EXPONENT = 8

_noted_floats: ContextVar[list[tuple[str, float]] | None] = ContextVar("noted_floats", default=None)


class Symbolic(ABC):
    """An unknown number or condition, with which the prover runs real constructions, validation included.

    An unknown goes wherever an `int` or a `Fraction` does, without being one. So its methods' results have no type.
    """

    __slots__ = ()

    @abstractmethod
    def greatest(self, values: Sequence[Any]) -> Any:
        """Return the maximum of `values` as one term, where `max` would split into cases."""

    @abstractmethod
    def demand(self) -> None:
        """Leave it to the prover to show that this is true."""

    @abstractmethod
    def as_whole(self, field: str) -> Any:
        """Return the same number as an integer, and demand that it is one."""

    @abstractmethod
    def as_fraction(self, field: str) -> Any:
        """Return the same number as a fraction."""


def holds(condition: object) -> bool:
    """Is a condition of a valid instance met? One on unknowns passes, and is left to the prover to show."""
    if isinstance(condition, Symbolic):
        condition.demand()
        return True
    return bool(condition)


def maximum(values: Sequence[int]) -> int:
    """Return the largest of some numbers, which may be unknowns."""
    first: object = values[0]
    largest: int = first.greatest(values) if isinstance(first, Symbolic) else max(values)
    return largest


def parse_decimal(text: str) -> Fraction:
    """Read a decimal numeral exactly.

    >>> parse_decimal("36.6"), parse_decimal("1e3")
    (Fraction(183, 5), Fraction(1000, 1))
    """
    match = NUMERAL.fullmatch(text)
    if not match:
        raise InputError(f"{brief(text)} is not a number")
    digits, exponent = match.groups()
    limits.require(len(digits.replace(".", "")), limits.DIGITS, "digits in a number")
    if exponent and (len(exponent) > LONGEST_EXPONENT or abs(int(exponent)) > limits.EXPONENT):
        raise InputError(f"the exponent of {brief(text)} is beyond the limit of {limits.EXPONENT:,}")
    return Fraction(Decimal(text))


def _parse_fraction(value: object) -> Fraction:
    """Read a value as it prints: as one decimal numeral, or as two with a slash between them."""
    top, slash, bottom = (part.strip() for part in str(value).partition("/"))
    if not slash:
        return parse_decimal(top)
    if not (NUMERAL.fullmatch(top) and NUMERAL.fullmatch(bottom)):
        raise InputError(f"{brief(value)} is not a number")
    numerator, denominator = parse_decimal(top), parse_decimal(bottom)
    if denominator == 0:
        raise InputError(f"{brief(value)} divides by zero")
    return numerator / denominator


@contextmanager
def noting_floats() -> Iterator[list[tuple[str, float]]]:
    """Yield a list that gathers each float which is read within the block, after the name of its field.

    >>> with noting_floats() as noted:
    ...     _ = exacts([1, 0.5], "values")
    >>> noted
    [('values[1]', 0.5)]
    """
    noted: list[tuple[str, float]] = []
    token = _noted_floats.set(noted)
    try:
        yield noted
    finally:
        _noted_floats.reset(token)


def rational(value: object, field: str) -> Fraction:
    """Read a number, or text such as "3/2" or "1.5", as a `Fraction`. A float is the decimal that it prints as.

    >>> rational("3/2", "rho"), rational(0.1, "epsilon")
    (Fraction(3, 2), Fraction(1, 10))
    """
    if isinstance(value, Symbolic):
        unknown: Fraction = value.as_fraction(field)
        return unknown
    if isinstance(value, Fraction):
        return value
    if isinstance(value, bool) or not isinstance(value, str | Real | Decimal):
        raise wrong_type(field, "a number", value)
    if isinstance(value, Integral):
        return Fraction(int(value))
    if isinstance(value, float) and not isfinite(value):
        raise Unsupported(f"{field}: {value} is not a number that can be exact")
    noted = _noted_floats.get()
    if noted is not None and _is_float(value):
        noted.append((field, value))
    try:
        return _parse_fraction(value)
    except InputError as error:
        raise error.at(field) from None


def _is_float(value: object) -> TypeGuard[float]:
    """Is this a floating-point number, of Python's or of numpy's?"""
    return isinstance(value, Real) and not isinstance(value, Integral | Fraction)


def _too_large(value: float, field: str) -> InexactFloat:
    return InexactFloat(f"{field}: the float {brief(value)} is too large to be exact; pass an int")


def exact(value: object, field: str) -> int | Fraction:
    """Read an integer or a fraction, of either sign."""
    if type(value) is int or type(value) is Fraction:
        return value
    if isinstance(value, str) and THOUSANDS.fullmatch(value):
        raise InputError(f"{field}: {brief(value)} may hold a thousands separator; write digits only, or a fraction")
    # A float that adding 1 does not change has already been rounded.
    if _is_float(value) and value + 1 - value == 0:
        raise _too_large(value, field)
    number = rational(value, field)
    if isinstance(value, Symbolic):
        # An unknown integer must stay an integer, as a real one does.
        return cast(int, value)
    return int(number) if number.denominator == 1 else number


def whole(value: object, field: str, least: int = 0) -> int:
    """Read an integer of at least `least`. 3.0 counts as 3, but True does not count as 1."""
    if type(value) is int:
        number = value
    elif isinstance(value, Symbolic):
        unknown: int = value.as_whole(field)
        if not holds(unknown >= least):
            raise InputError(f"{field}: it is below {least}")
        return unknown
    else:
        number = _as_integer(value, field)
    if number < least:
        cause = "is negative" if number < 0 else f"is below {least}"
        raise InputError(f"{field}: {brief(number)} {cause}")
    return number


def _as_integer(value: object, field: str) -> int:
    if isinstance(value, str) and THOUSANDS.fullmatch(value):
        raise InputError(f"{field}: {brief(value)} may hold a thousands separator; write digits only")
    if isinstance(value, str) and "/" in value:
        raise InputError(f"{field}: {brief(value)} is not a whole number")
    number = rational(value, field)
    if number.denominator != 1:
        raise InputError(f"{field}: {brief(value)} is not a whole number")
    # A float that cannot count on by 1 may be a rounding of some other integer.
    if _is_float(value) and value + 1 - value != 1:
        raise _too_large(value, field)
    return number.numerator


def listed(values: object, field: str) -> tuple[object, ...]:
    """Return the entries of a list, a tuple, an iterator, an array, a Series, or a DataFrame of one row or column."""
    if isinstance(values, (list, tuple)):
        return tuple(values)
    if is_frame(values):
        rows, columns = values.shape
        if 1 not in (rows, columns):
            raise InputError(f"{field}: a table of {rows} rows and {columns} columns is no list; pick one column")
        return tuple(entry for row in rows_of(values) for entry in row)
    if is_series(values):
        return tuple(entries_of(values))
    is_scalar = getattr(values, "ndim", 1) == 0
    if is_scalar or isinstance(values, str | bytes | Mapping) or not isinstance(values, Iterable):
        raise wrong_type(field, "a list", values)
    return tuple(values)


def are_integers_from(entries: Sequence[object], least: int) -> TypeGuard[Sequence[int]]:
    """Is every entry an ordinary `int` that is at least `least`? A truth value or a numpy integer is none."""
    for entry in entries:  # noqa: SIM110, since `all` takes twice as long, and every instance comes through here.
        if type(entry) is not int or entry < least:
            return False
    return True


def wholes(values: object, field: str, least: int = 0) -> tuple[int, ...]:
    """Read a list of integers, each at least `least`.

    >>> wholes([3, 4.0, "5"], "numbers")
    (3, 4, 5)
    """
    entries = listed(values, field)
    if are_integers_from(entries, least):
        return tuple(entries)
    return tuple(whole(entry, f"{field}[{i}]", least) for i, entry in enumerate(entries))


def exacts(values: object, field: str) -> tuple[int | Fraction, ...]:
    """Read a list of integers and fractions, of either sign."""
    entries = enumerate(listed(values, field))
    return tuple([entry if type(entry) is int else exact(entry, f"{field}[{i}]") for i, entry in entries])
