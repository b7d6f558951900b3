"""Corollary 2, repaired: few agents and short numbers, with the same optimal allocations."""

from itertools import islice

from problems import MinCostEFx
from solvers import branch_and_bound
from solvers.agent_rules import kept_agents, restricted
from solvers.budget import Budget
from solvers.errors import Refusal
from solvers.frank_tardos import compress
from solvers.progress import Progress

MAX_DIMENSION = 30


def compressed(instance: MinCostEFx) -> MinCostEFx:
    """Values compressed with K = m, and all costs as one vector with K = 2m."""
    m = instance.item_count
    prices = iter(compress([price for row in instance.costs for price in row], 2 * m))
    costs = [list(islice(prices, m)) for _ in instance.costs]
    return MinCostEFx(compress(instance.values, m), costs, fairness=instance.fairness)


def search(progress: Progress[MinCostEFx], budget: Budget) -> None:
    """Drop agents, compress the numbers, and solve what is left by branch and bound."""
    instance = progress.instance
    if instance.item_count > MAX_DIMENSION:
        raise Refusal(f"it takes at most {MAX_DIMENSION} items")
    if budget.spent:
        return
    agents = kept_agents(instance)
    smaller = restricted(instance, agents)
    if len({price for row in smaller.costs for price in row}) > MAX_DIMENSION:
        raise Refusal(f"the lattice would not fit: the agents kept have over {MAX_DIMENSION} distinct costs")
    inner = Progress(compressed(smaller))
    branch_and_bound.search(inner, budget)
    if inner.witness is not None:
        held = dict(zip(agents, inner.witness, strict=True))
        bundles = [held.get(agent, []) for agent in range(instance.agent_count)]
        progress.offer(bundles, instance.cost(bundles))
    if inner.closed:
        progress.close()
