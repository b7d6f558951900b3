"""A quick way to a yes for packings with some slack: largest first, then split two bins anew at a time."""

import heapq
from itertools import accumulate
from random import Random

from problems import TightBinPacking
from solvers.budget import Budget
from solvers.counting import bins_of, solid
from solvers.errors import Refusal
from solvers.progress import Progress

MOST_BITS, PATIENCE = 2**24, 30


def _fullest(sizes: list[int], capacity: int) -> tuple[list[int], list[int]]:
    """A subset of the greatest total that fits, and the others."""
    mask = (2 << capacity) - 1
    reachable = list(accumulate(sizes, lambda sums, size: (sums | sums << size) & mask, initial=1))
    goal, sides = reachable[-1].bit_length() - 1, (list[int](), list[int]())
    for size, before in zip(sizes[::-1], reachable[-2::-1], strict=True):
        spared = before >> goal & 1
        sides[spared].append(size)
        goal -= 0 if spared else size
    return sides


def search(progress: Progress[TightBinPacking], budget: Budget) -> None:
    """Never says no. It gives up once the overflow has not shrunk for a while."""
    instance = progress.instance
    capacity, sizes, rng = instance.capacity, sorted(solid(instance).elements(), reverse=True), Random(0)
    if instance.largest > capacity or capacity * (len(sizes) // instance.bins + 1) > MOST_BITS:
        raise Refusal("its bitsets would not fit")
    bins: list[list[int]] = [[] for _ in range(instance.bins)]
    heap = [(0, k) for k in range(instance.bins)]
    for size in sizes:
        load, k = heap[0]
        bins[k].append(size)
        heapq.heapreplace(heap, (load + size, k))
    over, stalled = [k for load, k in heap if load > capacity], 0
    while over and stalled < PATIENCE * instance.bins and not budget.spent:
        one, other = over[-1], rng.randrange(instance.bins - 1)
        other += other >= one
        both, excess = bins[one] + bins[other], sum(bins[one]) - capacity
        rng.shuffle(both)
        budget.spend(len(both) * (2e-6 + capacity * 1e-10))
        full, rest = _fullest(both, capacity)
        stalled += 1
        if sum(bins[other]) <= capacity:
            # One bin is now as full as can be, so the overflow has not grown. It may have moved.
            bins[other], bins[one] = full, rest
            stalled *= sum(rest) - capacity == excess
            over = over[:-1] if sum(rest) <= capacity else over
        elif sum(rest) - capacity == excess + sum(bins[other]) - capacity:
            bins[other], bins[one] = full, rest
            over.remove(other)
    if not over:
        progress.offer(bins_of(instance, bins))
