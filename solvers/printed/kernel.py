"""The two halves of the kernel as printed: Lemma 4's rules for dropping agents, and Corollary 2's short numbers."""

from collections.abc import Callable, Iterable, Sequence
from itertools import chain, combinations, islice

from problems import Exact, MinCostEFx
from solvers.agent_rules import Rows
from solvers.frank_tardos import compress

# What an agent pays for some items. The paper never says that this is additive (finding 5).
Price = Callable[[int, Sequence[int]], Exact]


def additive(costs: Rows) -> Price:
    """The price at which several items cost the sum of their costs."""
    return lambda agent, items: sum([costs[agent][item] for item in items])


def lowest_cost_agents(agents: Iterable[int], price: Price, items: Sequence[int], how_many: int) -> list[int]:
    """Those of the agents who pay least for the items. Ties go to the earlier agent."""
    return sorted(agents, key=lambda agent: price(agent, items))[:how_many]


def retained(values: Rows, price: Price, among_valuers: bool = False) -> dict[tuple[int, ...], list[int]]:
    """For each item to which Reduction 1 applies, and each pair to which Reduction 2 does, the agents retained.

    `values` has a row for each agent. Reduction 1 retains an item's "m lowest-cost agents". That may mean of all
    agents, or, with `among_valuers`, of those who value the item. If values differ, both readings fail (finding 6).
    """
    n, m = len(values), len(values[0])
    found: dict[tuple[int, ...], list[int]] = {}
    for item in range(m):
        valuers = [agent for agent, row in enumerate(values) if row[item] > 0]
        # Fault (finding 3): an item that nobody values retains nobody, though it too has a cheapest owner.
        if len(valuers) > m:
            candidates = valuers if among_valuers else range(n)
            found[(item,)] = lowest_cost_agents(candidates, price, (item,), m)
    for pair in combinations(range(m), 2):
        first, second = pair
        valuers = [agent for agent, row in enumerate(values) if row[first] > 0 or row[second] > 0]
        # Fault (finding 3): this ranks agents by the pair's cost, but worthless items can go to different agents.
        if len(valuers) < m:
            found[pair] = lowest_cost_agents(range(n), price, pair, m) + valuers
    return found


def staying(values: Rows, price: Price, among_valuers: bool = False) -> list[int]:
    """The agents that some rule retains. Where neither rule retains anybody, all stay."""
    agents = set(chain.from_iterable(retained(values, price, among_valuers).values()))
    return sorted(agents) if agents else list(range(len(values)))


def kept_agents(instance: MinCostEFx) -> list[int]:
    """The agents that stay in an instance with identical values and additive costs."""
    return staying([instance.values] * instance.agent_count, additive(instance.costs))


def compressed(instance: MinCostEFx) -> MinCostEFx:
    """The instance with its values compressed for K = m, and each agent's costs for K = 2m."""
    m = instance.item_count
    # Fault (finding 8): each agent's costs get a scale of their own, so sums over the agents lose their order.
    costs = [compress(row, 2 * m) for row in instance.costs]
    return MinCostEFx(compress(instance.values, m), costs)


def decision_norm(item_count: int) -> int:
    """The paper's K for the decision problem, which compares the m costs of an allocation with one budget."""
    return item_count + 1


def compressed_with_budget(instance: MinCostEFx, budget: int) -> tuple[MinCostEFx, int]:
    """The instance and the budget of the decision problem, compressed as one vector. This version is right."""
    m = instance.item_count
    *all_costs, short_budget = compress([*chain.from_iterable(instance.costs), budget], decision_norm(m))
    in_order = iter(all_costs)
    costs = [list(islice(in_order, m)) for _ in range(instance.agent_count)]
    return MinCostEFx(compress(instance.values, m), costs), short_budget
