"""The families of instances for partition and packing problems. A family is a named way of drawing a random list.

Each family is a function of a random stream and three facts: the list has m numbers, it is to be split into `parts`
parts, and the parts are `balanced` if the problem wants them equally long. `draw` turns such a list into an instance.
"""

from collections.abc import Callable
from itertools import pairwise
from random import Random

from problems import InputError, Source, TightBinPacking

Family = Callable[[Random, int, int, bool], list[int]]

# A problem with families of its own keeps its version of `with_common_total` among them, under this name.
COMMON_TOTAL = "common-total"
# Where 32-bit integers, floats and 64-bit integers stop being exact.
WORD_EDGES = (2**31, 2**53, 2**63)
# How often `draw` tries for a list in which every number fits into a part.
TRIES_TO_FIT = 20
# In `with_common_total`, a longer list has only three distinct numbers.
LONGEST_VARIED = 40
# In `near_packing`, each bin has this capacity and is filled with this many sizes.
CAPACITY = 40
SIZES_PER_BIN = 3


def pieces(rng: Random, total: int, count: int) -> list[int]:
    """Return `count` random positive numbers with this total."""
    cuts: set[int] = set()
    while len(cuts) < count - 1:
        cuts.add(rng.randrange(1, total))
    return [end - start for start, end in pairwise([0, *sorted(cuts), total])]


