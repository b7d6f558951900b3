"""A lower bound in a few passes over the instance, for a result that a limit cut short."""

import heapq

from problems import MinCostEFx

MOST_CELLS = 200_000


def least_level(instance: MinCostEFx) -> int:
    """Under each rule, every other bundle is at most the poorest plus one of its items."""
    n = instance.agent_count
    return -((sum(heapq.nlargest(n - 1, instance.values)) - sum(instance.values)) // n)


def _regret(values: tuple[int, ...], regrets: list[int], need: int) -> int:
    """The least that an agent pays above the lowest prices for this much value, if it may take parts of items."""
    paid, unit = 0, max(values) ** 2
    # Two different rates differ by 1/unit or more, so this order is exact.
    for _, regret, value in sorted((r * unit // v, r, v) for r, v in zip(regrets, values, strict=True) if v):
        if need <= value:
            return paid + regret * need // value
        paid, need = paid + regret, need - value
    return paid


def lower_bound(instance: MinCostEFx) -> int:
    """Each item costs its lowest price, and each agent must pay more than that to reach the level."""
    level, values, factors = least_level(instance), instance.values, instance.factors
    if factors:
        return min(factors) * sum(values) + (sum(factors) - len(factors) * min(factors)) * level
    lowest = list(map(min, zip(*instance.costs, strict=True)))
    if not level or instance.agent_count * len(values) * (1 + level.bit_length() // 64) ** 2 > MOST_CELLS:
        return sum(lowest)
    regrets = ([price - least for price, least in zip(row, lowest, strict=True)] for row in instance.costs)
    return sum(lowest) + sum(_regret(values, row, level) for row in regrets)
