"""A Lagrangian bound on the cost of all allocations whose poorest value lies between `low` and `high`.

In such an allocation every bundle is *admissible*: it is worth at least `low`, and at most `high` without its least
item. Put a price on each item, and call its cost to an agent less its price the *net cost*. Each item has one owner, so
an allocation costs the sum of all prices plus the net costs of its bundles. That is at least the sum of the prices plus
each agent's least net cost for any admissible bundle, which a dynamic program finds for each agent alone.

This holds whatever the prices are. So floats may steer them, while the bound comes from their rounding, in integers.
Large values share buckets, which admits more bundles, and so can only lower the bound.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from problems import Groups, MinCostEFx
from solvers.arrays import Row, new_row
from solvers.budget import Budget
from solvers.compiled import CompiledFunction
from solvers.levels.scaled import NEVER, SCALE, Integers, ScaledInstance, scale

# The work of filling one cell of a table.
CELL = 2.5e-10
MOST_FIRST_PRICES = 40


class Evaluation(NamedTuple):
    """The relaxation at some prices."""

    # The bound times `SCALE`, or `NEVER` if no bundle is admissible.
    bound: int
    # taken[group, item] is 1 if the group's best bundle has the item, and otherwise 0.
    taken: Integers
    # For each group, the table of `fill_table` for its net costs.
    tables: Integers


class Found(NamedTuple):
    """What a search of one interval found below a cutoff: the cheapest allocation and its cost, or None and the cutoff.

    If the search is `complete`, no allocation of that interval costs less than `cost`.
    """

    bundles: Groups | None
    cost: int
    complete: bool


def fill_table(table: Integers, values: Integers, weights: Row, low: int, shift: int) -> None:
    """Set table[i, b] to the least weight of items from i on that make a bundle with a load in bucket b admissible.

    A bundle's *load* is its value so far. The last bucket holds the loads above `high`, which take no more items.
    """
    m, last = len(values), table.shape[1] - 1
    for bucket in range(last + 1):
        table[m, bucket] = NEVER if bucket < low >> shift else 0
    for item in range(m - 1, -1, -1):
        here, after, weight = table[item], table[item + 1], weights[item]
        step = min(values[item] >> shift, last)
        # The compiler turns these loops into vector instructions only if they index with the bare loop variable.
        after_taking = after[step:]
        for bucket in range(last - step):
            here[bucket] = min(after[bucket], weight + after_taking[bucket])
        for bucket in range(last - step, last):
            here[bucket] = min(after[bucket], weight)
        # A value that is no whole number of buckets may carry the load one bucket further.
        if values[item] % (1 << shift) != 0:
            for bucket in range(last - step):
                here[bucket] = min(here[bucket], weight + after_taking[bucket + 1])
        here[last] = 0


def bound_at(instance: ScaledInstance, prices: Integers, low: int, tables: Integers, taken: Integers) -> int:
    """The scaled bound at these prices. It fills in `tables` and `taken`, as `Evaluation` describes them."""
    m = len(instance.values)
    net_costs = new_row(m)
    bound = 0
    for item in range(m):
        bound += prices[item]
    for group in range(len(instance.group_sizes)):
        for item in range(m):
            net_costs[item] = instance.costs[group, item] - prices[item]
        fill_table(tables[group], instance.values, net_costs, low, instance.shift)
        if tables[group, 0, 0] > NEVER // 2:
            return NEVER
        bound += instance.group_sizes[group] * tables[group, 0, 0]
        _trace_best_bundle(instance, tables[group], net_costs, taken[group])
    return bound


def _trace_best_bundle(instance: ScaledInstance, table: Integers, net_costs: Row, taken: Integers) -> None:
    """Follow a table from the empty bundle, and mark each item without which the net cost would be higher."""
    last = table.shape[1] - 1
    bucket = 0
    for item in range(len(instance.values)):
        least = table[item, bucket]
        if least == table[item + 1, bucket]:
            taken[item] = 0
            continue
        taken[item] = 1
        bucket = min(bucket + (instance.values[item] >> instance.shift), last)
        if least != net_costs[item] + table[item + 1, bucket]:
            bucket += 1


_compiled_fill_table = CompiledFunction(fill_table)
_compiled_bound_at = CompiledFunction(bound_at)


class Relaxation:
    """The bound for one instance. The budget serves only as a deadline for loading the compiled code."""

    def __init__(self, instance: MinCostEFx, budget: Budget | None = None) -> None:
        self.instance = scale(instance)
        self._factors = sorted(set(instance.factors or ()))
        self._budget = budget or Budget()

    def _table_shape(self, high: int) -> tuple[int, int]:
        return len(self.instance.values) + 1, (high >> self.instance.shift) + 2

    def new_tables(self, high: int) -> Integers:
        """A table for each group, for `bound_at` to fill in, for an interval that ends here."""
        return np.empty((len(self.instance.group_sizes), *self._table_shape(high)), np.int64)

    def evaluate(self, low: int, high: int, prices: Integers, tables: Integers | None = None) -> Evaluation:
        """The relaxation of this interval at these prices. It overwrites `tables` if given, to save making new ones."""
        if tables is None:
            tables = self.new_tables(high)
        taken = np.zeros(self.instance.costs.shape, np.int64)
        bound = _compiled_bound_at(self._budget, self.instance, prices, low, tables, taken)
        return Evaluation(bound, taken, tables)

    def table(self, low: int, high: int, weights: Integers) -> Integers:
        """The table of `fill_table` for any weights of the items."""
        table = np.empty(self._table_shape(high), np.int64)
        _compiled_fill_table(self._budget, table, self.instance.values, weights, low, self.instance.shift)
        return table

    def first_prices(self) -> list[Integers]:
        """Prices to start from. For a general matrix, they are each item's least cost.

        With factors, they are multiples of the values. At a rate between two factors, the cheaper agents take all
        that they may and the dearer ones as little as they may, much as they do in an optimum.
        """
        instance = self.instance
        if not self._factors:
            return [instance.costs.min(axis=0).clip(0, instance.price_limit)]
        rates = [(lower + higher) * SCALE // 2 for lower, higher in pairwise(self._factors)]
        rates += [SCALE * factor for factor in self._factors]
        stride = len(rates) // MOST_FIRST_PRICES + 1
        return [(rate * instance.values).clip(0, instance.price_limit) for rate in rates[::stride]]
