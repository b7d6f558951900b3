"""The suite checked against faulty gadgets."""

from efxcheck.checks.claim import Claim
from efxcheck.checks.mutant_check import MutantCheck
from reductions import (
    bin_packing_to_efx,
    equal_partition_to_efx,
    equal_partition_to_restricted,
    four_thirds_gap,
    partition_to_efx,
    partition_to_equal_partition,
    rho_gap,
)

SHIFT = (equal_partition_to_restricted.reduction,)
CHECKS = {
    "Theorem 1": MutantCheck(partition_to_efx),
    "Lemma 15": MutantCheck(equal_partition_to_restricted),
    "Theorem 8": MutantCheck(rho_gap, before=SHIFT),
    "Theorem 9": MutantCheck(equal_partition_to_efx),
    "Theorem 10": MutantCheck(bin_packing_to_efx),
    "Theorem 13": MutantCheck(four_thirds_gap, before=SHIFT),
    "Textbook": MutantCheck(partition_to_equal_partition),
}
STATEMENT = "Every faulty version of the construction is caught, or proved to be still correct."

CLAIMS = [
    Claim(
        id=f"{paper.lower().replace(' ', '-')}-mutants",
        paper=paper,
        form="variant",
        expected="tested",
        statement=STATEMENT,
        method=check,
    )
    for paper, check in CHECKS.items()
]
