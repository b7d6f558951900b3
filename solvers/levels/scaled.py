"""The instance as arrays for compiled code: items largest first, identical ones together, and costs scaled up."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from problems import MinCostEFx
from solvers.errors import Refusal

Integers = NDArray[np.int64]

# Costs are multiplied by this, so that a price can be a fraction of a unit of cost and still be an integer.
SCALE = 1024
# Every true sum stays below `ROOM`. `NEVER` stands for an infinite cost, and stays above half of itself in any sum.
ROOM = 2**57
NEVER = 2**60
# A price is at most this many times the cost of the dearest allocation.
PRICE_FACTOR = 4

# Limits on the buckets in a row of the relaxation's tables, and on the cells in all of them.
FEWEST_BUCKETS = 16
MOST_BUCKETS = 2048
MOST_ROUNDED_BUCKETS = 1024
MOST_CELLS = 8_000_000


class ScaledInstance(NamedTuple):
    """An instance in which agents with the same costs form a *group*, and identical items a *kind*."""

    # For each item: the instance's own number for it, its value, and its kind.
    order: Integers
    values: Integers
    kind_of: Integers
    kind_sizes: Integers
    # For each agent: its group.
    group_of: Integers
    group_sizes: Integers
    # costs[group, item], times `SCALE`.
    costs: Integers
    # The agents in ascending order of their factors, and those times `SCALE`. Without factors, both are empty.
    agents_by_factor: Integers
    sorted_factors: Integers
    # No price lies further from 0 than this.
    price_limit: int
    # The tables measure a bundle's value in buckets of 2 to this power.
    shift: int


def unscaled(bound: int) -> int:
    """A scaled bound in units of cost. Costs are integers, so it may be rounded up."""
    return -(-bound // SCALE)


def scale(instance: MinCostEFx) -> ScaledInstance:
    """The instance as arrays. Raises `Refusal` if a sum could overflow."""
    n, m = instance.agent_count, instance.item_count
    total = sum(instance.values)
    too_dear = sum(map(max, zip(*instance.costs, strict=True))) + 1
    if max(total, SCALE * too_dear) * (n + 1) >= ROOM:
        raise Refusal("it takes total values below 2^57 / (n + 1), and total costs below 2^47 / (n + 1)")

    columns = list(zip(instance.values, *instance.costs, strict=True))
    order = sorted(range(m), key=columns.__getitem__, reverse=True)
    kind_of = [0]
    for before, item in pairwise(order):
        kind_of.append(kind_of[-1] if columns[item] == columns[before] else kind_of[-1] + 1)
    groups = {row: group for group, row in enumerate(dict.fromkeys(instance.costs))}
    group_of = [groups[row] for row in instance.costs]
    factors = instance.factors or ()
    return ScaledInstance(
        order=np.array(order, np.int64),
        values=np.array([instance.values[item] for item in order], np.int64),
        kind_of=np.array(kind_of, np.int64),
        kind_sizes=np.bincount(kind_of),
        group_of=np.array(group_of, np.int64),
        group_sizes=np.bincount(group_of),
        costs=SCALE * np.array([[row[item] for item in order] for row in groups], np.int64),
        agents_by_factor=np.array(sorted(range(len(factors)), key=factors.__getitem__), np.int64),
        sorted_factors=np.array([SCALE * factor for factor in sorted(factors)], np.int64),
        # Any prices give a valid bound, so where room is short they are just held to less.
        price_limit=min(PRICE_FACTOR * SCALE * too_dear, ROOM // ((m + 1) * (n + 1))),
        shift=_shift(mean=total // n, rows=len(groups) * m),
    )


def _shift(mean: int, rows: int) -> int:
    """The shift of the narrowest buckets for which tables of so many rows can reach the mean value of a bundle."""
    buckets = max(min(MOST_BUCKETS, MOST_CELLS // rows), FEWEST_BUCKETS)
    # Exact values are worth a wide table. Once they must be rounded anyway, a narrow one will do.
    if mean >= buckets:
        buckets = min(buckets, MOST_ROUNDED_BUCKETS)
    return (mean // buckets).bit_length()
