"""Tight bin packing by depth-first search: fill one bin exactly, then the next."""

from collections import Counter
from collections.abc import Iterator

from problems import TightBinPacking
from solvers.budget import Budget
from solvers.counting import bins_of, overfull
from solvers.progress import Progress

Counts = tuple[int, ...]


def _fillings(sizes: list[int], left: Counts, capacity: int, budget: Budget) -> Iterator[Counts]:
    """What remains after each way to fill a bin around the largest item left."""
    first = next(k for k, count in enumerate(left) if count)
    beyond = [0] * (len(sizes) + 1)
    for k in reversed(range(len(sizes))):
        beyond[k] = beyond[k + 1] + sizes[k] * left[k]
    stack: list[tuple[int, int, Counts]] = [(first, capacity, left[:first])]
    while stack and not budget.spent:
        budget.spend(1e-6 + 1e-8 * len(sizes))
        k, room, kept = stack.pop()
        if room == 0:
            yield kept + left[k:]
        elif beyond[k] >= room:
            for taken in range(k == first, min(left[k], room // sizes[k]) + 1):
                stack.append((k + 1, room - taken * sizes[k], (*kept, left[k] - taken)))


def search(progress: Progress[TightBinPacking], budget: Budget) -> None:
    """Exponential in the worst case; takes numbers of any size.

    >>> from solvers import solve
    >>> solve(TightBinPacking([2, 2, 2], bins=2, capacity=3), "bin-completion").answer
    'no'
    """
    instance = progress.instance
    if overfull(instance):
        progress.close()
        return
    supply = Counter(size for size in instance.sizes if size)
    sizes = sorted(supply, reverse=True)
    path = [tuple(supply[size] for size in sizes)]
    options = [_fillings(sizes, path[0], instance.capacity, budget)]
    dead: set[Counts] = set()
    while options:
        left = next(options[-1], None)
        if left is None:
            if budget.spent:
                return
            options.pop()
            if len(dead) * (len(sizes) + 16) > 10**7:
                dead.clear()
            dead.add(path.pop())
        elif not any(left):
            contents = [
                [size for size, had, has in zip(sizes, before, after, strict=True) for _ in range(had - has)]
                for before, after in zip(path, [*path[1:], left], strict=True)
            ]
            progress.offer(bins_of(instance, contents))
            return
        elif left not in dead:
            path.append(left)
            options.append(_fillings(sizes, left, instance.capacity, budget))
    progress.close()
