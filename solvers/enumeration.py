"""Plain enumeration (the paper's Theorem 2): the reference that every other solver is compared with."""

from collections.abc import Iterator
from itertools import product

from problems import Groups, MinCostEFx, Source
from problems.witness import grouped
from solvers.base import Budget, Decision, Progress

STEP = 3e-7


def groupings(item_count: int, group_count: int) -> Iterator[Groups]:
    """All n^m ways to deal m items into n groups."""
    for owners in product(range(group_count), repeat=item_count):
        yield grouped(owners, group_count)


def fair_allocations(instance: MinCostEFx) -> Iterator[Groups]:
    """Every fair allocation.

    >>> list(fair_allocations(MinCostEFx.with_factors([1, 0], [1, 1])))
    [[[0], [1]], [[1], [0]]]
    """
    return filter(instance.is_fair, groupings(instance.item_count, instance.agent_count))


def solutions(instance: Source) -> Iterator[Groups]:
    """Every witness of a partition or packing instance."""
    return filter(instance.is_solution, groupings(instance.count, instance.part_count))


def search(progress: Progress, budget: Budget) -> None:
    """Try every allocation, in O(n^m (m + n)) steps and a sort each."""
    instance = progress.instance
    for bundles in groupings(instance.item_count, instance.agent_count):
        if instance.is_fair(bundles):
            cost = instance.cost(bundles)
            if progress.cost is None or cost < progress.cost:
                progress.offer(bundles, cost)
        budget.spend(STEP * (instance.item_count + instance.agent_count))
        if budget.spent:
            return
    progress.close()


def decide(instance: Source, budget: Budget) -> Decision:
    for parts in groupings(instance.count, instance.part_count):
        if instance.is_solution(parts):
            return Decision("yes", parts)
        budget.spend(STEP * instance.count)
        if budget.spent:
            return Decision("unknown")
    return Decision("no")
