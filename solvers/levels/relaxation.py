"""A lower bound for all allocations whose level lies in an interval.

Put a price on each item and let every agent pick its best bundle alone, by dynamic programming
over its load. The prices plus those bundles' costs net of prices bound the optimum from below,
whatever the prices are. Floats only steer the prices: the bound is computed from their rounding,
in integers scaled by `SCALE`. Large loads share buckets, which can only lower it.
"""

from itertools import pairwise

import numpy as np

from problems import MinCostEFx
from solvers.budget import Budget
from solvers.compiled import Array, Kernel
from solvers.errors import Refusal

SCALE = 1024
NEVER, ROOM = 2**60, 2**57
MAX_WIDTH, ROUNDED_WIDTH, MAX_CELLS = 2048, 1024, 8_000_000
CELL = 2.5e-10


def _fill(table: Array, values: Array, net: Array, low: int, shift: int) -> None:
    """table[i, b]: the least net cost of finishing a bundle from load bucket b with items i on.

    The last bucket holds the loads above the interval, which take no more items.
    """
    m, full = len(values), table.shape[1] - 1
    for b in range(full + 1):
        table[m, b] = NEVER if b < low >> shift else 0
    for i in range(m - 1, -1, -1):
        here, after, price = table[i], table[i + 1], net[i]
        step = min(values[i] >> shift, full)
        moved = after[step:]
        for b in range(full - step):
            here[b] = min(after[b], price + moved[b])
        for b in range(full - step, full):
            here[b] = min(after[b], price)
        if values[i] & ((1 << shift) - 1):
            for b in range(full - step):
                here[b] = min(here[b], price + moved[b + 1])
        here[full] = 0


def _evaluate(
    tables: Array, values: Array, costs: Array, members: Array, prices: Array, low: int, shift: int, taken: Array
) -> int:
    """The bound at these prices. `taken` gets the items that each group takes; its last row is scratch."""
    m, full, bound, net = len(values), tables.shape[2] - 1, 0, taken[len(members)]
    for i in range(m):
        bound += prices[i]
    for group in range(len(members)):
        table = tables[group]
        for i in range(m):
            net[i], taken[group, i] = costs[group, i] - prices[i], 0
        _fill(table, values, net, low, shift)
        if table[0, 0] > NEVER // 2:
            return NEVER
        bound += members[group] * table[0, 0]
        b = 0
        for i in range(m):
            if table[i, b] != table[i + 1, b]:
                taken[group, i] = 1
                landing = min(b + (values[i] >> shift), full)
                b = landing if table[i, b] == net[i] + table[i + 1, landing] else landing + 1
    return bound


