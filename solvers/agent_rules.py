"""Lemma 4, repaired: only the m cheapest agents of each item can matter."""

import heapq
from collections.abc import Sequence

from problems import Exact, MinCostEFx


def cheapest_agents(instance: MinCostEFx, items: Sequence[int]) -> list[int]:
    """The m agents that pay least for these items. Ties go to the earlier agent."""
    prices = list(map(sum, zip(*([row[item] for row in instance.costs] for item in items), strict=True)))
    return heapq.nsmallest(instance.item_count, range(len(prices)), key=prices.__getitem__)


def kept_agents(instance: MinCostEFx) -> list[int]:
    """At most m² agents among whom an optimal allocation exists.

    >>> kept_agents(MinCostEFx([1, 0], [[0, 1], [0, 1], [1, 0], [5, 5]]))
    [0, 1, 2]
    """
    kept = {agent for item in range(instance.item_count) for agent in cheapest_agents(instance, [item])}
    return sorted(kept) or [0]


def restricted(instance: MinCostEFx, agents: Sequence[int]) -> MinCostEFx:
    """The instance with these agents only."""
    return MinCostEFx(instance.values, [instance.costs[agent] for agent in agents], fairness=instance.fairness)


def kept_for_differing_values(values: Sequence[Sequence[Exact]], costs: Sequence[Sequence[Exact]]) -> list[int]:
    """At most 2m² agents: for each item its m cheapest, and up to m who value it, so that their envy still counts."""
    n, m, kept = len(values), len(values[0]), set[int]()
    for item in range(m):
        kept.update(agent for _, agent in heapq.nsmallest(m, ((costs[agent][item], agent) for agent in range(n))))
        kept.update([agent for agent in range(n) if values[agent][item] > 0][:m])
    return sorted(kept) or [0]
