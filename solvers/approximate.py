"""For factor costs: within 2 − 2/n + ε of the optimum, in polynomial time for a fixed n and ε.

Beside greedy, try every EFx allocation that places the K largest items freely and has all the others
in one bundle. Either that finds the optimum, or the optimum is so even that greedy comes close.
reports/findings.md has the argument. The automatic choice of solver uses none of this.
"""

from fractions import Fraction
from math import ceil
from typing import Any

from problems import InputError, MinCostEFx
from problems.errors import brief
from problems.integers import rational
from solvers import branch_and_bound, greedy
from solvers.budget import Budget
from solvers.progress import Progress

EPSILON, DEFAULT_WORK, MOST_CELLS = Fraction(1, 10), 10.0, 5000


def ratio(agents: int, share: Any) -> Any:
    """The guarantee, where the largest item not placed freely is `share` of the optimum's poorest bundle, up to 1."""
    return 2 - (2 - share) * Fraction(1, agents) if agents > 1 else 1


def crowding(agents: int) -> int:
    """With K items placed freely, that share is at most this over K + 1."""
    return 2 * agents


def wanted(agents: int, epsilon: Any) -> Fraction:
    slack = EPSILON if epsilon is None else rational(epsilon, "epsilon")
    if slack <= 0:
        raise InputError(f"epsilon: must be above 0, got {brief(slack)}")
    return min(Fraction(ratio(agents, 0)) + slack, greedy.ratio(agents))


def _descending(instance: MinCostEFx) -> list[int]:
    return sorted(range(instance.item_count), key=instance.values.__getitem__, reverse=True)


def with_free_items(progress: Progress[MinCostEFx], free: int, budget: Budget) -> bool:
    """Offer the best allocation of that form, if it beats the one in hand. True if the search was complete."""
    instance, order = progress.instance, _descending(progress.instance)
    factors, small = instance.factors or (), order[free:]
    # To EFx, the small items together are just their least one and the rest.
    lots = [[item] for item in order[:free]] + [lot for lot in (small[:-1], small[-1:]) if lot]
    values = [instance.worth(lot) for lot in lots]
    for holder in {factor: agent for agent, factor in enumerate(factors)}.values():
        barred = progress.cost or 0
        costs = [
            [f * v if k < free or j == holder else barred for k, v in enumerate(values)] for j, f in enumerate(factors)
        ]
        inner = Progress(MinCostEFx(values, costs), cost=barred)
        branch_and_bound.search(inner, budget)
        if inner.witness is not None:
            bundles = [sorted(item for k in bundle for item in lots[k]) for bundle in inner.witness]
            progress.offer(bundles, instance.cost(bundles))
        if not inner.closed:
            return False
    return True


def search(progress: Progress[MinCostEFx], budget: Budget) -> None:
    """K grows until the guarantee is the one wanted. Without a limit, it stops after about ten seconds."""
    goal = progress.wanted or wanted(progress.instance.agent_count, None)
    greedy.search(progress, budget)
    instance, first = progress.instance, progress.cost or 0
    n, values = instance.agent_count, sorted(instance.values, reverse=True)
    budget = budget if budget.limited else budget.allowance(DEFAULT_WORK)
    # Observation 2: the poorest bundle is worth at least this.
    poorest, free = Fraction(sum(values[n - 1 :]), n), 0

    def after(free: int) -> Fraction:
        if free >= len(values) - 1 or not poorest:
            return Fraction(1) if free >= len(values) - 1 else greedy.ratio(n)
        return Fraction(ratio(n, min(Fraction(1), Fraction(crowding(n), free + 1), values[free] / poorest)))

    enough = next(k for k in range(len(values) + 1) if after(k) <= goal)
    reached = greedy.ratio(n)
    while reached > goal and not progress.closed and n * free <= MOST_CELLS and not budget.spent:
        # On the way to the K that is enough, each smaller search leaves a guarantee and a better start.
        free = min(free + 4, enough)
        if not with_free_items(progress, free, budget):
            break
        reached = min(reached, after(free))
        # The optimum was among those tried, or greedy is that close to it.
        progress.raise_bound(progress.cost or 0 if free >= len(values) - 1 else ceil(first / reached))
    cost, lower = progress.cost or 0, progress.lower_bound
    progress.guarantee = min(reached, Fraction(cost, lower) if lower else reached if cost else Fraction(1))
    progress.wanted = goal
