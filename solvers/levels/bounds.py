"""What the descent knows of a partial allocation, and each reason for which it may skip a branch.

In all of these, the items before `depth` are placed and the others are left. An agent's *load* is the value that it
holds so far, and the *floor* is a value that every load must reach. Costs and prices are scaled.
"""

from typing import NamedTuple

from solvers.levels.scaled import NEVER, Integers, ScaledInstance

NOBODY = -1


class Tables(NamedTuple):
    """What never changes during the descent of one interval."""

    instance: ScaledInstance
    high: int
    # For each depth up to m: the sums of the values and of the prices of the items left.
    value_left: Integers
    prices_left: Integers
    # By [group, depth, bucket of the load]: the least net cost of making a bundle admissible with the items left.
    least_net_cost: Integers
    # By [depth, bucket of the load]: the least value that such a bundle still takes, and minus the most.
    least_intake: Integers
    minus_most_intake: Integers


class State(NamedTuple):
    """The partial allocation at hand, and the best complete one. With this, the descent can stop and resume."""

    # For each depth down to the current one: the floor and the cost that the earlier items have led to.
    floors: Integers
    costs: Integers
    # For each such depth: the item's owner or `NOBODY`.
    owners: Integers
    # By [depth, agent]: a bound on the cost if that agent gets the item, or `NEVER` once that has been tried.
    child_bounds: Integers
    # For each agent: its load, and the same as the memo is given it.
    loads: Integers
    capped_loads: Integers
    # For each item: its owner in the best allocation.
    best_owners: Integers


def _bucket(tables: Tables, load: int) -> int:
    last: int = tables.least_intake.shape[1] - 1
    return min(load >> tables.instance.shift, last)


def _least_net_cost(tables: Tables, agent: int, depth: int, load: int) -> int:
    return int(tables.least_net_cost[tables.instance.group_of[agent], depth, _bucket(tables, load)])


def note_child_bounds(tables: Tables, state: State, item: int) -> None:
    """Bound the cost for each owner of this item, by the relaxation of the items after it.

    That is the cost so far, plus the prices of those items, plus each agent's least net cost on its own. An agent that
    cannot finish its bundle without this item is *stuck*, and must take it. Two that are stuck leave no choice at all.
    """
    instance, n = tables.instance, len(state.loads)
    common = state.costs[item] + tables.prices_left[item + 1]
    stuck_count = 0
    for agent in range(n):
        without = _least_net_cost(tables, agent, item + 1, state.loads[agent])
        if without < NEVER // 2:
            common += without
        else:
            stuck_count += 1

    for agent in range(n):
        load = state.loads[agent]
        without = _least_net_cost(tables, agent, item + 1, load)
        is_stuck = without >= NEVER // 2
        if load > tables.high or not (stuck_count == 0 or (stuck_count == 1 and is_stuck)):
            state.child_bounds[item, agent] = NEVER
            continue
        others = common if is_stuck else common - without
        own = _least_net_cost(tables, agent, item + 1, load + instance.values[item])
        state.child_bounds[item, agent] = others + instance.costs[instance.group_of[agent], item] + own


def same_future(tables: Tables, state: State, one: int, other: int) -> bool:
    """Have these agents the same costs and load? Then they can swap all that follows, and one is enough to try."""
    group_of = tables.instance.group_of
    return bool(group_of[one] == group_of[other] and state.loads[one] == state.loads[other])


def spare_value(tables: Tables, state: State, depth: int, floor: int) -> int:
    """The value left once each bundle has the least that it must take.

    It is negative if the bundles must take more than there is, and also if they cannot take it all.
    """
    least = 0
    most = 0
    for agent in range(len(state.loads)):
        load = state.loads[agent]
        bucket = _bucket(tables, load)
        # Both sums are held within `NEVER`, since several infinite terms would overflow.
        least = min(least + max(floor - load, tables.least_intake[depth, bucket]), NEVER)
        most = max(most - tables.minus_most_intake[depth, bucket], -NEVER)
    left: int = tables.value_left[depth]
    return left - least if left <= most else -1


def fractional_cost(tables: Tables, state: State, depth: int, floor: int, spare: int) -> int:
    """With factors, the least that the items left would cost if they could be cut up. Without factors it is 0.

    Each bundle takes the least that it must, and the spare value goes to the cheapest agents that have room for it.
    """
    cost = 0
    for rank in range(len(tables.instance.sorted_factors)):
        load = state.loads[tables.instance.agents_by_factor[rank]]
        bucket = _bucket(tables, load)
        least = max(floor - load, tables.least_intake[depth, bucket])
        most = -tables.minus_most_intake[depth, bucket]
        extra = min(spare, most - least)
        spare -= extra
        cost += tables.instance.sorted_factors[rank] * (least + extra)
    return cost
