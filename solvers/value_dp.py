"""Theorem 5, repaired: a dynamic program over the values of the n bundles.

The repair is to guess τ, the value of the poorest bundle, and to fill the table once for each guess. Items are placed
largest first, so the last item of a bundle is its least. An allocation is then EFx if

- every item joined a bundle that was worth at most τ (`may_join`), and
- every bundle ends up worth at least τ (`reaches`).

Every EFx allocation passes both tests for its own τ. The claim theorem-5-level proves this of these two functions.
The table as the paper has it is in `printed/value_dp.py`.
"""

from math import comb
from typing import NamedTuple

from problems import EFX, Groups, MinCostEFx
from problems.witness import grouped
from solvers.budget import Budget
from solvers.errors import Refusal
from solvers.progress import Progress

MOST_ENTRIES = 3_000_000
MOST_COSTS = 100_000
# The work of offering an item to one agent.
WORK_PER_STEP = 1e-6

# The value of each agent's bundle so far: the paper's value vector y.
Loads = tuple[int, ...]


class Entry(NamedTuple):
    """The least cost of reaching some loads, and the agent who then got the latest item."""

    cost: int
    owner: int


# Only the finite entries are stored.
Row = dict[Loads, Entry]


def descending(instance: MinCostEFx) -> list[int]:
    """The items in the order of the table's rows: the most valuable first."""
    return sorted(range(instance.item_count), key=instance.values.__getitem__, reverse=True)


def added(loads: Loads, agent: int, value: int) -> Loads:
    """The loads after an agent gets an item of this value."""
    return (*loads[:agent], loads[agent] + value, *loads[agent + 1 :])


def may_join(load: int, poorest_value: int) -> bool:
    """May a bundle of this value take an item that is no larger than those it has?"""
    return load <= poorest_value


def reaches(load: int, poorest_value: int) -> bool:
    """Is a finished bundle worth as much as the poorest was guessed to be?"""
    return load >= poorest_value


def table(instance: MinCostEFx, poorest_value: int, budget: Budget) -> list[Row]:
    """The rows 0 to m for one guess. Raises `TimeoutError` once the budget is spent.

    Invariant: row i has the cheapest way to reach each vector of loads with the i largest items, such that no bundle
    without its least item is worth more than `poorest_value`.
    """
    n = instance.agent_count
    rows = [{(0,) * n: Entry(cost=0, owner=0)}]
    for item in descending(instance):
        row: Row = {}
        for loads, entry in rows[-1].items():
            budget.charge(WORK_PER_STEP * n)
            for agent, costs in enumerate(instance.costs):
                if may_join(loads[agent], poorest_value):
                    after = added(loads, agent, instance.values[item])
                    cost = entry.cost + costs[item]
                    if after not in row or (cost, agent) < row[after]:
                        row[after] = Entry(cost, agent)
        rows.append(row)
    return rows


def _guesses(instance: MinCostEFx) -> list[int]:
    """The values that the poorest bundle can have, greatest first: the sums of items up to the mean."""
    total = sum(instance.values)
    if instance.agent_count == 1:
        return [total]
    mean = total // instance.agent_count
    sums = {0}
    for value in instance.values:
        sums |= {before + value for before in sums if before + value <= mean}
    return sorted(sums, reverse=True)


def _traced_back(instance: MinCostEFx, rows: list[Row], loads: Loads) -> Groups:
    """The allocation behind an entry of the last row."""
    owners = [0] * instance.item_count
    for row, item in zip(reversed(rows[1:]), reversed(descending(instance)), strict=True):
        owners[item] = row[loads].owner
        loads = added(loads, owners[item], -instance.values[item])
    return grouped(owners, instance.agent_count)


def _table_fits(instance: MinCostEFx) -> bool:
    n, m = instance.agent_count, instance.item_count
    if n * m > MOST_COSTS:
        return False
    ways_to_split_the_total = comb(sum(instance.values) + n - 1, n - 1)
    return (m + 1) * min(ways_to_split_the_total, n**m) <= MOST_ENTRIES


def search(progress: Progress[MinCostEFx], budget: Budget) -> None:
    """Offer the cheapest allocation for each guess, in the paper's O(n (m + 1) (v(M) + 1)^n) steps in all.

    The loads of one row all have the same sum, so it has at most (v(M) + 1)^(n − 1) entries. That saving pays for
    the guesses.
    """
    instance = progress.instance
    if instance.fairness != EFX:
        raise Refusal(f"it handles {EFX} only")
    if not _table_fits(instance):
        raise Refusal(f"its table would not fit: it could pass {MOST_ENTRIES:,} entries")
    for poorest_value in _guesses(instance):
        try:
            rows = table(instance, poorest_value, budget)
        except TimeoutError:
            return
        fair = [(entry.cost, loads) for loads, entry in rows[-1].items() if reaches(min(loads), poorest_value)]
        if fair:
            cost, loads = min(fair)
            progress.offer(_traced_back(instance, rows, loads), cost)
    progress.close()
