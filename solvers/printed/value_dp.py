"""Lemma 7 and Theorem 5 as printed. From three agents on, the result can be too low."""

from problems import Groups, MinCostEFx
from problems.witness import grouped
from solvers.printed import covering
from solvers.value_dp import Loads, added, descending

Row = dict[Loads, tuple[int, tuple[int, ...]]]


def table(instance: MinCostEFx) -> list[Row]:
    """The finite entries of D, each with the owners of the items that led to it."""
    m, n = instance.item_count, instance.agent_count
    can_cover = covering.table(instance.values, n)
    rows: list[Row] = [{(0,) * n: (0, ())}]
    for i, item in enumerate(descending(instance), 1):
        row: Row = {}
        for loads, (cost, owners) in rows[-1].items():
            for agent in range(n):
                shortfall = tuple(max(loads[agent] - load, 0) for load in loads)
                if can_cover[m - i][shortfall]:
                    after = added(loads, agent, instance.values[item])
                    entry = (cost + instance.costs[agent][item], (*owners, agent))
                    row[after] = min(row.get(after, entry), entry)
        rows.append(row)
    return rows


def result(instance: MinCostEFx) -> tuple[int, Groups]:
    """The least entry of the last row, and the allocation behind it."""
    cost, owners = min(table(instance)[-1].values())
    by_item = [owner for _, owner in sorted(zip(descending(instance), owners, strict=True))]
    return cost, grouped(by_item, instance.agent_count)
