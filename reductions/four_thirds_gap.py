"""Every number becomes an item of that value, and two more items are each worth half the total T.
The three agents have cost factors 0, 1 and 1; the paper uses these without stating them.

Agent 0 can hold both large items, for a cost of 2T, only if the numbers split evenly. Otherwise
all three bundles are within one number of each other, and the cost is near 8T/3. Nothing makes the
two parts of a split equal in size.
"""

from fractions import Fraction

from problems import RestrictedPartition
from reductions.base import ODD_TOTAL
from reductions.layout import Item, Layout, gadget


def layout(s: RestrictedPartition) -> Layout:
    """Theorem 13. `half` is T, `count` is m and `epsilon` is ε′.

    >>> reduction.build(RestrictedPartition([1, 2, 3, 4]))
    MinCostEFx(values=(1, 2, 3, 4, 5, 5), factors=(0, 1, 1))
    """
    return Layout(
        each=lambda number: Item(value=number),
        extras=[Item(value=s.half, owner=0), Item(value=s.half, owner=0)],
        factors=(0, 1, 1),
        part_owners=(1, 2),
    )


def sharper_bound(s: RestrictedPartition) -> Fraction:
    """A lower bound on a no-instance's cost, which is ours and not the paper's.

    Agent 0's bundle exceeds each of the others by at most the largest number L. All items are worth 4T, so agent 0
    holds at most (4T + 2L)/3, and the other two pay for the rest.
    """
    return Fraction(8, 3) * s.half - Fraction(2, 3) * s.largest


reduction = gadget(
    layout,
    name="four-thirds-gap",
    source=RestrictedPartition,
    guards=(ODD_TOTAL,),
    fixed_no=RestrictedPartition([13, 13, 13, 15], epsilon=3),
    yes_at_most=lambda s: 2 * s.half,
    no_at_least=lambda s: Fraction(8, 3) * s.half - Fraction(2) * s.half / s.count - s.epsilon,
    size={"items": "m + 2", "agents": "3"},
    description=__doc__,
)
