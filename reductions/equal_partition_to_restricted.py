"""With T half the total, every number is raised by mT, and ε is T.

Parts of equal size gain the same amount, so the answer is kept. The shift also outweighs all the
numbers, so afterwards any split with equal sums has equal sizes. The gap gadgets rely on that.
"""

from dataclasses import replace

from problems import EqualCardinalityPartition, RestrictedPartition
from reductions.base import ABOVE_HALF, ODD_COUNT, ODD_TOTAL
from reductions.layout import Renumbering, renumbering


def layout(s: EqualCardinalityPartition) -> Renumbering:
    """Lemma 15. `half` is T and `count` is m.

    >>> printed.build(EqualCardinalityPartition([1, 2, 3, 4]))
    RestrictedPartition(numbers=(21, 22, 23, 24), epsilon=Fraction(5, 1))
    """
    offset = s.count * s.half
    return Renumbering(each=lambda number: [number + offset], epsilon=s.half)


printed = renumbering(
    layout,
    name="equal-partition-to-restricted-as-printed",
    source=EqualCardinalityPartition,
    target=RestrictedPartition,
    guards=(ODD_TOTAL,),
    fixed_no=EqualCardinalityPartition([1, 1, 1, 3]),
    lift=lambda s, parts: parts,
    extract=lambda s, parts: parts,
    size={"items": "m"},
    description=__doc__,
)

# The repair: Theorem 9's guards, which the lemma's proof lacks.
reduction = replace(printed, name="equal-partition-to-restricted", guards=(ODD_TOTAL, ODD_COUNT, ABOVE_HALF))
