"""Prices that make the bound of `bound.py` low. Floats choose them, and a poor choice only slows the search."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import count
from math import log

from solvers.budget import Budget
from solvers.division.nash.bound import Bound, Market
from solvers.division.nash.logarithms import UNIT
from solvers.division.nash.steps import Kind

BIDDING_ROUNDS = 20
WORK_PER_BID = 8e-7
# No kind counts for less than this part of what an agent values, so that no float is rounded to 0.
LEAST_PART = 1e-12

# The price of a kind that nobody wants is first divided by 2 to this power. After so many changes the power is halved.
FIRST_RATE = 0.2
SLOWING = 10
# A demand above this many times the supply raises a price no further.
MOST_DEMAND = 3


def falling_bounds(market: Market, budget: Budget) -> Iterator[Bound]:
    """The lowest bound so far, after each of an endless series of changes to the prices.

    A price rises if the demand exceeds the supply and falls if it is less, by ever smaller factors.
    """
    prices = _prices_if_divisible(market.kinds, budget)
    lowest = None
    for changes in count():
        bound = market.bound([round(price) for price in prices], budget)
        if lowest is None or bound.logarithm < lowest.logarithm:
            lowest = bound
        yield lowest
        rate = FIRST_RATE / (1 + changes / SLOWING)
        for number, wanted in enumerate(market.demand(bound)):
            excess = min(wanted / len(market.kinds[number].items), MOST_DEMAND) - 1
            prices[number] *= 2 ** (rate * excess)


def _prices_if_divisible(kinds: list[Kind], budget: Budget) -> list[float]:
    """About the best prices if items could be cut: those of a Fisher market, found by proportional response.

    Each agent bids one coin in all, and a kind is shared in proportion to the bids for it. In the next round an agent
    bids for each kind in proportion to the utility that it drew from it.
    """
    totals: Counter[int] = Counter()
    for kind in kinds:
        for agent, value in kind.values.items():
            totals[agent] += value * len(kind.items)
    worths = [
        {agent: max(value * len(kind.items) / totals[agent], LEAST_PART) for agent, value in kind.values.items()}
        for kind in kinds
    ]
    bids = worths
    for _ in range(BIDDING_ROUNDS):
        budget.charge(WORK_PER_BID * sum(1 + len(worth) for worth in worths))
        bids = _next_bids(worths, bids)

    prices = []
    for kind, bid in zip(kinds, bids, strict=True):
        if len(kind.values) == 1:
            # With no rival, the one agent who values the kind should want all of it.
            prices.append(0.0)
        else:
            # A coin is worth 1 in natural logarithms.
            prices.append(sum(bid.values()) / len(kind.items) * UNIT / log(2))
    return prices


def _next_bids(worths: list[dict[int, float]], bids: list[dict[int, float]]) -> list[dict[int, float]]:
    """One round of proportional response. Each list has a dict for each kind, with a number for each agent."""
    gains = []
    utilities: dict[int, float] = defaultdict(float)
    for worth, bid in zip(worths, bids, strict=True):
        price = sum(bid.values())
        gain = {agent: worth[agent] * bid[agent] / price for agent in bid}
        gains.append(gain)
        for agent in gain:
            utilities[agent] += gain[agent]
    return [{agent: gain[agent] / utilities[agent] for agent in gain} for gain in gains]
