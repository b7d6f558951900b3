"""For factor costs: within 4/3 + ε of the optimum, in polynomial time for a fixed n and ε.

The algorithm is in `algorithm.py`. It tries every placement of the K largest items, and is there to be checked, not to
be quick. This file lets K grow, and works out the guarantee of each K. The automatic choice of solver uses none of it.

The guarantee is 4/3 + n²·s/τ, where s is the value of the largest other item and τ that of an optimum's poorest
bundle. With two agents, 1 stands in place of 4/3.
"""

from fractions import Fraction

from problems import MinCostEFx
from solvers import floors, greedy, guarantees
from solvers.budget import Budget
from solvers.four_thirds import algorithm
from solvers.progress import Progress

# The work on one placement: a fixed part, a part for each item, and a part for each pair of an item and an agent.
WORK_PER_PLACEMENT = 8e-6
WORK_PER_ITEM = 1.2e-6
WORK_PER_PAIR = 4e-8


def limit_ratio(agents: int) -> Fraction:
    """What the guarantee tends to as K grows."""
    return Fraction(4, 3) if agents > 2 else Fraction(1)


def ratio(agents: int, K: int) -> Fraction:
    """The guarantee on every instance, for K ≥ 2n. Then s/τ is at most 2n/(K + 1)."""
    return limit_ratio(agents) + agents**2 * Fraction(2 * agents, K + 1)


def wanted(agents: int, epsilon: object) -> Fraction:
    """The guarantee to reach for a caller's ε, which may be None. It is never worse than greedy's.

    >>> wanted(5, "1/10")
    Fraction(43, 30)
    """
    return min(limit_ratio(agents) + guarantees.read_epsilon(epsilon), greedy.ratio(agents))


def guarantee_for(instance: MinCostEFx, K: int) -> Fraction:
    """The guarantee of the cheapest candidate for this K. It is never worse than greedy's, which any candidate has.

    >>> guarantee_for(MinCostEFx.with_factors([900] * 6 + [1], factors=[0, 0, 1]), K=6)
    Fraction(4831, 3603)
    """
    n = instance.agent_count
    if instance.item_count <= K:
        # Every EFx allocation is then a placement, and settling leaves it as it is.
        return Fraction(1)
    s = sorted(instance.values, reverse=True)[K]
    # τ is not known, so s/τ is bounded in two ways: by counting the large items, and by Observation 2.
    ratios = [greedy.ratio(n)]
    if 2 * n <= K:
        ratios.append(ratio(n, K))
    tau_at_least = floors.least_poorest_value(instance)
    if s < tau_at_least:
        ratios.append(limit_ratio(n) + n**2 * Fraction(s, tau_at_least))
    return min(ratios)


def _work_per_placement(instance: MinCostEFx) -> float:
    return WORK_PER_PLACEMENT + instance.item_count * (WORK_PER_ITEM + instance.agent_count * WORK_PER_PAIR)


def _affords_a_placement(instance: MinCostEFx, budget: Budget) -> bool:
    """A placement is never interrupted, so none is begun that would outlast the budget."""
    return _work_per_placement(instance) <= min(budget.work, budget.seconds)


def _try_all_placements(progress: Progress[MinCostEFx], K: int, budget: Budget) -> bool:
    """Offer every candidate for this K. Returns False if the budget ran out first."""
    instance = progress.instance
    if not _affords_a_placement(instance, budget):
        return False
    for allocation in algorithm.candidates(instance, K):
        progress.offer(allocation)
        budget.spend(_work_per_placement(instance))
        if not _affords_a_placement(instance, budget):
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
    # This refuses other costs and rules. Its allocation is the one candidate for K = 0.
    greedy.search(progress, budget)
    budget = guarantees.limited(budget)

    reached = greedy.ratio(n)
    K = 0
    while guarantees.tightened(reached, progress) > goal and _try_all_placements(progress, K, budget):
        reached = min(reached, guarantee_for(instance, K))
        assert progress.cost is not None
        progress.raise_bound(greedy.bound_from_guarantee(progress.cost, reached))
        K += 1
    progress.guarantee = guarantees.tightened(reached, progress)
    progress.wanted = goal
