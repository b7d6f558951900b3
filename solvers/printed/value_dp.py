"""Lemma 7 and Theorem 5 as printed: the table D. From three agents on, its result can be below the optimum."""

from typing import NamedTuple

from problems import Groups, MinCostEFx
from problems.witness import grouped
from solvers.printed import covering
from solvers.value_dp import Loads, added, descending


class Entry(NamedTuple):
    """An entry of D, and who got each item on the way to it, from the most valuable item down."""

    cost: int
    owners: tuple[int, ...]


# Only the finite entries are stored.
Row = dict[Loads, Entry]


def others_can_catch_up(can_cover: list[covering.Row], items_left: int, loads: Loads, agent: int) -> bool:
    """The paper's EFx test, D′[m − i, z]: could the items still to come lift everybody to this agent's load?"""
    own = loads[agent]
    shortfalls = [max(own - load, 0) for load in loads]
    return bool(can_cover[items_left][tuple(shortfalls)])


def table(instance: MinCostEFx) -> list[Row]:
    """The rows 0 to m of D.

    The paper claims that row i has the cheapest way to reach each vector of loads with the i largest items, among
    the ways that can be completed to an EFx allocation.
    """
    n, m = instance.agent_count, instance.item_count
    can_cover = covering.table(instance.values, n)
    rows = [{(0,) * n: Entry(cost=0, owners=())}]
    for i, item in enumerate(descending(instance), 1):
        row: Row = {}
        for loads, entry in rows[-1].items():
            for agent in range(n):
                # Fault (finding 1): the others could catch up, but nothing makes the later rows see that they do.
                if others_can_catch_up(can_cover, m - i, loads, agent):
                    after = added(loads, agent, instance.values[item])
                    cost = entry.cost + instance.costs[agent][item]
                    owners = (*entry.owners, agent)
                    if after not in row or (cost, owners) < row[after]:
                        row[after] = Entry(cost, owners)
        rows.append(row)
    return rows


def result(instance: MinCostEFx) -> tuple[int, Groups]:
    """The least entry of the last row, and the allocation behind it, which need not be EFx."""
    least = min(table(instance)[-1].values())
    owner_of = dict(zip(descending(instance), least.owners, strict=True))
    owners = [owner_of[item] for item in range(instance.item_count)]
    return least.cost, grouped(owners, instance.agent_count)
