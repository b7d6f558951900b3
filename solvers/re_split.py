"""A quick way to a "yes" for a packing that has items of size 1 to spare. It never says "no".

Pack the larger items greedily, and let some bins overflow. Then, again and again, pool an overflowing bin with a random
other one, and split the two anew so that the other is as full as it can be.
"""

import heapq
from random import Random

from problems import TightBinPacking
from solvers.budget import Budget
from solvers.counting import Contents, bins_of, sizes_above_one
from solvers.errors import Refusal
from solvers.progress import Progress

MOST_BITS = 2**24
# It gives up after this many tries for each bin without a smaller overflow.
PATIENCE = 30
# A split shifts one bitset for each item, with a bit for each unit of capacity.
WORK_PER_ITEM = 2e-6
WORK_PER_BIT = 1e-10


def _greedy_contents(sizes: list[int], bins: int) -> tuple[Contents, list[int]]:
    """Put each size in turn into the emptiest bin. Returns the contents, and the bins roughly from the emptiest up."""
    contents: Contents = [[] for _ in range(bins)]
    emptiest_first = [(0, j) for j in range(bins)]
    for size in sizes:
        load, j = emptiest_first[0]
        contents[j].append(size)
        heapq.heapreplace(emptiest_first, (load + size, j))
    return contents, [j for _, j in emptiest_first]


def _fullest(sizes: list[int], capacity: int) -> tuple[list[int], list[int]]:
    """The sizes in two parts, of which the first has the greatest total that fits into a bin."""
    # Bit t of `reachable[i]` says whether some of the first i sizes total t.
    up_to_capacity = (1 << (capacity + 1)) - 1
    reachable = [1]
    for size in sizes:
        reachable.append((reachable[-1] | reachable[-1] << size) & up_to_capacity)

    total = reachable[-1].bit_length() - 1
    chosen, rest = [], []
    for i in reversed(range(len(sizes))):
        if (reachable[i] >> total) & 1:
            rest.append(sizes[i])
        else:
            chosen.append(sizes[i])
            total -= sizes[i]
    return chosen, rest


def search(progress: Progress[TightBinPacking], budget: Budget) -> None:
    """Offer a packing if one turns up, and give up once the overflow has not shrunk for a while.

    Invariant: `overflowing` lists the bins above the capacity, and their total overflow never grows.
    """
    instance = progress.instance
    capacity = instance.capacity
    sizes = sorted(sizes_above_one(instance).elements(), reverse=True)
    if instance.largest > capacity or capacity * (len(sizes) // instance.bins + 1) > MOST_BITS:
        raise Refusal("its bitsets would not fit")
    contents, order = _greedy_contents(sizes, instance.bins)
    overflowing = [j for j in order if sum(contents[j]) > capacity]
    rng = Random(0)
    tries = 0
    while overflowing and tries < PATIENCE * instance.bins and not budget.spent:
        tries += 1
        one = overflowing[-1]
        other = rng.randrange(instance.bins - 1)
        if other >= one:
            other += 1
        pooled = contents[one] + contents[other]
        rng.shuffle(pooled)
        budget.spend(len(pooled) * (WORK_PER_ITEM + capacity * WORK_PER_BIT))
        fullest, rest = _fullest(pooled, capacity)

        if sum(contents[other]) <= capacity:
            # The other bin gets no emptier, so this one gets no fuller. Even without a gain, the items are mixed.
            if sum(rest) < sum(contents[one]):
                tries = 0
            contents[other], contents[one] = fullest, rest
            if sum(rest) <= capacity:
                overflowing.pop()
        elif sum(fullest) == capacity:
            # Both bins overflowed, and now one of them has all of the overflow.
            contents[other], contents[one] = fullest, rest
            overflowing.remove(other)
    if not overflowing:
        progress.offer(bins_of(instance, contents))
