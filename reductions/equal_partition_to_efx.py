"""With T half the total, every number is raised by B = (m + 1)(2T + 1) and becomes an item. One
more item is worth T + 1. The two agents have cost factors 0 and 1.

B is so large that a cost of at most (m/2)B + T forces m/2 numbers on each agent and the small item
on agent 0. EFx then keeps agent 0's numbers from outweighing agent 1's, so both sum to T.
"""

from problems import EqualCardinalityPartition
from reductions.base import ABOVE_HALF, ODD_COUNT, ODD_TOTAL
from reductions.layout import Item, Layout, gadget


def offset(s: EqualCardinalityPartition) -> int:
    """The paper's B."""
    return (s.count + 1) * (2 * s.half + 1)


def layout(s: EqualCardinalityPartition) -> Layout:
    """Theorem 9. `half` is T and `count` is m.

    >>> reduction.build(EqualCardinalityPartition([1, 2, 3, 4]))
    MinCostEFx(values=(56, 57, 58, 59, 6), factors=(0, 1))
    """
    raised = offset(s)
    return Layout(
        each=lambda number: Item(value=number + raised),
        extras=[Item(value=s.half + 1, owner=0)],
        factors=(0, 1),
        part_owners=(0, 1),
    )


reduction = gadget(
    layout,
    name="equal-partition-to-efx",
    source=EqualCardinalityPartition,
    guards=(ODD_TOTAL, ODD_COUNT, ABOVE_HALF),
    fixed_no=EqualCardinalityPartition([1, 1, 1, 3]),
    yes_at_most=lambda s: s.count // 2 * offset(s) + s.half,
    no_at_least=lambda s: s.count // 2 * offset(s) + s.half + 1,
    size={"items": "m + 1", "agents": "2"},
    description=__doc__,
)
