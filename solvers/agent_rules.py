"""Lemma 4, repaired: of many agents, only the m cheapest for each item can matter.

The paper's own rules, which can drop an agent that the optimum needs, are in `printed/kernel.py`.
"""

import heapq
from collections.abc import Sequence

from problems import Exact, MinCostEFx

# A number for each agent and item.
Rows = Sequence[Sequence[Exact]]


def cheapest_agents(costs: Rows, item: int) -> list[int]:
    """The m agents who pay least for an item, cheapest first. Ties go to the earlier agent."""
    m = len(costs[0])
    prices = [row[item] for row in costs]
    return heapq.nsmallest(m, range(len(costs)), key=prices.__getitem__)


def agents_who_value(values: Rows, item: int) -> list[int]:
    """The first m agents to whom an item is worth something, or all of them if they are fewer."""
    m = len(values[0])
    return [agent for agent, row in enumerate(values) if row[item] > 0][:m]


def items_that_keep_agents(instance: MinCostEFx) -> Sequence[int]:
    """All of them. This is the repair: the printed rule skips an item that nobody values."""
    return range(instance.item_count)


def kept_agents(instance: MinCostEFx) -> list[int]:
    """At most m² agents among whom an optimal allocation exists: the m cheapest of each item.

    If an agent is dropped, there are more agents than items. Some bundle is then empty, so by EFx an item of positive
    value is alone in its bundle. A dropped agent's item can move to one of its m cheapest agents who holds nothing
    else. Conversely, a dropped agent envies nobody strongly: m or more are kept, so either one of those has an empty
    bundle too, or every bundle is a single item.

    >>> kept_agents(MinCostEFx([1, 0], [[0, 1], [0, 1], [1, 0], [5, 5]]))
    [0, 1, 2]
    """
    kept: set[int] = set()
    for item in items_that_keep_agents(instance):
        kept.update(cheapest_agents(instance.costs, item))
    return _at_least_one(kept)


def kept_for_differing_values(values: Rows, costs: Rows) -> list[int]:
    """At most 2m² agents among whom an optimal allocation exists, when each agent has values of its own.

    An agent now matters for its envy as well as for its cost. So each item also keeps agents who value it.
    """
    kept: set[int] = set()
    for item in range(len(values[0])):
        kept.update(cheapest_agents(costs, item))
        kept.update(agents_who_value(values, item))
    return _at_least_one(kept)


def _at_least_one(kept: set[int]) -> list[int]:
    """The agents in order. An instance without items still needs an agent."""
    return sorted(kept) if kept else [0]


def restricted(instance: MinCostEFx, agents: Sequence[int]) -> MinCostEFx:
    """The instance with these agents only."""
    return MinCostEFx(instance.values, [instance.costs[agent] for agent in agents], fairness=instance.fairness)
