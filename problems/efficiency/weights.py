"""Weights for the agents, under which an allocation has nearly the greatest weighted sum of utilities.

The search in `trades.py` is right with any positive weights, so nothing here can change its answer. The nearer the
allocation is to the greatest sum, the sooner that search ends. If it reaches that sum, there is nothing to search.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

# It is told of each so many steps that a search takes, and may end the search by raising.
Meter = Callable[[int], object]


class Item(NamedTuple):
    """An item, who holds it, and its value to each agent who may hold it in a Pareto optimal allocation."""

    number: int
    owner: int
    values: dict[int, int]

    def best_profit(self, weights: Sequence[int]) -> int:
        """Return the most that the weighted sum of utilities can rise by moving this item."""
        return max([weights[agent] * value for agent, value in self.values.items()]) - self.weighted(weights)

    def weighted(self, weights: Sequence[int]) -> int:
        """Return what the item adds to the weighted sum where it is."""
        return weights[self.owner] * self.values[self.owner]


def weights_for(items: Sequence[Item], agent_count: int, meter: Meter) -> list[int]:
    """Return positive weights: those of `_raised` if they serve better than equal ones."""
    equal = [1] * agent_count
    raised = _raised(items, agent_count, meter)
    profit, size = _profit_and_size(items, raised)
    equal_profit, equal_size = _profit_and_size(items, equal)
    if profit < min(raised) or profit * equal_size < equal_profit * size:
        return raised
    return equal


def _profit_and_size(items: Sequence[Item], weights: Sequence[int]) -> tuple[int, int]:
    """Return how far the weighted sum is from the greatest, and a size to measure that against."""
    return sum([item.best_profit(weights) for item in items]), sum([abs(item.weighted(weights)) for item in items])


def _raised(items: Sequence[Item], agent_count: int, meter: Meter) -> list[int]:
    """Raise weights until no item would add more to the sum with another owner, as Bellman and Ford find distances.

    If there are such weights, a round for each agent finds them. They start so high that all the errors of rounding
    together are less than any one weight.
    """
    weights = [1 + sum([abs(value) for item in items for value in item.values.values()])] * agent_count
    for _ in range(min(agent_count, len(items) + 1)):
        before = weights.copy()
        for _, owner, values in items:
            own = values[owner]
            for other, value in values.items():
                if weights[other] * value <= weights[owner] * own:
                    continue
                if own > 0:
                    weights[owner] = weights[other] * value // own
                else:
                    weights[other] = weights[owner] * own // value
        meter(sum([len(item.values) for item in items]))
        if weights == before:
            break
    return weights
