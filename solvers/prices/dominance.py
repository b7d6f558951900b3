"""Bins that some packing has, if there is a packing at all."""

from collections import Counter

from solvers.budget import Budget


def _reaches(supply: Counter[int], without: tuple[int, ...], low: int, high: int) -> bool:
    """Have the items of other sizes a sum from `low` to `high`?"""
    sums, mask = 1, (2 << high) - 1
    for size, count in supply.items():
        for _ in range(0 if size in without else min(count, high // size)):
            sums = (sums | sums << size) & mask
        if sums >> max(low, 0):
            return True
    return low <= 0


def filling(supply: Counter[int], room: int, slack: int) -> tuple[int, ...] | None:
    """One or two of the items that fill the room exactly, and can replace whatever else is put there.

    A single one can swap with any contents. Two can if all contents that waste no more than the slack
    hold one of their sizes, since the other then swaps with the rest.
    """
    if room == 0 or supply[room]:
        return (room,) if room else ()
    pairs = [(size, room - size) for size in supply if 2 * size >= room and supply[room - size] > (2 * size == room)]
    pairs = [pair for pair in pairs if supply[pair[0]]]
    return pairs[0] if len(pairs) == 1 and not _reaches(supply, pairs[0], room - slack, room) else None


def forced_bins(supply: Counter[int], capacity: int, slack: int, budget: Budget) -> list[list[int]]:
    left, forced, before = supply.copy(), list[list[int]](), -1
    while before < len(forced):
        before = len(forced)
        for size in sorted(left, reverse=True):
            while left[size]:
                budget.charge(len(left) * (3e-7 + capacity * 2e-11))
                left[size] -= 1
                if (others := filling(left, capacity - size, slack)) is None:
                    left[size] += 1
                    break
                left.subtract(others)
                forced.append([size, *others])
    return forced
