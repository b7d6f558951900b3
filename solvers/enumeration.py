"""Plain enumeration (the paper's Theorem 2): the reference that every other solver is compared with.

It visits all n^m allocations and prunes nothing. Its one saving is that a bundle, which recurs in many allocations, is
weighed only once.
"""

from collections.abc import Iterator
from itertools import product
from typing import Any

from problems import FairDivision, Groups, MinCostEFx, Problem
from problems.witness import grouped
from solvers.budget import Budget
from solvers.division import enumeration as division_enumeration
from solvers.errors import Refusal
from solvers.progress import Progress

MOST_ITEMS = 10_000
MOST_BUNDLES_REMEMBERED = 2**14
# The budget is consulted once in this many allocations. Each takes a step for every item and every agent.
BATCH = 16
WORK_PER_STEP = 1e-7


def groupings(item_count: int, group_count: int) -> Iterator[Groups]:
    """All n^m ways to put m items into n groups.

    >>> list(groupings(2, 2))
    [[[0, 1], []], [[0], [1]], [[1], [0]], [[], [0, 1]]]
    """
    for owners in product(range(group_count), repeat=item_count):
        yield grouped(owners, group_count)


class _Weights(dict[int, tuple[int, int]]):
    """The worth and the need of each bundle, worked out on first use. A bundle is a number with a bit for each item.

    A bundle's *need* is its worth without the item that the rule removes. Every other bundle must be worth that much.
    """

    def __init__(self, instance: MinCostEFx) -> None:
        self.instance = instance

    def __missing__(self, bundle: int) -> tuple[int, int]:
        if len(self) >= MOST_BUNDLES_REMEMBERED:
            self.clear()
        items = [item for item in range(bundle.bit_length()) if (bundle >> item) & 1]
        worth = self.instance.worth(items)
        need = worth - self.instance.removed(items)
        self[bundle] = worth, need
        return worth, need


def _each_if_fair(instance: MinCostEFx) -> Iterator[Groups | None]:
    """Each allocation, in the order of `groupings`, if no need is above the least worth, and otherwise None."""
    n, m = instance.agent_count, instance.item_count
    weights = _Weights(instance)
    total = sum(instance.values)
    for owners in product(range(n), repeat=m):
        bundles = [0] * n
        bit = 1
        for owner in owners:
            bundles[owner] += bit
            bit += bit
        least_worth = total
        greatest_need = 0
        for bundle in bundles:
            worth, need = weights[bundle]
            if worth < least_worth:
                least_worth = worth
            if need > greatest_need:
                greatest_need = need
        yield grouped(owners, n) if greatest_need <= least_worth else None


def fair_allocations(instance: MinCostEFx) -> Iterator[Groups]:
    """Every fair allocation.

    >>> list(fair_allocations(MinCostEFx.with_factors([1, 0], [1, 1])))
    [[[0], [1]], [[1], [0]]]
    """
    return filter(None, _each_if_fair(instance))


def solutions(instance: Problem) -> Iterator[Any]:
    """Every witness of an instance of any problem, in the form that its `is_solution` takes."""
    if isinstance(instance, MinCostEFx):
        return fair_allocations(instance)
    if isinstance(instance, FairDivision) and instance.efficiency is not None:
        return division_enumeration.solutions(instance)
    return filter(instance.is_solution, instance.candidates())


def search(progress: Progress[MinCostEFx], budget: Budget) -> None:
    """Try every allocation, in O(n^m (m + n)) steps."""
    instance = progress.instance
    n, m = instance.agent_count, instance.item_count
    if m > MOST_ITEMS and n > 1:
        raise Refusal(f"it takes at most {MOST_ITEMS:,} items")
    for tried, bundles in enumerate(_each_if_fair(instance)):
        if bundles is not None:
            cost = instance.objective_value(bundles)
            if progress.beaten_by(cost):
                progress.offer(bundles, cost)
        if tried % BATCH == 0:
            budget.spend(BATCH * WORK_PER_STEP * (m + n))
            if budget.spent:
                return
    progress.close()
