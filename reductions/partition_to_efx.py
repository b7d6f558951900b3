"""Every number becomes an item of that value, and one more item is worth 0. Agent 0 pays
nothing. Agent 1 pays an item's value, and T + 1 for the worthless item, where T is half the total.

A cost of at most T leaves the worthless item and at least T of value with agent 0. Removing that
item changes nothing, so EFx lets agent 0 hold no more than agent 1: both hold exactly T.
"""

from problems import Partition
from reductions.base import ODD_TOTAL
from reductions.layout import Item, Layout, gadget


def layout(s: Partition) -> Layout:
    """Theorem 1. `half` is T.

    >>> reduction.build(Partition([3, 1, 2]))
    MinCostEFx(values=(3, 1, 2, 0), costs=((0, 0, 0, 0), (3, 1, 2, 4)))
    """
    return Layout(
        each=lambda number: Item(value=number, costs=(0, number)),
        extras=[Item(value=0, costs=(0, s.half + 1), owner=0)],
        part_owners=(0, 1),
    )


reduction = gadget(
    layout,
    name="partition-to-efx",
    source=Partition,
    guards=(ODD_TOTAL,),
    fixed_no=Partition([1, 3]),
    yes_at_most=lambda s: s.half,
    no_at_least=lambda s: s.half + 1,
    size={"items": "m + 1", "agents": "2"},
    description=__doc__,
)
