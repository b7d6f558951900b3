"""Bins that some packing has, if there is a packing at all. They can be fixed before the search starts.

The argument is an exchange. Take any packing, and look at the bin of one item. If some other items fill the rest of
that bin exactly, and can always trade places with what is there, then there is a packing in which they are there.
"""

from collections import Counter

from solvers.budget import Budget
from solvers.counting import Contents

# Looking for a filling shifts about one bitset for each size, with a bit for each unit of capacity.
WORK_PER_SIZE = 3e-7
WORK_PER_BIT = 2e-11


def _has_sum_between(supply: Counter[int], low: int, high: int, without: tuple[int, ...]) -> bool:
    """Do some items total from `low` to `high`, if those of the sizes `without` are left out?"""
    if low <= 0:
        return True
    # Bit t says whether some of the items so far total t.
    reachable = 1
    up_to_high = (1 << (high + 1)) - 1
    for size, count in supply.items():
        if size not in without:
            for _ in range(min(count, high // size)):
                reachable = (reachable | reachable << size) & up_to_high
            if reachable >> low:
                return True
    return False


def _exact_pairs(supply: Counter[int], room: int) -> list[tuple[int, int]]:
    """The sizes of any two items that total `room`, the larger first."""
    pairs = []
    for larger, count in supply.items():
        if 2 * larger >= room and count > 0:
            smaller = room - larger
            needed = 2 if smaller == larger else 1
            if supply[smaller] >= needed:
                pairs.append((larger, smaller))
    return pairs


def safe_filling(supply: Counter[int], room: int, slack: int) -> tuple[int, ...] | None:
    """The sizes of at most two items that fill `room` exactly, and can replace whatever else a packing puts there.

    A single item can trade places with any contents, since those are no larger. A pair can if all possible contents
    include one of its sizes: that one stays, and the other trades places with the rest. Contents are possible only if
    they waste no more than `slack`. Returns None if no filling is known to be safe.

    >>> safe_filling(Counter([6, 4, 3]), room=10, slack=1)
    (6, 4)
    """
    if room == 0:
        return ()
    if supply[room] > 0:
        return (room,)
    pairs = _exact_pairs(supply, room)
    if len(pairs) == 1 and not _has_sum_between(supply, room - slack, room, without=pairs[0]):
        return pairs[0]
    return None


def forced_bins(supply: Counter[int], capacity: int, slack: int, budget: Budget) -> Contents:
    """Full bins such that the other items can be packed exactly if all can. `slack` is the room to spare in all bins.

    Fixing one bin can make another safe, so the passes over the sizes repeat until one fixes nothing.
    """
    left = supply.copy()
    forced: Contents = []
    while True:
        fixed_before = len(forced)
        for size in sorted(left, reverse=True):
            while left[size] > 0:
                budget.charge(len(left) * (WORK_PER_SIZE + capacity * WORK_PER_BIT))
                left[size] -= 1
                others = safe_filling(left, capacity - size, slack)
                if others is None:
                    left[size] += 1
                    break
                left.subtract(others)
                forced.append([size, *others])
        if len(forced) == fixed_before:
            return forced
