"""A fair division in whole numbers, and a first bound on its objective.

The searches of this folder make a *score* great. It is the objective's value, scaled to a whole number and negated
for costs, or 0 if there is no objective. The `cost` that `Progress` records is minus the score.
"""

from collections.abc import Sequence
from math import lcm, prod

from problems import Exact, FairDivision
from solvers.budget import Budget
from solvers.progress import Progress

# About how many seconds it takes to test a fairness rule on one pair of agents.
WORK_PER_PAIR = 7e-7


def _made_whole(rows: Sequence[Sequence[Exact]]) -> tuple[list[list[int]], int]:
    """The rows times their common denominator, and that denominator."""
    denominator = lcm(*{number.denominator for row in rows for number in row})
    return [[int(number * denominator) for number in row] for row in rows], denominator


class Scores:
    """An instance's `values` as whole numbers, and the `gains` that a sum for its objective adds up.

    Both have a row for each agent. The gains are all 0 unless the objective is `utilitarian` or `cost`.
    A score is the objective's value times `unit`.
    """

    def __init__(self, instance: FairDivision) -> None:
        self.objective = instance.objective
        self.values, denominator = _made_whole(instance.values)
        self.gains = [[0] * instance.item_count] * instance.agent_count
        if instance.objective is None:
            self.unit = 0
        elif instance.costs is not None:
            costs, denominator = _made_whole(instance.costs)
            self.gains = [[-cost for cost in row] for row in costs]
            self.unit = -denominator
        elif instance.objective == "utilitarian":
            self.gains = self.values
            self.unit = denominator
        elif instance.objective == "nash":
            self.unit = denominator**instance.agent_count
        else:
            self.unit = denominator

    def ceiling(self) -> int:
        """A score that no allocation exceeds, fair or not."""
        if self.objective not in ("egalitarian", "nash"):
            # Each item goes to whoever gains most by it.
            return sum(max(column) for column in zip(*self.gains, strict=True))
        valued_items = [column for column in zip(*self.values, strict=True) if max(column) > 0]
        if len(valued_items) < len(self.values):
            # Some agent gets nothing that it values, so its utility is at most 0.
            return 0
        # Each agent gets all of its goods.
        utilities = [sum(value for value in row if value > 0) for row in self.values]
        return min(utilities) if self.objective == "egalitarian" else prod(utilities)


def first_progress(instance: FairDivision) -> Progress[FairDivision]:
    """The record before any search: no allocation, and the ceiling as the bound."""
    scores = Scores(instance)
    return Progress(instance, scale=-scores.unit, lower_bound=-scores.ceiling())


def try_an_item_each(progress: Progress[FairDivision], budget: Budget) -> None:
    """With more agents than items, offer the allocation that gives the first agents an item each.

    Most rules find it fair. If the items are goods, it then reaches the ceiling of 0, and no search is needed.
    """
    instance = progress.instance
    n, m = instance.agent_count, instance.item_count
    if n <= m or instance.objective not in ("egalitarian", "nash"):
        return
    # Such an allocation is seldom efficient, and testing that has no limit.
    if instance.efficiency is not None:
        return
    # Testing a rule looks at every pair of agents, and cannot stop midway.
    if n * n * WORK_PER_PAIR > min(budget.seconds, budget.work):
        return
    bundles = [[agent] if agent < m else [] for agent in range(n)]
    if instance.is_solution(bundles):
        progress.offer(bundles)
