"""What the solvers of tight bin packing have in common: a quick "no" by counting, and the step from sizes to items.

They search among sizes, since items of one size are interchangeable, and `bins_of` names the items at the end.
"""

from collections import Counter, defaultdict
from itertools import accumulate

from problems import Groups, TightBinPacking

# The sizes in each bin.
Contents = list[list[int]]


def overfull(instance: TightBinPacking) -> bool:
    """Does the pigeonhole principle show that there is no packing?

    Take the p largest items, and write p − 1 = q·n + r for n bins. However they are packed, the r + 1 bins with most
    of them hold at least (r + 1)(q + 1). So that many of the smallest among them must fit into r + 1 bins.

    >>> overfull(TightBinPacking([2, 2, 2], bins=2, capacity=3))
    True
    """
    total_of_largest = [0, *accumulate(sorted(instance.sizes, reverse=True))]
    for p in range(1, len(instance.sizes) + 1):
        q, r = divmod(p - 1, instance.bins)
        crowded_items = (r + 1) * (q + 1)
        if total_of_largest[p] - total_of_largest[p - crowded_items] > (r + 1) * instance.capacity:
            return True
    return False


def sizes_above_one(instance: TightBinPacking) -> Counter[int]:
    """How many items there are of each size above 1. Items of size 1 fill any gaps, so a search can leave them out."""
    return Counter(size for size in instance.sizes if size > 1)


def bins_of(instance: TightBinPacking, contents: Contents) -> Groups:
    """The packing, by item numbers, whose first bins hold these sizes.

    Items of size 1 fill each bin up, and those of size 0 join the first.

    >>> bins_of(TightBinPacking([1, 2, 1, 0], bins=2, capacity=2), [[2]])
    [[1, 3], [0, 2]]
    """
    stock = defaultdict(list)
    for item in reversed(range(len(instance.sizes))):
        stock[instance.sizes[item]].append(item)
    unused_bins: Contents = [[] for _ in range(instance.bins - len(contents))]
    parts = []
    for sizes in contents + unused_bins:
        ones = [1] * (instance.capacity - sum(sizes))
        parts.append([stock[size].pop() for size in sizes + ones])
    parts[0] += stock[0]
    return [sorted(part) for part in parts]
