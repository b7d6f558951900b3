"""The reasons for which the search may cut a branch, and why no optimum is lost by them.

In all of these, the items before `depth` are placed and the others are left. Once none is left the bounds are exact:
`highest_score` is the allocation's score, and the needs can be met just if the allocation is fair.
"""

from solvers.division.branch_and_bound.regrets import least_regret
from solvers.division.branch_and_bound.rules import ENVY, EQUITY, NO_ITEM, NOTHING, PROPORTION, SOME_ITEM, relief
from solvers.division.branch_and_bound.state import State
from solvers.division.branch_and_bound.tables import LEAST, SUM, Tables, divided_up


def highest_score(tables: Tables, state: State, depth: int) -> int:
    """A score that no way of placing the items left exceeds, fair or not."""
    n = tables.n
    if tables.objective == SUM:
        return state.gain_so_far[depth] + tables.most_gain_left[depth]

    # No agent gets more than all of its goods, and together they get no more than this.
    total = tables.most_value_left[depth]
    for i in range(n):
        total += state.worth[i][i]
    if tables.objective == LEAST:
        least = min(tables.ceiling, total // n)
        for i in range(n):
            least = min(least, state.worth[i][i] + tables.goods_left[depth][i])
        return least

    # Whole numbers of a given total have their greatest product when they are as even as can be.
    product_with_all_goods = 1
    product_if_even = 1
    for i in range(n):
        product_with_all_goods *= state.worth[i][i] + tables.goods_left[depth][i]
        product_if_even *= (total + i) // n
    return min(product_with_all_goods, product_if_even)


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
    for i in range(tables.n):
        need = _need_for_fairness(tables, state, depth, i)
        if has_best and tables.objective == LEAST:
            need = max(need, best_score + 1 - state.worth[i][i])
        if need > 0:
            if need > tables.goods_left[depth][i]:
                return False
            value += need
            count += divided_up(need, tables.largest_good_left[depth][i])
            regret += least_regret(tables, depth, i, need)
    if has_best and highest - regret <= best_score:
        return False
    return value <= tables.most_value_left[depth] and count <= tables.m - depth
