"""Tight bin packing by depth-first search: fill one bin exactly, then the next.

The sizes total exactly what the bins hold, so every bin of a packing is full. The bins are interchangeable, so the
next one may as well be that of the largest item left. The search tries every way to fill that bin, and so is complete.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from problems import TightBinPacking
from solvers.budget import Budget
from solvers.counting import Contents, bins_of, overfull
from solvers.progress import Progress

# A step copies one count for each size.
WORK_PER_STEP = 1e-6
WORK_PER_SIZE = 1e-8
# The memory for dead ends, in words. Each takes a word for each size, and some for Python's own use.
MOST_WORDS = 10**7
OVERHEAD_WORDS = 16

# How many items of each size are not yet packed, from the largest size down.
Counts = tuple[int, ...]


def _after_one_bin(sizes: list[int], left: Counts, capacity: int, budget: Budget) -> Iterator[Counts]:
    """What is left after each way to fill the bin of the largest item. It stops early if the budget is spent."""
    largest = next(i for i, count in enumerate(left) if count > 0)
    total_from = [0] * (len(sizes) + 1)
    for i in reversed(range(len(sizes))):
        total_from[i] = total_from[i + 1] + sizes[i] * left[i]

    # Each entry has the position of the next size, the room in the bin, and what is left of the larger sizes.
    stack: list[tuple[int, int, Counts]] = [(largest, capacity, left[:largest])]
    while stack and not budget.spent:
        budget.spend(WORK_PER_STEP + WORK_PER_SIZE * len(sizes))
        i, room, decided = stack.pop()
        if room == 0:
            yield decided + left[i:]
        elif total_from[i] >= room:
            fewest = 1 if i == largest else 0
            most = min(left[i], room // sizes[i])
            for taken in range(fewest, most + 1):
                stack.append((i + 1, room - taken * sizes[i], (*decided, left[i] - taken)))


def _contents(sizes: list[int], path: list[Counts]) -> Contents:
    """The sizes in each bin, from what was left before and after it."""
    contents = []
    for before, after in pairwise(path):
        packed = []
        for size, had, has in zip(sizes, before, after, strict=True):
            packed += [size] * (had - has)
        contents.append(packed)
    return contents


def search(progress: Progress[TightBinPacking], budget: Budget) -> None:
    """Decide a packing with numbers of any size, in exponential time at worst.

    Invariant: `path[i]` is what is left after i full bins, and `untried[i]` has the ways on from there that are still
    open. Nothing in `dead_ends` can be packed.

    >>> from solvers import solve
    >>> solve(TightBinPacking([2, 2, 2], bins=2, capacity=3), "bin-completion").answer
    'no'
    """
    instance = progress.instance
    if overfull(instance):
        progress.close()
        return
    supply = Counter(size for size in instance.sizes if size > 0)
    sizes = sorted(supply, reverse=True)
    path = [tuple(supply[size] for size in sizes)]
    untried = [_after_one_bin(sizes, path[0], instance.capacity, budget)]
    dead_ends: set[Counts] = set()
    while untried:
        left = next(untried[-1], None)
        if left is None:
            if budget.spent:
                return
            if len(dead_ends) * (len(sizes) + OVERHEAD_WORDS) > MOST_WORDS:
                dead_ends.clear()
            dead_ends.add(path.pop())
            untried.pop()
        elif not any(left):
            progress.offer(bins_of(instance, _contents(sizes, [*path, left])))
            return
        elif left not in dead_ends:
            path.append(left)
            untried.append(_after_one_bin(sizes, left, instance.capacity, budget))
    progress.close()