class Relaxation:
    """An instance as arrays: items largest first, identical agents in groups, costs scaled."""

    def __init__(self, instance: MinCostEFx, budget: Budget | None = None) -> None:
        self.budget = budget or Budget()
        n, m = instance.agent_count, instance.item_count
        self.total = sum(instance.values)
        dearest = sum(map(max, zip(*instance.costs, strict=True))) + 1
        # Any prices give a valid bound, so where room is short they are just held to less.
        self.price_limit = min(4 * SCALE * dearest, ROOM // ((m + 1) * (n + 1)))
        if max(self.total, SCALE * dearest) * (n + 1) >= ROOM:
            raise Refusal("it takes total values below 2^57 / (n + 1), and total costs below 2^47 / (n + 1)")
        columns = list(zip(instance.values, *instance.costs, strict=True))
        self.order = sorted(range(m), key=columns.__getitem__, reverse=True)
        rows = {row: group for group, row in enumerate(dict.fromkeys(instance.costs))}
        self.group_of = np.array([rows[row] for row in instance.costs], np.int64)
        self.members = np.bincount(self.group_of)
        self.values = np.array([instance.values[i] for i in self.order], np.int64)
        self.costs = SCALE * np.array([[row[i] for i in self.order] for row in rows], np.int64)
        changes = [columns[a] != columns[b] for a, b in pairwise(self.order)]
        self.kind_of = np.cumsum([0, *changes], dtype=np.int64)
        self.supply = np.bincount(self.kind_of)
        self.factors = sorted(set(instance.factors or ()))
        ranked = sorted((SCALE * factor, agent) for agent, factor in enumerate(instance.factors or ()))
        self.rates = np.array(ranked, np.int64).reshape(-1, 2)
        width = max(min(MAX_WIDTH, MAX_CELLS // self.costs.size), 16)
        # Exact loads are worth a wide table. Once they must be rounded anyway, a narrow one will do.
        width = width if self.total // n < width else min(width, ROUNDED_WIDTH)
        self.shift = (self.total // n // width).bit_length()

    def _shape(self, high: int) -> tuple[int, int]:
        return len(self.values) + 1, (high >> self.shift) + 2

    def _tables(self, high: int) -> Array:
        return np.empty((len(self.members), *self._shape(high)), np.int64)

    def _taken(self) -> Array:
        return np.zeros((len(self.members) + 1, len(self.values)), np.int64)

    def evaluate(self, low: int, high: int, prices: Array) -> tuple[int, Array, Array]:
        """The scaled bound at these prices, the items each group takes, and the tables behind them."""
        tables, taken = self._tables(high), self._taken()
        bound = _evaluated(self.budget, tables, self.values, self.costs, self.members, prices, low, self.shift, taken)
        return bound, taken[:-1], tables

    def intake(self, low: int, high: int) -> Array:
        """Two tables like those of the bound: the least value a bundle must still take, and minus the most it can."""
        tables = np.empty((2, *self._shape(high)), np.int64)
        _filled(self.budget, tables[0], self.values, self.values, low, self.shift)
        _filled(self.budget, tables[1], self.values, -self.values, low, self.shift)
        return tables

    def guesses(self) -> list[Array]:
        """Prices to start from. One between two factors holds both agents to their extremes."""
        if not self.factors:
            return [self.costs.min(axis=0).clip(0, self.price_limit)]
        rates = [(a + b) * SCALE // 2 for a, b in pairwise(self.factors)] + [SCALE * f for f in self.factors]
        return [(rate * self.values).clip(0, self.price_limit) for rate in rates[:: len(rates) // 40 + 1]]

    def tighten(
        self, low: int, high: int, starts: list[Array], goal: int, rounds: int, budget: Budget
    ) -> tuple[int, Array]:
        """Move the prices toward a bound of `goal`. Returns the best bound and its prices."""
        tables = self._tables(high)
        fixed = (tables, self.values, self.costs, self.members)
        taken = self._taken()
        prices = max(starts, key=lambda p: _evaluated(budget, *fixed, p, low, self.shift, taken))
        rounds = min(rounds, 100_000_000 // tables.size)
        bound, prices, used = _climbed(
            budget, *fixed, self.kind_of, self.supply, prices, low, self.shift, goal * SCALE, self.price_limit, rounds
        )
        budget.spend((used + len(starts)) * tables.size * CELL + 3e-5)
        return -(-bound // SCALE), prices


def _climb(
    tables: Array,
    values: Array,
    costs: Array,
    members: Array,
    kind_of: Array,
    supply: Array,
    prices: Array,
    low: int,
    shift: int,
    goal: int,
    limit: int,
    rounds: int,
) -> tuple[int, Array, int]:
    """Step from the best prices along a running average of subgradients."""
    m = len(values)
    taken = np.zeros((len(members) + 1, m), np.int64)
    best = _evaluate(tables, values, costs, members, prices, low, shift, taken)
    heading = np.zeros(len(supply))
    pace, weight, stalls, used = 0.1, 1.0, 0, 0
    while used < rounds and best <= goal - SCALE and pace > 1e-5:
        used += 1
        for k in range(len(supply)):
            heading[k] *= 1 - weight
        for i in range(m):
            spare = 1
            for group in range(len(members)):
                spare -= members[group] * taken[group, i]
            heading[kind_of[i]] += weight * spare / supply[kind_of[i]]
        weight = max(0.05, 2 / (used + 3))
        length = 1e-9
        for i in range(m):
            length += heading[kind_of[i]] ** 2
        trial = np.zeros(m, np.int64)
        for i in range(m):
            moved = prices[i] + pace * (goal - best) / length * heading[kind_of[i]]
            trial[i] = int(min(max(moved, -limit), limit))
        bound = _evaluate(tables, values, costs, members, trial, low, shift, taken)
        if bound > best:
            best, prices, pace, stalls = bound, trial, min(pace * 1.2, 2.0), 0
        else:
            stalls += 1
            if stalls % 4 == 0:
                pace *= 0.6
    return best, prices, used


_filled, _evaluated, _climbed = Kernel(_fill), Kernel(_evaluate), Kernel(_climb)