def _even_lengths(m: int, parts: int) -> list[int]:
    """The lengths of the parts when m numbers are spread as evenly as possible."""
    return [(m + i) // parts for i in range(parts)]


def _filled(rng: Random, lengths: list[int], part_sum: int, miss: int = 0) -> list[int]:
    """Draw parts of these lengths that each sum to `part_sum`, and return all their numbers.

    With a `miss`, the shortest part sums to that much less, and the longest to that much more.
    """
    sums = [part_sum] * len(lengths)
    sums[0] -= miss
    sums[-1] += miss
    numbers = []
    for length, total in zip(sorted(lengths), sums, strict=True):
        numbers += pieces(rng, total, length)
    return numbers


def _sparse_sum(m: int) -> int:
    """A sum so far above the 2^m subsets of a list, up to m = 24, that a subset rarely hits it by chance."""
    return 50 << min(m, 24)


def _uniform(rng: Random, m: int, parts: int, balanced: bool) -> list[int]:
    """Independent numbers, up to a random power of ten."""
    top = rng.choice((10, 100, 1000, 10**6))
    return [rng.randint(1, top) for _ in range(m)]


def _planted(rng: Random, m: int, parts: int, balanced: bool) -> list[int]:
    """A yes-instance, made by drawing its solution."""
    lengths = _even_lengths(m, parts) if balanced else pieces(rng, m, parts)
    part_sum = m + rng.randint(1, rng.choice((30, 10**4)))
    return _filled(rng, lengths, part_sum)


def _near_miss(rng: Random, m: int, parts: int, balanced: bool) -> list[int]:
    """A list that is one unit off a solution, with numbers so sparse that another solution is unlikely."""
    return _filled(rng, _even_lengths(m, parts), rng.randint(m + 1, _sparse_sum(m)), miss=1)


def _parity(rng: Random, m: int, parts: int, balanced: bool, top: int = 20) -> list[int]:
    """Even numbers, where each part needs an odd sum. Many splits come within one, and none is exact."""
    numbers = [2 * rng.randint(1, top) for _ in range(m)]
    # The total must be an odd multiple of `parts`. For an odd number of parts that total is odd, which even numbers
    # cannot reach. They are then raised to one more than it, and 1 is taken off the largest. There is still no
    # solution, since only the part with that one odd number can have an odd sum.
    excess = parts % 2
    while sum(numbers) % (2 * parts) != parts + excess:
        numbers[rng.randrange(m)] += 2
    numbers[numbers.index(max(numbers))] -= excess
    return numbers


def _unequal(rng: Random, m: int, parts: int, balanced: bool) -> list[int]:
    """A solution whose parts differ in length, with numbers so sparse that it is likely the only one."""
    shortest = rng.randint(1, max((m - 1) // parts, 1))
    lengths = [shortest, *_even_lengths(m - shortest, parts - 1)]
    return _filled(rng, lengths, rng.randint(m, _sparse_sum(m)))


def _duplicates(rng: Random, m: int, parts: int, balanced: bool) -> list[int]:
    """A list with at most three distinct numbers."""
    pool = [rng.randint(1, rng.choice((6, 60))) for _ in range(rng.randint(1, 3))]
    return [rng.choice(pool) for _ in range(m)]


def _huge(rng: Random, m: int, parts: int, balanced: bool) -> list[int]:
    """A list whose numbers, or whose parts' sums, lie around one of the `WORD_EDGES`."""
    edge = rng.choice(WORD_EDGES)
    miss = rng.randint(0, 1)
    if rng.random() < 0.5:
        return _filled(rng, _even_lengths(m, parts), edge + rng.randint(-2, 2), miss)
    # A quarter of the numbers are tiny.
    return [rng.choice((edge, edge, edge, 4)) + rng.randint(-3, 3) for _ in range(m)]


def _long(rng: Random, m: int, parts: int, balanced: bool) -> list[int]:
    """Small numbers, so that the solvers can still decide a long list.

    Such a list nearly always has a solution. To get no-instances too, half of the lists come from `_parity`.
    """
    if rng.random() < 0.5:
        return _parity(rng, m, parts, balanced, top=6)
    return [rng.randint(1, 9) for _ in range(m)]


FAMILIES: dict[str, Family] = {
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
    """Return the names of a problem's random families: its own if it has any, and otherwise the `FAMILIES`."""
    return [name for name in kind.own_families or FAMILIES if name != COMMON_TOTAL]


def draw(kind: type[Source], family: str, rng: Random, count: int) -> Source:
    """Return a random instance of the problem `kind` from a family. It has `count` numbers, at least 2.

    Trivial no-instances test little. So the total always divides evenly among the parts, and a list with a number
    that is too large for any part is drawn again. If all `TRIES_TO_FIT` lists have one, the last is kept.

    >>> from problems import Partition
    >>> draw(Partition, "planted", Random(0), 6).total % 2
    0
    """
    if family not in family_names(kind):
        raise InputError(f"family: {family!r} is none of small, {', '.join(family_names(kind))}")
    if count < 2:
        raise InputError("size: a random instance has at least 2 numbers")
    if kind.own_families:
        return kind.of_numbers(kind.own_families[family](rng, count))
    parts = 2
    if len(kind.part_counts) > 1:
        most_parts = min(count // 2, kind.part_counts[-1])
        parts = rng.randint(2, max(2, most_parts))
    for _ in range(TRIES_TO_FIT):
        numbers = FAMILIES[family](rng, count, parts, kind.equal_cardinality)
        # Round the total up to a multiple of `parts`.
        numbers[-1] += -sum(numbers) % parts
        if max(numbers) * parts <= sum(numbers):
            break
    rng.shuffle(numbers)
    return kind.of_numbers(numbers, parts)


def with_common_total(kind: type[Source], rng: Random, count: int) -> Source:
    """Return a random instance whose total depends on `count` alone, so that optima can be compared in a table.

    Half of the lists have only even numbers. Half the total is odd, so those are no-instances.
    """
    if kind.own_families:
        return kind.of_numbers(kind.own_families[COMMON_TOTAL](rng, count))
    all_even = rng.random() < 0.5
    if count > LONGEST_VARIED:
        return kind.of_numbers(_three_distinct_numbers(rng, count, all_even))
    return kind.of_numbers(_varied_numbers(rng, count, all_even))


def _three_distinct_numbers(rng: Random, m: int, all_even: bool) -> list[int]:
    """A list with the total 4m + 2. It has only three distinct numbers, which keeps its exact optimum in reach."""
    # This many numbers are below 4. About as many are above it, so that the total is 2 more than 4m.
    low_count = 2 * rng.randint(m // 8, m // 5)
    if all_even:
        return [2] * low_count + [6] * (low_count + 1) + [4] * (m - 2 * low_count - 1)
    return [3] * low_count + [5] * (low_count + 2) + [4] * (m - 2 * low_count - 2)


def _varied_numbers(rng: Random, m: int, all_even: bool) -> list[int]:
    """A list with the total 20m + 2. Its numbers start nearly equal, and then amounts move between them.

    Each move keeps the total, and keeps every number between 1 and 40.
    """
    step = 2 if all_even else 1
    numbers = [20] * (m - 1) + [22]
    for _ in range(4 * m):
        giver = rng.randrange(m)
        taker = rng.randrange(m)
        amount = step * rng.randint(1, 8)
        if numbers[giver] > amount and numbers[taker] + amount <= 40:
            numbers[giver] -= amount
            numbers[taker] += amount
    return numbers


def near_packing(rng: Random, bins: int) -> TightBinPacking:
    """Return a packing instance that is at most one unit away from a solution. Its total depends on `bins` alone.

    Each bin is filled in one of two random ways. So few sizes are distinct, which keeps the exact optimum of a target
    in reach. In most instances, one size is then lowered by 1 and another raised, which tends to make a no-instance.

    >>> packing = near_packing(Random(0), bins=20)
    >>> packing.count, packing.total
    (60, 800)
    """
    fillings = [pieces(rng, CAPACITY, SIZES_PER_BIN) for _ in range(2)]
    sizes = [size for _ in range(bins) for size in rng.choice(fillings)]
    lowered, raised = rng.sample(range(len(sizes)), 2)
    if rng.random() < 0.8 and sizes[lowered] > 1:
        sizes[lowered] -= 1
        sizes[raised] += 1
    return TightBinPacking(sizes, bins, CAPACITY)
