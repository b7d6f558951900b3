"""The two halves of the kernel as printed: Lemma 4's agent rules, and compression agent by agent."""

from collections.abc import Callable, Sequence
from itertools import chain, combinations, islice
from typing import Any

from problems import MinCostEFx
from solvers.frank_tardos import compress

Price = Callable[[int, Sequence[int]], Any]


def retained(
    values: Sequence[Sequence[Any]], price: Price, among_valuers: bool = False
) -> dict[tuple[int, ...], list[int]]:
    """For each item or pair on which Reduction 1 or 2 fires, the agents that it retains. Ties go to the earlier.

    `values` has a row for each agent. "Its m lowest-cost agents" may also be read as `among_valuers`.
    """
    n, m, found = len(values), len(values[0]), {}
    for items in (*combinations(range(m), 1), *combinations(range(m), 2)):
        valuers = [agent for agent in range(n) if any(values[agent][item] > 0 for item in items)]
        if len(valuers) > m if len(items) == 1 else len(valuers) < m:
            pool = valuers if among_valuers and len(items) == 1 else range(n)
            cheapest = [agent for _, agent in sorted((price(agent, items), agent) for agent in pool)[:m]]
            found[items] = cheapest + valuers * (len(items) == 2)
    return found


def staying(values: Sequence[Sequence[Any]], price: Price, among_valuers: bool = False) -> list[int]:
    """The agents that some rule retains. Where neither retains anybody, all stay."""
    return sorted(set(chain(*retained(values, price, among_valuers).values())) or range(len(values)))


def additive(costs: Sequence[Sequence[Any]]) -> Price:
    return lambda agent, items: sum([costs[agent][item] for item in items])


def kept_agents(instance: MinCostEFx) -> list[int]:
    return staying([instance.values] * instance.agent_count, additive(instance.costs))


def compressed(instance: MinCostEFx) -> MinCostEFx:
    """Values compressed with K = m, and each agent's costs on their own with K = 2m."""
    m = instance.item_count
    return MinCostEFx(compress(instance.values, m), [compress(row, 2 * m) for row in instance.costs])


def compressed_with_budget(instance: MinCostEFx, budget: int) -> tuple[MinCostEFx, int]:
    """The decision version: all costs and the budget as one vector, with K = m + 1."""
    m = instance.item_count
    numbers = iter(compress([*chain(*instance.costs), budget], m + 1))
    return MinCostEFx(compress(instance.values, m), [list(islice(numbers, m)) for _ in instance.costs]), next(numbers)
