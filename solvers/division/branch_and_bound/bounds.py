"""The reasons for which the search may cut a branch, and why no optimum is lost by them.

In all of these, the items before `depth` are placed and the others are left. Once none is left the bounds are exact:
`highest_score` is the allocation's score, and the needs can be met just if the allocation is fair.
"""

from math import prod
from operator import mul

from solvers.division.branch_and_bound.regrets import least_regret
from solvers.division.branch_and_bound.rules import ENVY, EQUITY, NO_ITEM, NOTHING, PROPORTION, SOME_ITEM, relief
from solvers.division.branch_and_bound.state import NOBODY, State
from solvers.division.branch_and_bound.tables import LEAST, PRODUCT, SUM, Tables, divided_up

# The least weight in `least_utilities`. Weights are whole numbers, so a larger one makes them finer.
WEIGHT_PRECISION = 2**12


def highest_score(tables: Tables, state: State, depth: int) -> int:
    """A score that no way of placing the items left exceeds, fair or not."""
    n = tables.n
    if tables.objective == SUM:
        return state.gain_so_far[depth] + tables.most_gain_left[depth]

    # No agent gets more than all the goods in its reach, and together they get no more than this.
    total = tables.most_value_left[depth]
    for i in range(n):
        total += state.worth[i][i]
    if tables.objective == LEAST:
        least = min(tables.ceiling, total // n)
        for i in range(n):
            least = min(least, state.worth[i][i] + tables.goods_in_reach[depth][i])
        return least

    product_with_all_goods = 1
    for i in range(n):
        product_with_all_goods *= state.worth[i][i] + tables.goods_in_reach[depth][i]
    return min(product_with_all_goods, product_if_even(tables, state, total))


def product_if_even(tables: Tables, state: State, total: int) -> int:
    """The greatest product of utilities that add up to `total`, given that no agent loses what it has.

    They must be as even as can be. So the agents above some level get nothing more, and the others share the rest.
    """
    level = total // tables.n
    while True:
        product, rest, sharing = 1, total, tables.n
        for i in range(tables.n):
            if state.worth[i][i] > level:
                product *= state.worth[i][i]
                rest -= state.worth[i][i]
                sharing -= 1
        if rest // sharing == level:
            break
        level = rest // sharing
    for i in range(sharing):
        product *= (rest + i) // sharing
    return product


def least_utilities(tables: Tables, best_product: int) -> list[int]:
    """For each agent, a utility that it needs for a product above `best_product`. The tables must be lists.

    Multiplying an agent's values by a weight multiplies every product alike. So `least_utility` holds under any
    weights, and it also gets those that put the agents on one scale.
    """
    totals = [max(total, 1) for total in tables.goods_left[0]]
    needs = [0] * tables.n
    for weights in ([1] * tables.n, [WEIGHT_PRECISION * max(totals) // total for total in totals]):
        total = sum(max(map(mul, weights, column)) for column in tables.values)
        least = least_utility(tables.n, total, best_product * prod(weights))
        needs = [max(need, divided_up(least, weight)) for need, weight in zip(needs, weights, strict=True)]
    return needs


def least_utility(n: int, total: int, best_product: int) -> int:
    """A utility that each of n agents needs for a product above `best_product`, if they have `total` together.

    The poorest agent has at most an n-th. Up to there, the greatest product rises with what it has.
    """
    low, high = 0, total // n
    while low < high:
        utility = (low + high) // 2
        # The others share the rest evenly. Both sides are multiplied out, so that nothing is divided.
        if utility * (total - utility) ** (n - 1) > best_product * (n - 1) ** (n - 1):
            high = utility
        else:
            low = utility + 1
    return low


def need_against_others(tables: Tables, state: State, depth: int, i: int) -> int:
    """What agent i must still receive to catch up with each other bundle, even if that one gets every chore left."""
    need = 0
    for j in range(tables.n):
        if j != i:
            judge = j if tables.comparison == EQUITY else i
            behind = state.worth[judge][j] - tables.chores_left[depth][judge] - state.worth[i][i]
            allowed = relief(tables.removal, state.removable_goods[judge][j], state.removable_chores[i])
            need = max(need, behind - allowed)
    return need


def need_for_proportion(tables: Tables, state: State, depth: int, i: int) -> int:
    """What agent i must still receive to reach its proportional part. It may count a good that it does not get."""
    good = tables.largest_good_left[depth][i] if tables.removal == SOME_ITEM else 0
    for j in range(tables.n):
        if j != i:
            good = max(good, state.removable_goods[i][j])
    return tables.proportional_parts[i] - state.worth[i][i] - relief(tables.removal, good, state.removable_chores[i])


def need_on_average(tables: Tables, state: State, depth: int, i: int) -> int:
    """What agent i must still receive to envy nobody, given that all the items left go to somebody.

    This is for an agent without chores. Each other bundle, less its removable good, ends worth at most i's own. So
    i's own ends worth at least an n-th of all the goods less those removable ones.
    """
    if tables.chores_left[0][i] > 0:
        return 0
    total = tables.goods_left[0][i]
    if tables.removal != NO_ITEM:
        for j in range(tables.n):
            if j != i:
                good = state.removable_goods[i][j]
                # A later item can take its place. That is a larger one only if i may choose, or if there is none yet.
                if tables.removal == SOME_ITEM or good == NOTHING:
                    good = max(good, tables.largest_good_left[depth][i])
                total -= good
    return divided_up(total, tables.n) - state.worth[i][i]


def _need_for_fairness(tables: Tables, state: State, depth: int, i: int) -> int:
    if tables.comparison == PROPORTION:
        return need_for_proportion(tables, state, depth, i)
    if tables.comparison == EQUITY:
        return need_against_others(tables, state, depth, i)
    if tables.comparison == ENVY:
        return max(need_against_others(tables, state, depth, i), need_on_average(tables, state, depth, i))
    return 0


def claims_conflict(tables: Tables, state: State, depth: int) -> bool:
    """Do the goods that some agents cannot do without leave another agent too little?

    An agent *claims* a good that is worth more to it than it has to `spare`. The others then have that much less.
    """
    for item in range(depth, tables.m):
        state.claimed[item] = False
    is_settled = False
    while not is_settled:
        is_settled = True
        for item in range(depth, tables.m):
            claimant = NOBODY if state.claimed[item] else _claimant(tables, state, item)
            if claimant == NOBODY:
                continue
            state.claimed[item] = True
            is_settled = False
            for choice in range(tables.choice_counts[item]):
                agent = tables.ranking[item][choice]
                if agent != claimant:
                    state.spare[agent] -= tables.values[item][agent]
                    if state.spare[agent] < 0:
                        return True
    return False


def _claimant(tables: Tables, state: State, item: int) -> int:
    """An agent that claims the item, or `NOBODY`. An efficiency makes such an item a good to all who may hold it."""
    for choice in range(tables.choice_counts[item]):
        agent = tables.ranking[item][choice]
        if tables.values[item][agent] > state.spare[agent]:
            return agent
    return NOBODY


def can_improve(tables: Tables, state: State, depth: int, has_best: bool, best_score: int) -> bool:
    """Might the items left be placed so that the allocation is fair, and beats the best one if there is any?

    Each item goes to one agent, so the agents' needs add up: in value, in number of items, and in regret.
    """
    highest = highest_score(tables, state, depth)
    if has_best and highest <= best_score:
        return False

    value = 0
    count = 0
    regret = 0
    has_claim = False
    for i in range(tables.n):
        need = _need_for_fairness(tables, state, depth, i)
        if has_best and tables.objective == LEAST:
            need = max(need, best_score + 1 - state.worth[i][i])
        if tables.objective == PRODUCT:
            need = max(need, tables.least_utilities[i] - state.worth[i][i])
        state.spare[i] = tables.goods_in_reach[depth][i] - need
        if need > 0:
            if state.spare[i] < 0:
                return False
            has_claim = has_claim or tables.largest_good_in_reach[depth][i] > state.spare[i]
            value += need
            count += divided_up(need, tables.largest_good_in_reach[depth][i])
            regret += least_regret(tables, depth, i, need)
    if has_best and highest - regret <= best_score:
        return False
    if value > tables.most_value_left[depth] or count > tables.m - depth:
        return False
    # Claims are worth following where items have few possible owners, as they often do under an efficiency.
    return not (tables.has_efficiency and has_claim and claims_conflict(tables, state, depth))
