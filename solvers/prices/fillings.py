"""The most valuable ways to fill one bin at given prices: a knapsack problem, in integers.

A dynamic program finds the best filling if the kinds that must stay apart are ignored. That is an upper bound, and it
guides a depth-first search that respects them. The functions on a `Knapsack` are compiled by numba.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.budget import Budget
from solvers.compiled import CompiledFunction
from solvers.prices.node import Node, Pattern

Integers = NDArray[np.int64]

# The worth of a filling that does not exist. It stays far below every real worth when prices are added to it.
IMPOSSIBLE = -(2**60)
# After this many steps for one first item, the search settles for the table's bound.
MOST_STEPS = 300_000
WORK_PER_CALL = 1e-4
WORK_PER_ENTRY = 5e-10


class Knapsack(NamedTuple):
    """One bin, which may waste at most `slack`, and the items for it. Items of the same kind are adjacent."""

    capacity: int
    slack: int
    kinds: Integers
    sizes: Integers
    prices: Integers
    # `apart[one, other]` is 1 if those two kinds may not meet.
    apart: Integers
    # `table[i, room]` is the most that items from i on are worth in that room, if `apart` is ignored.
    table: Integers


class Found(NamedTuple):
    """The best filling that starts with item i is `items[i, :lengths[i]]`. Its length is 0 if none was good enough."""

    lengths: Integers
    items: Integers


def _fill_table(knapsack: Knapsack) -> None:
    """The recurrence of the 0/1 knapsack problem: item i is either left out or taken."""
    table = knapsack.table
    m = len(knapsack.sizes)
    for room in range(knapsack.capacity + 1):
        table[m, room] = 0 if room <= knapsack.slack else IMPOSSIBLE
    for i in range(m - 1, -1, -1):
        size = knapsack.sizes[i]
        price = knapsack.prices[i]
        row = table[i]
        next_row = table[i + 1]
        for room in range(size):
            row[room] = next_row[room]
        # With these views the indices start at 0, which lets the compiler use vector instructions.
        where_it_fits = row[size:]
        if_left_out = next_row[size:]
        for room_after in range(knapsack.capacity + 1 - size):
            where_it_fits[room_after] = max(if_left_out[room_after], next_row[room_after] + price)


def _may_add(knapsack: Knapsack, held: Integers, length: int, i: int) -> bool:
    """May item i follow the items `held[:length]`?"""
    kinds = knapsack.kinds
    # The items of one kind are taken in order, so that no filling is tried twice.
    if kinds[i] == kinds[i - 1] and held[length - 1] != i - 1:
        return False
    for position in range(length):  # noqa: SIM110 (numba cannot compile a generator)
        if knapsack.apart[kinds[held[position]], kinds[i]]:
            return False
    return True


def _search_from(knapsack: Knapsack, first: int, threshold: int, held: Integers, found: Found) -> int:
    """Record the best filling that starts with item `first`, if it is worth more than `threshold`.

    Returns a worth that no such filling exceeds. Invariant: the items `held[:length]` are worth `worth` and leave
    `room`, and i is the next item to try with them. They can reach at most `worth + table[i, room]`.
    """
    sizes, prices, table = knapsack.sizes, knapsack.prices, knapsack.table
    held[0] = first
    length = 1
    room = knapsack.capacity - sizes[first]
    worth = prices[first]
    ceiling: int = worth + table[first + 1, room]
    best = threshold
    steps = 0
    # Aim at the table's own best first. Only if `apart` rules that out must the rest be searched.
    for aim in (ceiling - 1, threshold):
        to_beat = max(best, aim)
        i = first + 1
        while best < ceiling and steps < MOST_STEPS:
            steps += 1
            if worth > to_beat and room <= knapsack.slack:
                best = to_beat = worth
                found.lengths[first] = length
                for position in range(length):
                    found.items[first, position] = held[position]
            if i < len(sizes) and worth + table[i, room] > to_beat:
                promising = sizes[i] <= room and worth + prices[i] + table[i + 1, room - sizes[i]] > to_beat
                if promising and _may_add(knapsack, held, length, i):
                    held[length] = i
                    length += 1
                    room -= sizes[i]
                    worth += prices[i]
                i += 1
            elif length > 1:
                # Put the latest item back, and go on without it.
                length -= 1
                latest = held[length]
                room += sizes[latest]
                worth -= prices[latest]
                i = latest + 1
            else:
                break
    return best if steps < MOST_STEPS else ceiling


def _best_fillings(knapsack: Knapsack, threshold: int, found: Found) -> int:
    """Search from the first item of each kind. Returns a worth, at least `threshold`, that no filling exceeds."""
    _fill_table(knapsack)
    kinds = knapsack.kinds
    held = np.zeros(len(kinds), np.int64)
    bound = threshold
    for first in range(len(kinds)):
        if first == 0 or kinds[first] != kinds[first - 1]:
            bound = max(bound, _search_from(knapsack, first, threshold, held, found))
    return bound


_compiled_best_fillings = CompiledFunction(_best_fillings)


class Fillings:
    """The ways to fill one bin at a node. The arrays are made once, and serve every round of prices."""

    def __init__(self, node: Node) -> None:
        largest_first = sorted(node.supply, key=lambda kind: (-node.sizes[kind], kind))
        # The kind of each item. More of one kind than fit into a bin are of no use.
        self.kinds: list[int] = []
        for kind in largest_first:
            self.kinds += [kind] * min(node.supply[kind], node.capacity // node.sizes[kind])
        m = len(self.kinds)
        self.most_items = min(m, node.capacity // node.sizes[largest_first[-1]])

        apart = np.zeros((len(node.parts), len(node.parts)), np.int64)
        for one, other in node.apart:
            apart[one, other] = apart[other, one] = 1
        self.knapsack = Knapsack(
            capacity=node.capacity,
            slack=node.slack,
            kinds=np.array(self.kinds, np.int64),
            sizes=np.array([node.sizes[kind] for kind in self.kinds], np.int64),
            prices=np.zeros(m, np.int64),
            apart=apart,
            table=np.empty((m + 1, node.capacity + 1), np.int64),
        )

    def best(self, prices: dict[int, int], threshold: int, budget: Budget) -> tuple[int, list[Pattern]]:
        """A worth, at least `threshold`, that no bin exceeds, and some patterns worth more than `threshold`."""
        m = len(self.kinds)
        self.knapsack.prices[:] = [prices[kind] for kind in self.kinds]
        found = Found(lengths=np.zeros(m, np.int64), items=np.zeros((m, self.most_items), np.int64))
        budget.charge(self.knapsack.table.size * WORK_PER_ENTRY + WORK_PER_CALL)
        bound: int = _compiled_best_fillings(budget, self.knapsack, threshold, found)

        patterns = []
        for first, length in enumerate(found.lengths.tolist()):
            if length > 0:
                items = found.items[first, :length].tolist()
                patterns.append(tuple(sorted(self.kinds[i] for i in items)))
        return bound, patterns
