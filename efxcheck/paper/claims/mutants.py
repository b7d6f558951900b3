"""A check on efxcheck itself: would it notice if one of the paper's constructions were slightly wrong?

A mutant is a construction with one small change, such as another constant or a missing item. Each mutant must be
refuted, or else proved to be a correct reduction as well.
"""

from efxcheck.checks.claim import Claim
from efxcheck.checks.mutant_check import MutantCheck
from efxcheck.paper.claims.common import id_for
from reductions import (
    bin_packing_to_efx,
    equal_partition_to_efx,
    equal_partition_to_restricted,
    four_thirds_gap,
    partition_to_efx,
    partition_to_equal_partition,
    rho_gap,
)

# Theorems 8 and 13 hold only on the outputs of Lemma 15, so their mutants run after it.
AFTER_LEMMA_15 = (equal_partition_to_restricted.reduction,)
CHECKS = {
    "Theorem 1": MutantCheck(partition_to_efx),
    "Lemma 15": MutantCheck(equal_partition_to_restricted),
    "Theorem 8": MutantCheck(rho_gap, before=AFTER_LEMMA_15),
    "Theorem 9": MutantCheck(equal_partition_to_efx),
    "Theorem 10": MutantCheck(bin_packing_to_efx),
    "Theorem 13": MutantCheck(four_thirds_gap, before=AFTER_LEMMA_15),
    "Textbook": MutantCheck(partition_to_equal_partition),
}
STATEMENT = "Every deliberately altered version of the construction is refuted, or proved to be still correct."

CLAIMS = [
    Claim(
        id=id_for(paper, "mutants"),
        paper=paper,
        form="variant",
        expected="tested",
        statement=STATEMENT,
        method=check,
    )
    for paper, check in CHECKS.items()
]
