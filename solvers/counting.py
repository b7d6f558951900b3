"""Quick, certain facts about a packing, which every method may start from."""

from collections import Counter
from itertools import accumulate

from problems import Groups, TightBinPacking


def overfull(instance: TightBinPacking) -> bool:
    """However the p largest items are dealt, some r bins hold many of them. Do even the smallest of those not fit?

    >>> overfull(TightBinPacking([2, 2, 2], bins=2, capacity=3))
    True
    """
    sums = [0, *accumulate(sorted(instance.sizes, reverse=True))]
    for p in range(1, len(sums)):
        each, crowded = divmod(p - 1, instance.bins)
        if sums[p] - sums[p - (crowded + 1) * (each + 1)] > (crowded + 1) * instance.capacity:
            return True
    return False


def solid(instance: TightBinPacking) -> Counter[int]:
    """The sizes above 1. Unit items fill whatever those leave, so they are only slack."""
    return Counter(size for size in instance.sizes if size > 1)


def bins_of(instance: TightBinPacking, contents: list[list[int]]) -> Groups:
    """Item numbers for bins given by their sizes. Unit items fill them up, and empty items join the first."""
    stock: dict[int, list[int]] = {}
    for item in reversed(range(instance.count)):
        stock.setdefault(instance.sizes[item], []).append(item)
    contents = contents + [[]] * (instance.bins - len(contents))
    parts = [[stock[size].pop() for size in (*sizes, *[1] * (instance.capacity - sum(sizes)))] for sizes in contents]
    parts[0] += stock.get(0, [])
    return [sorted(part) for part in parts]
