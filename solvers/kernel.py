"""Corollary 2, repaired: a kernel with few agents and short numbers, whose optimum is one of the instance too.

`agent_rules.py` drops agents, and `frank_tardos.py` shortens the numbers. The paper shortens each agent's costs on
their own (see `printed/kernel.py`). The repair treats all costs as one vector, so that totals stay comparable.
"""

from itertools import chain, islice

from problems import MinCostEFx
from solvers import branch_and_bound
from solvers.agent_rules import kept_agents, restricted
from solvers.budget import Budget
from solvers.errors import Refusal
from solvers.frank_tardos import compress
from solvers.progress import Progress

# Lattice reduction cannot be interrupted, so it gets only this many distinct numbers.
MOST_NUMBERS = 30


def value_norm(item_count: int) -> int:
    """The K for which the values are compressed. A test of fairness compares two bundles, with at most m items."""
    return item_count


def cost_norm(item_count: int) -> int:
    """The K for which the costs are compressed. A test of optimality compares two allocations, with m costs each."""
    return 2 * item_count


def compressed(instance: MinCostEFx) -> MinCostEFx:
    """An instance with short numbers that has the same fair allocations, and the same optimal ones."""
    m = instance.item_count
    values = compress(instance.values, value_norm(m))
    all_costs = iter(compress(list(chain.from_iterable(instance.costs)), cost_norm(m)))
    costs = [list(islice(all_costs, m)) for _ in range(instance.agent_count)]
    return MinCostEFx(values, costs, fairness=instance.fairness)


def search(progress: Progress[MinCostEFx], budget: Budget) -> None:
    """Drop agents, compress the numbers, and solve what is left by branch and bound."""
    instance = progress.instance
    if instance.item_count > MOST_NUMBERS:
        raise Refusal(f"it takes at most {MOST_NUMBERS} items")
    if budget.spent:
        return
    agents = kept_agents(instance)
    smaller = restricted(instance, agents)
    if len(set(chain.from_iterable(smaller.costs))) > MOST_NUMBERS:
        raise Refusal(f"the lattice would not fit: the agents kept have over {MOST_NUMBERS} distinct costs")

    on_kernel = Progress(compressed(smaller))
    branch_and_bound.search(on_kernel, budget)
    if on_kernel.witness is not None:
        bundle_of = dict(zip(agents, on_kernel.witness, strict=True))
        progress.offer([bundle_of.get(agent, []) for agent in range(instance.agent_count)])
    if on_kernel.closed:
        progress.close()
