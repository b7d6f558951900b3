"""The family of instances "constants": lists built from the integers that occur in a gadget's code.

A gadget with the line `if total > 1000` may be wrong only around 1000, where a random list rarely falls.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from problems import InputError, Source

# The exhaustive family "small" covers smaller constants.
LEAST_CONSTANT = 5
MOST_CONSTANTS = 12
# A larger constant is not tried as a list's length, or as a number of bits.
MOST_LENGTH = 1000
MOST_BITS = 300


def notable(constants: Sequence[int]) -> list[int]:
    """Return the constants that are worth aiming at: the largest few, in ascending order."""
    return sorted(constant for constant in constants if constant >= LEAST_CONSTANT)[-MOST_CONSTANTS:]


def _lists_with_number(number: int) -> list[list[int]]:
    """Lists, with either answer, in which `number` is an entry, the largest entry, half the total or the total."""
    return [
        [number],
        [number, number],
        [number, 1],
        [number, 2],
        [2, number],
        [number, number, 2],
        [number, number, 1, 1],
        [number, number, 1, 3],
        [number, number - 1, 1],
        [number, number, number, number],
        [number + 1, number - 1],
        [number - 1, 1],
        [number // 2, number - number // 2],
        [number - 1, number - 1, 2],
        [number, number, number],
        [number + 1, number - 1, number, number],
    ]


def _lists_near_length(length: int) -> Iterator[list[int]]:
    """Lists of tiny numbers, with either answer, that are about this long or twice as long."""
    for m in (length, length + 1, length + 2, 2 * length, 2 * length + 2):
        yield [1] * m
        yield [1] * (m - 1) + [2]
        # Even numbers with an odd half total: a no-instance that is not trivial.
        last = 4 if m % 2 == 0 else 2
        yield [2] * (m - 1) + [last]


def _lists(constants: Sequence[int]) -> Iterator[list[int]]:
    for constant in constants:
        for number in (constant, constant - 1, constant + 1):
            yield from _lists_with_number(number)
    for constant in constants:
        if constant <= MOST_BITS:
            yield from _lists_with_number(2**constant)
            yield from _lists_with_number(2 ** (constant + 1))
    long_lists: list[list[int]] = []
    for constant in constants:
        if constant <= MOST_LENGTH:
            long_lists += _lists_near_length(constant)
    yield from sorted(long_lists, key=len)


def from_constants(kind: type[Source], constants: Sequence[int]) -> Iterator[Source]:
    """Yield instances with each notable constant as a number, as a number of bits, and as the list's length.

    The hardest to solve come last. A list that is no instance of the problem `kind` is left out.
    """
    for numbers in _lists(notable(constants)):
        for parts in (2, 3):
            if parts in kind.part_counts:
                with suppress(InputError):
                    yield kind.of_numbers(numbers, parts)
