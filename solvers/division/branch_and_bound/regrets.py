"""What it costs a sum to meet an agent's need.

A sum is greatest if each item goes to whoever gains most by it. The *regret* of giving an item to another agent is
what the sum loses against that. `regrets[depth][agent][b]` is the least regret at which the agent gets b buckets of
value from the items left, where a bucket is 2 to the power `shift`.

Values are rounded up to buckets. So any items that meet a need also make up its buckets, and the table never
overestimates.
"""

from solvers.arrays import new_stack
from solvers.division.branch_and_bound.tables import Tables

BUCKETS = 64
# Needs are seldom much above an n-th of an agent's goods, so that amount gets at most this many of the buckets.
BUCKETS_PER_PART = 48


def buckets(value: int, shift: int) -> int:
    """A value in buckets, rounded up."""
    return -(-value >> shift)


def with_regrets(tables: Tables) -> Tables:
    """These tables, which must be lists, with the regrets. Each agent's are a knapsack, from the last item back."""
    m, n = tables.m, tables.n
    shift = (max(tables.goods_left[0]) // n // BUCKETS_PER_PART).bit_length()
    regrets = new_stack(m + 1, n, BUCKETS)
    for agent in range(n):
        supply = 0
        for item in reversed(range(m)):
            size = buckets(tables.goods_in_reach[item][agent] - tables.goods_in_reach[item + 1][agent], shift)
            most_gain = tables.most_gain_left[item] - tables.most_gain_left[item + 1]
            # An agent who may not hold the item can gain more by it than any who may. Its size is then 0.
            regret = max(most_gain - tables.gains[item][agent], 0)
            here, after = regrets[item][agent], regrets[item + 1][agent]
            for wanted in range(BUCKETS):
                here[wanted] = regret + after[max(wanted - size, 0)]
                # The agent can do without this item only if the later ones supply enough.
                if wanted <= supply:
                    here[wanted] = min(here[wanted], after[wanted])
            supply += size
    return tables._replace(has_regrets=True, regrets=regrets, shift=shift)


def least_regret(tables: Tables, depth: int, agent: int, need: int) -> int:
    """The least that the sum loses if the agent gets this much value from the items left. It is 0 without the table."""
    if not tables.has_regrets:
        return 0
    return tables.regrets[depth][agent][min(buckets(need, tables.shift), BUCKETS - 1)]
