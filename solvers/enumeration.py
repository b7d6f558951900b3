"""Plain enumeration (the paper's Theorem 2): the reference that every other solver is compared with."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import product
from typing import Any

from problems import Groups, MinCostEFx, Problem
from problems.witness import grouped
from solvers.budget import Budget
from solvers.errors import Refusal
from solvers.progress import Progress

STEP, BATCH, MOST_BUNDLES, MOST_ITEMS = 3e-7, 16, 2**14, 10_000


def groupings(item_count: int, group_count: int) -> Iterator[Groups]:
    """All n^m ways to deal m items into n groups."""
    for owners in product(range(group_count), repeat=item_count):
        yield grouped(owners, group_count)


def _judged(instance: MinCostEFx) -> Iterator[Groups | None]:
    """Each allocation in turn if it is fair, and None if not. Bundles recur, so each is weighed once."""
    m, n = instance.item_count, instance.agent_count

    def items(mask: int) -> list[int]:
        return [item for item in range(m) if mask >> item & 1]

    worth = lru_cache(MOST_BUNDLES)(lambda mask: instance.worth(items(mask)))
    kept = lru_cache(MOST_BUNDLES)(lambda mask: worth(mask) - instance.removed(items(mask)))
    for owners in product(range(n), repeat=m):
        masks, bit = [0] * n, 1
        for owner in owners:
            masks[owner] += bit
            bit += bit
        yield grouped(owners, n) if max(map(kept, masks)) <= min(map(worth, masks)) else None


def fair_allocations(instance: MinCostEFx) -> Iterator[Groups]:
    """Every fair allocation.

    >>> list(fair_allocations(MinCostEFx.with_factors([1, 0], [1, 1])))
    [[[0], [1]], [[1], [0]]]
    """
    return filter(None, _judged(instance))


def solutions(instance: Problem) -> Iterator[Any]:
    """Every witness of an instance."""
    if isinstance(instance, MinCostEFx):
        return fair_allocations(instance)
    return filter(instance.is_solution, instance.candidates())


def search(progress: Progress[MinCostEFx], budget: Budget) -> None:
    """Try every allocation, in O(n^m (m + n)) steps."""
    instance = progress.instance
    if instance.item_count > MOST_ITEMS and instance.agent_count > 1:
        raise Refusal(f"it takes at most {MOST_ITEMS:,} items")
    for tried, bundles in enumerate(_judged(instance)):
        if bundles is not None:
            cost = instance.objective_value(bundles)
            if progress.cost is None or cost < progress.cost:
                progress.offer(bundles, cost)
        if tried % BATCH == 0:
            budget.spend(BATCH * STEP / 3 * (instance.item_count + instance.agent_count))
            if budget.spent:
                return
    progress.close()
