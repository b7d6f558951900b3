"""The numbers of instances that are one step smaller than a given one.

Shrinking goes on from a version that still shows the fault, so the boldest steps come first. A version need not be
smaller, or even valid: the problem's constructor and its size key weed those out.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import TypeVar

from problems.base import Exact

Entry = TypeVar("Entry")
Number = TypeVar("Number", int, Exact)
CostRows = Sequence[Sequence[int]]
ExactRows = Sequence[Sequence[Exact]]

# How many amounts are tried for lowering one number.
CUTS = 8
# A smaller amount is halved for the next try. A larger one loses a third of its digits, to get somewhere in few tries.
LARGE_CUT = 64
# Every way to drop three numbers from an instance of 3-Partition is tried only up to this length.
LONGEST_TO_THIN = 15
# An instance of 3-Partition is also tried scaled, so that its least number is this.
SCALED_LEAST = 50


def without(entries: Sequence[Entry], i: int) -> list[Entry]:
    """Return all the entries but the one at position i."""
    return [*entries[:i], *entries[i + 1 :]]


def _replaced(entries: Sequence[Entry], i: int, new: Entry) -> list[Entry]:
    return [*entries[:i], new, *entries[i + 1 :]]


def lowered(numbers: Sequence[Number], step: int = 1) -> Iterator[list[Number]]:
    """Yield the list with one number lowered by a multiple of `step`, by as much as possible and then by less.

    >>> list(lowered([4, 1]))
    [[0, 1], [2, 1], [3, 1], [4, 0]]
    """
    for i, number in enumerate(numbers):
        cut = number // step
        for _ in range(CUTS):
            if cut == 0:
                break
            yield _replaced(numbers, i, number - cut * step)
            if cut < LARGE_CUT:
                cut //= 2
            else:
                cut >>= cut.bit_length() // 3


def _lower_values(values: Sequence[int]) -> Iterator[list[int]]:
    """Yield lower valuations. The first ones keep the order of the values, on which EFx depends."""
    distinct = sorted({0, *values})
    yield [distinct.index(value) for value in values]
    for threshold in distinct[1:]:
        yield [value - 1 if value >= threshold else value for value in values]
    yield from lowered(values)


def smaller_with_factors(
    values: Sequence[int], factors: Sequence[int]
) -> Iterator[tuple[Sequence[int], Sequence[int]]]:
    """Yield the values and factors of a `MinCostEFx` with one agent or item fewer, or with lower numbers."""
    if len(factors) > 1:
        for j in range(len(factors)):
            yield values, without(factors, j)
    if len(values) > 1:
        for i in range(len(values)):
            yield without(values, i), factors
    for lower in _lower_values(values):
        yield lower, factors
    for lower in lowered(factors):
        yield values, lower


def smaller_with_costs(values: Sequence[int], costs: CostRows) -> Iterator[tuple[Sequence[int], CostRows]]:
    """Yield the values and costs of a `MinCostEFx` with one agent or item fewer, with lower numbers, or sorted."""
    if len(costs) > 1:
        for j in range(len(costs)):
            yield values, without(costs, j)
    if len(values) > 1:
        for i in range(len(values)):
            yield without(values, i), [without(row, i) for row in costs]
    for lower in _lower_values(values):
        yield lower, costs
    for j, row in enumerate(costs):
        for lower in lowered(row):
            yield values, _replaced(costs, j, lower)
    by_value = sorted(range(len(values)), key=values.__getitem__)
    yield sorted(values), sorted([row[i] for i in by_value] for row in costs)


def smaller_divisions(values: ExactRows, costs: ExactRows) -> Iterator[tuple[ExactRows, ExactRows]]:
    """Yield the values and costs of a `FairDivision` with one agent or item fewer, or with a lower number.

    Where there are no costs, `costs` is empty.
    """
    if len(values) > 1:
        for j in range(len(values)):
            yield without(values, j), without(costs, j)
    for i in range(len(values[0])):
        yield [without(row, i) for row in values], [without(row, i) for row in costs]
    for lower in _lower_rows(values):
        yield lower, costs
    for lower in _lower_rows(costs):
        yield values, lower


def _lower_rows(rows: ExactRows) -> Iterator[ExactRows]:
    """Yield the table with one number lowered. A row with a negative number stays as it is."""
    for j, row in enumerate(rows):
        if all(number >= 0 for number in row):
            for lower in lowered(row):
                yield _replaced(rows, j, lower)


def smaller_lists(numbers: Sequence[int], part_count: int) -> Iterator[list[int]]:
    """Yield shorter or lower lists. Numbers also change in pairs, since an answer often hangs on a balance."""
    m = len(numbers)
    yield sorted(numbers)
    for length in (m // 2, m - 1, m - 2):
        yield [1] * length
        yield list(numbers[:length])
        yield [1] * (length - 1) + [2]
        yield [1] * (length - 1) + [3]
    yield [1] * m
    yield [(number + 1) // 2 for number in numbers]
    least = min(numbers)
    yield [number - least + 1 for number in numbers]

    # Equal numbers are interchangeable, so the first two of each value stand for the rest.
    positions = [i for i, number in enumerate(numbers) if numbers[:i].count(number) < 2]
    pairs = list(combinations(positions, 2))
    for i in positions:
        yield without(numbers, i)
    for i, j in pairs:
        rest = without(without(numbers, j), i)
        yield rest
        # The two are put into one part for good, or into opposite parts.
        yield [*rest, numbers[i] + numbers[j]]
        yield [*rest, abs(numbers[i] - numbers[j])]

    # Steps of `part_count` keep the total divisible by the number of parts.
    yield from lowered(numbers, part_count)
    yield from lowered(numbers)
    for i, j in pairs:
        smaller = min(numbers[i], numbers[j])
        for cut in sorted({smaller - 1, smaller // 2, 1}, reverse=True):
            lower = list(numbers)
            lower[i] -= cut
            lower[j] -= cut
            yield lower


def smaller_triples(numbers: Sequence[int]) -> Iterator[list[int]]:
    """Yield shorter or lower lists for 3-Partition, each with a total that its number of triples divides."""
    for option in _smaller_by_triples(sorted(numbers)):
        if option:
            excess = sum(option) % (len(option) // 3)
            yield [*option[:-1], option[-1] - excess]


def _smaller_by_triples(numbers: list[int]) -> Iterator[Sequence[int]]:
    m, least = len(numbers), numbers[0]
    yield numbers
    for cut in (least // 2, least // 8, 1):
        yield [number - cut for number in numbers]
    yield [number // 2 for number in numbers]
    yield [number * SCALED_LEAST // least for number in numbers]
    yield [1, 1, 1]
    if m <= LONGEST_TO_THIN:
        yield from combinations(numbers, m - 3)
    # Taking one from a number for each triple lowers B by one.
    for i, number in enumerate(numbers):
        yield _replaced(numbers, i, number - m // 3)
