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
        mantissa, _, _ = str(number).removesuffix(".0").partition("e")
        digits = mantissa.replace(".", "").lstrip("-0")
        if len(digits) > SAFE_DIGITS:
            return f"{field} is the float {number}"
    return None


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
            # The float of 1/3 is meant as a third, and that of 1e-30 as it prints.
            simple = Fraction(value).limit_denominator()
            meant = simple if float(simple) == value else Fraction(str(value))
            yield f"{meant!r} for {written}"
