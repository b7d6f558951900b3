"""Largest item first, to the poorest agent: a fair allocation at once, and with factor costs a good one."""

import heapq
from fractions import Fraction
from math import ceil

from problems import EFX, MinCostEFx
from solvers import floors
from solvers.budget import Budget
from solvers.errors import Refusal
from solvers.progress import Progress


def ratio(agents: int) -> Fraction:
    """With factor costs, greedy's cost is at most this times the optimum. reports/findings.md has the argument."""
    return 2 - Fraction(1, agents)


def start(progress: Progress[MinCostEFx]) -> None:
    """Give each item, largest first, to the poorest agent. That is fair under every rule."""
    instance = progress.instance
    values, factors = instance.values, instance.factors
    heap = [(0, agent) for agent in range(instance.agent_count)]
    bundles: list[list[int]] = [[] for _ in heap]
    for item in sorted(range(len(values)), key=values.__getitem__, reverse=True):
        load, agent = heap[0]
        bundles[agent].append(item)
        heapq.heapreplace(heap, (load + values[item], agent))
    if factors is not None:
        richest_first = iter(sorted(bundles, key=instance.worth, reverse=True))
        for agent in sorted(range(len(factors)), key=factors.__getitem__):
            bundles[agent] = next(richest_first)
    progress.offer([sorted(bundle) for bundle in bundles], instance.objective_value(bundles))
    progress.raise_bound(floors.lower_bound(instance))


def search(progress: Progress[MinCostEFx], budget: Budget) -> None:
    """O(m log m) steps. Only a caller who names this solver gets the bound that follows from its ratio."""
    if progress.instance.factors is None or progress.instance.fairness != EFX:
        raise Refusal(f"it needs factor costs and the rule {EFX}")
    start(progress)
    progress.guarantee = progress.wanted = ratio(progress.instance.agent_count)
    progress.raise_bound(ceil((progress.cost or 0) / progress.guarantee))
