"""Every number becomes an item that is free for agents 0 and 1 and costs agent 2 ρ. Two worthless
items are free only for agent 0 and only for agent 1. A last item, worth half the total T, costs
agent 2 just 1 and the others ρ. Costs are whole numbers, so a fractional ρ is rounded up.

Paying less than ρ leaves agent 2 with exactly T and a worthless item with each of the others, so
by EFx neither holds more than T: the numbers split evenly. Nothing makes the two parts equal in size.
"""

from fractions import Fraction
from functools import partial
from math import ceil

from problems import InputError, RestrictedPartition
from problems.integers import holds, rational
from reductions.base import ODD_TOTAL, Reduction
from reductions.layout import Item, Layout, gadget


def layout(price: int, s: RestrictedPartition) -> Layout:
    """Theorem 8. `price` is ρ rounded up, `half` is T, and the extras are x_{m+1}, x_{m+2} and x*.

    >>> with_rho("3/2").build(RestrictedPartition([1, 1]))
    MinCostEFx(values=(1, 1, 0, 0, 1), costs=((0, 0, 0, 2, 2), (0, 0, 2, 0, 2), (2, 2, 2, 2, 1)))
    """
    return Layout(
        each=lambda number: Item(value=number, costs=(0, 0, price)),
        extras=[
            Item(value=0, costs=(0, price, price), owner=0),
            Item(value=0, costs=(price, 0, price), owner=1),
            Item(value=s.half, costs=(price, price, 1), owner=2),
        ],
        part_owners=(0, 1),
    )


def with_rho(rho: Fraction | int | str) -> Reduction:
    """Return the reduction in which a yes-instance costs at most 1, and a no-instance at least `rho`."""
    gap = rational(rho, "rho")
    if not holds(gap > 1):
        raise InputError(f"rho: must be above 1, got {gap}")
    return gadget(
        partial(layout, ceil(gap)),
        name="rho-gap",
        source=RestrictedPartition,
        guards=(ODD_TOTAL,),
        fixed_no=RestrictedPartition([13, 13, 13, 15], epsilon=3),
        yes_at_most=lambda s: 1,
        no_at_least=lambda s: gap,
        size={"items": "m + 3", "agents": "3"},
        description=__doc__,
    )


reduction = with_rho(2)
