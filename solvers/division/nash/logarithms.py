"""Logarithms as whole numbers with a known error, so that a bound on a product can be a sum and still be exact.

Here the logarithm of x is `UNIT` times log2(x).
"""

from bisect import bisect_left

SQUARINGS = 24
UNIT = 1 << SQUARINGS
# The leading bits that are kept of each square. All the rounding together adds far less than 1 to a logarithm.
KEPT_BITS = 64
# Any number is above the logarithm of 0. A very low one lets the search drop at once an agent who has nothing.
LOG_OF_ZERO = -(2**60)


def log_above(number: int) -> int:
    """A whole number above the logarithm of a number, by less than 2 unless the number is 0.

    It is the length in bits of the number to the power `UNIT`, which is found by squaring and rounding up.

    >>> log_above(8) - 3 * UNIT
    1
    """
    if number == 0:
        return LOG_OF_ZERO
    # The power so far is at most `leading` times 2 to the `shift`.
    leading, shift = number, 0
    for _ in range(SQUARINGS):
        leading, shift = leading * leading, 2 * shift
        excess = leading.bit_length() - KEPT_BITS
        if excess > 0:
            leading, shift = (leading >> excess) + 1, shift + excess
    return leading.bit_length() + shift


def log_below(number: int) -> int:
    """A whole number below the logarithm of a positive number."""
    return log_above(number) - 2


def power_above(logarithm: int) -> int:
    """A number that no whole number with at most this logarithm exceeds. It errs by less than one part in a million.

    >>> power_above(log_above(1000))
    1000
    """
    # Only the leading bits are sought, as the others are beyond the precision of the logarithm.
    shift = max(logarithm // UNIT - SQUARINGS, 0)
    leading = bisect_left(range(4 * UNIT), logarithm, lo=1, key=lambda leading: log_below(leading << shift))
    return (leading << shift) - 1
