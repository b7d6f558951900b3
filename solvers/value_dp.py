"""Theorem 5, repaired: fix the level first, then run the table over value vectors."""

from math import comb

from problems import EFX, MinCostEFx
from problems.witness import grouped
from solvers.budget import Budget
from solvers.errors import Refusal
from solvers.progress import Progress

Loads = tuple[int, ...]
Row = dict[Loads, tuple[int, int]]
MAX_ENTRIES = 3_000_000


def descending(instance: MinCostEFx) -> list[int]:
    return sorted(range(instance.item_count), key=instance.values.__getitem__, reverse=True)


def added(loads: Loads, agent: int, value: int) -> Loads:
    return (*loads[:agent], loads[agent] + value, *loads[agent + 1 :])


def may_join(load: int, level: int) -> bool:
    """May a bundle of this value take an item that is no larger than those it has?"""
    return load <= level


def reaches(load: int, level: int) -> bool:
    return load >= level


def table(instance: MinCostEFx, level: int, budget: Budget) -> list[Row]:
    """Row i maps a value vector of the i largest items to its least cost and the last item's owner.

    An item joins only a bundle worth at most `level`. A row's vectors all have one sum, so it holds
    at most (v(M) + 1)^(n-1) of them: that saving pays for trying every level.
    """
    rows: list[Row] = [{(0,) * instance.agent_count: (0, 0)}]
    for item in descending(instance):
        row: Row = {}
        for loads, (cost, _) in rows[-1].items():
            budget.spend(1e-6 * len(loads))
            if budget.spent:
                raise TimeoutError
            for agent, prices in enumerate(instance.costs):
                if may_join(loads[agent], level):
                    after, entry = added(loads, agent, instance.values[item]), (cost + prices[item], agent)
                    row[after] = min(row.get(after, entry), entry)
        rows.append(row)
    return rows


def levels(instance: MinCostEFx) -> list[int]:
    """The values that the poorest bundle can have."""
    most, sums = sum(instance.values) // instance.agent_count, {0}
    for value in instance.values:
        sums |= {s + value for s in sums if s + value <= most}
    return sorted(sums, reverse=True)


def search(progress: Progress[MinCostEFx], budget: Budget) -> None:
    """O(n (m + 1) (v(M) + 1)^n) steps."""
    instance = progress.instance
    m, n = instance.item_count, instance.agent_count
    if instance.fairness != EFX:
        raise Refusal(f"it handles {EFX} only")
    if n * m > 10**5 or (m + 1) * min(comb(sum(instance.values) + n - 1, n - 1), n**m) > MAX_ENTRIES:
        raise Refusal(f"its table would not fit: it could pass {MAX_ENTRIES:,} entries")
    for level in levels(instance) if n > 1 else [sum(instance.values)]:
        try:
            rows = table(instance, level, budget)
        except TimeoutError:
            return
        finished = [(cost, loads) for loads, (cost, _) in rows[-1].items() if reaches(min(loads), level)]
        if finished:
            cost, loads = min(finished)
            owners = [0] * m
            for row, item in zip(rows[:0:-1], descending(instance)[::-1], strict=True):
                owners[item] = row[loads][1]
                loads = added(loads, owners[item], -instance.values[item])
            progress.offer(grouped(owners, n), cost)
    progress.close()
