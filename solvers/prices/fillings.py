"""The most valuable ways to fill one bin, in integers."""

import numpy as np

from solvers.budget import Budget
from solvers.compiled import Array, Kernel
from solvers.prices.node import Node, Pattern

NEVER, MOST_STEPS, CELL = -(2**60), 300_000, 5e-10


def _fill(table: Array, sizes: Array, prices: Array, slack: int) -> None:
    """table[i, room]: the most that items from i on are worth there, wasting at most the slack. It ignores `apart`."""
    m, width = len(sizes), table.shape[1]
    for room in range(width):
        table[m, room] = 0 if room <= slack else NEVER
    for i in range(m - 1, -1, -1):
        here, after, size, price = table[i], table[i + 1], sizes[i], prices[i]
        for room in range(size):
            here[room] = after[room]
        shifted, stayed = here[size:], after[size:]
        for room in range(width - size):
            shifted[room] = max(stayed[room], after[room] + price)


def _best(table: Array, items: Array, apart: Array, slack: int, floor: int, found: Array) -> int:
    """For each first item, the best filling worth more than `floor`, as a row of `found`: its length, then its items.

    Returns a worth that no filling exceeds. `items` has a row each of kinds, sizes and prices.
    """
    kinds, sizes, prices = items[0], items[1], items[2]
    _fill(table, sizes, prices, slack)
    m, most, held = len(kinds), floor, np.zeros(len(kinds) + 1, np.int64)
    for first in range(m):
        if first and kinds[first] == kinds[first - 1]:
            continue
        room, worth = table.shape[1] - 1 - sizes[first], prices[first]
        ceiling, best = worth + table[first + 1, room], floor
        held[0], depth, i, steps = first, 1, first + 1, MOST_STEPS
        # Aim at the table's own best first. Only if `apart` rules that out must the rest be searched.
        for aim in (ceiling - 1, floor):
            while best < ceiling and steps > 0:
                steps -= 1
                if worth > max(best, aim) and room <= slack:
                    best, found[first, 0] = worth, depth
                    found[first, 1 : depth + 1] = held[:depth]
                if i < m and worth + table[i, room] > max(best, aim):
                    fits = sizes[i] <= room and worth + prices[i] + table[i + 1, room - sizes[i]] > max(best, aim)
                    fits = fits and (kinds[i] != kinds[i - 1] or held[depth - 1] == i - 1)
                    for k in range(depth if fits else 0):
                        fits = fits and not apart[kinds[held[k]], kinds[i]]
                    if fits:
                        held[depth], depth, room, worth = i, depth + 1, room - sizes[i], worth + prices[i]
                    i += 1
                elif depth > 1:
                    depth -= 1
                    room, worth, i = room + sizes[held[depth]], worth - prices[held[depth]], held[depth] + 1
                else:
                    i = first + 1
                    break
        most = max(most, best if steps > 0 else ceiling)
    return most


_kernel = Kernel(_best)


class Fillings:
    def __init__(self, node: Node) -> None:
        kinds = sorted(node.supply, key=lambda kind: (-node.sizes[kind], kind))
        self.kinds = [k for k in kinds for _ in range(min(node.supply[k], node.capacity // node.sizes[k]))]
        self.items = np.array([self.kinds, [node.sizes[k] for k in self.kinds], self.kinds], np.int64)
        self.apart = np.zeros((len(node.parts),) * 2, np.int64)
        for one, other in node.apart:
            self.apart[one, other] = self.apart[other, one] = 1
        self.table, self.slack = np.empty((len(self.kinds) + 1, node.capacity + 1), np.int64), node.slack
        self.longest = min(len(self.kinds), node.capacity // node.sizes[kinds[-1]])

    def best(self, prices: dict[int, int], floor: int, budget: Budget) -> tuple[int, list[Pattern]]:
        """A worth, `floor` or more, that no bin exceeds, and some patterns above `floor`."""
        self.items[2] = [prices[kind] for kind in self.kinds]
        found = np.zeros((len(self.kinds), self.longest + 1), np.int64)
        budget.charge(self.table.size * CELL + 1e-4)
        most = _kernel(budget, self.table, self.items, self.apart, self.slack, floor, found)
        rows = found[found[:, 0] > 0].tolist()
        return most, [tuple(sorted(self.kinds[i] for i in row[1 : row[0] + 1])) for row in rows]
