"""Every allocation of the small items, and the entry of the table that each goes best with.

Each small item sets a limit on its owner's load. So an allocation of them is fair exactly if the load that the large
items give agent 0 lies in some interval, and its best match is the cheapest entry in a range of the table's last row.
"""

from typing import NamedTuple

from solvers.arrays import Row, new_row
from solvers.two_agents.large_items import Items, LoadTable, first_above, highest_load


class Allocations(NamedTuple):
    """For each allocation of the small items: the interval of agent 0's loads from which it is fair, and its cost.

    The binary digits of an allocation's number say which items go to agent 0. The last digit is for the last item.
    """

    lowest_loads: Row
    highest_loads: Row
    costs: Row


def all_allocations(items: Items, large: int) -> Allocations:
    """The allocations of the items from `large` on.

    Invariant: going backwards, the first `count` entries describe the allocations of the items after the current one.
    """
    m = len(items.values)
    size = 1 << (m - large)
    lowest, highest, costs = new_row(size), new_row(size), new_row(size)
    highest[0] = items.total
    count = 1
    placed_value = items.total
    for item in range(m - 1, large - 1, -1):
        value, limit = items.values[item], highest_load(items, item)
        placed_value -= value
        for old in range(count):
            # In a new allocation agent 0 takes the item, and so meets the later ones with a higher load.
            new = count + old
            lowest[new] = lowest[old] - value
            highest[new] = min(highest[old] - value, limit)
            costs[new] = costs[old] + items.costs_0[item]
            # In the old one agent 1 takes it. Its load is the value placed so far, less agent 0's.
            lowest[old] = max(lowest[old], placed_value - limit)
            costs[old] += items.costs_1[item]
        count *= 2
    return Allocations(lowest_loads=lowest, highest_loads=highest, costs=costs)


def note_owners(allocation: int, large: int, owners: Row) -> None:
    """Note the owners of the small items in the allocation with this number."""
    for item in range(len(owners) - 1, large - 1, -1):
        owners[item] = 0 if allocation % 2 == 1 else 1
        allocation //= 2


def _tree_of_minima(costs: Row, start: int, end: int) -> Row:
    """A segment tree. Its second half is the costs from `start` to `end`, and node k is the lesser of 2k and 2k + 1."""
    count = end - start
    tree = new_row(2 * count)
    for leaf in range(count):
        tree[count + leaf] = costs[start + leaf]
    for node in range(count - 1, 0, -1):
        tree[node] = min(tree[2 * node], tree[2 * node + 1])
    return tree


def _least(tree: Row, first_leaf: int, end_leaf: int, least: int) -> int:
    """The least of the leaves from `first_leaf` to before `end_leaf`, or `least` if that is less."""
    low, high = len(tree) // 2 + first_leaf, len(tree) // 2 + end_leaf
    while low < high:
        # The nodes between the two ends are covered by their parents.
        least = min(least, min(tree[low], tree[high - 1]))
        low, high = (low + 1) // 2, high // 2
    return least


def cheapest_match(table: LoadTable, row: int, allocations: Allocations, too_dear: int) -> tuple[int, int, int]:
    """The least cost of an allocation with an entry of this row that it fits, and the numbers of those two."""
    start = table.starts[row]
    tree = _tree_of_minima(table.costs, start, table.starts[row + 1])
    least_in_row = tree[1]

    best_cost, best_allocation, best_range_start = too_dear, 0, start
    for allocation in range(len(allocations.costs)):
        lowest, highest = allocations.lowest_loads[allocation], allocations.highest_loads[allocation]
        own_cost = allocations.costs[allocation]
        if lowest > highest or own_cost + least_in_row >= best_cost:
            continue
        first, end = first_above(table, row, lowest - 1), first_above(table, row, highest)
        cost = own_cost + _least(tree, first - start, end - start, best_cost - own_cost)
        if cost < best_cost:
            best_cost, best_allocation, best_range_start = cost, allocation, first

    entry = best_range_start
    while table.costs[entry] + allocations.costs[best_allocation] != best_cost:
        entry += 1
    return best_cost, best_allocation, entry
