"""For factor costs: within 2 − 2/n + ε of the optimum, in polynomial time for a fixed ε, whatever n is.

Call the K largest items *free* and the others *small*. Beside the greedy allocation, try every EFx allocation that has
all the small items in one bundle. Either one of those is optimal, or two bundles of the optimum hold a small item.
Then the optimum is so even that greedy comes close to it.

How close depends on σ = min(s/τ, 1), where s is the value of the largest small item and τ that of the optimum's
poorest bundle. reports/our-results.md has the argument. The automatic choice of solver uses none of this.
"""

from fractions import Fraction

from problems import MinCostEFx
from solvers import branch_and_bound, greedy, guarantees
from solvers.budget import Budget
from solvers.progress import Progress

# K grows by this much at a time, and no further once n·K is above `MOST_COSTS`.
MORE_FREE_ITEMS = 4
MOST_COSTS = 5000


def ratio(agents: int, sigma: Fraction) -> Fraction:
    """The guarantee for a given σ. The prover runs this function on an unknown σ."""
    if agents == 1:
        return Fraction(1)
    return 2 - (2 - sigma) * Fraction(1, agents)


def crowding(agents: int) -> int:
    """The most that σ·(K + 1) can be: a bundle of the optimum holds at most 2/σ of the K + 1 largest items."""
    return 2 * agents


def wanted(agents: int, epsilon: object) -> Fraction:
    """The guarantee to reach for a caller's ε, which may be None. It is never worse than greedy's.

    >>> wanted(3, "1/10")
    Fraction(43, 30)
    """
    return min(ratio(agents, Fraction(0)) + guarantees.read_epsilon(epsilon), greedy.ratio(agents))


class _Guarantees:
    """What a complete search with K free items guarantees on one instance."""

    def __init__(self, instance: MinCostEFx) -> None:
        self.n = instance.agent_count
        self.values = sorted(instance.values, reverse=True)
        # A lower bound on τ, by Observation 2.
        self.poorest_at_least = Fraction(sum(self.values[self.n - 1 :]), self.n)

    def tries_everything(self, free: int) -> bool:
        """With at most one small item, every allocation is among those tried."""
        return free >= len(self.values) - 1

    def after(self, free: int) -> Fraction:
        """The guarantee for K = `free`."""
        if self.tries_everything(free):
            return Fraction(1)
        if self.poorest_at_least == 0:
            return greedy.ratio(self.n)
        sigma = min(Fraction(1), Fraction(crowding(self.n), free + 1), self.values[free] / self.poorest_at_least)
        return ratio(self.n, sigma)


def _lots(instance: MinCostEFx, free: int) -> list[list[int]]:
    """The items in lots that stay together: each free item alone, then the small ones in at most two lots.

    EFx sees only a bundle's value and its least item. So the least small item is one lot, and the others are another.
    """
    order = greedy.largest_first(instance.values)
    small = order[free:]
    lots = [[item] for item in order[:free]] + [small[:-1], small[-1:]]
    return [lot for lot in lots if lot]


def with_free_items(progress: Progress[MinCostEFx], free: int, budget: Budget) -> bool:
    """Improve on the allocation in hand by those with all small items in one bundle. Was the search complete?"""
    instance = progress.instance
    assert instance.factors is not None and progress.cost is not None
    lots = _lots(instance, free)
    values = [instance.worth(lot) for lot in lots]
    small_lots = len(lots[free:])
    # Agents of the same factor can swap bundles, so only one of them needs to be tried with the small items.
    agent_with_factor = {factor: agent for agent, factor in enumerate(instance.factors)}
    for holder in agent_with_factor.values():
        costs = [[factor * value for value in values] for factor in instance.factors]
        for agent, row in enumerate(costs):
            if agent != holder:
                # At this price, no allocation that gives the agent a small lot is an improvement.
                row[free:] = [progress.cost] * small_lots
        on_lots = Progress(MinCostEFx(values, costs), cost=progress.cost)
        branch_and_bound.search(on_lots, budget)
        if on_lots.witness is not None:
            progress.offer([sorted(item for lot in bundle for item in lots[lot]) for bundle in on_lots.witness])
        if not on_lots.closed:
            return False
    return True


def search(progress: Progress[MinCostEFx], budget: Budget) -> None:
    """Let K grow until the guarantee is the one wanted. Without a limit, stop after about ten seconds.

    Invariant: the best cost so far is at most `reached` times the optimum. So a search that is cut short still has
    the guarantee of the last K that it finished.
    """
    instance = progress.instance
    n = instance.agent_count
    goal = wanted(n, None) if progress.wanted is None else progress.wanted
    greedy.search(progress, budget)
    assert progress.cost is not None
    greedy_cost = progress.cost
    budget = guarantees.limited(budget)

    searches = _Guarantees(instance)
    enough = next(free for free in range(instance.item_count + 1) if searches.after(free) <= goal)
    reached = greedy.ratio(n)
    free = 0
    while reached > goal and not progress.closed and n * free <= MOST_COSTS and not budget.spent:
        free = min(free + MORE_FREE_ITEMS, enough)
        if not with_free_items(progress, free, budget):
            break
        reached = min(reached, searches.after(free))
        if searches.tries_everything(free):
            progress.close()
        else:
            # Either the optimum has been found, or greedy's cost is within the guarantee.
            progress.raise_bound(greedy.bound_from_guarantee(greedy_cost, reached))
    progress.guarantee = guarantees.tightened(reached, progress)
    progress.wanted = goal
