"""Every number is raised by 1, and a filler 1 is added after it.

A part of m entries then sums to m plus the original numbers in it, however many of its entries are
fillers. So the fillers even out the sizes of any split, and nothing else changes.
"""

from problems import EqualCardinalityPartition, Groups, Partition
from reductions.base import ODD_TOTAL
from reductions.layout import Renumbering, renumbering


def layout(s: Partition) -> Renumbering:
    """The textbook step; the paper cites its conclusion.

    >>> reduction.build(Partition([3, 1, 2]))
    EqualCardinalityPartition(numbers=(4, 1, 2, 1, 3, 1))
    """
    return Renumbering(each=lambda number: [number + 1, 1])


def lift(s: Partition, parts: Groups) -> Groups:
    """A number's filler goes to the other part."""
    return [[2 * i for i in own] + [2 * i + 1 for i in other] for own, other in (parts, parts[::-1])]


def extract(s: Partition, parts: Groups) -> Groups:
    """The fillers are at the odd positions. Each part drops them, and keeps its other numbers."""
    return [[i // 2 for i in part if i % 2 == 0] for part in parts]


reduction = renumbering(
    layout,
    name="partition-to-equal-partition",
    source=Partition,
    target=EqualCardinalityPartition,
    guards=(ODD_TOTAL,),
    fixed_no=Partition([1, 3]),
    lift=lift,
    extract=extract,
    size={"items": "2*m"},
    description=__doc__,
)
