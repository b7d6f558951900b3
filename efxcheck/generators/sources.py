"""Families of partition and packing instances."""

from collections.abc import Callable
from itertools import pairwise
from random import Random

from problems import InputError, Source

COMMON_TOTAL = "common-total"
WORD_EDGES = (2**31, 2**53, 2**63)


def pieces(rng: Random, total: int, count: int) -> list[int]:
    """`count` positive numbers with this total."""
    cuts: set[int] = set()
    while len(cuts) < count - 1:
        cuts.add(rng.randrange(1, total))
    return [b - a for a, b in pairwise([0, *sorted(cuts), total])]


def _sizes(rng: Random, count: int, parts: int, balanced: bool) -> list[int]:
    return [(count + i) // parts for i in range(parts)] if balanced else pieces(rng, count, parts)


def _filled(rng: Random, sizes: list[int], each: int, miss: int = 0) -> list[int]:
    """Parts that sum to `each`, except that `miss` moves from the smallest to the largest."""
    sums = [each - miss, *[each] * (len(sizes) - 2), each + miss]
    return [n for size, total in zip(sorted(sizes), sums, strict=True) for n in pieces(rng, total, size)]


def _uniform(rng: Random, count: int, parts: int, balanced: bool) -> list[int]:
    top = rng.choice((10, 100, 1000, 10**6))
    return [rng.randint(1, top) for _ in range(count)]


def _planted(rng: Random, count: int, parts: int, balanced: bool) -> list[int]:
    return _filled(rng, _sizes(rng, count, parts, balanced), count + rng.randint(1, rng.choice((30, 10**4))))


def _near_miss(rng: Random, count: int, parts: int, balanced: bool) -> list[int]:
    """One unit off a solution, with numbers so sparse that another is unlikely."""
    return _filled(rng, _sizes(rng, count, parts, True), rng.randint(count + 1, 50 << min(count, 24)), miss=1)


def _parity(rng: Random, count: int, parts: int, balanced: bool, top: int = 20) -> list[int]:
    """Even numbers against an odd goal: many splits come within one, and none is exact."""
    numbers = [2 * rng.randint(1, top) for _ in range(count)]
    while sum(numbers) % (2 * parts) != parts + parts % 2:
        numbers[rng.randrange(count)] += 2
    if parts % 2:
        numbers[numbers.index(max(numbers))] -= 1
    return numbers


def _unequal(rng: Random, count: int, parts: int, balanced: bool) -> list[int]:
    """A solution whose parts differ in size, with numbers so sparse that it is likely the only one."""
    few = rng.randint(1, max((count - 1) // parts, 1))
    sizes = [few, *_sizes(rng, count - few, parts - 1, True)]
    return _filled(rng, sizes, rng.randint(count, 50 << min(count, 24)))


def _duplicates(rng: Random, count: int, parts: int, balanced: bool) -> list[int]:
    pool = [rng.randint(1, rng.choice((6, 60))) for _ in range(rng.randint(1, 3))]
    return [rng.choice(pool) for _ in range(count)]


def _huge(rng: Random, count: int, parts: int, balanced: bool) -> list[int]:
    """Numbers, or their half total, where 32-bit, double or 64-bit arithmetic goes wrong."""
    edge, miss = rng.choice(WORD_EDGES), rng.randint(0, 1)
    if rng.random() < 0.5:
        return _filled(rng, _sizes(rng, count, parts, True), edge + rng.randint(-2, 2), miss)
    return [rng.choice((edge, edge, edge, 4)) + rng.randint(-3, 3) for _ in range(count)]


def _long(rng: Random, count: int, parts: int, balanced: bool) -> list[int]:
    """Small numbers, so that long lists stay solvable. Those nearly always split, unless parity forbids it."""
    if rng.random() < 0.5:
        return _parity(rng, count, parts, balanced, top=6)
    return [rng.randint(1, 9) for _ in range(count)]


FAMILIES: dict[str, Callable[[Random, int, int, bool], list[int]]] = {
    "uniform": _uniform,
    "planted": _planted,
    "near-miss": _near_miss,
    "parity": _parity,
    "unequal": _unequal,
    "duplicates": _duplicates,
    "huge": _huge,
    "long": _long,
}


def family_names(kind: type[Source]) -> list[str]:
    return [name for name in kind.own_families or FAMILIES if name != COMMON_TOTAL]


def draw(kind: type[Source], family: str, rng: Random, count: int) -> Source:
    """An instance of `count` numbers, at least 2. Their total divides evenly among the parts."""
    if family not in family_names(kind):
        raise InputError(f"family: {family!r} is none of small, {', '.join(family_names(kind))}")
    if count < 2:
        raise InputError("size: a random instance has at least 2 numbers")
    if kind.own_families:
        return kind.of_numbers(kind.own_families[family](rng, count))
    parts = rng.randint(2, max(2, min(count // 2, kind.part_counts[-1]))) if kind.part_counts[1:] else 2
    for _ in range(20):
        numbers = FAMILIES[family](rng, count, parts, kind.equal_cardinality)
        numbers[-1] += -sum(numbers) % parts
        if max(numbers) * parts <= sum(numbers):
            break
    rng.shuffle(numbers)
    return kind.of_numbers(numbers, parts)


def with_common_total(kind: type[Source], rng: Random, count: int) -> Source:
    """An instance whose total depends on `count` alone, so that optima can be compared in a table.

    Beyond 40 numbers only three distinct ones occur, which keeps the exact optimum in reach.
    """
    if kind.own_families:
        return kind.of_numbers(kind.own_families[COMMON_TOTAL](rng, count))
    even = rng.random() < 0.5
    if count > 40:
        low = 2 * rng.randint(count // 8, count // 5)
        numbers = [2] * low + [6] * (low + 1) if even else [3] * low + [5] * (low + 2)
        return kind.of_numbers(numbers + [4] * (count - len(numbers)))
    step, numbers = 1 + even, [20] * (count - 1) + [22]
    for _ in range(4 * count):
        a, b, moved = rng.randrange(count), rng.randrange(count), step * rng.randint(1, 8)
        if numbers[a] > moved and numbers[b] + moved <= 40:
            numbers[a] -= moved
            numbers[b] += moved
    return kind.of_numbers(numbers)
