"""Faults that make an algorithm give a wrong result."""

from dataclasses import replace

from solvers.agent_rules import cheapest_agents
from solvers.printed import value_dp as printed_value_dp
from tests.planted_faults.planting import wrong_function


@wrong_function(
    "solvers.greedy.bound_from_guarantee", caught_by=["abstract-algorithms", "abstract-better-approximation"]
)
def greedy_claims_to_be_optimal(right, cost, guarantee):
    """The lower bound is greedy's own cost."""
    return cost


@wrong_function("efxcheck.paper.claims.enumeration.literally", caught_by=["theorem-2-printed", "corollary-1-printed"])
def printed_table_for_enumeration(right, instance):
    """The procedure of Theorem 2 is replaced by the printed table of Theorem 5, which is only rarely wrong."""
    cost, _ = printed_value_dp.result(instance)
    return cost


@wrong_function("solvers.matching.edges", caught_by=["theorem-3-printed", "theorem-3-differing"])
def same_agents_for_every_item(right, instance):
    """Each item may go only to the cheapest agents of the first item."""
    agents = cheapest_agents(instance.costs, 0)
    return [(item, agent) for item in range(instance.item_count) for agent in agents]


@wrong_function("solvers.printed.kernel.lowest_cost_agents", caught_by=["lemma-4-positive-values"])
def printed_rules_retain_too_few(right, agents, price, items, m):
    """The rules retain m − 1 agents for an item."""
    return right(agents, price, items, max(m - 1, 1))


@wrong_function("solvers.printed.kernel.lowest_cost_agents", caught_by=["lemma-4-count-positive"])
def printed_rules_retain_too_many(right, agents, price, items, m):
    """The rules retain m³ + 1 agents for an item."""
    return right(agents, price, items, m**3 + 1)


@wrong_function("solvers.agent_rules.items_that_keep_agents", caught_by=["lemma-4-repaired"])
def worthless_items_keep_nobody(right, instance):
    """The repaired rule skips an item of no value, as the printed one does."""
    return [item for item in right(instance) if instance.values[item] > 0]


@wrong_function("solvers.agent_rules.cheapest_agents", caught_by=["lemma-4-count-repaired"])
def one_agent_too_many(right, costs, item):
    """Each item keeps its m + 1 cheapest agents."""
    m = len(costs[0])
    return sorted(range(len(costs)), key=lambda agent: costs[agent][item])[: m + 1]


@wrong_function("solvers.agent_rules.cheapest_agents", caught_by=["lemma-4-converse"])
def one_agent_too_few(right, costs, item):
    """Each item keeps its m − 1 cheapest agents, so that none of those kept need be empty."""
    return right(costs, item)[:-1]


@wrong_function("solvers.agent_rules.agents_who_value", caught_by=["lemma-4-differing-repaired"])
def envy_is_forgotten(right, values, item):
    """Only the cheapest agents are kept, although values differ."""
    return []


@wrong_function("solvers.frank_tardos.base_for", caught_by=["theorem-14-signs"])
def digits_are_added_up(right, digits, norm):
    """Later digits weigh as much as earlier ones."""
    return 1


@wrong_function("solvers.frank_tardos.small_vectors", caught_by=["theorem-14-size-repaired"])
def weights_stay_long(right, weights, norm):
    """The only vector is w itself, which keeps every sign and shortens nothing."""
    return [{weight: weight for weight in weights}]


@wrong_function("solvers.kernel.value_norm", caught_by=["corollary-2-repaired"])
def values_compressed_too_far(right, item_count):
    """The values are compressed for K = 1, so sums of them lose their order."""
    return 1


@wrong_function("solvers.printed.kernel.decision_norm", caught_by=["corollary-2-budget"])
def budget_compressed_too_far(right, item_count):
    """The costs and the budget are compressed for K = 1."""
    return 1


@wrong_function("solvers.printed.covering.ascending", caught_by=["lemma-6-printed"])
def covering_takes_the_largest_first(right, values):
    """Row i of D′ is about the i most valuable items."""
    return sorted(values, reverse=True)


@wrong_function("solvers.printed.value_dp.others_can_catch_up", caught_by=["theorem-5-two-agents"])
def item_is_counted_twice(right, can_cover, items_left, loads, agent):
    """The item that is being placed still counts among those to come."""
    return right(can_cover, items_left + 1, loads, agent)


@wrong_function("solvers.value_dp.may_join", caught_by=["lemma-7-repaired"])
def efx_test_is_off_by_one(right, load, poorest_value):
    """A bundle that is 1 above the poorest may still take an item."""
    return load <= poorest_value + 1


@wrong_function("efxcheck.paper.claims.common.solve", caught_by=["theorem-5-repaired"])
def printed_table_for_the_repaired(right, instance, solver):
    """The solver value-dp reports the cost that the printed table gives."""
    result = right(instance, solver)
    if solver != "value-dp":
        return result
    cost, _ = printed_value_dp.result(instance)
    return replace(result, cost=cost)


@wrong_function("solvers.type_dp.Types.others", caught_by=["lemma-12-repaired", "theorem-11-bound-restored"])
def everybody_pays_the_designated_factor(right, types, agent):
    """The designated agent stands in for each of the others, so its factor prices every bundle."""
    return [agent for _ in right(types, agent)]


@wrong_function("solvers.type_dp.guesses", caught_by=["theorem-11-repaired"])
def first_agent_is_always_poorest(right, types):
    """No other agent is tried with the designated bundle."""
    return [(agent, designated) for agent, designated in right(types) if agent == 0]
