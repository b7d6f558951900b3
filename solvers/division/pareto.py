"""What the solvers share for Pareto optimality: the definition's own test within a budget, and the shortest trades."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from problems import FairDivision, Groups
from problems.efficiency import PARETO, Trade, improving_trade, possible_owners
from solvers.budget import Budget
from solvers.division.scores import WORK_PER_PAIR
from solvers.progress import Progress

WORK_PER_TRADE_STEP = 2e-7
WORK_PER_SWAP = 1.5e-7
# The swaps only save time, so no more of them than this are looked at.
MOST_SWAPS = 100_000


def trade_within(instance: FairDivision, bundles: Groups, budget: Budget) -> Trade | None:
    """An improving trade, or None if the allocation is Pareto optimal. Raises `TimeoutError` once the budget is spent.

    `Progress.offer` runs the same test without a limit, but not on the allocation that has just passed it here. So a
    solver calls this directly before it offers an allocation.
    """
    return improving_trade(instance.values, bundles, lambda steps: budget.charge(steps * WORK_PER_TRADE_STEP))


def offer(progress: Progress[FairDivision], bundles: Groups, budget: Budget) -> None:
    """Offer an allocation that has just passed `trade_within`, and count the work of testing its fairness."""
    progress.offer(bundles)
    budget.spend(len(bundles) ** 2 * WORK_PER_PAIR)


def dominated_pairs(columns: Sequence[Sequence[int]], budget: Budget) -> Iterator[dict[int, int]]:
    """Possible owners for two items, who would improve the allocation by swapping them. Each item has a column.

    >>> list(dominated_pairs([[1, 2], [2, 1]], Budget()))
    [{0: 0, 1: 1}]
    """
    owners = [possible_owners(PARETO, column) for column in columns]
    movable = [item for item in range(len(columns)) if len(owners[item]) > 1]
    looked_at = 0
    for first, second in combinations(movable, 2):
        common = sorted(set(owners[first]).intersection(owners[second]))
        steps = 4 + len(common) ** 2
        looked_at += steps
        if looked_at > MOST_SWAPS:
            return
        budget.spend(steps * WORK_PER_SWAP)
        # This is what each agent gains by giving the first item for the second.
        gains = {agent: columns[second][agent] - columns[first][agent] for agent in common}
        for giver in common:
            for taker in common:
                if gains[giver] >= 0 >= gains[taker] and gains[giver] != gains[taker]:
                    yield {first: giver, second: taker}
