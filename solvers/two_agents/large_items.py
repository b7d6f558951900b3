"""The table for the large items, by dynamic programming over agent 0's load.

Invariant: row i has an entry for each load that agent 0 can have after the first i items, if every item goes to an
agent that may take it. The entry holds the least cost of reaching that load, and the entries ascend by load.
"""

from typing import NamedTuple

from solvers.arrays import Row, Table, new_row


class Items(NamedTuple):
    """The items in descending order of value, with their costs to agents 0 and 1, and their total value."""

    values: Row
    costs_0: Row
    costs_1: Row
    total: int


class LoadTable(NamedTuple):
    """The rows lie end to end, since their lengths are not known beforehand. Row i ends where row i + 1 starts."""

    starts: Row
    loads: Row
    costs: Row


def highest_load(items: Items, item: int) -> int:
    """The highest load at which an agent may take this item.

    The other agent ends with at most total - load - value, and EFx asks that this be no less than the load. For a
    bundle's last item that is also enough.
    """
    return (items.total - items.values[item]) // 2


def new_load_table(m: int, memory: Table) -> LoadTable:
    """A table that keeps its loads and costs in the two rows of `memory`. Its row 0 is the load 0 at no cost."""
    table = LoadTable(starts=new_row(m + 2), loads=memory[0], costs=memory[1])
    table.starts[1] = 1
    table.loads[0] = 0
    table.costs[0] = 0
    return table


def has_room(table: LoadTable, row: int) -> bool:
    """May a row follow this one? It can be twice as long, and matching it takes memory in proportion."""
    start, end = table.starts[row], table.starts[row + 1]
    return end + 5 * (end - start) <= len(table.loads)


def first_above(table: LoadTable, row: int, load: int) -> int:
    """The first entry of this row with a higher load, or the row's end. numba cannot compile the library's `bisect`."""
    entry = table.starts[row]
    count = table.starts[row + 1] - entry
    while count > 1:
        half = count // 2
        if table.loads[entry + half - 1] <= load:
            entry += half
        count -= half
    if count > 0 and table.loads[entry] <= load:
        entry += 1
    return entry


def add_row(table: LoadTable, items: Items, item: int, placed_value: int) -> None:
    """Make the row after this item, by merging the entries at which agent 0 takes it with those at which agent 1 does.

    Agent 0 may take it at the low loads. Agent 1 holds the rest of the value placed so far, so it may at the high ones.
    """
    loads, costs = table.loads, table.costs
    value, cost_0, cost_1 = items.values[item], items.costs_0[item], items.costs_1[item]
    highest = highest_load(items, item)
    entry_0, end_0 = table.starts[item], first_above(table, item, highest)
    entry_1, end_1 = first_above(table, item, placed_value - highest - 1), table.starts[item + 1]

    new = end_1
    while entry_0 < end_0 and entry_1 < end_1:
        load_0, paid_0 = loads[entry_0] + value, costs[entry_0] + cost_0
        load_1, paid_1 = loads[entry_1], costs[entry_1] + cost_1
        # A processor cannot predict which load is lower. Each `if` here is small enough to compile without a jump.
        paid = min(paid_0, paid_1)
        if load_0 < load_1:
            paid = paid_0
        if load_1 < load_0:
            paid = paid_1
        if load_0 <= load_1:
            entry_0 += 1
        if load_1 <= load_0:
            entry_1 += 1
        loads[new] = min(load_0, load_1)
        costs[new] = paid
        new += 1
    for entry in range(entry_0, end_0):
        loads[new] = loads[entry] + value
        costs[new] = costs[entry] + cost_0
        new += 1
    for entry in range(entry_1, end_1):
        loads[new] = loads[entry]
        costs[new] = costs[entry] + cost_1
        new += 1
    table.starts[item + 2] = new


def trace_back(table: LoadTable, items: Items, large: int, entry: int, owners: Row) -> None:
    """Note the owners of the large items that lead to this entry of the last row. In a tie, agent 0 takes the item."""
    for item in range(large - 1, -1, -1):
        load = table.loads[entry]
        load_before = load - items.values[item]
        before = first_above(table, item, load_before - 1)
        if (
            before < table.starts[item + 1]
            and table.loads[before] == load_before
            and load_before <= highest_load(items, item)
            and table.costs[before] + items.costs_0[item] == table.costs[entry]
        ):
            owners[item] = 0
            entry = before
        else:
            owners[item] = 1
            entry = first_above(table, item, load - 1)
