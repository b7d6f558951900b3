"""What the search looks up and never changes. Items are numbered in the order of the search.

Values and gains are the whole numbers of `Scores`. An item is a *good* to an agent that values it above 0, and a
*chore* to one that values it below.
"""

from collections.abc import Callable, Sequence
from itertools import accumulate
from operator import add
from typing import NamedTuple

from problems import FairDivision
from problems.efficiency import PARETO, possible_owners
from solvers.arrays import Array, Flags, Row, Table, new_stack
from solvers.division.branch_and_bound.rules import RULES
from solvers.division.scores import Scores

# The score is the sum of the gains, the least of the agents' utilities, or their product.
SUM, LEAST, PRODUCT = range(3)
NO_TWIN = -1


class Column(NamedTuple):
    """An item: its value to each agent, what a sum gains by giving it to each, and the agents who may hold it."""

    values: tuple[int, ...]
    gains: tuple[int, ...]
    owners: tuple[int, ...]


class Tables(NamedTuple):
    """The instance, and what follows from it alone. The items *left* at depth i are those from i on."""

    m: int
    n: int
    # The rule, in the terms of `rules.py`.
    comparison: int
    removal: int
    objective: int
    # No allocation has a higher score.
    ceiling: int
    # Is an efficiency asked for, and must a fair allocation still be tested for Pareto optimality?
    has_efficiency: bool
    tests_leaves: bool

    # For each item and agent.
    values: Table
    gains: Table
    # For each item: the agents, best possible owner first, and how many of them are worth trying.
    ranking: Table
    choice_counts: Row
    # For each item: has it the same values and gains as the one before?
    is_repeat: Flags

    # For each depth up to m: the gain of the items left if each goes to whoever gains most, and likewise their value.
    most_gain_left: Row
    most_value_left: Row
    # For each such depth and agent: the total size of the goods left, that of the chores left, and the largest good.
    goods_left: Table
    chores_left: Table
    largest_good_left: Table
    # The same two for the goods *in reach*, which are those that the agent may hold under the efficiency.
    goods_in_reach: Table
    largest_good_in_reach: Table

    # For each agent: the nearest earlier one with the same values and gains, or `NO_TWIN`.
    twins: Row
    # For each agent: its value of all the items, over n and rounded up.
    proportional_parts: Row
    # For each agent: a utility that it needs for a product to beat the best so far. It is raised between slices.
    least_utilities: Row

    # These are explained in `regrets.py`. Until they are computed, numba needs a stand-in of the same type.
    has_regrets: bool
    regrets: Array[Table]
    shift: int


def columns_of(scores: Scores, efficiency: str | None) -> list[Column]:
    """The items, in the instance's own order."""
    values = list(zip(*scores.values, strict=True))
    gains = zip(*scores.gains, strict=True)
    owners = [tuple(possible_owners(efficiency, column)) for column in values]
    return list(map(Column, values, gains, owners))


def new_tables(instance: FairDivision, columns: list[Column], ceiling: int) -> Tables:
    """The tables, as lists, for these items in this order."""
    assert isinstance(instance.fairness, str)
    n = instance.agent_count
    comparison, removal = RULES[instance.fairness]
    goods = [[max(value, 0) for value in column.values] for column in columns]
    chores = [[max(-value, 0) for value in column.values] for column in columns]
    in_reach = [_goods_in_reach(column) for column in columns]
    rows = list(zip(*(column.values for column in columns), strict=True))
    return Tables(
        m=len(columns),
        n=n,
        comparison=comparison,
        removal=removal,
        objective={"egalitarian": LEAST, "nash": PRODUCT}.get(instance.objective or "", SUM),
        ceiling=ceiling,
        has_efficiency=instance.efficiency is not None,
        tests_leaves=instance.efficiency == PARETO and not all(map(_is_the_same_to_all_owners, columns)),
        values=[list(column.values) for column in columns],
        gains=[list(column.gains) for column in columns],
        ranking=[_best_owners_first(column) for column in columns],
        choice_counts=[_choice_count(instance, column) for column in columns],
        is_repeat=[item > 0 and column == columns[item - 1] for item, column in enumerate(columns)],
        most_gain_left=_sums_left([max([column.gains[agent] for agent in column.owners]) for column in columns]),
        most_value_left=_sums_left([max(sizes) for sizes in goods]),
        goods_left=_left_for_each_agent(add, goods),
        chores_left=_left_for_each_agent(add, chores),
        largest_good_left=_left_for_each_agent(max, goods),
        goods_in_reach=_left_for_each_agent(add, in_reach),
        largest_good_in_reach=_left_for_each_agent(max, in_reach),
        twins=_twins(columns),
        proportional_parts=[divided_up(sum(row), n) for row in rows],
        least_utilities=[0] * n,
        has_regrets=False,
        regrets=new_stack(1, 1, 1),
        shift=0,
    )


def divided_up(number: int, divisor: int) -> int:
    """The quotient, rounded up."""
    return -(-number // divisor)


def _goods_in_reach(column: Column) -> list[int]:
    sizes = [0] * len(column.values)
    for agent in column.owners:
        sizes[agent] = max(column.values[agent], 0)
    return sizes


def _is_the_same_to_all_owners(column: Column) -> bool:
    """If this holds of every item, any choice of possible owners has the greatest welfare, so is Pareto optimal."""
    return len({column.values[agent] for agent in column.owners}) == 1


def _best_owners_first(column: Column) -> Row:
    owners = set(column.owners)
    keys = [(agent in owners, column.gains[agent], value) for agent, value in enumerate(column.values)]
    return sorted(range(len(keys)), key=keys.__getitem__, reverse=True)


def _choice_count(instance: FairDivision, column: Column) -> int:
    """Without a rule or costs, no objective loses by giving a good only to agents that value it. They rank first."""
    if instance.fairness == "none" and not instance.costs and max(column.values) > 0:
        return len([agent for agent in column.owners if column.values[agent] > 0])
    return len(column.owners)


def _sums_left(numbers: list[int]) -> Row:
    """The sum of the numbers from each depth on."""
    return list(accumulate(reversed(numbers), initial=0))[::-1]


def _left_for_each_agent(combine: Callable[[int, int], int], sizes: Sequence[Sequence[int]]) -> Table:
    """For each depth and agent, the sizes from that depth on, combined."""
    left: list[Row] = [[0] * len(sizes[0])]
    for row in reversed(sizes):
        left.append(list(map(combine, left[-1], row)))
    return left[::-1]


def _twins(columns: list[Column]) -> Row:
    agents = zip(*(column.values for column in columns), *(column.gains for column in columns), strict=True)
    latest: dict[tuple[int, ...], int] = {}
    twins = []
    for agent, numbers in enumerate(agents):
        twins.append(latest.get(numbers, NO_TWIN))
        latest[numbers] = agent
    return twins
