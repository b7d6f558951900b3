"""A lower bound in a few passes over the instance, for a result that a limit cut short."""

import heapq
from itertools import accumulate, pairwise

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


def _by_factors(values: tuple[int, ...], factors: list[int], level: int) -> int:
    """Each step up in factor is paid on whatever the j cheaper agents cannot hold.

    Each of them is at most one item above the level, which is at most the mean, and 0 if somebody gets no value.
    """
    n, total, top = len(factors), sum(values), heapq.nlargest(len(factors), values)
    highest = total // n if len(top) == n and top[-1] else 0
    held = accumulate(highest + value for value in top)
    steps = zip(range(1, n), pairwise(factors), held, strict=False)
    return factors[0] * total + sum((b - a) * max((n - j) * level, total - most, 0) for j, (a, b), most in steps)


def lower_bound(instance: MinCostEFx) -> int:
    """Each item costs its lowest price, and each agent must pay more than that to reach the level."""
    level, values, factors = least_level(instance), instance.values, instance.factors
    if factors:
        return _by_factors(values, sorted(factors), level)
    lowest = list(map(min, zip(*instance.costs, strict=True)))
    if not level or instance.agent_count * len(values) * (1 + level.bit_length() // 64) ** 2 > MOST_CELLS:
        return sum(lowest)
    regrets = ([price - least for price, least in zip(row, lowest, strict=True)] for row in instance.costs)
    return sum(lowest) + sum(_regret(values, row, level) for row in regrets)
