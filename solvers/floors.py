"""A lower bound on the cost, in a few passes over the instance. It serves a result that a limit cut short.

Fairness forces some value on every agent, the dear ones included. The bounds here put a price on that.
"""

import heapq
from collections.abc import Sequence

from problems import MinCostEFx

# The bound for general costs sorts the items once for each agent. It is skipped if that takes more steps than this.
MOST_STEPS = 200_000
WORD_BITS = 64


def least_poorest_value(instance: MinCostEFx) -> int:
    """A value that every bundle of a fair allocation reaches.

    Under each rule, a bundle is worth at most the poorest one plus one of its own items (Observation 2). So the total
    is at most n times the poorest value, plus the n − 1 largest items.
    """
    n = instance.agent_count
    rest = sum(instance.values) - sum(heapq.nlargest(n - 1, instance.values))
    return (rest + n - 1) // n


def _least_surcharge(values: Sequence[int], surcharges: Sequence[int], need: int) -> int:
    """The least that an agent pays in surcharges for items worth `need`, if it may take a fraction of an item.

    This is the fractional knapsack problem: take the items in order of surcharge per unit of value.
    """
    # Two different rates differ by at least 1/scale, so whole numbers order them exactly.
    scale = max(values) ** 2
    by_rate = sorted(
        (surcharge * scale // value, surcharge, value)
        for surcharge, value in zip(surcharges, values, strict=True)
        if value > 0
    )
    paid = 0
    for _, surcharge, value in by_rate:
        if need <= value:
            return paid + surcharge * need // value
        paid += surcharge
        need -= value
    return paid


def _for_general_costs(instance: MinCostEFx, poorest_at_least: int) -> int:
    """Each item costs at least its lowest price, and its owner pays the rest as a *surcharge*.

    Every agent needs items worth `poorest_at_least`. Letting each pick its own favourites can only lower the sum.
    """
    lowest_prices = [min(prices) for prices in zip(*instance.costs, strict=True)]
    bound = sum(lowest_prices)
    words = 1 + poorest_at_least.bit_length() // WORD_BITS
    if poorest_at_least == 0 or instance.agent_count * instance.item_count * words**2 > MOST_STEPS:
        return bound
    for prices in instance.costs:
        surcharges = [price - lowest for price, lowest in zip(prices, lowest_prices, strict=True)]
        bound += _least_surcharge(instance.values, surcharges, poorest_at_least)
    return bound


def _for_factor_costs(values: Sequence[int], factors: Sequence[int], poorest_at_least: int) -> int:
    """All value costs the lowest factor, and each step up to the next factor is paid on what the dearer agents hold.

    The n − j dearer agents hold at least the poorest value each. They also hold whatever the j cheaper ones cannot,
    and each of those has at most the poorest value and one more item.
    """
    n = len(factors)
    ascending = sorted(factors)
    total = sum(values)
    largest = heapq.nlargest(n, values)
    everyone_can_get_value = len(largest) == n and largest[-1] > 0
    poorest_at_most = total // n if everyone_can_get_value else 0

    bound = ascending[0] * total
    cheaper_hold_at_most = 0
    for j, value in enumerate(largest[: n - 1], 1):
        cheaper_hold_at_most += poorest_at_most + value
        dearer_hold_at_least = max((n - j) * poorest_at_least, total - cheaper_hold_at_most)
        bound += (ascending[j] - ascending[j - 1]) * dearer_hold_at_least
    return bound


def lower_bound(instance: MinCostEFx) -> int:
    """A cost that no fair allocation is below.

    >>> lower_bound(MinCostEFx.with_factors([1] * 10, factors=[0, 1]))
    5
    """
    poorest_at_least = least_poorest_value(instance)
    if instance.factors is None:
        return _for_general_costs(instance, poorest_at_least)
    return _for_factor_costs(instance.values, instance.factors, poorest_at_least)
