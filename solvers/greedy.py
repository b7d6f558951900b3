"""A fair allocation and a lower bound at once, for when a limit leaves nothing better."""

import heapq

from solvers.base import Progress


def start(progress: Progress) -> None:
    """Give each item, largest first, to the poorest agent. That is fair under every rule."""
    instance = progress.instance
    values, factors = instance.values, instance.factors
    heap = [(0, agent) for agent in range(instance.agent_count)]
    bundles: list[list[int]] = [[] for _ in heap]
    for item in sorted(range(len(values)), key=values.__getitem__, reverse=True):
        load, agent = heap[0]
        bundles[agent].append(item)
        heapq.heapreplace(heap, (load + values[item], agent))
    if factors is None:
        cheapest = sum(map(min, zip(*instance.costs, strict=True)))
    else:
        cheapest = min(factors) * sum(values)
        richest_first = iter(sorted(bundles, key=instance.worth, reverse=True))
        for agent in sorted(range(len(factors)), key=factors.__getitem__):
            bundles[agent] = next(richest_first)
    progress.offer([sorted(bundle) for bundle in bundles], instance.cost(bundles))
    progress.raise_bound(cheapest)
