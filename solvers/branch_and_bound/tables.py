"""What the search looks up and never changes.

On a large instance the tables take long to fill, so `prepare` does that as part of the search, in slices.
"""

from typing import NamedTuple

from solvers.arrays import Array, Flags, Row, Table, new_flags, new_row, new_stack, new_table
from solvers.branch_and_bound.sorting import SortedInstance

NO_TWIN = -1
# The table of surcharges measures value in this many buckets. It is made only up to so many pairs of item and agent.
BUCKETS = 32
MOST_PAIRS_FOR_SURCHARGES = 20_000


class Factors(NamedTuple):
    """What the bounds use of the cost factors. If the costs are a general matrix, all of this is 0."""

    of_agent: Row
    cheapest_agent: int
    lowest: int
    # The lowest factor among the other agents.
    second_lowest: int
    highest: int
    # The sum over the agents of how far their factors lie below the highest.
    total_discount: int


class Tables(NamedTuple):
    """The instance, and what follows from it alone. The items *left* at depth i are those from i on."""

    instance: SortedInstance
    m: int
    n: int
    factors: Factors
    # For each item: its value. An extra 0 at the end stands for the next item once none is left.
    values: Row
    # For each item: its cost to each agent, and the agents in ascending order of that.
    costs: Table
    ranking: Table
    # For each item: has it the same value and costs as the one before?
    is_repeat: Flags
    # For each depth up to m: the value of the items left, and their cost if each goes to whoever pays least for it.
    value_left: Row
    least_cost_left: Row
    # For each agent: the nearest earlier one with the same costs, or `NO_TWIN`.
    twins: Row
    # A *surcharge* is what an agent pays for items above their least costs. To gain b buckets of value from the items
    # left, it must pay at least surcharges[depth][agent][b]. A bucket is 2 to the power `shift`.
    has_surcharges: bool
    surcharges: Array[Table]
    shift: int


def new_tables(instance: SortedInstance, compiled: bool) -> Tables:
    """Tables of the right sizes, for `prepare` to fill."""
    m, n = len(instance.values), len(instance.prices[0])
    # With factors, a formula gives the surcharge exactly. numba needs an array of the same type even so.
    has_surcharges = not instance.has_factors and m * n <= MOST_PAIRS_FOR_SURCHARGES
    surcharges = new_stack(m + 1, n, BUCKETS, compiled) if has_surcharges else new_stack(1, 1, 1, compiled)
    return Tables(
        instance=instance,
        m=m,
        n=n,
        factors=_factors(instance, n, compiled),
        values=new_row(m + 1, compiled),
        costs=new_table(m, n, compiled),
        ranking=new_table(m, n, compiled),
        is_repeat=new_flags(m, compiled),
        value_left=new_row(m + 1, compiled),
        least_cost_left=new_row(m + 1, compiled),
        twins=new_row(n, compiled),
        has_surcharges=has_surcharges,
        surcharges=surcharges,
        shift=_shift(instance.total_value // n) if has_surcharges else 0,
    )


def _factors(instance: SortedInstance, n: int, compiled: bool) -> Factors:
    if not instance.has_factors:
        zeros = new_row(n, compiled)
        return Factors(of_agent=zeros, cheapest_agent=0, lowest=0, second_lowest=0, highest=0, total_discount=0)
    factors, by_factor = instance.prices[0], instance.by_price[0]
    highest = factors[by_factor[n - 1]]
    total_discount = 0
    for agent in range(n):
        total_discount += highest - factors[agent]
    return Factors(
        of_agent=factors,
        cheapest_agent=by_factor[0],
        lowest=factors[by_factor[0]],
        second_lowest=factors[by_factor[1]] if n > 1 else highest,
        highest=highest,
        total_discount=total_discount,
    )


def _shift(mean: int) -> int:
    """The shift of the narrowest buckets in which this mean value of a bundle stays below the last one."""
    # This is the bit length of the quotient, for which numba has no function. Long numbers go a word at a time.
    quotient = mean // (BUCKETS - 1)
    shift = 0
    while quotient > 0:
        bits = 32 if quotient >= 2**32 else 1
        quotient >>= bits
        shift += bits
    return shift


def prepare(tables: Tables, prepared: int, cost_to_beat: int, most_steps: int) -> tuple[int, int]:
    """Go on filling in the tables, for about so many steps. Returns the parts that are now prepared, and the steps.

    There are m + n parts: one for each item from the last to the first, and then one for each agent.
    """
    m, n = tables.m, tables.n
    steps = 0
    while prepared < m + n and steps < most_steps:
        if prepared < m:
            item = m - 1 - prepared
            _fill_item(tables, item)
            steps += 2 * n
            if tables.has_surcharges:
                _fill_surcharges(tables, item, cost_to_beat)
                steps += 6 * n
        else:
            comparisons = _find_twin(tables, prepared - m)
            steps += comparisons // 4 + 1
        prepared += 1
    return prepared, steps


def _fill_item(tables: Tables, item: int) -> None:
    """Fill in the entries of this item, once those of the next are filled in."""
    instance, costs, ranking = tables.instance, tables.costs[item], tables.ranking[item]
    value = instance.values[item]
    for agent in range(tables.n):
        costs[agent] = tables.factors.of_agent[agent] * value if instance.has_factors else instance.prices[item][agent]
    for rank in range(tables.n):
        if not instance.has_factors:
            ranking[rank] = instance.by_price[item][rank]
        elif value > 0:
            ranking[rank] = instance.by_price[0][rank]
        else:
            # The item costs everybody 0, and ties go by number.
            ranking[rank] = rank

    tables.values[item] = value
    tables.value_left[item] = tables.value_left[item + 1] + value
    tables.least_cost_left[item] = tables.least_cost_left[item + 1] + costs[ranking[0]]
    if item + 1 < tables.m and value == tables.values[item + 1]:
        tables.is_repeat[item + 1] = True
        for agent in range(tables.n):
            if costs[agent] != tables.costs[item + 1][agent]:
                tables.is_repeat[item + 1] = False


def buckets(value: int, shift: int) -> int:
    """A value in buckets, rounded up."""
    return -(-value >> shift)


def _fill_surcharges(tables: Tables, item: int, cost_to_beat: int) -> None:
    """One step of a knapsack for each agent, who either takes this item or gains it all from the later ones.

    Values are rounded up to buckets. So any items that make up a value also make up its buckets, and the table never
    overestimates. A gain that is out of reach gets the cost to beat, which is enough to cut any branch.
    """
    gain = min(buckets(tables.values[item], tables.shift), BUCKETS)
    least_cost = tables.costs[item][tables.ranking[item][0]]
    for agent in range(tables.n):
        here, after = tables.surcharges[item][agent], tables.surcharges[item + 1][agent]
        if item + 1 == tables.m:
            for wanted in range(1, BUCKETS):
                after[wanted] = cost_to_beat
        surcharge = tables.costs[item][agent] - least_cost
        for wanted in range(BUCKETS):
            here[wanted] = min(after[wanted], surcharge + after[max(wanted - gain, 0)])


def _find_twin(tables: Tables, agent: int) -> int:
    """Note the nearest earlier agent with the same costs. Returns about how many costs were compared."""
    tables.twins[agent] = NO_TWIN
    comparisons = 0
    for other in range(agent - 1, -1, -1):
        item = 0
        while item < tables.m and tables.costs[item][agent] == tables.costs[item][other]:
            item += 1
        comparisons += item + 1
        if item == tables.m:
            tables.twins[agent] = other
            break
    return comparisons
