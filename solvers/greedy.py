"""Largest item first, to the poorest agent: a fair allocation at once, and with factor costs a good one.

Invariant: no bundle without its least item is worth more than the poorest bundle. A bundle's latest item is its
least, the bundle was the poorest before it got that item, and the poorest value never falls. So the result is EFx,
which implies the other rules.
"""

import heapq
from collections.abc import Sequence
from fractions import Fraction
from math import ceil

from problems import EFX, MinCostEFx
from solvers import floors
from solvers.budget import Budget
from solvers.errors import Refusal
from solvers.progress import Progress


def ratio(agents: int) -> Fraction:
    """With factor costs, greedy's cost is at most this times the optimum. See reports/our-results.md."""
    return 2 - Fraction(1, agents)


def bound_from_guarantee(cost: int, guarantee: Fraction) -> int:
    """The least that the optimum can be, if this cost is at most `guarantee` times it."""
    return ceil(cost / guarantee)


def largest_first(values: Sequence[int]) -> list[int]:
    """The items in descending order of value."""
    return sorted(range(len(values)), key=values.__getitem__, reverse=True)


def richer_to_cheaper(instance: MinCostEFx, bundles: list[list[int]]) -> list[list[int]]:
    """The cheapest way to hand out these bundles under factor costs: the richer the bundle, the cheaper its agent."""
    assert instance.factors is not None
    cheapest_first = sorted(range(instance.agent_count), key=instance.factors.__getitem__)
    richest_first = sorted(bundles, key=instance.worth, reverse=True)
    bundle_of = dict(zip(cheapest_first, richest_first, strict=True))
    return [bundle_of[agent] for agent in range(instance.agent_count)]


def allocation(instance: MinCostEFx) -> list[list[int]]:
    """The greedy allocation. With factor costs, the richer bundles go to the cheaper agents.

    >>> allocation(MinCostEFx.with_factors([5, 4, 3], factors=[2, 1]))
    [[0], [1, 2]]
    """
    n = instance.agent_count
    bundles: list[list[int]] = [[] for _ in range(n)]
    poorest_first = [(0, agent) for agent in range(n)]
    for item in largest_first(instance.values):
        worth, agent = poorest_first[0]
        bundles[agent].append(item)
        heapq.heapreplace(poorest_first, (worth + instance.values[item], agent))
    if instance.factors is not None:
        bundles = richer_to_cheaper(instance, bundles)
    return [sorted(bundle) for bundle in bundles]


def start(progress: Progress[MinCostEFx]) -> None:
    """Give the record the greedy allocation and a quick lower bound. This works for any costs and any rule."""
    progress.offer(allocation(progress.instance))
    progress.raise_bound(floors.lower_bound(progress.instance))


def search(progress: Progress[MinCostEFx], budget: Budget) -> None:
    """As `start`, and also record the guarantee and the bound that follows from it. It takes O(m log m) steps.

    The guarantee is one of the claims under test, so only a caller who names an approximation relies on it.
    """
    instance = progress.instance
    if instance.factors is None or instance.fairness != EFX:
        raise Refusal(f"it needs factor costs and the rule {EFX}")
    start(progress)
    assert progress.cost is not None
    progress.guarantee = progress.wanted = ratio(instance.agent_count)
    progress.raise_bound(bound_from_guarantee(progress.cost, progress.guarantee))
