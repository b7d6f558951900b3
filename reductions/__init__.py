"""The paper's reductions, one to a file, and the chains that they form.

Start with `partition_to_efx.py`, which is Theorem 1. A *gadget* is the construction in such a file.

    partition_to_efx.py                 Theorem 1
    rho_gap.py                          Theorem 8
    equal_partition_to_efx.py           Theorem 9
    bin_packing_to_efx.py               Theorem 10
    four_thirds_gap.py                  Theorem 13
    equal_partition_to_restricted.py    Lemma 15, as printed and as repaired
    partition_to_equal_partition.py     the textbook step that the paper cites

    base.py       what a reduction is, and what it makes of one instance
    layout.py     how a gadget is declared, and the construction and witness maps that follow from that
    graph.py      the reductions by name, and chains of them
    sizes.py      formulas for the size of a target
    variants.py   the gadgets under other fairness rules
"""

from reductions.base import Bounds, Guard, Reduced, Reduction
from reductions.graph import REDUCTIONS, chain, lookup, routes

__all__ = ["REDUCTIONS", "Bounds", "Guard", "Reduced", "Reduction", "chain", "lookup", "routes"]
