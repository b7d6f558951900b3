"""Floats in a gadget. Its author means exact numbers, so a failure that rounding may have caused is no verdict."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from math import isfinite

from efxcheck.proofs.symbolic.subset import reach
from problems import Problem
from problems.integers import noting_floats
from reductions import Reduction

# A decimal with at most this many digits survives as a float. One that prints with more has probably been rounded.
SAFE_DIGITS = 15
MOST_NAMED = 3


def rounded_float(reduction: Reduction, source: Problem) -> str | None:
    """Name a float that looks rounded, among those in the target and the bounds for this source. None if none does."""
    # If the gadget raises, the floats that were read until then still count.
    with noting_floats() as noted, suppress(Exception):
        reduction.reduce(source).promise()
    for field, number in noted:
        if _looks_rounded(number):
            return f"{field} is the float {number}"
    return None


def rounded_field(instance: Problem) -> float | None:
    """Return a float that looks rounded, from the fields of a reader's own problem. Those may hold any float."""
    floats = [value for value in reach.reachable(instance.to_record()) if isinstance(value, float)]
    return next(filter(_looks_rounded, floats), None)


def _looks_rounded(number: float) -> bool:
    mantissa, _, _ = str(number).removesuffix(".0").partition("e")
    return len(mantissa.replace(".", "").lstrip("-0")) > SAFE_DIGITS


def remedy(reduction: Reduction) -> str:
    """Say how to make a gadget's numbers exact, with the floats that its code mentions."""
    rewrites = list(_rewrites(reduction))[:MOST_NAMED]
    if rewrites:
        return f"Its code has floats: write {', and '.join(rewrites)}. Write Fraction(a, b) for any a / b too"
    return "Write Fraction(a, b) or a // b in place of a / b"


def _rewrites(reduction: Reduction) -> Iterator[str]:
    """Yield a phrase such as "Fraction(1, 10) for EPS = 0.1" for each float that the construction can reach."""
    code = reach.construction(reduction)
    names: dict[int, str] = {}
    for function in reach.foreign_functions(code):
        names |= {id(value): name for name, value in reach.outer_values(function).items()}
    for value in reach.reachable(code):
        if type(value) is float and isfinite(value):
            written = f"{names[id(value)]} = {value}" if id(value) in names else str(value)
            yield f"{_meant_by(value)!r} for {written}"


def _meant_by(value: float) -> Fraction:
    """Return the shortest of the fractions that a float may stand for, as 1/3, 1e-30 and 2**-30 each have their own."""
    readings = (Fraction(value).limit_denominator(), Fraction(str(value)), Fraction(value))
    return min((reading for reading in readings if float(reading) == value), key=lambda reading: len(str(reading)))
