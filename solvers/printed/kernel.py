"""The two halves of the kernel as printed: Lemma 4's agent rules, and compression agent by agent."""

from itertools import combinations

from problems import MinCostEFx
from solvers.agent_rules import cheapest_agents
from solvers.frank_tardos import compress


def kept_agents(instance: MinCostEFx) -> list[int]:
    """The agents that Reduction 1 or 2 retains. Where neither retains anybody, all stay.

    Values are identical, so an item is valued by every agent or by none.
    """
    m, n, values = instance.item_count, instance.agent_count, instance.values
    kept: set[int] = set()
    for item in range(m):
        if values[item] > 0 and n > m:
            kept.update(cheapest_agents(instance, [item]))
    for pair in combinations(range(m), 2):
        interested = range(n) if any(values[item] for item in pair) else range(0)
        if len(interested) < m:
            kept.update(interested, cheapest_agents(instance, pair))
    return sorted(kept or range(n))


def compressed(instance: MinCostEFx) -> MinCostEFx:
    """Values compressed with K = m, and each agent's costs on their own with K = 2m."""
    m = instance.item_count
    return MinCostEFx(compress(instance.values, m), [compress(row, 2 * m) for row in instance.costs])
