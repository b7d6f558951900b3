"""Every size becomes an item of that value, and two more items are each worth the capacity B.
Agent 0 has cost factor 0; one agent for each of the n bins has factor 1.

A cost of at most nB leaves at least 2B with agent 0. No item exceeds B, so EFx gives every other
agent at least B, and there is only enough for exactly B each: their bundles are full bins.
"""

from problems import TightBinPacking
from reductions.base import Guard
from reductions.layout import Item, Layout, gadget


def layout(s: TightBinPacking) -> Layout:
    """Theorem 10. `capacity` is B and `bins` is n.

    >>> reduction.build(TightBinPacking([2, 1, 3], bins=2, capacity=3))
    MinCostEFx(values=(2, 1, 3, 3, 3), factors=(0, 1, 1))
    """
    return Layout(
        each=lambda size: Item(value=size),
        extras=[Item(value=s.capacity, owner=0), Item(value=s.capacity, owner=0)],
        factors=[0] + [1] * s.bins,
        part_owners=range(1, s.bins + 1),
    )


reduction = gadget(
    layout,
    name="bin-packing-to-efx",
    source=TightBinPacking,
    guards=(Guard("a size exceeds the capacity", lambda s: s.largest > s.capacity),),
    fixed_no=TightBinPacking([2, 2, 2], bins=2, capacity=3),
    yes_at_most=lambda s: s.bins * s.capacity,
    no_at_least=lambda s: s.bins * s.capacity + 1,
    size={"items": "m + 2", "agents": "n + 1"},
    description=__doc__,
)
