"""The instance as the search takes it. All sorting is done here, since numba is slow to compile a sort."""

from collections.abc import Sequence
from typing import NamedTuple

from problems import EF1, EFX_POSITIVE, MinCostEFx
from solvers.arrays import Row, Table, as_row, as_table, ranks


class SortedInstance(NamedTuple):
    """An instance with its items in descending order of value. From here on, items are numbered in that order."""

    values: Row
    total_value: int
    # With factors, this is one row, of the agents' factors. Otherwise it has a row for each item, of the agents' costs.
    prices: Table
    # For each row of `prices`: the agents, cheapest first.
    by_price: Table
    has_factors: bool
    # The rule is EFx if it is neither of these.
    is_ef1: bool
    is_efx_positive: bool


def sort(instance: MinCostEFx, compiled: bool) -> tuple[list[int], SortedInstance]:
    """The instance's own numbers of the items, largest first, and the instance in that order."""
    items = range(len(instance.values))
    rows: list[Sequence[int]]
    if instance.factors:
        order = sorted(items, key=instance.values.__getitem__, reverse=True)
        rows = [instance.factors]
    else:
        columns = list(zip(*instance.costs, strict=True))
        # Ties go by the costs, so that identical items end up side by side.
        keys = list(zip(instance.values, columns, strict=True))
        order = sorted(items, key=keys.__getitem__, reverse=True)
        rows = [columns[item] for item in order]
    prices = as_table(rows, compiled)
    return order, SortedInstance(
        values=as_row(sorted(instance.values, reverse=True), compiled),
        total_value=sum(instance.values),
        prices=prices,
        by_price=ranks(prices),
        has_factors=bool(instance.factors),
        is_ef1=instance.fairness == EF1,
        is_efx_positive=instance.fairness == EFX_POSITIVE,
    )
